//! The `graphpeg` command.

mod args;
mod check;
mod config;
mod encoding;
mod examples;
mod explain;
mod fmt;
mod formats;
mod guard;
mod input;
mod lsp;
mod markdown;
mod ontology;
mod origin;
mod output;
mod parse;
mod patterns;
mod project;
mod query;
mod report;
mod selection;
mod upgrade;
mod walk;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use clap_complete::Shell;

use args::Command;

fn main() -> ExitCode {
    let mut reporter = report::Reporter::default();
    let result = match args::Cli::parse().command {
        Command::Parse(args) => parse::run(&args, &mut reporter),
        Command::Fmt(args) => fmt::run(&args, &mut reporter),
        Command::Explain(args) => explain::run(&args, &mut reporter),
        Command::Check(args) => check::run(&args, &mut reporter),
        Command::Upgrade(args) => upgrade::run(&args, &mut reporter),
        Command::Lsp(args) => lsp::run(&args, &mut reporter),
        Command::Completions { shell } => print_completions(shell),
    };
    // A reader that has seen enough, such as `head`, is no failure.
    if let Err(error) = result
        && error.kind() != io::ErrorKind::BrokenPipe
    {
        reporter.failure(format_args!("cannot write the output: {error}"));
    }
    ExitCode::from(reporter.outcome() as u8)
}

/// The generator panics if it cannot write, so it writes to memory.
fn print_completions(shell: Shell) -> io::Result<()> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut args::Cli::command(), "graphpeg", &mut script);
    io::stdout().write_all(&script)
}
