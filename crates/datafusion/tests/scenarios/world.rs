//! What each step of a scenario does or checks.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use graphpeg::Dialect;
use graphpeg::bind::{Ontology, ValueType};
use graphpeg_datafusion::{Engine, Error, Graph, Phase, Procedure, Value};

use crate::expected::Cell;
use crate::feature::Step;

type Checked = Result<(), String>;
type Outcome = Result<(Vec<String>, Vec<Vec<Value>>), Error>;

/// For each of nodes, relationships, labels and properties, those that the graph has.
type Census = BTreeMap<&'static str, BTreeSet<String>>;

struct World {
    graph: Graph,
    engine: Engine,
    parameters: Vec<(String, Value)>,
    query: String,
    outcome: Option<Outcome>,
    /// Before and after the query.
    censuses: [Census; 2],
}

pub async fn run(steps: &[Step], dialect: Dialect, graphs: &Path) -> Checked {
    let graph = Graph::in_memory();
    let engine = Engine::new(graph.clone()).dialect(dialect);
    let mut world = World {
        graph,
        engine,
        parameters: Vec::new(),
        query: String::new(),
        outcome: None,
        censuses: Default::default(),
    };

    let mut has_checked = false;
    for step in steps {
        if !world.set_up(step, graphs).await? {
            world.check(step).map_err(|problem| format!("{}\n{problem}", world.query))?;
            has_checked = true;
        }
    }
    if has_checked { Ok(()) } else { Err("the scenario checks nothing".to_owned()) }
}

