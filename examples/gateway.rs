//! Lets a model's query through only if it is a plain read, and else says what to change.

use graphpeg::{Dialect, Guard};

/// The error is for the model to read.
fn admit(guard: &Guard, text: &str) -> Result<(), String> {
    let refusals: Vec<String> =
        guard.check(text).iter().map(|refusal| refusal.format_with_source(text)).collect();
    if refusals.is_empty() { Ok(()) } else { Err(refusals.join("\n\n")) }
}

fn main() {
    let guard = Guard::new(Dialect::Cypher5)
        .deny_property("password")
        .max_path_length(4)
        .single_statement();
    assert_eq!(admit(&guard, "MATCH (a:Person)-[:KNOWS*1..2]-(b) RETURN b.name"), Ok(()));

    let reply = admit(&guard, "MATCH (n) CALL (n) { DETACH DELETE n } RETURN 1").unwrap_err();
    println!("{reply}");
    assert!(reply.contains("this changes data"));
}
