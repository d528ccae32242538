//! `graphpeg check`

use std::io;

use crate::args::CheckArgs;
use crate::report::Reporter;

pub fn run(args: &CheckArgs, reporter: &mut Reporter) -> io::Result<()> {
    reporter.format = args.format;
    for origin in args.inputs.origins(reporter) {
        let Some(source) = origin.read(&args.inputs.options, reporter) else { continue };
        if let Err(error) = graphpeg::parse_all(&source.text, source.dialect) {
            reporter.error(&source, &error)?;
        }
    }
    Ok(())
}
