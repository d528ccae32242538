//! The `graphpeg` command.

mod args;
mod binding;
mod check;
mod encoding;
mod explain;
mod fmt;
mod guard;
mod input;
mod parse;
mod report;

use std::io;
use std::process::ExitCode;

use clap::Parser;

use args::Command;

/// How a command ended. The worst outcome among its inputs is the exit status.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Outcome {
    Fine = 0,
    InputHasErrors = 1,
    CouldNotRun = 2,
}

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
