//! Deep and long input. Nothing here is timed: work that doubled with each level would never end.

mod support;

use std::collections::HashSet;

use graphpeg::ast::{Spanless, Statement};
use graphpeg::{Dialect, ErrorKind, Parser};
use support::engines::Engine;
use support::nesting::{NESTINGS, Nesting, RUNS, WRAPPINGS};

const ENGINES: [Engine; 2] = [Engine::Fast, Engine::Pest];

fn on_a_small_thread(work: impl FnOnce() + Send) {
    std::thread::scope(|scope| {
        std::thread::Builder::new()
            .stack_size(2 * 1024 * 1024)
            .spawn_scoped(scope, work)
            .unwrap()
            .join()
            .unwrap()
    });
}

/// Everything that recurses over a tree.
fn exercise(statement: Statement) {
    let copy = statement.clone();
    assert!(copy == statement && copy.same_tree(&statement));
    assert!(
        !format!("{statement:?}").is_empty()
            && !statement.to_tree_string().is_empty()
            && !statement.to_string().is_empty()
    );
    assert!(statement.summary() == copy.summary());
    bind_and_lower(&statement);
    assert!(!serde_json::to_string(&statement).unwrap().is_empty());
    assert!(graphpeg::ast::from_json(&graphpeg::ast::to_json(&[copy])).unwrap() == [statement]);
}

/// Whether the statement has a plan.
fn bind_and_lower(statement: &Statement) -> bool {
    assert!(!statement.nodes_at(statement.span.start.midpoint(statement.span.end)).is_empty());
    assert!(HashSet::from([Spanless(statement)]).contains(&Spanless(statement)));

    let lowered = graphpeg::ir::lower(&graphpeg::bind::Binder::new().bind(statement));
    match &lowered {
        Ok(plan) => assert!(
            graphpeg::ir::GraphPlan::from_json(&plan.to_json()).unwrap() == plan.clone()
                && !plan.to_tree_string().is_empty()
        ),
        Err(error) => assert!(!error.diagnostics().is_empty()),
    }
    lowered.is_ok()
}

fn kind_of_error(text: &str, dialect: Dialect, engine: Engine) -> Option<ErrorKind> {
    engine.parser(dialect).parse(text).err().map(|error| error.kind())
}

#[test]
fn nesting_up_to_the_limit_fits_a_small_thread() {
    on_a_small_thread(|| {
        for (nesting, engine) in
            NESTINGS.iter().flat_map(|nesting| ENGINES.map(|engine| (nesting, engine)))
        {
            let text = nesting.closed(254 / nesting.weight);
            match engine.parser(nesting.dialect).parse(&text) {
                Ok(statement) if engine == Engine::Pest => {
                    assert!(graphpeg::parse(&text, nesting.dialect) == Ok(statement));
                }
                Ok(statement) => {
                    assert!(graphpeg::format(&text, nesting.dialect).is_ok());
                    exercise(statement);
                }
                Err(error) => panic!("{engine:?}: {error} in {}", nesting.closed(2)),
            }
        }
    });
}

#[test]
fn the_limit_is_exact() {
    let list = |levels: usize| format!("RETURN {}1{}", "[".repeat(levels), "]".repeat(levels));
    for engine in ENGINES {
        assert_eq!(kind_of_error(&list(256), Dialect::Cypher, engine), None);
        assert_eq!(kind_of_error(&list(257), Dialect::Cypher, engine), Some(ErrorKind::TooDeep));
    }
    let error = graphpeg::parse(&list(257), Dialect::Cypher).unwrap_err();
    assert_eq!(error.span().range(), 263..264);
}

#[test]
fn deeper_nesting_is_refused_closed_or_not() {
    on_a_small_thread(|| {
        for (nesting, engine) in
            NESTINGS.iter().flat_map(|nesting| ENGINES.map(|engine| (nesting, engine)))
        {
            let closed = kind_of_error(&nesting.closed(3000), nesting.dialect, engine);
            assert_eq!(closed, Some(ErrorKind::TooDeep), "{engine:?}: {}", nesting.closed(2));
            // Without brackets to count, pest alone may get as far as the missing end.
            let open = kind_of_error(&nesting.left_open(3000), nesting.dialect, engine);
            let may_reach_end = engine == Engine::Pest && open == Some(ErrorKind::UnexpectedEnd);
            assert!(
                open == closed || may_reach_end,
                "{open:?} from {engine:?}: {}",
                nesting.closed(2)
            );
        }
    });
}

#[test]
fn broken_nesting_does_not_multiply_the_work() {
    for nesting in NESTINGS {
        for text in [nesting.left_open(60), nesting.broken_inside(60)] {
            let kind = kind_of_error(&text, nesting.dialect, Engine::Fast);
            assert!(
                kind.is_some_and(|kind| kind != ErrorKind::TooDeep),
                "{kind:?} for {}",
                nesting.closed(2)
            );
        }
    }
}

