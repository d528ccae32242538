//! `graphpeg explain`

use std::io::{self, BufWriter, Write};

use graphpeg::{Dialect, ir};

use crate::args::{ExplainArgs, Stage, TreeFormat};
use crate::parse;
use crate::report::Reporter;

pub fn run(args: &ExplainArgs, reporter: &mut Reporter) -> io::Result<()> {
    let (Some(binder), Some(input)) = (args.binding.binder(reporter), args.input.read(reporter))
    else {
        return Ok(());
    };
    if args.stage == Stage::Ast {
        return parse::print_trees(&mut reporter.on(&input)?, args.format);
    }
    if input.dialect == Dialect::Neumann {
        reporter.failure(format_args!(
            "the stages `bound` and `ir` are for graph queries; Neumann's language has only `ast`"
        ));
        return Ok(());
    }
    let is_json = args.format == TreeFormat::Json;
    let mut out = BufWriter::new(io::stdout().lock());
    reporter.on(&input)?.each_statement(|report, statement| {
        let bound = binder.bind(&statement);
        report.diagnostics(bound.diagnostics())?;
        let shown = match args.stage {
            _ if bound.has_errors() => return Ok(()),
            Stage::Ir => match ir::lower(&bound) {
                Ok(plan) if is_json => plan.to_json(),
                Ok(plan) => plan.to_tree_string(),
                Err(error) => return report.diagnostics(error.diagnostics()),
            },
            _ if is_json => bound.to_json(),
            _ => bound.to_tree_string(),
        };
        writeln!(out, "{}", shown.trim_end())
    })?;
    out.flush()
}
