//! Reads a file that holds an ontology, in any of its formats.

use std::path::Path;

use graphpeg::bind::Ontology;

use crate::encoding::read_unicode;

pub fn read(path: &Path) -> Result<Ontology, String> {
    let text = read_unicode(path)?;

    let extension = path.extension().map(|extension| extension.to_string_lossy().to_lowercase());
    let read = match extension.as_deref() {
        Some("json") => Ontology::from_json,
        Some("gql") => Ontology::from_gql,
        Some("cypher" | "ddl" | "sql") => Ontology::from_ddl,
        _ if text
            .trim_start()
            .get(..7)
            .is_some_and(|word| word.eq_ignore_ascii_case("create ")) =>
        {
            Ontology::from_ddl
        }
        _ => Ontology::from_yaml,
    };
    read(&text).map_err(|error| error.to_string())
}
