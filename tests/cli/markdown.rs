//! Queries in the fenced blocks of Markdown.

use crate::{folder_with, read, run_words};

const PAGE: &str = "\
# Title   \t
match (n) prose

```cypher
match (n) return n
```

1. Item

   > ~~~~ cypher5 title=\"é\"
   > match (a)-[:A|:B]->()
   >
   > // gone
   > return b
   > ~~~~

```gql
query { hero }
```
```cypher ignore
RETURN (
```
```python
match (n)
```
```cypher
```
the end";

#[test]
fn check_gives_positions_in_the_file() {
    for page in [PAGE.to_owned(), PAGE.replace('\n', "\r\n"), PAGE.replace('\n', "\r")] {
        let folder = folder_with(&[("a.md", page.as_bytes())]);
        let place = |line: &serde_json::Value| {
            let [start, end] = ["start", "end"].map(|key| line[key].as_u64().unwrap() as usize);
            format!("{}:{} {}", line["line"], line["column"], &page[start..end])
        };

        let found = run_words(&folder, "check --format json a.md").json_lines();
        assert_eq!(Vec::from_iter(found.iter().map(place)), ["11:18 A|:B", "14:13 b"]);
    }
}

#[test]
fn rewriting_leaves_the_rest_byte_for_byte() {
    for line_end in ["\n", "\r\n"] {
        let page = format!("\u{FEFF}{PAGE}");
        let folder = folder_with(&[("a.md", page.replace('\n', line_end).as_bytes())]);

        let fixed = page.replace("|:B", "|B");
        run_words(&folder, "check --fix a.md");
        assert_eq!(read(&folder, "a.md"), fixed.replace('\n', line_end));

        let formatted = fixed
            .replace("match (n) return n", "MATCH (n)\nRETURN n")
            .replace("match (a)", "MATCH (a)")
            .replace("return b", "RETURN b");
        assert_eq!(run_words(&folder, "fmt --write a.md").status, 0);
        assert_eq!(read(&folder, "a.md"), formatted.replace('\n', line_end));
        assert_eq!(run_words(&folder, "fmt --check a.md").status, 0);
    }
}

#[test]
fn a_broken_block_is_reported_and_the_others_are_formatted() {
    let folder = folder_with(&[("a.md", b"```cypher\nreturn (\n```\n- ```cypher\n  return {a}")]);

    let run = run_words(&folder, "fmt --write a.md");
    assert!(run.status == 1 && run.stderr.contains("a.md:2:"), "{}", run.stderr);
    run_words(&folder, "upgrade --to cypher5 --write a.md");
    assert_eq!(
        read(&folder, "a.md"),
        "```cypher\nreturn (\n```\n- ```cypher\n  RETURN $a AS `{a}`\n"
    );
}
