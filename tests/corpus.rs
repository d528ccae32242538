//! One test for each file under `tests/corpus/`, with its snapshot beside it.

mod support;

use std::fmt::Write;

use libtest_mimic::{Arguments, Failed, Trial};
use support::{CorpusFile, invariants};

fn main() {
    let trial = |file: CorpusFile| {
        let name = file.path.strip_prefix("tests/corpus").unwrap().display().to_string();
        Trial::test(name, move || run(&file))
    };
    libtest_mimic::run(&Arguments::from_args(), support::corpus().into_iter().map(trial).collect())
        .exit();
}

fn run(file: &CorpusFile) -> Result<(), Failed> {
    let mut snapshot = String::new();
    for case in file.cases() {
        match invariants::check(case, file.dialect)? {
            Ok(statements) if file.is_valid => {
                for statement in statements {
                    writeln!(snapshot, "{statement}\n{}", statement.to_tree_string())?;
                }
            }
            Ok(_) => return Err(format!("this was accepted:\n{case}").into()),
            Err(error) if file.is_valid => return Err(error.format_with_source(case).into()),
            Err(_) => {
                for error in graphpeg::Parser::new(file.dialect).parse_recovering(case).errors {
                    writeln!(snapshot, "{}\n", error.format_with_source(case))?;
                }
            }
        }
    }
    insta::with_settings!({
        snapshot_path => file.path.parent().unwrap().strip_prefix("tests")?,
        prepend_module_to_snapshot => false,
        omit_expression => true,
    }, {
        insta::assert_snapshot!(file.path.file_stem().unwrap().to_str().unwrap(), snapshot);
    });
    Ok(())
}
