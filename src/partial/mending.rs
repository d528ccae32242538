//! Chooses what to cut out around a fault.

use std::ops::Range;

use super::completion::{Prober, Reading};
use super::mended::{Mended, Repairs};
use crate::diagnose::{Lexemes, starts_part};
use crate::engine::Rule;
use crate::{Dialect, ErrorKind, Parser, Span};

/// At the last of these, the rest of the statement is cut off.
const MOST_FAULTS: usize = 16;
/// How many lexemes before a fault may go one by one, before its whole clause does.
const MOST_STEPS_BACK: usize = 4;
/// How many lexemes after a cut the grammar must take.
const LEXEMES_TO_PASS: usize = 2;
/// How many tokens a completion may have, and how many more for each open bracket.
const COMPLETION_STEPS: usize = 12;
const STEPS_PER_BRACKET: usize = 4;
/// The grammar may read a statement so many times over, and so many bytes more.
const ALLOWANCE_FACTOR: usize = 64;
const ALLOWANCE_BYTES: usize = 256 * 1024;

impl Parser {
    /// Nothing if no part of the statement can be kept.
    pub(crate) fn mend(&self, script: &str, statement: Span) -> Option<Mended> {
        let mut text = script[statement.range()].to_owned();
        let mut repairs = Repairs::new(statement.start as usize);
        let allowance = text.len().saturating_mul(ALLOWANCE_FACTOR).saturating_add(ALLOWANCE_BYTES);
        let mut prober = Prober { engine: self.engine(script).ok()?, allowance };

        // Syntax of another version needs no mending.
        let mut lenient = self.clone();
        if self.dialect.is_version_of_cypher() {
            lenient.dialect = Dialect::Cypher;
        }

        for faults_left in (0..=MOST_FAULTS).rev() {
            let fault = match lenient.statement_at(&text, 0) {
                Ok((statement, _)) => {
                    let mut statement = statement?;
                    if statement.dialect == lenient.dialect {
                        statement.dialect = self.dialect;
                    }
                    return Some(Mended { text, statement, repairs });
                }
                Err(error) if matches!(error.kind(), ErrorKind::TooDeep | ErrorKind::TooLarge) => {
                    break;
                }
                Err(error) => match prober.read(&text)? {
                    Reading::Stopped(at, _) => at..at,
                    // GQL's grammar leaves a missing RETURN to the builder.
                    Reading::Whole if error.span().range().is_empty() => {
                        let end = error.span().range();
                        repairs.make(&mut text, end, " RETURN NULL ");
                        continue;
                    }
                    // The grammar takes it, so it must be cut out although it looks right.
                    Reading::Whole => error.span().range(),
                },
            };

            let lexemes = lenient.lexemes(&text, 0).ok()?;
            let (cut, filling) = repair(&mut prober, &lexemes, fault, faults_left <= 1)?;
            repairs.make(&mut text, cut, &filling);
        }
        None
    }
}

/// The smallest cut, with its filling, that takes the grammar past the fault.
fn repair(
    prober: &mut Prober,
    lexemes: &Lexemes,
    fault: Range<usize>,
    cuts_to_the_end: bool,
) -> Option<(Range<usize>, String)> {
    let index = lexemes.index_at(fault.start);
    let mut ends = cut_ends(lexemes, lexemes.index_at(fault.end));
    if cuts_to_the_end {
        ends.drain(..ends.len() - 1);
    }

    // In `WHERE a = RETURN b` the keyword passes for a name, so the gap lies before the fault.
    let recent = (index.saturating_sub(MOST_STEPS_BACK)..index)
        .rev()
        .filter(|_| fault.is_empty() && !cuts_to_the_end);
    for keyword in recent.filter(|&it| starts_part(lexemes.near(it, 0))) {
        if let Some(repair) = fill(prober, lexemes, keyword, &[keyword], index + 1) {
            return Some(repair);
        }
    }

    cut_starts(lexemes, index)
        .into_iter()
        .find_map(|start| fill(prober, lexemes, start, &ends, index))
}

/// A filling that joins the lexemes before `start` to those from one of the `ends` on. The grammar
/// must then take the first few of those, and all before `goal`.
fn fill(
    prober: &mut Prober,
    lexemes: &Lexemes,
    start: usize,
    ends: &[usize],
    goal: usize,
) -> Option<(Range<usize>, String)> {
    let (text, cut_start) = (lexemes.text, offset_of(lexemes, start));
    let steps = COMPLETION_STEPS + STEPS_PER_BRACKET * openers(lexemes, start).count();
    let fillings = prober.completions(&text[..cut_start], steps);

    for &end in ends {
        let (cut_end, goal) = (offset_of(lexemes, end), goal.max(end + LEXEMES_TO_PASS));
        let may_be_left = lexemes.all.get(goal).map(|_| text.len() - offset_of(lexemes, goal));

        for filling in &fillings {
            let mended = [&text[..cut_start], filling, &text[cut_end..]].concat();
            let is_enough = match prober.read(&mended)? {
                Reading::Whole => true,
                Reading::Stopped(at, _) => Some(mended.len() - at) <= may_be_left,
            };
            if is_enough {
                return Some((cut_start..cut_end, filling.clone()));
            }
        }
    }
    None
}

/// The brackets that are open before a lexeme, the innermost first.
fn openers(lexemes: &Lexemes, index: usize) -> impl Iterator<Item = usize> {
    let outside = |index: usize| lexemes.all[index].inside.map(|opener| opener as usize);
    std::iter::successors(outside(index), move |&opener| outside(opener))
}

/// The lexemes at which a cut may start, the latest first: the fault, those just before it, the
/// brackets around it, and its clause.
fn cut_starts(lexemes: &Lexemes, fault: usize) -> Vec<usize> {
    let mut starts: Vec<usize> = (fault.saturating_sub(MOST_STEPS_BACK)..=fault).collect();

    starts.extend(openers(lexemes, fault));
    let clauses = lexemes.clause_starts().into_iter().map(|offset| lexemes.index_at(offset));
    starts.extend(clauses.take_while(|&clause| clause <= fault).last());

    starts.sort_unstable_by(|one, other| other.cmp(one));
    starts.dedup();
    starts
}

/// The lexemes at which the text may go on, the earliest first: the fault, the one after it, the
/// next comma, closing bracket and clause, the next clause outside all brackets, and the end.
fn cut_ends(lexemes: &Lexemes, fault: usize) -> Vec<usize> {
    let last = lexemes.all.len() - 1;
    let is_level =
        |index: usize| lexemes.all[index].inside.is_none_or(|opener| (opener as usize) < fault);
    let next =
        |test: &dyn Fn(usize) -> bool| (fault..last).find(|&index| is_level(index) && test(index));

    let mut ends = vec![fault, last.min(fault + 1), last];
    ends.extend(next(&|index| lexemes.near(index, 0) == ","));
    ends.extend(next(&|index| lexemes.all[index].rule == Rule::lex_close));
    ends.extend(next(&|index| lexemes.all[index].rule == Rule::lex_clause));
    let clauses = lexemes.clause_starts().into_iter().map(|offset| lexemes.index_at(offset));
    ends.extend(clauses.filter(|&clause| clause >= fault).take(2));

    ends.sort_unstable();
    ends.dedup();
    ends
}

/// Where a lexeme starts. A statement without its `;` ends with the text.
fn offset_of(lexemes: &Lexemes, index: usize) -> usize {
    let span = lexemes.all[index].span;
    if span.range().is_empty() { lexemes.text.len() } else { span.start as usize }
}
