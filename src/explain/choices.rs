//! Boils what the grammar would have taken down to a handful of choices.

use crate::engine::{END_OF_INPUT, Labels};

const MOST: usize = 5;
/// Labels that say all there is to say about the tokens behind them.
const SUMMARIES: [&str; 3] = ["a clause", "an operator", "an expression"];

pub(super) struct Choices {
    /// The likeliest first.
    words: Vec<&'static str>,
    /// Every keyword among them, or behind one of their labels.
    pub keywords: Vec<&'static str>,
}

impl Choices {
    /// `closer` is what would close the innermost open bracket.
    pub(super) fn new(mut words: Vec<&'static str>, labels: Labels, closer: Option<&str>) -> Self {
        let behind = labels
            .iter()
            .filter(|(label, _)| words.contains(label))
            .flat_map(|(_, tokens)| *tokens);
        let keywords =
            words.iter().chain(behind).copied().filter(|word| is_keyword(word)).collect();
        for &(label, tokens) in labels.iter().filter(|(label, _)| SUMMARIES.contains(label)) {
            let present = words.iter().filter(|word| tokens.contains(word)).count();
            if words.contains(&label) || (label == SUMMARIES[0] && present > MOST) {
                words.retain(|word| !tokens.contains(word));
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
        words.sort_by_key(|&word| {
            let rank = match word {
                _ if Some(word) == closer => 0,
                "an expression" | "a name" | "a pattern" => 1,
                "`,`" | "`:`" | "AS" => 2,
                "a clause" | "WHERE" | "`{`" => 3,
                "`;`" | "`$`" | "`=`" => 6,
                _ if word.starts_with('a') => 4,
                _ => 5,
            };
            (rank, word)
        });
        words.dedup();
        Self { words, keywords }
    }

    pub(super) fn has(&self, word: &str) -> bool {
        self.words.contains(&word)
    }

    /// ", expected a or b", or nothing if the grammar had no word for it.
    pub(super) fn phrase(&self) -> String {
        match self.words.as_slice() {
            [] => String::new(),
            [only] => format!(", expected {only}"),
            all if all.len() > MOST => {
                format!(", expected {} or the like", all[..MOST - 1].join(", "))
            }
            [most @ .., last] => format!(", expected {} or {last}", most.join(", ")),
        }
    }
}

fn is_keyword(word: &str) -> bool {
    word.starts_with(|c: char| c.is_ascii_uppercase())
}
