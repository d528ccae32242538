//! The public surface, used as a caller would.

use graphpeg::ast::*;
use graphpeg::{Dialect, ErrorKind, ParseError, Span, parse, parse_all, parse_expression};

fn value(text: &str, dialect: Dialect) -> Value {
    match parse_expression(text, dialect).unwrap() {
        Expr::Literal(literal) => literal.value,
        other => panic!("{other:?} is no literal"),
    }
}

#[test]
fn trees_and_errors_can_cross_threads() {
    fn clone_elsewhere<T: Clone + Send + Sync + 'static>(value: &T) -> T {
        std::thread::scope(|scope| scope.spawn(|| value.clone()).join().unwrap())
    }
    let statement = parse("RETURN 1", Dialect::Cypher).unwrap();
    assert_eq!(clone_elsewhere(&statement), statement);
    let error: ParseError = parse("RETURN", Dialect::Cypher).unwrap_err();
    let boxed: Box<dyn std::error::Error + Send + Sync> = clone_elsewhere(&error).into();
    assert_eq!(boxed.to_string(), error.to_string());
}

#[test]
fn dialects_parse_from_their_names() {
    for name in ["cypher", "opencypher", "cypher5", "cypher25", "gql", "minigdb", "neumann"] {
        assert_eq!(name.parse::<Dialect>().unwrap().to_string(), name);
    }
    assert!("sparql".parse::<Dialect>().unwrap_err().to_string().contains("opencypher"));
}

#[test]
fn parse_takes_exactly_one_statement() {
    assert!(parse("RETURN 1; // done", Dialect::Cypher).is_ok());
    for (text, kind, span) in [
        ("", ErrorKind::UnexpectedEnd, Span::new(0, 0)),
        (";", ErrorKind::UnexpectedToken, Span::new(0, 1)),
        ("RETURN 1;;", ErrorKind::UnexpectedToken, Span::new(9, 10)),
        ("RETURN 1; RETURN 2", ErrorKind::UnexpectedToken, Span::new(10, 16)),
        ("RETURN 1; /*", ErrorKind::Unterminated, Span::new(10, 12)),
    ] {
        let error = parse(text, Dialect::Cypher).unwrap_err();
        assert_eq!((error.kind(), error.span()), (kind, span), "{text}");
    }
}

#[test]
fn parse_all_skips_empty_statements() {
    assert_eq!(parse_all(" // nothing\n", Dialect::Cypher).unwrap(), []);
    let statements = parse_all("; RETURN 1 ;; RETURN 2 /* end */", Dialect::Cypher).unwrap();
    let spans: Vec<Span> = statements.iter().map(|statement| statement.span).collect();
    assert_eq!(spans, [Span::new(2, 10), Span::new(14, 22)]);
}

#[test]
fn parse_expression_takes_nothing_else() {
    for text in ["", "1;", "1 2", "RETURN 1"] {
        assert!(parse_expression(text, Dialect::Cypher).is_err(), "{text}");
    }
}

#[test]
fn same_tree_looks_past_spelling_only() {
    let tree = |text| parse(text, Dialect::Cypher).unwrap();
    let statement = tree("MATCH (n:A) RETURN n.x + 1, 'a'");
    let respelt = tree("match (`n`:A) /* c */ return ((n).x) + 1, \"a\"");
    assert!(statement.same_tree(&respelt) && statement != respelt);
    for other in [
        "MATCH (n:a) RETURN n.x + 1, 'a'",
        "MATCH (n:A) RETURN n.x + 1.0, 'a'",
        "MATCH (n:A) RETURN n.x + 1",
    ] {
        assert!(!statement.same_tree(&tree(other)), "{other}");
    }
}

#[test]
fn literals_are_decoded() {
    assert_eq!(value("-0x8000000000000000", Dialect::Cypher), Value::Integer(i64::MIN));
    assert_eq!(value("0o1_7", Dialect::Cypher), Value::Integer(15));
    assert_eq!(value("1_0.5e-1", Dialect::Cypher), Value::Float(1.05));
    assert_eq!(value(r"'\uD83C\uDF32\n\\n'", Dialect::Cypher), Value::from("🌲\n\\n"));
    assert_eq!(value(r"'\d+'", Dialect::Cypher5), Value::from(r"\d+"));
    assert_eq!(value(r"'\U0001F332 \U01F332'", Dialect::Cypher), Value::from("🌲 🌲"));
    assert_eq!(value("010", Dialect::OpenCypher), Value::Integer(10));
    assert_eq!(value("010", Dialect::Cypher), Value::Integer(8));
}

#[test]
fn an_edited_tree_gets_its_parentheses_quotes_and_escapes() {
    use BinaryOperator::*;
    let [a, b, c] = ["a", "b", "c"].map(Expr::variable);
    let sum = a.clone().binary(Add, b.clone());
    let mixed_run = Binary::new(
        a.clone(),
        [BinaryStep::new(Add, b.clone()), BinaryStep::new(Multiply, c.clone())],
    );
    for (expr, text) in [
        (sum.clone().binary(Multiply, c.clone()), "(a + b) * c"),
        (c.clone().binary(Subtract, sum.clone()), "c - (a + b)"),
        (mixed_run.into(), "(a + b) * c"),
        (sum.property("first name"), "(a + b).`first name`"),
        (Expr::literal(-1).property("x"), "(-1).x"),
        (Unary::new(UnaryOperator::Minus, Expr::literal(-1)).into(), "-(-1)"),
        (
            a.compare(ComparisonOperator::Less, b).compare(ComparisonOperator::Equal, c),
            "(a < b) = c",
        ),
        (Expr::variable("null"), "`null`"),
        (Expr::variable("a`b"), "`a``b`"),
        (Expr::parameter("a b"), "$`a b`"),
        (Expr::literal("it's\n\\"), r"'it\'s\n\\'"),
    ] {
        assert_eq!(expr.to_string(), text);
    }
}

