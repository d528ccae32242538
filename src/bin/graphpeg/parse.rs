//! `graphpeg parse`

use std::io::{self, BufWriter, Write};

use crate::args::ParseArgs;
use crate::report::Reporter;

pub fn run(args: &ParseArgs, reporter: &mut Reporter) -> io::Result<()> {
    let Some(source) = args.input.read(reporter) else { return Ok(()) };
    let statements = match graphpeg::parse_all(&source.text, source.dialect) {
        Ok(statements) => statements,
        Err(error) => return reporter.error(&source, &error),
    };
    let mut out = BufWriter::new(io::stdout().lock());
    for statement in &statements {
        out.write_all(statement.to_tree_string().as_bytes())?;
    }
    out.flush()
}
