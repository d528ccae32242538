//! Rules for the grammar files themselves, so that a contributor cannot get them wrong.

mod support;

use std::collections::BTreeSet;

use pest_meta::ast::{Expr, Rule, RuleType};
use support::grammar::Grammar;
use support::interpreter::Interpreter;
use support::language::{LANGUAGES, Language};

fn source_of(language: &Language) -> String {
    if !language.layers.is_empty() {
        return language.source("grammar".as_ref()).unwrap();
    }

    language
        .files("grammar".as_ref())
        .unwrap()
        .iter()
        .map(|file| std::fs::read_to_string(file).unwrap())
        .collect()
}

fn rules_in(source: &str) -> Vec<Rule> {
    let pairs = pest_meta::parser::parse(pest_meta::parser::Rule::grammar_rules, source).unwrap();
    pest_meta::parser::consume_rules(pairs).unwrap()
}

/// Applies a check to each language, and to a faulty grammar that it must catch.
fn enforce(check: fn(&[Rule]) -> Vec<String>, faulty: &[&str]) {
    for language in LANGUAGES {
        assert_eq!(
            check(&rules_in(&source_of(language))),
            Vec::<String>::new(),
            "in {}",
            language.name
        );
    }
    for source in faulty {
        assert!(!check(&rules_in(source)).is_empty(), "the check misses {source}");
    }
}

fn ident(name: &str) -> Box<Expr> {
    Box::new(Expr::Ident(name.to_owned()))
}

fn alternatives(expr: &Expr) -> Vec<&Expr> {
    match expr {
        Expr::Choice(first, second) => [alternatives(first), alternatives(second)].concat(),
        other => vec![other],
    }
}

fn elements(expr: &Expr) -> Vec<&Expr> {
    match expr {
        Expr::Seq(first, second) => [elements(first), elements(second)].concat(),
        other => vec![other],
    }
}

fn find<'r>(rules: &'r [Rule], name: &str) -> Option<&'r Rule> {
    rules.iter().find(|rule| rule.name == name)
}

#[test]
fn each_language_is_plain_pest() {
    for language in LANGUAGES {
        if let Err(errors) = pest_meta::parse_and_optimize(&source_of(language)) {
            panic!("{}: {}", language.name, errors[0]);
        }
    }
}

