//! Lays out a run of operands and operators, which breaks before its loosest operators first.

use super::draft::Gap;
use super::syntax::Part;
use super::writer::Writer;
use crate::engine::Rule;

/// For an operator that a run may break at: the lower, the sooner.
fn rank(part: &Part) -> Option<u8> {
    match part.rule {
        Rule::op_or | Rule::op_xor => Some(0),
        Rule::op_and => Some(1),
        Rule::op_add | Rule::op_subtract | Rule::op_concatenate => Some(2),
        Rule::op_multiply | Rule::op_divide | Rule::op_modulo => Some(3),
        _ => None,
    }
}

impl Writer<'_> {
    /// `indents` is whether the operators stand deeper than the line that the run starts on.
    pub(super) fn run(&mut self, parts: &[Part], indents: bool) {
        let Some(loosest) = parts.iter().filter_map(rank).min() else {
            return parts.iter().for_each(|part| self.part(part));
        };
        let is_operator = |part: &Part| rank(part) == Some(loosest);
        let (first, rest) = parts.split_at(parts.iter().position(is_operator).unwrap_or(0));
        let steps = rest.chunk_by(|_, next| !is_operator(next));

        if self.asked.may_break() {
            self.run_at_line_start(first, steps, indents);
        } else {
            self.run_in_line(first, steps, indents);
        }
    }

    /// If the first operand takes several lines, the operators line up with it.
    fn run_at_line_start<'p>(
        &mut self,
        first: &[Part],
        steps: impl Iterator<Item = &'p [Part]>,
        indents: bool,
    ) {
        self.group(|writer| {
            let operand = writer.draft.open();
            writer.scope(|writer| writer.run(first, true));
            writer.draft.close(operand, indents);

            writer.indented(indents, |writer| steps.for_each(|step| writer.step(step)));
        });
    }

    /// After a keyword such as `WHERE`. If the first operand takes several lines, it starts on a
    /// new one, as the others do.
    fn run_in_line<'p>(
        &mut self,
        first: &[Part],
        steps: impl Iterator<Item = &'p [Part]>,
        indents: bool,
    ) {
        self.group_with_gap(|writer| {
            writer.indented(indents, |writer| {
                writer.group_with_gap(|writer| {
                    writer.ask(Gap::Soft);
                    writer.run(first, true);
                });
                steps.for_each(|step| writer.step(step));
            });
        });
    }

    /// An operator and its operand.
    fn step(&mut self, step: &[Part]) {
        let [operator, operand @ ..] = step else { return };

        if self.is_held_at_line_end() {
            self.part(operator);
            self.ask(Gap::Newline);
        } else {
            self.ask(Gap::Line);
            self.part(operator);
        }
        self.scope(|writer| writer.run(operand, true));
    }
}
