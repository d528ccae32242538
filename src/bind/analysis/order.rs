//! Which clauses of a Cypher query may follow which, and which may end it.

use super::query::Place;
use super::show_columns::is_administration;
use super::{Analysis, Fault};
use crate::Span;
use crate::ast::{CallSubquery, Clause, Query, TransactionOption};
use crate::feature::Feature;

impl Analysis<'_, '_> {
    pub(super) fn check_order(&mut self, clauses: &[Clause], place: Place) {
        let body = if let [Clause::Use(_), rest @ ..] = clauses { rest } else { clauses };

        for two in body.windows(2) {
            if matches!(two[0], Clause::Return(_) | Clause::Finish(_)) {
                // What follows is no further fault.
                return self.refuse_after_the_end(&two[0], &two[1]);
            }
            self.check_read_after_write(&two[0], &two[1]);
        }

        if self.is_neo4j() {
            self.check_uses(clauses, place);
            self.check_listings(body, self.is_whole_statement(place));
        }
        if let Some(last) = clauses.last() {
            self.check_ending(last, body.len() == 1, place);
        }
    }

    pub(super) fn is_whole_statement(&self, place: Place) -> bool {
        place == Place::Top && self.context.encloser.is_none()
    }

    fn misplaced(&mut self, span: Span, message: &str) -> &mut Self {
        self.report(Fault::InvalidClauseComposition, span, message)
    }

    fn refuse_after_the_end(&mut self, end: &Clause, next: &Clause) {
        let help = match (end, next) {
            (Clause::Return(_), Clause::Paging(_)) => {
                "each stands once: ORDER BY comes before SKIP, and SKIP before LIMIT"
            }
            _ => "use WITH to go on, or end the statement with `;`",
        };
        self.misplaced(next.span(), "nothing may follow RETURN or FINISH").help(help);
    }

    fn check_read_after_write(&mut self, first: &Clause, second: &Clause) {
        let reads = matches!(
            second,
            Clause::Match(_)
                | Clause::Unwind(_)
                | Clause::LoadCsv(_)
                | Clause::Call(_)
                | Clause::CallSubquery(_)
        );

        if self.has(Feature::WithAfterWrite) && first.writes() && reads {
            self.misplaced(second.span(), "a clause that reads cannot follow one that writes")
                .help("put a WITH between them");
        }
    }

    fn check_uses(&mut self, clauses: &[Clause], place: Place) {
        if let [Clause::Use(graph), Clause::Show(show), ..] = clauses
            && is_administration(&show.target)
        {
            self.refuse_use_for_administration(graph.span);
        }

        let may_be_second = place == Place::ImportingCall
            && matches!(clauses.first(), Some(Clause::With(with)) if super::subquery::is_importing(with));
        let late = clauses.iter().skip(1 + usize::from(may_be_second));
        for clause in late.filter(|clause| matches!(clause, Clause::Use(_))) {
            self.misplaced(clause.span(), "USE must be the first clause of its query");
        }
    }

    fn check_ending(&mut self, last: &Clause, is_alone: bool, place: Place) {
        if place == Place::Expression && matches!(last, Clause::Finish(_)) && self.is_neo4j() {
            self.misplaced(last.span(), "a subquery in an expression cannot end with FINISH")
                .help("leave it out");
        }
        if place == Place::Expression && !self.context.must_return {
            return;
        }

        let has_rules = self.has(Feature::KnownRules);
        let is_unfinished = match last {
            Clause::Call(call) if let Some(yields) = &call.yields => match is_alone {
                true => self.is_neo4j() && (call.optional || yields.filter.is_some()),
                false => has_rules,
            },
            Clause::CallSubquery(call) => has_rules && adds_columns(call),
            Clause::Use(_) => self.is_neo4j(),
            Clause::Show(_) | Clause::Terminate(_) => {
                self.is_neo4j() && !(is_alone && self.is_whole_statement(place))
            }
            Clause::Match(_) | Clause::Unwind(_) | Clause::For(_) | Clause::With(_) => true,
            Clause::LoadCsv(_)
            | Clause::LoadFile(_)
            | Clause::Filter(_)
            | Clause::Let(_)
            | Clause::Paging(_) => true,

            Clause::Return(_) | Clause::Finish(_) | Clause::Select(_) | Clause::Command(_) => false,
            Clause::Call(_) | Clause::Block(_) | Clause::OptionalBlock(_) => false,
            Clause::Create(_) | Clause::Insert(_) | Clause::Merge(_) | Clause::Foreach(_) => false,
            Clause::Set(_) | Clause::Remove(_) | Clause::Delete(_) => false,
        };

        if is_unfinished {
            self.misplaced(last.span(), "a query cannot end with this clause")
                .help("end it with RETURN, or with a clause that writes");
        }
    }
}

fn adds_columns(call: &CallSubquery) -> bool {
    let mut options = call.transactions.iter().flat_map(|transactions| &transactions.options);
    options.any(|option| matches!(option, TransactionOption::ReportStatus(_)))
        || matches!(last_clause(&call.body), Some(Clause::Return(_)))
}

/// Of a query with branches, that of the first.
pub(super) fn last_clause(mut query: &Query) -> Option<&Clause> {
    loop {
        query = match query {
            Query::Linear(linear) => match linear.clauses.last()? {
                Clause::Block(block) => &block.query,
                last => return Some(last),
            },
            Query::Composite(composite) => &composite.first,
            Query::Conditional(conditional) => &conditional.branches.first()?.query,
            Query::Chained(chained) => &chained.rest.last()?.query,
            Query::Defined(defined) => &defined.body,
        };
    }
}
