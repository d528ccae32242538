//! Finishes the start of a statement with the least text that the grammar will take.

use crate::engine::{Engine, Entry, Failure};

/// For each choice that an error may list, text that is such a thing. What closes comes first, so
/// that a completion ends.
const FILLERS: &[(&str, &str)] = &[
    ("`)`", ")"),
    ("`]->`", "]->"),
    ("`]`", "]"),
    ("`}`", "}"),
    ("END", "END"),
    ("THEN", "THEN"),
    ("RETURN", "RETURN"),
    ("a clause", "RETURN"),
    ("an expression", "NULL"),
    ("a name", "_"),
    ("a name", "x"),
    ("a pattern", "()"),
    ("a whole number", "1"),
    ("a number", "1"),
    ("a string", "''"),
    ("a type", "STRING"),
    ("a property", "_._"),
    ("AS", "AS"),
    ("IN", "IN"),
    ("`=`", "="),
    ("`:`", ":"),
    ("`|`", "|"),
    ("`(`", "("),
    ("`-`", "-"),
    ("WHEN", "WHEN"),
    ("`,`", ","),
];

/// How many of the grammar's choices are tried at each step.
const MOST_TRIES: usize = 4;

/// Runs the grammar until an allowance of text is used up, which bounds the time that mending takes.
pub(super) struct Prober {
    pub engine: Engine,
    pub allowance: usize,
}

pub(super) enum Reading {
    Whole,
    /// It got this far, where it wanted one of these.
    Stopped(usize, Vec<&'static str>),
}

impl Prober {
    /// Nothing once the allowance is used up, or for a text that is nested too deep.
    pub fn read(&mut self, text: &str) -> Option<Reading> {
        self.allowance = self.allowance.checked_sub(text.len() + 1)?;
        match self.engine.parse(text, 0, Entry::Statement) {
            Ok(_) => Some(Reading::Whole),
            Err(Failure::Syntax { at, expected }) => Some(Reading::Stopped(at, expected)),
            Err(Failure::TooDeep { .. }) => None,
        }
    }

    /// Ever longer endings for `head`, from the empty one on. The last finishes the statement, if
    /// one can in so many steps.
    pub fn completions(&mut self, head: &str, steps: usize) -> Vec<String> {
        // The line break ends a comment, and the space keeps what is made up inside its repair.
        let mut completions = vec!["\n ".to_owned()];
        let mut wanted = self.wanted_after(head, "\n ");

        while let (Some(choices), Some(last)) = (wanted.take(), completions.last())
            && completions.len() <= steps
        {
            let longer =
                fillers(&choices).take(MOST_TRIES).map(|filler| format!("{last}{filler} "));
            let found = longer.into_iter().find_map(|ending| {
                self.wanted_after(head, &ending).map(|choices| (ending, choices))
            });

            if let Some((ending, choices)) = found {
                completions.push(ending);
                wanted = Some(choices);
            }
        }
        completions
    }

    /// What may follow, if the grammar takes all of the text. Nothing need follow a whole statement.
    fn wanted_after(&mut self, head: &str, ending: &str) -> Option<Vec<&'static str>> {
        let text = [head, ending].concat();
        match self.read(&text)? {
            Reading::Whole => Some(Vec::new()),
            Reading::Stopped(at, choices) => (at == text.len()).then_some(choices),
        }
    }
}

/// After the usual ones, any keyword or mark that is wanted.
fn fillers<'c>(choices: &'c [&'static str]) -> impl Iterator<Item = &'static str> + 'c {
    let usual = FILLERS.iter().filter(|(choice, _)| choices.contains(choice));
    let spelled_out = choices.iter().filter(|choice| !choice.contains(' ') && **choice != "`;`");
    usual.map(|&(_, filler)| filler).chain(spelled_out.map(|choice| choice.trim_matches('`')))
}