impl World {
    /// Whether the step is one that does something.
    async fn set_up(
        &mut self,
        Step { line, text, table }: &Step,
        graphs: &Path,
    ) -> Result<bool, String> {
        let engine = self.engine.clone();
        let words = Vec::from_iter(line.split(' '));
        match words[..] {
            ["an", "empty", "graph"] | ["any", "graph"] => {}
            ["the", name, "graph"] => {
                let script =
                    std::fs::read_to_string(graphs.join(name).join(format!("{name}.cypher")))
                        .unwrap();
                self.execute(&script).await.map_err(|error| error.to_string())?;
            }
            ["having", "executed:"] => {
                _ = self.execute(text).await.map_err(|error| format!("{text}\n{error}"))?
            }
            ["parameters", "are:"] => {
                self.parameters =
                    table.iter().map(|row| (row[0].clone(), Cell::read(&row[1]).value())).collect()
            }
            ["there", "exists", "a", "procedure", ..] => {
                self.engine = engine.procedure(procedure(&words[4..].join(" "), table))
            }

            ["the", "dialect", "is", name] => self.engine = engine.dialect(name.parse().unwrap()),
            ["the", "ontology", "is:"] => {
                self.engine = engine.ontology(Ontology::from_yaml(text).unwrap())
            }
            ["inference", "is", state] => self.engine = engine.infer(state == "on"),
            ["confidence", "is", "in", property] => self.engine = engine.confidence(property),

            ["executing", "control", "query:"] => {
                (self.query, self.outcome) = (text.clone(), Some(self.execute(text).await))
            }
            ["executing", "query:"] => {
                let before = self.census().await;
                (self.query, self.outcome) = (text.clone(), Some(self.execute(text).await));
                self.censuses = [before, self.census().await];
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    async fn execute(&self, text: &str) -> Outcome {
        let query = self.parameters.iter().fold(self.engine.query(text), |query, (name, value)| {
            query.parameter(name, value.clone())
        });
        let mut results = query.run().await?;
        Ok((results.columns().to_vec(), results.rows().await?))
    }

    async fn census(&self) -> Census {
        let (engine, mut census) = (Engine::new(self.graph.clone()), Census::new());
        for query in ["MATCH (element) RETURN element", "MATCH ()-[element]-() RETURN element"] {
            for element in engine.query(query).run().await.unwrap().rows().await.unwrap().concat() {
                let (kind, id, properties) = match &element {
                    Value::Node(node) => {
                        census
                            .entry("labels")
                            .or_default()
                            .extend(node.labels().map(str::to_owned));
                        ("nodes", node.id(), node.properties())
                    }
                    Value::Relationship(edge) => ("relationships", edge.id(), edge.properties()),
                    other => panic!("{other} is no element"),
                };
                census.entry(kind).or_default().insert(id.to_string());
                census
                    .entry("properties")
                    .or_default()
                    .extend(properties.iter().map(|entry| format!("{kind} {id} {entry:?}")));
            }
        }
        census
    }

    fn check(&self, Step { line, table, .. }: &Step) -> Checked {
        let outcome = self.outcome.as_ref().ok_or(format!("unknown step: {line}"))?;
        if let Some((class, rest)) = line.split_once(" should be raised at ") {
            let error = outcome.as_ref().err().ok_or(format!("no error, but {outcome:?}"))?;
            return check_error(error, class.rsplit(' ').next().unwrap(), rest)
                .and(self.check_effects(&[]));
        }
        if let Some(blamed) = line.strip_prefix("the error should point at ") {
            let span = outcome.as_ref().err().and_then(Error::span).ok_or("no span")?;
            return same(&self.query[span.range()], blamed);
        }

        let (columns, rows) =
            outcome.as_ref().map_err(|error| format!("{error} ({})", error.code()))?;
        match line.as_str() {
            "no side effects" => self.check_effects(&[]),
            "the side effects should be:" => self.check_effects(table),
            "the result should be empty" => same(rows.len(), 0),
            _ if line.starts_with("the result should be") => {
                same(columns, &table[0]).and(check_rows(rows, &table[1..], line))
            }
            _ => Err(format!("unknown step: {line}")),
        }
    }

    fn check_effects(&self, expected: &[Vec<String>]) -> Checked {
        let [before, after] = &self.censuses;
        let mut effects = BTreeMap::new();
        for (sign, more, fewer) in [('+', after, before), ('-', before, after)] {
            for (kind, all) in more {
                let count = all
                    .iter()
                    .filter(|one| !fewer.get(kind).is_some_and(|others| others.contains(*one)))
                    .count();
                effects.extend((count > 0).then(|| (format!("{sign}{kind}"), count)));
            }
        }

        let expected = expected.iter().map(|row| (row[0].clone(), row[1].parse().unwrap()));
        same(effects, expected.filter(|(_, count)| *count > 0).collect())
    }
}

fn same<T: PartialEq + std::fmt::Debug>(found: T, expected: T) -> Checked {
    if found == expected {
        Ok(())
    } else {
        Err(format!("found    {found:?}\nexpected {expected:?}"))
    }
}

/// `rest` is such as `compile time: UndefinedVariable`.
fn check_error(error: &Error, class: &str, rest: &str) -> Checked {
    let (phase, code) = rest.split_once(": ").unwrap();
    let own_phase = if error.phase() == Phase::Compile { "compile time" } else { "runtime" };
    let found = [
        &error.class().to_string()[..],
        if phase == "any time" { phase } else { own_phase },
        if code == "*" { code } else { error.code() },
    ];
    same(found, [class, phase, code]).map_err(|problem| format!("{error}\n{problem}"))
}

fn check_rows(rows: &[Vec<Value>], expected: &[Vec<String>], how: &str) -> Checked {
    let mut found = Vec::from_iter(rows.iter().map(|row| Vec::from_iter(row.iter().map(Cell::of))));
    let mut wanted = Vec::from_iter(
        expected.iter().map(|row| Vec::from_iter(row.iter().map(|text| Cell::read(text)))),
    );

    for rows in [&mut found, &mut wanted] {
        if how.contains("ignoring element order for lists") {
            rows.iter_mut().flatten().for_each(Cell::sort_lists);
        }
        if !how.contains("in order") {
            rows.sort();
        }
    }
    let shown = Vec::from_iter(rows.iter().map(|row| Value::from(row.clone()).to_string()));
    same(found, wanted).map_err(|_| format!("found    {}\nexpected {expected:?}", shown.join(" ")))
}

/// It gives the rows of the table that begin with its arguments.
fn procedure(signature: &str, table: &[Vec<String>]) -> Procedure {
    let [name, arguments, _, outputs, ..] = Vec::from_iter(signature.split(['(', ')']))[..] else {
        panic!("{signature}")
    };
    let rows = Vec::from_iter(
        table
            .iter()
            .skip(1)
            .map(|row| Vec::from_iter(row.iter().map(|text| Cell::read(text).value()))),
    );

    let procedure = Procedure::new(name, move |arguments| {
        Ok(rows
            .iter()
            .filter_map(|row| row.strip_prefix(arguments))
            .map(<[Value]>::to_vec)
            .collect())
    });
    let procedure = typed_names(arguments)
        .fold(procedure, |procedure, (name, of)| procedure.argument(name, of));
    typed_names(outputs).fold(procedure, |procedure, (name, of)| procedure.output(name, of))
}

fn typed_names(list: &str) -> impl Iterator<Item = (&str, ValueType)> {
    list.split(", ").filter_map(|item| item.split_once(" :: ")).map(|(name, type_name)| {
        (
            name,
            match type_name {
                "STRING?" => ValueType::STRING,
                "INTEGER?" => ValueType::INTEGER,
                "FLOAT?" => ValueType::FLOAT,
                "NUMBER?" => ValueType::NUMBER,
                other => panic!("no type {other}"),
            },
        )
    })
}