#[test]
fn an_error_renders_against_any_text() {
    let error = parse("RETURN 'é' 'é'", Dialect::Cypher).unwrap_err();
    for other in ["", "x", "ééééééééé"] {
        assert!(error.format_with_source(other).contains(&error.to_string()));
    }
}

#[test]
fn three_languages_give_one_tree() {
    let text = "MATCH (a:Person)-[:KNOWS]->(b) WHERE a.age > 30 RETURN b.name, count(a)";
    let [cypher, gql, minigdb] = [Dialect::Cypher, Dialect::Gql, Dialect::Minigdb]
        .map(|dialect| parse(text, dialect).unwrap());
    assert_eq!(cypher.kind, gql.kind);
    assert_eq!(cypher.kind, minigdb.kind);
    assert!(cypher.same_tree(&gql));
}

#[test]
fn a_statement_prints_in_its_own_language() {
    let mut statement =
        parse("MATCH (a:A:B)-->(b) RETURN a.month, \"it's\"", Dialect::Cypher).unwrap();
    for (dialect, text) in [
        (Dialect::Cypher, r"MATCH (a:A:B)-->(b) RETURN a.month, 'it\'s'"),
        (Dialect::Gql, r"MATCH (a:A&B)-[]->(b) RETURN a.`month`, 'it\'s'"),
        (Dialect::Minigdb, r#"MATCH (a:A:B)-[]->(b) RETURN a.month, "it's""#),
    ] {
        statement.dialect = dialect;
        assert_eq!(statement.to_string(), text);
    }
}

#[test]
fn miette_sees_the_code_the_labels_and_the_help() {
    use miette::Diagnostic;
    let error = parse("MATCH (n WHER n.a)", Dialect::Cypher).unwrap_err();
    assert_eq!(Diagnostic::code(&error).unwrap().to_string(), "UnexpectedToken");
    assert_eq!(Diagnostic::help(&error).unwrap().to_string(), "did you mean WHERE?");
    assert_eq!(error.labels().unwrap().map(|label| label.offset()).collect::<Vec<_>>(), [9]);
}

#[test]
fn short_floats_are_read_exactly() {
    for text in [
        "0.1",
        "0.3",
        ".7",
        "123456789.01234",
        "0.0000000000001",
        "99999999999999.9",
        "-0.0",
        "-2.675",
    ] {
        let Value::Float(found) = value(text, Dialect::Cypher) else { panic!("{text}") };
        assert_eq!(found.to_bits(), text.parse::<f64>().unwrap().to_bits(), "{text}");
    }
}

#[test]
fn built_expressions_are_those_that_the_parser_makes() {
    let [a, b, c] = ["a", "b", "c"].map(Expr::variable);
    for (built, text) in [
        (a.binary(BinaryOperator::Add, b).binary(BinaryOperator::Subtract, c), "a + b - c"),
        (Expr::literal(f64::NAN), "NaN"),
        (Expr::literal(f64::INFINITY), "Infinity"),
        (Expr::literal(f64::NEG_INFINITY), "-Infinity"),
    ] {
        assert!(built.same_tree(&parse_expression(text, Dialect::Cypher).unwrap()), "{text}");
    }
}

#[test]
fn a_part_of_a_tree_prints_in_any_dialect() {
    let expr = parse_expression("n.`month`", Dialect::Gql).unwrap();
    assert_eq!(
        (expr.to_string(), expr.to_string_in(Dialect::Gql)),
        ("n.month".into(), "n.`month`".into())
    );
}

#[test]
fn a_comment_in_an_arrow_is_no_typographic_dash() {
    for arrow in ["-/* é */->", "-[:É /* é */]// é\n->", "-[/* é */]-"] {
        assert!(
            parse(&format!("MATCH (a){arrow}(b) RETURN a"), Dialect::OpenCypher).is_ok(),
            "{arrow}"
        );
    }
    for arrow in ["/* [ */–->", "-[r {a: ']'}]–>", "-/**/-\u{3009}"] {
        let error = parse(&format!("MATCH (a){arrow}(b) RETURN a"), Dialect::OpenCypher);
        assert_eq!(error.unwrap_err().kind(), ErrorKind::NotInDialect, "{arrow}");
    }
}

/// `tests/stored/surface.txt` only ever gains lines.
#[test]
fn the_released_nodes_keep_their_fields_constructors_and_conversions() {
    let current: std::collections::HashSet<&str> =
        include_str!(concat!(env!("OUT_DIR"), "/surface.txt")).lines().collect();
    let lost: Vec<&str> =
        include_str!("stored/surface.txt").lines().filter(|line| !current.contains(line)).collect();
    assert_eq!(lost, [""; 0]);
}
