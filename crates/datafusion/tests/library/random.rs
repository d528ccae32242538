//! Random queries on random graphs, with cycles, loops and parallel relationships, give what the
//! naive matcher gives. `PROPTEST_CASES` sets how many.

use graphpeg_datafusion::{Engine, Value};
use proptest::collection::vec;
use proptest::option::weighted;
use proptest::prelude::{Just, Strategy, any};
use proptest::sample::select;
use proptest::{prop_assert_eq, prop_oneof, proptest};

use crate::engine_with;
use proptest::test_runner::{Config, RngSeed};

use crate::naive::{Clause, Ending, Graph, Hop, Node, Path, Query, Role, Table, VARIABLES};

pub fn graphs() -> impl Strategy<Value = Graph> {
    vec((select(&['A', 'B'][..]), weighted(0.8, 0..2i64)), 1..6).prop_flat_map(|nodes| {
        let edges = vec((0..nodes.len(), select(&['T', 'T', 'U'][..]), 0..nodes.len()), 0..7);
        (Just(nodes), edges).prop_map(|(nodes, edges)| Graph { nodes, edges })
    })
}

fn nodes() -> impl Strategy<Value = Node> {
    (
        weighted(0.7, select(&VARIABLES[..])),
        weighted(0.25, select(&['A', 'B'][..])),
        weighted(0.1, 0..2i64),
    )
        .prop_map(|(variable, label, value)| Node { variable, label, value })
}

fn hops() -> impl Strategy<Value = Hop> {
    let repeats = weighted(0.2, (0..3usize, weighted(0.7, 2..4usize)));
    (weighted(0.6, select(&['T', 'T', 'U'][..])), select(&['>', '<', '-'][..]), repeats, nodes())
        .prop_map(|(edge_type, direction, repeats, to)| Hop { edge_type, direction, repeats, to })
}

fn paths() -> impl Strategy<Value = Path> {
    (nodes(), prop_oneof![vec(hops(), 1..3), vec(hops(), 0..4)])
        .prop_map(|(start, hops)| Path { start, hops })
}

fn clauses() -> impl Strategy<Value = Clause> {
    let role = prop_oneof![
        4 => select(&[Role::Match, Role::Match, Role::Optional, Role::Exists, Role::NotExists][..]),
        1 => (1..3usize, any::<bool>()).prop_map(|(count, by_groups)| Role::Shortest(count, by_groups)),
    ];
    let condition = weighted(0.5, (select(&VARIABLES[..]), select(&VARIABLES[..]), any::<bool>()));
    (role, prop_oneof![3 => vec(paths(), 1), 1 => vec(paths(), 2)], condition)
        .prop_map(|(role, paths, condition)| Clause { role, paths, condition })
}

pub fn queries() -> impl Strategy<Value = Query> {
    use Ending::{
        Count, CountByFirst, CountOfDistinctLast, CountOfLast, Distinct, Rows, SumOfLastByFirst,
    };
    let endings = select(
        &[
            Rows,
            Rows,
            Distinct,
            Count,
            Count,
            CountByFirst,
            CountOfLast,
            CountOfDistinctLast,
            SumOfLastByFirst,
            Ending::DistinctFirstAndLast,
            Ending::CountOfLastByFirst,
        ][..],
    );
    (vec(clauses(), 1..4), endings).prop_map(|(clauses, ending)| sound(Query { clauses, ending }))
}

/// Makes it define a variable, use only those that it has, and leave nothing to chance.
fn sound(mut query: Query) -> Query {
    let first = &mut query.clauses[0];
    first.paths[0].start.variable.get_or_insert('a');
    if !first.adds_variables() {
        first.role = Role::Match;
    }

    let mut defined = Vec::new();
    for clause in &mut query.clauses {
        if let Role::Shortest(..) = clause.role {
            clause.paths.truncate(1);
            clause.paths[0].hops.iter_mut().rev().skip(1).for_each(|hop| hop.to.variable = None);
        }

        let in_sight = Vec::from_iter(defined.iter().copied().chain(clause.variables()));
        clause.condition = clause
            .condition
            .filter(|(left, right, _)| in_sight.contains(left) && in_sight.contains(right));
        if clause.adds_variables() {
            defined = in_sight;
        }
    }
    query
}

pub async fn answer(engine: &Engine, text: &str) -> Result<Table, String> {
    let rows = async { engine.query(text).run().await?.rows().await }
        .await
        .map_err(|error| error.to_string())?;
    let number =
        |value: &Value| if let Value::Integer(number) = value { Some(*number) } else { None };
    let mut table: Table = rows.iter().map(|row| row.iter().map(number).collect()).collect();
    table.sort();
    Ok(table)
}

/// The same cases on every run, unless `PROPTEST_RNG_SEED` chooses others.
pub fn seeded() -> Config {
    let usual = Config::default();
    let rng_seed =
        if usual.rng_seed == RngSeed::Random { RngSeed::Fixed(1) } else { usual.rng_seed };
    Config { rng_seed, failure_persistence: None, ..usual }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn results_are_those_of_a_naive_matcher(graph in graphs(), query in queries()) {
        let runtime = tokio::runtime::Builder::new_current_thread().build().unwrap();
        let expected = Ok(query.answer(&graph));

        let in_memory = runtime.block_on(engine_with(&graph.to_string()));
        let in_tables = runtime.block_on(crate::tables::engine_of(&graph));
        for engine in [in_memory, in_tables] {
            prop_assert_eq!(&runtime.block_on(answer(&engine, &query.to_string())), &expected, "{}; {}", graph, query);
        }
    }

    /// A subquery that writes is run by the matcher that MERGE has.
    #[test]
    fn the_writer_finds_what_match_finds(graph in graphs(), mut query in queries()) {
        for clause in &mut query.clauses {
            clause.paths.iter_mut().flat_map(|path| &mut path.hops).for_each(|hop| hop.repeats = None);
            clause.role = if let Role::Shortest(..) = clause.role { Role::Match } else { clause.role };
        }
        query.ending = Ending::Rows;

        let text = query.to_string();
        let (reads, result) = text.split_once("RETURN").unwrap();
        let writing = format!("CALL () {{ {reads} DELETE null RETURN * }} RETURN {result}");
        let runtime = tokio::runtime::Builder::new_current_thread().build().unwrap();
        let found = runtime.block_on(async { answer(&engine_with(&graph.to_string()).await, &writing).await });
        prop_assert_eq!(found, Ok(query.answer(&graph)), "{}; {}", graph, writing);
    }
}
