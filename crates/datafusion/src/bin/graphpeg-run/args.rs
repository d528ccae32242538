//! The command line.

use std::path::PathBuf;

use clap::{Parser, ValueEnum};
use graphpeg::Dialect;
use graphpeg::bind::Mode;
use graphpeg_datafusion::{Stage, Value};

const EXAMPLES: &str = "\
Examples:
  graphpeg-run -e 'CREATE (:A {n: 1}); MATCH (a:A) RETURN a.n'
  graphpeg-run --param 'name=\"Ada\"' --format json script.cypher
  graphpeg-run --explain logical -e 'MATCH (a:A)-[:T]->(b) RETURN count(b)'

Exit status: 0 if all ran, 1 if a statement failed, 2 if the tool could not do its job.";

/// Runs graph queries. The statements of a script run in turn on one graph, and the first fault
/// ends the run.
#[derive(Parser)]
#[command(name = "graphpeg-run", version, after_help = EXAMPLES)]
pub struct Args {
    /// A script, or `-` for standard input.
    #[arg(required_unless_present = "text", conflicts_with = "text")]
    pub file: Option<PathBuf>,

    /// A script, given here.
    #[arg(short = 'e', value_name = "TEXT", allow_hyphen_values = true)]
    pub text: Option<String>,

    /// The language: cypher, opencypher, cypher5, cypher25, gql or minigdb.
    #[arg(long, default_value = "cypher", value_name = "D")]
    pub dialect: Dialect,

    /// Gives `$NAME` a value, such as `limit=10` or `'name="Ada"'`.
    #[arg(long = "param", value_name = "NAME=JSON", value_parser = parameter)]
    pub parameters: Vec<(String, Value)>,

    /// How results are printed.
    #[arg(long, value_enum, default_value_t = Layout::Table)]
    pub format: Layout,

    /// In CSV, does not put `'` before a text that a spreadsheet would take for a formula.
    #[arg(long)]
    pub raw_csv: bool,

    /// Tells how long each statement took, from its text to its last row.
    #[arg(long)]
    pub timing: bool,

    /// Shows a stage of each statement in place of its rows.
    #[arg(long, value_enum, value_name = "STAGE")]
    pub explain: Option<Shown>,

    /// An ontology, in YAML, JSON or GQL.
    #[arg(long, value_name = "PATH")]
    pub ontology: Option<PathBuf>,

    /// What to do about names that the ontology lacks: exploratory, advisory or strict.
    #[arg(long)]
    pub mode: Option<Mode>,

    /// Also matches the relationships that the ontology implies.
    #[arg(long, requires = "ontology")]
    pub infer: bool,

    /// The property that says how sure an element is. `confidence()` then gives that of a row.
    #[arg(long, value_name = "PROPERTY")]
    pub confidence: Option<String>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Layout {
    Table,
    Csv,
    Json,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Shown {
    Ast,
    Bound,
    Ir,
    Logical,
    Physical,
}

impl From<Shown> for Stage {
    fn from(shown: Shown) -> Self {
        match shown {
            Shown::Ast => Self::Ast,
            Shown::Bound => Self::Bound,
            Shown::Ir => Self::Ir,
            Shown::Logical => Self::Logical,
            Shown::Physical => Self::Physical,
        }
    }
}

fn parameter(text: &str) -> Result<(String, Value), String> {
    let (name, json) = text.split_once('=').ok_or("it needs a name, `=` and a value")?;
    let value: serde_json::Value = serde_json::from_str(json)
        .map_err(|error| format!("the value is no JSON ({error}); a string needs double quotes"))?;
    Ok((name.to_owned(), value.into()))
}
