//! Runs scenarios in the form of the openCypher TCK: this crate's own, which lie beside this file,
//! and the TCK's if `GRAPHPEG_TCK` names its `features` folder. See `docs/running.md`.

mod expected;
mod feature;
mod world;

use std::path::{Path, PathBuf};

use libtest_mimic::{Arguments, Failed, Trial};

fn main() {
    let own = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/scenarios/features");
    let mut trials = trials_in("own", &own, "cypher25");
    if let Some(tck) = std::env::var_os("GRAPHPEG_TCK").map(PathBuf::from) {
        let dialect = std::env::var("GRAPHPEG_TCK_DIALECT").unwrap_or("opencypher".to_owned());
        trials.extend(trials_in("tck", &tck, &dialect));
    }
    libtest_mimic::run(&Arguments::from_args(), trials).exit();
}

fn trials_in(set: &str, folder: &Path, dialect: &str) -> Vec<Trial> {
    let files = walkdir::WalkDir::new(folder).sort_by_file_name().into_iter().map(Result::unwrap);
    let mut trials = Vec::new();

    for file in
        files.filter(|file| file.path().extension().is_some_and(|ending| ending == "feature"))
    {
        for scenario in feature::scenarios(&std::fs::read_to_string(file.path()).unwrap()) {
            let name =
                format!("{set}::{} {}", file.path().file_stem().unwrap().display(), scenario.name);
            let (graphs, dialect) = (folder.with_file_name("graphs"), dialect.parse().unwrap());
            trials.push(Trial::test(name, move || {
                let runtime =
                    tokio::runtime::Builder::new_current_thread().enable_time().build().unwrap();
                runtime
                    .block_on(world::run(&scenario.steps, dialect, &graphs))
                    .map_err(Failed::from)
            }));
        }
    }
    assert!(!trials.is_empty(), "no scenario in {}", folder.display());
    trials
}
