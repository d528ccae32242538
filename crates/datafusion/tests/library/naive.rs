//! Small graphs and queries, and a matcher that tries everything.

use std::collections::BTreeMap;
use std::fmt::{self, Display};

pub const VARIABLES: [char; 4] = ['a', 'b', 'c', 'd'];

#[derive(Clone, Debug)]
pub struct Graph {
    /// A node's position is its property `id`. It has a label, and maybe the property `v`.
    pub nodes: Vec<(char, Option<i64>)>,
    pub edges: Vec<(usize, char, usize)>,
}

#[derive(Clone, Debug)]
pub struct Node {
    pub variable: Option<char>,
    pub label: Option<char>,
    pub value: Option<i64>,
}

#[derive(Clone, Debug)]
pub struct Hop {
    pub edge_type: Option<char>,
    /// One of `>`, `<` and `-`.
    pub direction: char,
    pub repeats: Option<(usize, Option<usize>)>,
    pub to: Node,
}

#[derive(Clone, Debug)]
pub struct Path {
    pub start: Node,
    pub hops: Vec<Hop>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Role {
    Match,
    Optional,
    Exists,
    NotExists,
    /// A MATCH of one path: so many shortest paths, or so many groups of them.
    Shortest(usize, bool),
}

#[derive(Clone, Debug)]
pub struct Clause {
    pub role: Role,
    pub paths: Vec<Path>,
    /// Two variables, and whether their `v` must be in order or the nodes must just differ.
    pub condition: Option<(char, char, bool)>,
}

#[derive(Clone, Copy, Debug)]
pub enum Ending {
    Rows,
    Distinct,
    Count,
    /// These are about the first variable, or the last.
    CountByFirst,
    CountOfLast,
    CountOfDistinctLast,
    SumOfLastByFirst,
    DistinctFirstAndLast,
    CountOfLastByFirst,
}

#[derive(Clone, Debug)]
pub struct Query {
    pub clauses: Vec<Clause>,
    pub ending: Ending,
}

/// A variable is `None` where an OPTIONAL MATCH has found nothing.
type Row = BTreeMap<char, Option<usize>>;
pub type Table = Vec<Vec<Option<i64>>>;

/// A match so far.
#[derive(Clone)]
struct Partial {
    row: Row,
    used: Vec<usize>,
    ends: [usize; 2],
}

impl Clause {
    pub fn variables(&self) -> impl Iterator<Item = char> {
        let nodes = self
            .paths
            .iter()
            .flat_map(|path| [&path.start].into_iter().chain(path.hops.iter().map(|hop| &hop.to)));
        nodes.filter_map(|node| node.variable)
    }

    pub fn adds_variables(&self) -> bool {
        !matches!(self.role, Role::Exists | Role::NotExists)
    }
}

impl Query {
    fn variables(&self) -> Vec<char> {
        let is_defined = |name: &char| {
            self.clauses
                .iter()
                .any(|clause| clause.adds_variables() && clause.variables().any(|it| it == *name))
        };
        VARIABLES.into_iter().filter(is_defined).collect()
    }