#[test]
fn the_tallest_tree_of_each_kind_fits_a_small_thread() {
    let tallest = |nesting: &Nesting, engine: Engine| {
        let parse = |levels: usize| engine.parser(nesting.dialect).parse(&nesting.closed(levels));
        assert_eq!(parse(10_000).unwrap_err().kind(), ErrorKind::TooDeep, "{}", nesting.closed(2));
        let levels: Vec<usize> = (1..2000).collect();
        let most = levels.partition_point(|&levels| {
            graphpeg::parse(&nesting.closed(levels), nesting.dialect).is_ok()
        });
        parse(most).unwrap_or_else(|error| panic!("{engine:?}: {error} in {}", nesting.closed(2)))
    };
    on_a_small_thread(|| {
        WRAPPINGS.iter().for_each(|nesting| {
            ENGINES.into_iter().for_each(|engine| exercise(tallest(nesting, engine)))
        })
    });
}

#[test]
fn long_runs_are_flat() {
    on_a_small_thread(|| {
        for (name, dialect, head, item, tail) in RUNS {
            let last_of = |items: usize| {
                let text = format!("{head}{}{tail}", item.repeat(items));
                graphpeg::parse_all(&text, *dialect)
                    .unwrap_or_else(|error| panic!("{name}: {error}"))
                    .pop()
                    .unwrap()
            };
            // A plan's trip through JSON is slow in a debug build.
            // These have a fault with a variable, or are not supported in a plan.
            let has_no_plan = ["or", "sum", "clauses", "gql or"].contains(name);
            assert_eq!(bind_and_lower(&last_of(20_000)), !has_no_plan, "{name}");
            let statement = last_of(100_000);
            assert!(statement.clone().same_tree(&statement) && !statement.to_string().is_empty());
        }
    });
}

#[test]
fn a_higher_limit_finds_its_own_stack() {
    let text = format!("RETURN {}1{}", "(".repeat(5000), ")".repeat(5000));
    for engine in ENGINES {
        let parser = engine.parser(Dialect::Cypher).max_depth(5000);
        on_a_small_thread(|| assert_eq!(parser.parse(&text).unwrap().to_string(), "RETURN 1"));
    }
}

#[test]
fn a_statement_beyond_the_size_limit_is_refused_and_skipped() {
    for engine in ENGINES {
        let parser = engine.parser(Dialect::Cypher).max_statement_bytes(12);
        assert_eq!(parser.parse_all("RETURN 1234;RETURN 12345").unwrap().len(), 2);
        assert_eq!(parser.parse("RETURN 123456").unwrap_err().kind(), ErrorKind::TooLarge);
        let found = parser.parse_recovering("RETURN 1;RETURN 'long; text';RETURN 2");
        assert_eq!(found.statements.len(), 2);
        assert_eq!(
            found.errors.iter().map(|error| error.kind()).collect::<Vec<_>>(),
            [ErrorKind::TooLarge]
        );
    }
}

#[test]
fn the_end_of_a_long_statement_is_found_chunk_by_chunk() {
    let parser = Parser::new(Dialect::Cypher).max_statement_bytes(200_000);
    for item in [
        "'a;b', ",
        "{k :1}, /* ; */ ",
        "s'{\";\"}', // ;\n",
        &format!("'{}', ", ";".repeat(70_000)),
    ] {
        let list = |bytes: usize| format!("RETURN [{}1];", item.repeat(bytes / item.len()));
        let script = [list(150_000), list(300_000), "RETURN 1".to_owned()].concat();

        let found = parser.parse_recovering(&script);
        let kinds: Vec<_> = found.errors.iter().map(|error| error.kind()).collect();
        assert_eq!((found.statements.len(), kinds), (2, vec![ErrorKind::TooLarge]), "{item:.20}");
    }
}

#[test]
fn every_one_of_many_errors_is_found() {
    for (piece, sound) in [("RETURN 1; RETURN );", 1000), ("MATCH (n:) ", 0)] {
        let found = Parser::new(Dialect::Cypher).parse_recovering(&piece.repeat(1000));
        assert_eq!((found.statements.len(), found.errors.len()), (sound, 1000));
    }
}

#[test]
fn comments_and_tests_that_nest_without_brackets_end() {
    let comments = format!("SELECT {} {} 1", "/* ".repeat(100_000), "*/ ".repeat(100_000));
    let tests = format!("SELECT a{}", " LIKE a".repeat(100_000));
    on_a_small_thread(|| {
        for (text, engine) in
            [&comments, &tests].into_iter().flat_map(|text| ENGINES.map(|engine| (text, engine)))
        {
            assert_eq!(kind_of_error(text, Dialect::Neumann, engine), Some(ErrorKind::TooDeep));
            assert!(!engine.parser(Dialect::Neumann).parse_recovering(text).errors.is_empty());
        }
    });
}
