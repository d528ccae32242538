//! The keywords that the grammar would take next.

use super::completion::STAND_IN;
use crate::engine::{Entry, Failure, Rule};
use crate::feature::{Feature, SYNTAX};
use crate::words::is_among;
use crate::{Dialect, Parser, diagnose};

/// No grammar takes it, so a run stops there and says what it wanted.
const STOP: &str = "\u{1}";

/// Cypher's grammar takes these after a clause too, and leaves it to the builder to refuse them there.
const COMMANDS: &str =
    "ALTER DEALLOCATE DENY DROP DRYRUN ENABLE GRANT REALLOCATE REBUILD RENAME REVOKE START STOP";

/// Keywords that Cypher's grammar takes for some versions only, beside those that name their gate.
const GATED: [(&str, Feature); 12] = [
    ("LOAD", Feature::LoadCsv),
    ("EXPLAIN PROFILE CYPHER", Feature::Preamble),
    (COMMANDS, Feature::Command),
    ("SHOW TERMINATE", Feature::Command),
    ("HIERARCHY REBUILD", Feature::Hierarchy),
    ("ASSERT", Feature::Assert),
    ("BRIEF VERBOSE", Feature::ShowOutput),
    ("PERIODIC", Feature::PeriodicCommit),
    ("EXTRACT", Feature::OldComprehension),
    ("ALLREDUCE", Feature::AllReduce),
    ("REPEATABLE DIFFERENT", Feature::MatchMode),
    ("WALK TRAIL ACYCLIC", Feature::PathMode),
];

/// Up to a bracket after them, they pass for names.
const OPENERS: &str =
    "ALL ALLREDUCE ALLSHORTESTPATHS ANY COLLECT COUNT EXISTS NONE REDUCE SHORTESTPATH SINGLE";

/// If the trials would read more than this in all, no keyword is tried.
const TRIAL_BYTES: usize = 256 * 1024;

/// `head` is a statement up to the cursor. If it is broken before its end, its last clause is read alone.
pub(super) fn after(parser: &Parser, head: &str) -> Vec<&'static str> {
    let last_clause = || {
        let start = *parser.lexemes(head, 0).ok()?.clause_starts().last()?;
        fitting(parser, &head[start..])
    };
    fitting(parser, head).or_else(last_clause).unwrap_or_default()
}

/// The grammar sums its choices up, as in "an expression". So each keyword behind such a label is tried.
fn fitting(parser: &Parser, head: &str) -> Option<Vec<&'static str>> {
    let mut wanted = wanted_after(parser, head)?;
    let takes_expression = wanted.contains(&"an expression");
    wanted.retain(|&choice| choice != "a name");

    let mut keywords =
        diagnose::keywords_among(wanted, parser.engine(head).ok()?.language.labels, parser.dialect);
    let is_in_query = parser.dialect.is_version_of_cypher()
        && parser.lexemes(head, 0).ok()?.all.iter().any(|lexeme| lexeme.rule == Rule::lex_clause);
    keywords.retain(|keyword| {
        !(is_gated(keyword, parser.dialect) || (is_in_query && is_among(keyword, COMMANDS)))
    });

    if keywords.len() * head.len() <= TRIAL_BYTES {
        let after_word = |word: &str| wanted_after(parser, &format!("{head}{word} "));
        let after_name = after_word(STAND_IN);
        keywords.retain(|keyword| {
            let is_opener = takes_expression && is_among(keyword, OPENERS);
            after_word(keyword).is_some_and(|wanted| is_opener || Some(wanted) != after_name)
        });
    }
    Some(keywords)
}

/// Nothing unless the grammar takes all of `head`.
fn wanted_after(parser: &Parser, head: &str) -> Option<Vec<&'static str>> {
    let text = [head, STOP].concat();
    match parser.engine(&text).ok()?.parse(&text, 0, Entry::Statement) {
        Err(Failure::Syntax { at, expected }) if at == head.len() => Some(expected),
        _ => None,
    }
}

fn is_gated(keyword: &str, dialect: Dialect) -> bool {
    let named = SYNTAX.iter().filter(|gate| gate.name == keyword).map(|gate| gate.feature);
    let listed = GATED
        .iter()
        .filter(|(keywords, _)| is_among(keyword, keywords))
        .map(|&(_, feature)| feature);
    dialect.is_version_of_cypher() && named.chain(listed).any(|feature| !dialect.has(feature))
}
