//! `graphpeg check`

use std::io;

use graphpeg::Diagnostic;
use graphpeg::ast::Statement;

use crate::args::CheckArgs;
use crate::report::{Report, Reporter};

pub fn run(args: &CheckArgs, reporter: &mut Reporter) -> io::Result<()> {
    reporter.format = args.format;
    let Some(binder) = args.binding.binder(reporter) else { return Ok(()) };

    let bind = |report: &mut Report<'_>, statement: Statement| match args.syntax_only {
        true => Ok(()),
        false => report.diagnostics(binder.bind(&statement).diagnostics()),
    };

    for origin in args.inputs.origins(reporter) {
        let Some(input) = origin.read(&args.inputs.options, reporter) else { continue };
        let mut report = reporter.on(&input)?;
        match args.guard.refusals(&input) {
            Some(refusals) => report_with_refusals(&mut report, &refusals, bind)?,
            None => report.each_statement(bind)?,
        }
    }
    Ok(())
}

/// Puts each refusal beside the other faults of its statement. Syntax errors are among the refusals.
fn report_with_refusals(
    report: &mut Report<'_>,
    mut refusals: &[Diagnostic],
    bind: impl Fn(&mut Report<'_>, Statement) -> io::Result<()>,
) -> io::Result<()> {
    report.each_outcome(|report, outcome| {
        let Ok(statement) = outcome else { return Ok(()) };

        let count = refusals.partition_point(|refusal| refusal.span.start < statement.span.start);
        let (earlier, rest) = refusals.split_at(count);
        refusals = rest;

        report.diagnostics(earlier)?;
        bind(report, statement)
    })?;

    report.diagnostics(refusals)
}
