//! What `--help` shows after the options.

pub const TOOL: &str = "\
Examples:
  graphpeg check queries/                    Report the errors in a folder
  graphpeg fmt --write queries/              Lay out its files
  graphpeg parse -e 'MATCH (n) RETURN n'     Show a syntax tree
  graphpeg explain -e 'MATCH (n) RETURN n'   Show a plan

Exit status: 0 fine, 1 the input has errors, 2 the tool could not do its job.";

pub const PARSE: &str = "\
Examples:
  graphpeg parse -e 'MATCH (n:Person) RETURN n.name'
  graphpeg parse --format json script.cypher
  cat query.txt | graphpeg parse --dialect gql -";

pub const CHECK: &str = "\
Examples:
  graphpeg check queries/
  graphpeg check --ontology schema.yaml --mode strict report.cypher
  graphpeg check --encoding shift_jis export.cypher
  graphpeg check --untrusted --format json -e 'MATCH (n:Person) RETURN n.name'";

pub const FMT: &str = "\
Examples:
  graphpeg fmt -e 'match (n) where n.age>18 return n'
  graphpeg fmt --check queries/
  graphpeg fmt --write --width 100 queries/";

pub const EXPLAIN: &str = "\
Examples:
  graphpeg explain -e 'MATCH (n:Person) RETURN n.name'
  graphpeg explain --stage bound --ontology schema.yaml report.cypher
  graphpeg explain --stage ir --format json report.cypher";