#[test]
fn keywords_are_atomic_and_end_at_a_word_boundary() {
    fn check(rules: &[Rule]) -> Vec<String> {
        let is_sound = |rule: &Rule| {
            match rule.name.strip_prefix("kw_") {
            Some(word) => {
                let word = Box::new(Expr::Insens(word.to_uppercase()));
                rule.ty == RuleType::Atomic && rule.expr == Expr::Seq(word, Box::new(Expr::NegPred(ident("word_char"))))
            }
            // A word whose case matters is no keyword, but needs its boundary too.
            None if rule.ty == RuleType::Atomic && matches!(&rule.expr, Expr::Seq(word, end) if matches!(**word, Expr::Str(_)) && **end == Expr::NegPred(ident("word_char"))) => true,
            None => !rule.expr.iter_top_down().any(|expr| {
                matches!(expr, Expr::Str(text) | Expr::Insens(text) if text.len() > 1 && text.chars().all(char::is_alphabetic))
            }),
        }
        };
        rules.iter().filter(|rule| !is_sound(rule)).map(|rule| rule.name.clone()).collect()
    }
    enforce(
        check,
        &[r#"kw_or = @{ ^"OR" }"#, r#"kw_or = { ^"OR" ~ !word_char }"#, r#"order = { ^"ORDER" }"#],
    );
}

#[test]
fn variables_are_guarded_by_the_reserved_words() {
    fn check(rules: &[Rule]) -> Vec<String> {
        let guard = Expr::NegPred(ident("reserved"));
        let mut faults = Vec::new();
        let mut variable = &find(rules, "variable").unwrap().expr;
        while let Expr::Ident(name) = variable {
            variable = &find(rules, name).unwrap().expr;
        }
        if *elements(alternatives(variable)[0])[0] != guard {
            faults.push("`variable` does not start with `!reserved`".to_owned());
        }
        for word in alternatives(&find(rules, "reserved").unwrap().expr) {
            if !matches!(word, Expr::Ident(name) if name.starts_with("kw_")) {
                faults.push(format!("the reserved word {word:?} has no word boundary"));
            }
        }
        faults
    }
    enforce(
        check,
        &[
            "variable = @{ ASCII_ALPHA+ } reserved = _{ kw_null }",
            r#"variable = @{ !reserved ~ ASCII_ALPHA+ } reserved = _{ ^"NULL" }"#,
        ],
    );
}

fn reserved_words(grammar: &Grammar) -> Vec<String> {
    let words: Vec<String> = grammar.keywords_in("reserved").map(str::to_owned).collect();
    assert!(!words.is_empty());
    words
}

#[test]
fn reserved_words_are_no_variables() {
    for language in LANGUAGES {
        let is_variable = |text: &str| {
            matches!(
                graphpeg::parse_expression(text, language.name.parse().unwrap()),
                Ok(graphpeg::ast::Expr::Variable(_))
            )
        };
        for word in reserved_words(&Grammar::load(language).unwrap()) {
            assert!(
                !is_variable(&word) && is_variable(&format!("{word}_x")),
                "{word} in {}",
                language.name
            );
        }
    }
}

#[test]
fn no_alternative_hides_a_longer_one() {
    /// The fixed texts that the expression can start with, and whether it is just that text.
    /// A keyword ends with a space, for its boundary.
    fn openings(expr: &Expr, rules: &[Rule]) -> Vec<(String, bool)> {
        match expr {
            Expr::Str(text) | Expr::Insens(text) => vec![(text.to_lowercase(), true)],
            Expr::Ident(name) if name.starts_with("kw_") => {
                vec![(format!("{} ", &name[3..]), true)]
            }
            Expr::Ident(name) if name == "variable" || name == "name" => {
                vec![("<name>".to_owned(), true)]
            }
            Expr::Ident(name) => find(rules, name)
                .map_or(vec![(String::new(), false)], |rule| openings(&rule.expr, rules)),
            Expr::Choice(first, second) => {
                [openings(first, rules), openings(second, rules)].concat()
            }
            Expr::Seq(first, second) => match openings(first, rules).as_slice() {
                [(head, true)] if matches!(&**second, Expr::Ident(name) if name.starts_with("kw_")) => {
                    openings(second, rules)
                        .into_iter()
                        .map(|(tail, whole)| (format!("{head}{tail}"), whole))
                        .collect()
                }
                heads => heads.iter().map(|(head, _)| (head.clone(), false)).collect(),
            },
            _ => vec![(String::new(), false)],
        }
    }
    fn check(rules: &[Rule]) -> Vec<String> {
        let hides = |short: &str, long: &str| {
            let is_literal = ["true ", "false ", "null "].contains(&long);
            (long.starts_with(short) && short != "<name>")
                || (short == "<name>" && (is_literal || long == short))
        };
        let mut faults = BTreeSet::new();
        // Order is of no account where only the fact of a match is.
        for rule in rules.iter().filter(|rule| !rule.name.ends_with("_ahead")) {
            for choice in rule.expr.iter_top_down().filter(|expr| matches!(expr, Expr::Choice(..)))
            {
                let mut earlier: Vec<String> = Vec::new();
                for alternative in alternatives(&choice) {
                    let openings = openings(alternative, rules);
                    for (long, _) in &openings {
                        if let Some(short) = earlier.iter().find(|short| hides(short, long)) {
                            faults.insert(format!("in `{}`, {short:?} hides {long:?}", rule.name));
                        }
                    }
                    earlier.extend(
                        openings.into_iter().filter(|(_, whole)| *whole).map(|(text, _)| text),
                    );
                }
            }
        }
        faults.into_iter().collect()
    }
    enforce(
        check,
        &[
            r#"less = @{ "<" } at_most = @{ "<=" } operator = _{ less | at_most }"#,
            "search = { kw_any | kw_any ~ kw_shortest }",
            "operand = _{ variable | kw_null }",
        ],
    );
}

#[test]
fn every_rule_is_matched_by_some_corpus_file() {
    let corpus = support::corpus();
    let mut unmatched: BTreeSet<String> = BTreeSet::new();
    let mut matched: BTreeSet<String> = BTreeSet::new();
    for language in LANGUAGES {
        let grammar = Grammar::load(language).unwrap();
        let mut matched_here = BTreeSet::from(["entry_expression"]);
        for file in corpus.iter().filter(|file| support::language_of(file.dialect) == language.name)
        {
            for case in file.cases() {
                let mut interpreter = Interpreter::new(&grammar, case);
                interpreter.run("entry_statement");
                interpreter.run("entry_lexemes");
                matched_here.extend(interpreter.matched);
            }
        }
        // `reserved_words_are_no_variables` tries each of these.
        let reserved = reserved_words(&grammar);
        matched.extend(reserved.iter().map(|word| format!("kw_{word}")));
        // A language's own rules need a file in that language; a shared rule needs one anywhere.
        let folders = if language.layers.is_empty() { language.paths } else { language.layers };
        let own = Language { paths: &folders[folders.len() - 1..], layers: &[], ..*language };
        let is_reserved = |name: &str| {
            name.strip_prefix("kw_").is_some_and(|word| reserved.iter().any(|it| it == word))
        };
        let missed = own
            .definitions("grammar".as_ref())
            .unwrap()
            .into_keys()
            .filter(|name| !matched_here.contains(name.as_str()) && !is_reserved(name));
        let missed: Vec<String> = missed.collect();
        assert!(missed.is_empty(), "no {} corpus file matches {missed:?}", language.name);
        unmatched.extend(language.definitions("grammar".as_ref()).unwrap().into_keys());
        matched.extend(matched_here.into_iter().map(str::to_owned));
    }
    let missed: Vec<&String> = unmatched.difference(&matched).collect();
    assert!(missed.is_empty(), "no corpus file matches {missed:?}");
}

/// pest does not memoise, so an expression that is tried twice at one place doubles the time with
/// each level of nesting. That happens most when text is broken, so cut each case at every token.
#[test]
fn no_nested_text_is_parsed_twice() {
    let corpus = support::corpus();
    let mut faults = BTreeSet::new();
    for language in LANGUAGES {
        let grammar = Grammar::load(language).unwrap();
        for file in corpus
            .iter()
            .filter(|file| file.is_valid && support::language_of(file.dialect) == language.name)
        {
            for line in file.text.lines() {
                for text in support::breakages(line, file.dialect) {
                    let mut interpreter = Interpreter::new(&grammar, &text);
                    interpreter.run("entry_statement");
                    // A bracket is where any kind of nesting could go on.
                    let repeated = interpreter
                        .attempts
                        .iter()
                        .any(|(&at, &count)| count > 1 && text[at..].starts_with("(@"));
                    if repeated {
                        faults.insert(text.clone());
                    }
                }
            }
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}