    /// Sorted.
    pub fn answer(&self, graph: &Graph) -> Table {
        let rows = self.clauses.iter().fold(vec![Row::new()], |rows, clause| {
            rows.iter().flat_map(|row| graph.apply(clause, row)).collect()
        });
        let id = |node: &Option<usize>| node.map(|node| node as i64);
        let mut table: Table = rows.iter().map(|row| row.values().map(id).collect()).collect();
        table.sort();

        let groups = || table.chunk_by(|one, next| one[0] == next[0]);
        let lasts = |rows: &[Vec<Option<i64>>]| {
            Vec::from_iter(rows.iter().filter_map(|row| *row.last().unwrap()))
        };
        let single = |number: usize| vec![vec![Some(number as i64)]];
        match self.ending {
            Ending::Rows => table,
            Ending::Distinct => table.chunk_by(PartialEq::eq).map(|same| same[0].clone()).collect(),
            Ending::Count => single(table.len()),
            Ending::CountOfLast => single(lasts(&table).len()),
            Ending::CountOfDistinctLast => {
                single(std::collections::BTreeSet::from_iter(lasts(&table)).len())
            }
            Ending::CountByFirst => {
                groups().map(|rows| vec![rows[0][0], Some(rows.len() as i64)]).collect()
            }
            Ending::DistinctFirstAndLast => {
                let pairs = table.iter().map(|row| vec![row[0], row[row.len() - 1]]);
                Vec::from_iter(std::collections::BTreeSet::from_iter(pairs))
            }
            Ending::CountOfLastByFirst => {
                groups().map(|rows| vec![rows[0][0], Some(lasts(rows).len() as i64)]).collect()
            }
            Ending::SumOfLastByFirst => {
                groups().map(|rows| vec![rows[0][0], Some(lasts(rows).iter().sum())]).collect()
            }
        }
    }
}

impl Graph {
    fn apply(&self, clause: &Clause, row: &Row) -> Vec<Row> {
        let start = vec![Partial { row: row.clone(), used: Vec::new(), ends: [0; 2] }];
        let mut found = clause.paths.iter().fold(start, |found, path| {
            found.iter().flat_map(|so_far| self.paths(path, so_far)).collect()
        });
        if let Role::Shortest(count, by_groups) = clause.role {
            found = shortest(found, count, by_groups);
        }
        let rows = Vec::from_iter(
            found.into_iter().map(|found| found.row).filter(|row| self.meets(clause, row)),
        );

        match clause.role {
            Role::Optional if rows.is_empty() => {
                vec![clause.variables().map(|name| (name, None)).chain(row.clone()).collect()]
            }
            Role::Exists | Role::NotExists => Vec::from_iter(
                (rows.is_empty() == (clause.role == Role::NotExists)).then(|| row.clone()),
            ),
            _ => rows,
        }
    }

    fn meets(&self, clause: &Clause, row: &Row) -> bool {
        clause.condition.is_none_or(|(left, right, by_value)| match (row[&left], row[&right]) {
            (Some(left), Some(right)) if by_value => self.nodes[left]
                .1
                .zip(self.nodes[right].1)
                .is_some_and(|(left, right)| left <= right),
            (Some(left), Some(right)) => left != right,
            _ => false,
        })
    }

    fn paths(&self, path: &Path, so_far: &Partial) -> Vec<Partial> {
        let starts = (0..self.nodes.len()).filter_map(|node| {
            self.at_node(&path.start, Partial { ends: [node; 2], ..so_far.clone() })
        });
        path.hops.iter().fold(starts.collect(), |found: Vec<Partial>, hop| {
            found
                .into_iter()
                .flat_map(|so_far| self.along(hop, so_far, 0))
                .filter_map(|it| self.at_node(&hop.to, it))
                .collect()
        })
    }

    fn at_node(&self, pattern: &Node, mut so_far: Partial) -> Option<Partial> {
        let (node, (label, value)) = (so_far.ends[1], self.nodes[so_far.ends[1]]);
        let fits = pattern.label.is_none_or(|wanted| wanted == label)
            && pattern.value.is_none_or(|wanted| Some(wanted) == value)
            && pattern
                .variable
                .is_none_or(|name| *so_far.row.entry(name).or_insert(Some(node)) == Some(node));
        fits.then_some(so_far)
    }

