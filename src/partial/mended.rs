//! A mended text, and the way back from it to the real one.

use std::ops::Range;

use crate::ast::Statement;

/// One statement with its faults cut out. Its spans are those of `text`.
pub(crate) struct Mended {
    pub text: String,
    pub statement: Statement,
    pub repairs: Repairs,
}

pub(crate) struct Repairs {
    /// Where the statement starts in its script.
    start: usize,
    /// In the order in which they were made. Each speaks of the text that the one before left.
    made: Vec<Repair>,
}

struct Repair {
    cut: Range<usize>,
    inserted: usize,
}

impl Repairs {
    pub(super) fn new(start: usize) -> Self {
        Self { start, made: Vec::new() }
    }

    /// Puts `filling` in place of the range.
    pub(super) fn make(&mut self, text: &mut String, cut: Range<usize>, filling: &str) {
        text.replace_range(cut.clone(), filling);
        self.made.push(Repair { cut, inserted: filling.len() });
    }

    /// The offset in the script. All that was made up lies at the start of its cut.
    pub(crate) fn original_offset(&self, offset: u32) -> u32 {
        let undo = |offset: usize, Repair { cut, inserted }: &Repair| match offset
            .checked_sub(cut.start + inserted)
        {
            Some(after) => cut.end + after,
            None => offset.min(cut.start),
        };
        (self.start + self.made.iter().rev().fold(offset as usize, undo)) as u32
    }
}
