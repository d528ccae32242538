//! Boils what the grammar would have taken down to a handful of choices, the likeliest first.

use crate::Dialect;
use crate::engine::{END_OF_INPUT, Labels};
use crate::feature::Feature;

const MOST: usize = 5;
/// Labels that say all there is to say about the tokens behind them.
const SUMMARIES: [&str; 3] = ["a clause", "an operator", "an expression"];

/// What is often missing, the likeliest first. Whatever is in neither list stands between them.
#[rustfmt::skip]
const LIKELY: &[&str] = &[
    "an expression", "a name", "a pattern", "a node", "THEN", "END", "`:`", "`,`", "AS", "`)`",
    "`]`", "`]->`", "`}`", "a relationship", "WHERE", "an operator", "a clause", "DESC",
    "ASC", "WHEN", "ELSE", "YIELD", "RETURN", "MATCH", "ORDER", "LIMIT", "NULL", "NOT", "a type",
    "a whole number", "a number", "a string", "a parameter", "`{`", "`=`", "`(`", "`[`", "`>`",
    "`-`", "`..`", "`.`", "INDEX", "INDEXES", "CONSTRAINT", "CONSTRAINTS", "DATABASE", "DATABASES",
    "FOR", "UNION",
];
/// What is seldom missing, the rarest last.
#[rustfmt::skip]
const UNLIKELY: &[&str] = &[
    "`;`", "`*`", "`|`", "`&`", "`+`", "`!`", "`%`", "`$`", "NEXT", "GROUP", "USING", "SEARCH",
    "EXCEPT", "INTERSECT", "OTHERWISE", "COMMIT", "ROLLBACK", "SESSION",
];

/// Keywords that Cypher's grammar takes for the sake of some versions only.
const VERSIONED: [(&str, Feature); 5] = [
    ("NEXT", Feature::Next),
    ("SEARCH", Feature::Search),
    ("LET", Feature::Let),
    ("FILTER", Feature::Filter),
    ("GROUP", Feature::GroupBy),
];

pub(super) struct Choices {
    /// The likeliest first.
    words: Vec<&'static str>,
    /// All that the grammar would have taken, before it was boiled down.
    all: Vec<&'static str>,
    labels: Labels,
    dialect: Dialect,
}

impl Choices {
    pub(super) fn new(all: Vec<&'static str>, labels: Labels, dialect: Dialect) -> Self {
        let mut words = all.clone();
        summarise(&mut words, labels);
        if words.iter().any(|word| is_in_dialect(word, dialect)) {
            words.retain(|word| is_in_dialect(word, dialect));
        }

        words.sort_by_cached_key(|&word| (rank(word), word));
        words.dedup();
        Self { words, all, labels, dialect }
    }

    /// Every keyword among them, or behind one of their labels.
    pub(super) fn keywords(&self) -> Vec<&'static str> {
        let listed = self.labels.iter().filter(|(label, _)| self.all.contains(label));
        let behind = listed.flat_map(|(_, tokens)| *tokens);

        let mut keywords: Vec<&str> = self.all.iter().chain(behind).copied().collect();
        keywords.retain(|word| is_keyword(word) && is_in_dialect(word, self.dialect));
        keywords.sort_unstable();
        keywords.dedup();
        keywords
    }

    pub(super) fn has(&self, word: &str) -> bool {
        self.words.contains(&word)
    }

    pub(super) fn is_empty(&self) -> bool {
        self.words.is_empty()
    }

    pub(super) fn is_only(&self, word: &str) -> bool {
        self.words == [word]
    }

    /// ", expected a or b", or nothing if the grammar had no word for it. `likeliest` goes first
    /// if it is a choice at all.
    pub(super) fn phrase(&self, likeliest: Option<&'static str>) -> String {
        let likeliest = likeliest.filter(|word| self.has(word) || self.keywords().contains(word));
        // Any name could go on as a call or a map projection, which is seldom the point.
        let is_noise = |word: &str| self.has("an operator") && matches!(word, "`(`" | "`{`");
        let others = self.words.iter().filter(|&&word| Some(word) != likeliest && !is_noise(word));
        let words: Vec<&str> = likeliest.into_iter().chain(others.copied()).collect();

        match words.as_slice() {
            [] => String::new(),
            [only] => format!(", expected {only}"),
            all if all.len() > MOST => {
                format!(", expected {} or the like", all[..MOST - 1].join(", "))
            }
            [most @ .., last] => format!(", expected {} or {last}", most.join(", ")),
        }
    }
}

/// Drops the choices that another one covers.
fn summarise(words: &mut Vec<&'static str>, labels: Labels) {
    for &(label, tokens) in labels.iter().filter(|(label, _)| SUMMARIES.contains(label)) {
        let is_behind = |word: &&str| tokens.binary_search(word).is_ok();
        let present = || words.iter().copied().filter(is_behind).count();
        if words.contains(&label) || (label == SUMMARIES[0] && present() > MOST) {
            words.retain(|word| !is_behind(word));
            words.push(label);
        }
    }
    if words.contains(&"an expression") {
        words.retain(|word| {
            !matches!(
                *word,
                "a name" | "a number" | "a string" | "a parameter" | "a pattern" | "DISTINCT"
            )
        });
    }
    if words.contains(&"`;`") {
        words.retain(|word| *word != END_OF_INPUT);
    }

    // Only after a relationship does the grammar want `(` or a quantifier, and nothing else.
    let after_relationship = ["`(`", "`{`", "`*`", "`+`", "`>`"];
    if after_relationship[..4].iter().all(|word| words.contains(word))
        && words.iter().all(|word| after_relationship.contains(word))
    {
        words.retain(|word| *word == "`>`");
        words.extend(["a node", "a quantifier"]);
    }
}

fn is_in_dialect(word: &str, dialect: Dialect) -> bool {
    !dialect.is_cypher()
        || VERSIONED.iter().all(|&(keyword, needs)| keyword != word || dialect.has(needs))
}

fn rank(word: &str) -> usize {
    let place_in = |list: &[&str]| {
        // Nearly every pair differs in its length or its second byte, which spares a call.
        list.iter().position(|listed| {
            listed.as_bytes().get(1) == word.as_bytes().get(1) && *listed == word
        })
    };
    place_in(LIKELY)
        .unwrap_or_else(|| LIKELY.len() + place_in(UNLIKELY).map_or(0, |place| place + 1))
}

fn is_keyword(word: &str) -> bool {
    word.starts_with(|c: char| c.is_ascii_uppercase())
}
