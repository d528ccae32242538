//! The `graphpeg` command.

mod args;
mod binding;
mod check;
mod encoding;
mod examples;
mod explain;
mod fmt;
mod guard;
mod input;
mod origin;
mod parse;
mod report;

use std::io;
use std::process::ExitCode;

use clap::Parser;

use args::Command;

fn main() -> ExitCode {
    let mut reporter = report::Reporter::default();
    let result = match args::Cli::parse().command {
        Command::Parse(args) => parse::run(&args, &mut reporter),
        Command::Fmt(args) => fmt::run(&args, &mut reporter),
        Command::Explain(args) => explain::run(&args, &mut reporter),
        Command::Check(args) => check::run(&args, &mut reporter),
    };
    // A reader that has seen enough, such as `head`, is no failure.
    if let Err(error) = result
        && error.kind() != io::ErrorKind::BrokenPipe
    {
        reporter.failure(format_args!("cannot write the output: {error}"));
    }
    ExitCode::from(reporter.outcome() as u8)
}
