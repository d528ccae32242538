//! One statement's pairs, arranged so that the parts of a rule are a slice, and so are the tokens.

use super::token::{Mark, Token};
use crate::engine::{Pair, Rule, Tree};
use crate::stack;

/// How many rules may nest between two looks at the stack.
const RULES_PER_CHECK: usize = 16;

/// Room for a typical statement.
const USUAL_TOKENS: usize = 64;

/// A token, or a rule's match. A rule that holds nothing but one token, as most expressions do,
/// has no parts: it stands for that token.
#[derive(Clone, Copy)]
pub(super) struct Part {
    pub rule: Rule,
    pub mark: Mark,
    /// The index of its first token.
    pub token: u32,
    first_part: u32,
    part_count: u32,
}

pub(super) struct Syntax {
    /// In the order of the text, the `;` included.
    pub tokens: Vec<Token>,
    parts: Vec<Part>,
    root_count: usize,
}

impl Part {
    const UNSET: Self =
        Self { rule: Rule::punctuation, mark: Mark::None, token: 0, first_part: 0, part_count: 0 };

    pub fn is_one_token(&self) -> bool {
        self.part_count == 0
    }
}

impl Syntax {
    pub fn new() -> Self {
        let (tokens, parts) = (Vec::with_capacity(USUAL_TOKENS), Vec::with_capacity(USUAL_TOKENS));
        Self { tokens, parts, root_count: 0 }
    }

    /// Replaces what it holds. `tree` has a pair for every token.
    pub fn read(&mut self, text: &str, tree: &Tree) {
        self.tokens.clear();
        self.parts.clear();
        self.root_count = self.add(text, tree.roots(), Rule::statement, 0);
    }

    /// Adds these pairs side by side, and their descendants after them. Returns their number.
    fn add<'p>(
        &mut self,
        text: &str,
        pairs: impl Iterator<Item = Pair<'p>> + Clone,
        parent: Rule,
        depth: usize,
    ) -> usize {
        let (first, count) = (self.parts.len(), pairs.clone().count());
        self.parts.resize(first + count, Part::UNSET);

        for (index, pair) in (first..).zip(pairs) {
            let (rule, token) = (pair.rule(), self.tokens.len() as u32);
            let mut part = Part { rule, token, ..Part::UNSET };

            if pair.children().next().is_none() {
                let token = Token::new(text, pair.span(), rule, parent);
                part.mark = token.mark;
                self.tokens.push(token);
            } else if let Some(only) = pair.only_child() {
                self.tokens.push(Token::new(text, only.span(), only.rule(), rule));
            } else {
                part.first_part = self.parts.len() as u32;
                let added = descend(depth + 1, || self.add(text, pair.children(), rule, depth + 1));
                part.part_count = added as u32;
            }
            self.parts[index] = part;
        }
        count
    }

    /// The statement, unless it is empty, and its `;` if it has one.
    pub fn roots(&self) -> &[Part] {
        &self.parts[..self.root_count]
    }

    pub fn parts_of(&self, part: &Part) -> &[Part] {
        &self.parts[part.first_part as usize..][..part.part_count as usize]
    }

    pub fn has_statement(&self) -> bool {
        self.roots().first().is_some_and(|root| root.mark != Mark::Semicolon)
    }

    pub fn is_shell_command(&self) -> bool {
        self.roots().first().is_some_and(|root| root.rule == Rule::shell_statement)
    }
}

/// Runs `work` for the parts of a rule at this depth, on enough stack.
#[inline(always)]
pub(super) fn descend<T>(depth: usize, work: impl FnOnce() -> T) -> T {
    if depth.is_multiple_of(RULES_PER_CHECK) { on_enough_stack(work) } else { work() }
}

#[inline(never)]
fn on_enough_stack<T>(work: impl FnOnce() -> T) -> T {
    stack::with_room(work)
}
