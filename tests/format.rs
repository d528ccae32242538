//! The formatter's layout, and its promises on our own corpus.

mod support;

use graphpeg::{Dialect, ErrorKind, Formatter, Parser};
use support::invariants;

#[test]
fn layouts() {
    for entry in std::fs::read_dir("tests/format").unwrap() {
        let path = entry.unwrap().path();
        let Ok(dialect) = path.extension().unwrap().to_str().unwrap().parse::<Dialect>() else {
            continue;
        };
        let text = std::fs::read_to_string(&path).unwrap();
        invariants::check_formatting(&text, dialect, 80).unwrap();
        insta::with_settings!({snapshot_path => "format", prepend_module_to_snapshot => false, omit_expression => true}, {
            insta::assert_snapshot!(path.file_stem().unwrap().to_str().unwrap(), graphpeg::format(&text, dialect).unwrap());
        });
    }
}

#[test]
fn the_promises_hold_at_any_width() {
    for file in support::corpus().iter().filter(|file| file.is_valid) {
        for width in [0, 30, usize::MAX] {
            invariants::check_formatting(&file.text, file.dialect, width)
                .unwrap_or_else(|fault| panic!("{}: {fault}", file.path.display()));
        }
    }
}

#[test]
fn a_comment_between_any_two_tokens_stays() {
    let (mut tried, mut parsed) = (0, 0);
    for file in support::corpus().iter().filter(|file| file.is_valid) {
        for statement in graphpeg::parse_all(&file.text, file.dialect).unwrap() {
            let text = &file.text[statement.span.range()];
            tried += 1;
            parsed += usize::from(
                invariants::check_comments(text, file.dialect, tried)
                    .unwrap_or_else(|fault| panic!("{fault}")),
            );
        }
    }
    // A comment may not split a shell line, or a token that the grammar reads in parts.
    assert!(parsed * 10 > tried * 9, "{parsed} of {tried}");
}

#[test]
fn names_literals_and_parentheses_stay_as_typed() {
    let text =
        "return ((0x1F)), \"a\\tb\", 1.50E3, `n`.Match, toUpper(x), COLLECT(y) as count, a != b";
    let formatted = Formatter::new(Dialect::Cypher).width(200).format(text).unwrap();
    assert_eq!(formatted, text.replace("return", "RETURN").replace(" as ", " AS ") + "\n");
}

#[test]
fn line_ends_are_lf_unless_kept() {
    let text = "match (n)\r\nreturn 'a\nb'";
    assert_eq!(graphpeg::format(text, Dialect::Cypher).unwrap(), "MATCH (n)\nRETURN 'a\nb'\n");
    let formatter = Formatter::new(Dialect::Cypher).keep_line_ends(true);
    assert_eq!(formatter.format(text).unwrap(), "MATCH (n)\r\nRETURN 'a\nb'\r\n");
}

#[test]
fn a_neumann_comment_runs_past_a_lone_cr() {
    let formatter = Formatter::new(Dialect::Neumann).keep_line_ends(true);
    for (text, formatted) in [
        ("-- head\rSELECT a FROM t;\r", "-- head\rSELECT a FROM t;\n"),
        ("select 5 -- note\r- 1\n", "SELECT 5 -- note\r- 1\n"),
        ("select 5\r-- note\n- 1", "SELECT 5\n  -- note\n  - 1\n"),
    ] {
        assert_eq!(formatter.format(text).unwrap(), formatted);
    }
}

#[test]
fn the_formatter_takes_the_limits_of_a_parser() {
    let formatter = Formatter::with_parser(Parser::new(Dialect::Cypher).max_statement_bytes(10));
    assert_eq!(formatter.format("return 1+2").unwrap(), "RETURN 1 + 2\n");
    assert_eq!(formatter.format("return 1+23").unwrap_err().kind(), ErrorKind::TooLarge);
}

#[test]
fn no_comma_stands_alone_wherever_the_comments_are() {
    for file in support::corpus().iter().filter(|file| file.is_valid) {
        let statements = graphpeg::parse_all(&file.text, file.dialect).unwrap();
        for (seed, statement) in statements.iter().enumerate() {
            let text = &file.text[statement.span.range()];
            let (commented, _) = invariants::with_comments(text, file.dialect, seed);
            let Ok(formatted) = graphpeg::format(&commented, file.dialect) else { continue };
            assert!(formatted.lines().all(|line| line.trim() != ","), "{formatted}");
        }
    }
}

#[test]
fn a_shell_command_keeps_its_line_at_any_width() {
    let text = std::fs::read_to_string("tests/corpus/cypher/valid/clients.cypher").unwrap();
    assert_eq!(Formatter::new(Dialect::Cypher).width(0).format(&text).unwrap(), text);
}

#[test]
fn spaces_that_decide_the_meaning_stay() {
    for text in ["RETURN ALL [0]\n", "RETURN all[0]\n", "RETURN all - 1\n", "RETURN ALL -1\n"] {
        assert_eq!(graphpeg::format(text, Dialect::Cypher).unwrap(), text);
    }

    // Tidied, the sign would be followed by a space, and so be a subtraction.
    invariants::check_formatting("return all -/**/1", Dialect::Cypher, 80).unwrap();
}

#[test]
fn a_block_comment_takes_the_line_ends_of_the_output() {
    let text = "call () {\r\n/* a\r\n b */\r\ncreate () }";
    let formatted = Formatter::new(Dialect::Cypher).keep_line_ends(true).format(text).unwrap();
    assert_eq!(formatted, "CALL () {\r\n  /* a\r\n   b */\r\n  CREATE ()\r\n}\r\n");
}
