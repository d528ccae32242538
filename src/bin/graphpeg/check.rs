//! `graphpeg check`

use std::io;

use graphpeg::ast::Statement;
use graphpeg::{Access, Diagnostic, Severity};

use crate::args::CheckArgs;
use crate::report::Reporter;

pub fn run(args: &CheckArgs, reporter: &mut Reporter) -> io::Result<()> {
    reporter.format = args.format;
    let Some(binder) = args.binding.binder(reporter) else { return Ok(()) };
    for origin in args.inputs.origins(reporter) {
        let Some(input) = origin.read(&args.inputs.options, reporter) else { continue };
        reporter.on(&input)?.each_statement(|report, statement| {
            if !args.syntax_only {
                report.diagnostics(binder.bind(&statement).diagnostics())?;
            }
            let refusal =
                args.read_only.then(|| refuse_changes(&statement, &args.allow_procedure)).flatten();
            refusal.iter().try_for_each(|refusal| report.diagnostic(refusal))
        })?;
    }
    Ok(())
}

fn refuse_changes(statement: &Statement, read_only_procedures: &[String]) -> Option<Diagnostic> {
    let summary = statement.summary_with(read_only_procedures);
    let error = |message: &str| {
        Diagnostic::new(
            Severity::Error,
            "NotReadOnly",
            summary.access_span.unwrap_or(statement.span),
            message,
        )
    };
    Some(match summary.access {
        Access::Read => return None,
        Access::Write => error("this changes data"),
        Access::Schema => error("this changes the schema"),
        Access::Administration => error("this is an administration command"),
        _ => error("this procedure is not known to be read-only")
            .with_help("if it is, list it with --allow-procedure"),
    })
}
