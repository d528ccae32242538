//! Lets a query through only if it is known to change nothing.

use graphpeg::Dialect;

fn admit(text: &str) -> Result<(), String> {
    let statement =
        graphpeg::parse(text, Dialect::Cypher).map_err(|error| error.format_with_source(text))?;
    let summary = statement.summary_with(&["db.labels"]);
    match summary.access_span {
        None => Ok(()),
        Some(span) => Err(format!("refused: `{}` is not read-only", &text[span.range()])),
    }
}

fn main() {
    assert_eq!(admit("CALL db.labels() YIELD label RETURN label"), Ok(()));
    let refusal = admit("MATCH (n) CALL (n) { DETACH DELETE n } RETURN 1");
    println!("{refusal:?}");
    assert_eq!(refusal, Err("refused: `DETACH DELETE n` is not read-only".to_owned()));
}
