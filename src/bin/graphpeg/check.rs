//! `graphpeg check`

use std::io;

use crate::args::CheckArgs;
use crate::report::Reporter;

pub fn run(args: &CheckArgs, reporter: &mut Reporter) -> io::Result<()> {
    reporter.format = args.format;
    for origin in args.inputs.origins(reporter) {
        let Some(input) = origin.read(&args.inputs.options, reporter) else { continue };
        reporter.on(&input)?.each_statement(|_, _| Ok(()))?;
    }
    Ok(())
}