    fn along(&self, hop: &Hop, so_far: Partial, length: usize) -> Vec<Partial> {
        let (min, max) = hop.repeats.unwrap_or((1, Some(1)));
        let mut found = Vec::from_iter((length >= min).then(|| so_far.clone()));

        for (edge, &(from, edge_type, to)) in self.edges.iter().enumerate() {
            let at = so_far.ends[1];
            let next = match hop.direction {
                '>' | '-' if from == at => to,
                '<' | '-' if to == at => from,
                _ => continue,
            };
            if max != Some(length)
                && !so_far.used.contains(&edge)
                && hop.edge_type.is_none_or(|wanted| wanted == edge_type)
            {
                let further = Partial {
                    row: so_far.row.clone(),
                    used: [&so_far.used[..], &[edge]].concat(),
                    ends: [so_far.ends[0], next],
                };
                found.extend(self.along(hop, further, length + 1));
            }
        }
        found
    }
}

fn shortest(mut found: Vec<Partial>, count: usize, by_groups: bool) -> Vec<Partial> {
    found.sort_by_key(|it| (it.ends, it.used.len()));
    let best = |same_ends: &[Partial]| {
        let ranks = same_ends.chunk_by(|one, next| by_groups && one.used.len() == next.used.len());
        Vec::from_iter(ranks.take(count).flatten().cloned())
    };
    found.chunk_by(|one, next| one.ends == next.ends).flat_map(best).collect()
}

impl Display for Graph {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let value =
            |value: &Option<i64>| value.map_or("null".to_owned(), |value| value.to_string());
        let nodes = self
            .nodes
            .iter()
            .enumerate()
            .map(|(id, (label, v))| format!("(n{id}:{label} {{id: {id}, v: {}}})", value(v)));
        let edges = self
            .edges
            .iter()
            .map(|(from, edge_type, to)| format!("(n{from})-[:{edge_type}]->(n{to})"));
        write!(out, "CREATE {}", Vec::from_iter(nodes.chain(edges)).join(", "))
    }
}

fn prefixed(before: &str, part: Option<impl Display>, after: &str) -> String {
    part.map_or(String::new(), |part| format!("{before}{part}{after}"))
}

impl Display for Node {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            out,
            "({}{}{})",
            prefixed("", self.variable, ""),
            prefixed(":", self.label, ""),
            prefixed(" {v: ", self.value, "}")
        )
    }
}

impl Display for Path {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}", self.start)?;
        self.hops.iter().try_for_each(|Hop { edge_type, direction, repeats, to }| {
            let (left, right) = (
                if *direction == '<' { "<" } else { "" },
                if *direction == '>' { ">" } else { "" },
            );
            let repeats = repeats.map(|(min, max)| format!("{min},{}", prefixed("", max, "")));
            write!(
                out,
                "{left}-[{}]-{right}{}{to}",
                prefixed(":", *edge_type, ""),
                prefixed("{", repeats, "}")
            )
        })
    }
}

impl Display for Clause {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let paths = Vec::from_iter(self.paths.iter().map(Path::to_string)).join(", ");
        let condition = self.condition.map(|(left, right, by_value)| {
            if by_value { format!("{left}.v <= {right}.v") } else { format!("{left} <> {right}") }
        });
        let body = paths + &prefixed(" WHERE ", condition, "");

        match self.role {
            Role::Match => write!(out, "MATCH {body}"),
            Role::Optional => write!(out, "OPTIONAL MATCH {body}"),
            Role::Exists => write!(out, "FILTER EXISTS {{ {body} }}"),
            Role::NotExists => write!(out, "FILTER NOT EXISTS {{ {body} }}"),
            Role::Shortest(count, by_groups) => write!(
                out,
                "MATCH SHORTEST {count} {}{body}",
                if by_groups { "GROUPS " } else { "" }
            ),
        }
    }
}

impl Display for Query {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.clauses.iter().try_for_each(|clause| write!(out, "{clause} "))?;
        let variables = self.variables();
        let (first, last) = (variables[0], variables[variables.len() - 1]);
        let ids = Vec::from_iter(variables.iter().map(|name| format!("{name}.id"))).join(", ");

        match self.ending {
            Ending::Rows => write!(out, "RETURN {ids}"),
            Ending::Distinct => write!(out, "RETURN DISTINCT {ids}"),
            Ending::Count => write!(out, "RETURN count(*)"),
            Ending::CountOfLast => write!(out, "RETURN count({last})"),
            Ending::CountOfDistinctLast => write!(out, "RETURN count(DISTINCT {last})"),
            Ending::CountByFirst => write!(out, "RETURN {first}.id, count(*)"),
            Ending::DistinctFirstAndLast => {
                write!(out, "RETURN DISTINCT {first}.id AS one, {last}.id AS other")
            }
            Ending::CountOfLastByFirst => write!(out, "RETURN {first}.id, count({last})"),
            Ending::SumOfLastByFirst => write!(out, "RETURN {first}.id, sum({last}.id)"),
        }
    }
}
