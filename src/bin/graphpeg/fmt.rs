//! `graphpeg fmt`

use std::fs;
use std::io::{self, Write};
use std::path::Path;
use std::time::Duration;

use encoding_rs::UTF_8;
use graphpeg::Formatter;
use similar::TextDiff;
use tempfile::NamedTempFile;

use crate::args::FmtArgs;
use crate::input::Input;
use crate::origin::Origin;
use crate::report::{Outcome, Reporter};

/// After this long the diff is still right, but no longer the shortest.
const DIFF_PATIENCE: Duration = Duration::from_secs(2);

pub fn run(args: &FmtArgs, reporter: &mut Reporter) -> io::Result<()> {
    for origin in args.inputs.origins(reporter) {
        if args.write && !matches!(origin, Origin::File(_)) {
            reporter.failure(format_args!("--write needs a file, not standard input"));
            continue;
        }
        let Some(input) = origin.read(&args.inputs.options, reporter) else { continue };
        let Some(formatted) = format(&input, args, reporter)? else { continue };
        match origin {
            _ if !args.check && !args.write => io::stdout().write_all(formatted.as_bytes())?,
            _ if formatted == input.text => {}
            Origin::File(path) if args.write => {
                if let Err(error) = rewrite(&path, &input, &formatted) {
                    reporter.failure(format_args!("cannot write {}: {error}", input.name));
                }
            }
            _ => {
                reporter.record(Outcome::InputHasErrors);
                show_diff(&input, &formatted)?;
            }
        }
    }
    Ok(())
}

/// The new text, or nothing once its errors are reported.
fn format(input: &Input, args: &FmtArgs, reporter: &mut Reporter) -> io::Result<Option<String>> {
    let mut report = reporter.on(input)?;
    let formatter =
        Formatter::new(input.dialect).width(args.width).keep_line_ends(args.check || args.write);
    match formatter.format(&input.text) {
        // A stray byte would be lost.
        Ok(formatted) => Ok((!report.has_errors).then_some(formatted)),
        Err(first_error) => {
            report.each_statement(|_, _| Ok(()))?;
            if !report.has_errors {
                report.diagnostic(first_error.diagnostic())?;
            }
            Ok(None)
        }
    }
}

fn show_diff(input: &Input, formatted: &str) -> io::Result<()> {
    TextDiff::configure()
        .timeout(DIFF_PATIENCE)
        .diff_lines(input.text.as_str(), formatted)
        .unified_diff()
        .header(&input.name, &input.name)
        .to_writer(io::stdout().lock())
}

fn rewrite(path: &Path, input: &Input, formatted: &str) -> io::Result<()> {
    // Some code pages have two spellings of one character, and the encoder knows only one.
    let Input { text, encoding, .. } = input;
    if encoding.charset.output_encoding() != UTF_8 && *encoding.encode(text) != fs::read(path)? {
        let name = encoding.charset.name();
        return Err(io::Error::other(format!("{name} would change its bytes; save it as UTF-8")));
    }

    replace(path, &encoding.encode(formatted))
}

/// A reader sees the old content or the new, never a part.
fn replace(path: &Path, content: &[u8]) -> io::Result<()> {
    // A link stays a link, and the file it names is replaced.
    let path = fs::canonicalize(path)?;
    let permissions = fs::metadata(&path)?.permissions();
    let mut file = NamedTempFile::new_in(path.parent().unwrap_or(&path))?;
    file.write_all(content)?;
    file.as_file().set_permissions(permissions)?;
    file.as_file().sync_all()?;
    file.persist(&path)?;
    Ok(())
}
