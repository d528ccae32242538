//! `graphpeg parse`

use std::io::{self, BufWriter, Write};

use crate::args::ParseArgs;
use crate::report::Reporter;

pub fn run(args: &ParseArgs, reporter: &mut Reporter) -> io::Result<()> {
    let Some(input) = args.input.read(reporter) else { return Ok(()) };
    let mut out = BufWriter::new(io::stdout().lock());
    reporter
        .on(&input)?
        .each_statement(|_, statement| out.write_all(statement.to_tree_string().as_bytes()))?;
    out.flush()
}
