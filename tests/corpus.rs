//! One test for each file under `tests/corpus/`, with its snapshot beside it.

mod support;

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
    for case in file.cases() {
        // Whether it parses is for `outcome` to judge.
        let _verdict = invariants::check(case, file.dialect)?;
    }

    let snapshot = file.outcome()?;
    insta::with_settings!({
        snapshot_path => file.path.parent().unwrap().strip_prefix("tests")?,
        prepend_module_to_snapshot => false,
        omit_expression => true,
    }, {
        insta::assert_snapshot!(file.path.file_stem().unwrap().to_str().unwrap(), snapshot);
    });
    Ok(())
}
