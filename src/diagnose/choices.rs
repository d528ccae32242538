//! Boils what the grammar would have taken down to a handful of choices, the likeliest first.

use std::collections::HashMap;
use std::sync::OnceLock;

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
const VERSIONED: &[(&str, Feature)] = &[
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
        let known = traits_in(dialect, labels);
        let mut words: Vec<Word> = all.iter().map(|&text| known.of(text)).collect();
        summarise(&mut words, known);
        if words.iter().any(|word| word.is_in_dialect) {
            words.retain(|word| word.is_in_dialect);
        }

        words.sort_unstable_by_key(|word| (word.rank, word.text));
        let mut words: Vec<&str> = words.into_iter().map(|word| word.text).collect();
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
fn summarise(words: &mut Vec<Word>, known: &Traits) {
    let has = |words: &[Word], text: &str| words.iter().any(|word| word.text == text);

    for &summary in &known.summaries {
        let (label, is_behind) = (SUMMARIES[summary], |word: &Word| word.is_behind[summary]);
        let present = || words.iter().filter(|word| is_behind(word)).count();
        if has(words, label) || (summary == 0 && present() > MOST) {
            words.retain(|word| !is_behind(word));
            words.push(known.of(label));
        }
    }

    if has(words, "an expression") {
        words.retain(|word| {
            !matches!(
                word.text,
                "a name" | "a number" | "a string" | "a parameter" | "a pattern" | "DISTINCT"
            )
        });
    }
    if has(words, "`;`") {
        words.retain(|word| word.text != END_OF_INPUT);
    }

    // Only after a relationship does the grammar want `(` or a quantifier, and nothing else.
    let after_relationship = ["`(`", "`{`", "`*`", "`+`", "`>`"];
    if words.iter().all(|word| after_relationship.contains(&word.text))
        && after_relationship[..4].iter().all(|text| has(words, text))
    {
        words.retain(|word| word.text == "`>`");
        words.extend(["a node", "a quantifier"].map(|text| known.of(text)));
    }
}

/// A choice, with what the lists above say of it.
#[derive(Clone, Copy)]
struct Word {
    text: &'static str,
    rank: usize,
    is_in_dialect: bool,
    /// For each of the [`SUMMARIES`].
    is_behind: [bool; SUMMARIES.len()],
}

/// The words that any list names. An error may have a hundred choices, so each is looked up once.
struct Traits {
    words: HashMap<&'static str, Word>,
    /// The places in [`SUMMARIES`] of the language's labels, in its order.
    summaries: Vec<usize>,
}

impl Traits {
    fn new(dialect: Dialect, labels: Labels) -> Self {
        let behind = |summary: &str| {
            labels.iter().find(|(label, _)| *label == summary).map_or(&[][..], |it| it.1)
        };
        let describe = |text: &'static str| Word {
            text,
            rank: rank(text),
            is_in_dialect: is_in_dialect(text, dialect),
            is_behind: SUMMARIES.map(|summary| behind(summary).contains(&text)),
        };

        let lists = SUMMARIES.map(behind).into_iter().chain([LIKELY, UNLIKELY]);
        let named = lists.flatten().copied().chain(VERSIONED.iter().map(|&(keyword, _)| keyword));
        let place = |(label, _): &(&str, _)| SUMMARIES.iter().position(|summary| summary == label);
        Self {
            words: named.map(|text| (text, describe(text))).collect(),
            summaries: labels.iter().filter_map(place).collect(),
        }
    }

    fn of(&self, text: &'static str) -> Word {
        let unlisted =
            Word { text, rank: LIKELY.len(), is_in_dialect: true, is_behind: [false; _] };
        self.words.get(text).copied().unwrap_or(unlisted)
    }
}

fn traits_in(dialect: Dialect, labels: Labels) -> &'static Traits {
    static BY_DIALECT: [OnceLock<Traits>; Dialect::COUNT] = [const { OnceLock::new() }; _];
    BY_DIALECT[dialect as usize].get_or_init(|| Traits::new(dialect, labels))
}

fn is_in_dialect(word: &str, dialect: Dialect) -> bool {
    !dialect.is_version_of_cypher()
        || VERSIONED.iter().all(|&(keyword, needs)| keyword != word || dialect.has(needs))
}

fn rank(word: &str) -> usize {
    let place_in = |list: &[&str]| list.iter().position(|listed| *listed == word);
    place_in(LIKELY)
        .unwrap_or_else(|| LIKELY.len() + place_in(UNLIKELY).map_or(0, |place| place + 1))
}

fn is_keyword(word: &str) -> bool {
    word.starts_with(|c: char| c.is_ascii_uppercase())
}
