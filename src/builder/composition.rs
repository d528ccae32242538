//! Which clauses may stand together. These rules would contort a grammar, and read better as
//! messages of their own.

use super::fault::{invalid, opening};
use super::{Builder, Result};
use crate::ast::{Clause, Expr, LinearQuery, Literal, Query, ShowTarget, Value, Yield};
use crate::error::DOUBLE_DASH;
use crate::feature::Feature;
use crate::{Dialect, ParseError, Span};

impl Builder<'_> {
    pub(super) fn check_cypher_order(&self, clauses: &[Clause]) -> Result<()> {
        if self.has(Feature::ClauseAfterReturn) {
            return Ok(());
        }

        let Some([_, late]) = clauses.windows(2).find(|two| matches!(two[0], Clause::Return(_)))
        else {
            return Ok(());
        };
        let help = "write WITH for RETURN to pass results on, or put `;` between two statements";
        Err(self.misplaced(late, "no clause can follow RETURN").with_help(help))
    }

    /// Checks one query of GQL or minigdb, but not those nested in its clauses.
    #[inline]
    pub(super) fn check_composition(&self, query: &Query) -> Result<()> {
        if self.dialect.is_cypher() { Ok(()) } else { self.check_parts(query, false) }
    }

    /// `is_operand` says that a set operator stands beside the query.
    fn check_parts(&self, query: &Query, is_operand: bool) -> Result<()> {
        match query {
            Query::Linear(linear) => {
                if self.dialect == Dialect::Gql {
                    self.check_gql_changes(&linear.clauses, is_operand)?;
                    self.check_gql_uses(&linear.clauses)?;
                }
                let must_return = self.dialect == Dialect::Spanner
                    || (is_operand && self.dialect == Dialect::Gql);
                self.check_result(linear, must_return)
            }
            Query::Composite(composite) => {
                self.check_parts(&composite.first, true)?;
                composite.rest.iter().try_for_each(|step| self.check_parts(&step.query, true))
            }
            Query::Chained(chain) => {
                self.check_parts(&chain.first, false)?;
                chain.rest.iter().try_for_each(|step| self.check_parts(&step.query, false))
            }
            Query::Defined(defined) => self.check_parts(&defined.body, false),
            Query::Conditional(_) => Ok(()),
        }
    }

    /// What changes nothing must give a result. A call may change something.
    fn check_result(&self, query: &LinearQuery, must_return: bool) -> Result<()> {
        use Clause::*;
        let returns = |clause: &Clause| {
            matches!(clause, Return(_) | Finish(_) | Select(_) | Block(_) | Show(_))
        };
        let may_write = |clause: &Clause| {
            clause.writes() || matches!(clause, Call(_) | CallSubquery(_) | Command(_))
        };
        if query.clauses.iter().rev().any(returns)
            || (!must_return && query.clauses.iter().any(may_write))
        {
            return Ok(());
        }

        // In GQL `(a)--(b) RETURN a` is `(a)` and a comment.
        let end = query.span.end as usize;
        let rest = &self.text[end..];
        let error = invalid(Span::of(end..end), "this query ends without RETURN");
        Err(match rest.starts_with("--") && self.has(Feature::DashComment) {
            true => error.with_help(DOUBLE_DASH),
            false => error.with_help("say what it gives, as in `RETURN *`"),
        })
    }

    /// GQL keeps queries, changes to data and changes to the catalog apart.
    fn check_gql_changes(&self, clauses: &[Clause], is_operand: bool) -> Result<()> {
        let is_command = |clause: &Clause| matches!(clause, Clause::Command(_));
        let is_call = |clause: &Clause| matches!(clause, Clause::Call(_) | Clause::CallSubquery(_));

        if is_operand
            && let Some(change) =
                clauses.iter().find(|clause| clause.writes() || is_command(clause))
        {
            let message =
                "a query beside UNION, EXCEPT, INTERSECT or OTHERWISE cannot change anything";
            return Err(self.misplaced(change, message));
        }

        if clauses.iter().any(is_command)
            && let Some(other) =
                clauses.iter().find(|clause| !is_command(clause) && !is_call(clause))
        {
            let message =
                "only CALL can stand beside CREATE and DROP; join other clauses with NEXT";
            return Err(self.misplaced(other, message));
        }
        Ok(())
    }

    /// Checks each `USE` that does not start its query.
    fn check_gql_uses(&self, clauses: &[Clause]) -> Result<()> {
        let is_use = |clause: &Clause| matches!(clause, Clause::Use(_));
        let can_switch = clauses.first().is_some_and(is_use) && !clauses.iter().any(Clause::writes);

        for (index, clause) in clauses.iter().enumerate().skip(1).filter(|(_, it)| is_use(it)) {
            if !can_switch {
                let message =
                    "USE can stand here only in a query that starts with USE and changes nothing";
                return Err(self.misplaced(clause, message));
            }

            let follows_first_use = index == 1;
            let lacks_clause = matches!(
                clauses.get(index + 1),
                None | Some(Clause::Use(_) | Clause::Return(_) | Clause::Finish(_))
            );
            if follows_first_use || lacks_clause {
                return Err(
                    self.misplaced(clause, "each USE needs a clause of its own, such as MATCH")
                );
            }
        }
        Ok(())
    }

    /// An error at the clause's first keyword.
    pub(super) fn misplaced(&self, clause: &Clause, message: &str) -> ParseError {
        invalid(opening(clause.span(), self.text), message)
    }

    /// Checks what may stand beside a `SHOW` or `TERMINATE` among these clauses. `is_whole` says
    /// that they are the whole statement.
    pub(super) fn check_shows(&self, clauses: &[Clause], is_whole: bool) -> Result<()> {
        let is_show = |clause: &Clause| matches!(clause, Clause::Show(_) | Clause::Terminate(_));
        match clauses.iter().any(is_show) {
            true => self.check_company(clauses, is_whole),
            false => Ok(()),
        }
    }

    #[cold]
    fn check_company(&self, clauses: &[Clause], is_whole: bool) -> Result<()> {
        let clauses = without_use_and_return(clauses);
        let is_alone = is_whole && clauses.len() == 1;

        let mut follows_yield = false;
        for clause in clauses {
            let target = if let Clause::Show(show) = clause { Some(&show.target) } else { None };
            let is_administrative = target.is_some_and(is_administrative);
            if is_administrative && !is_alone {
                let error = self.misplaced(clause, "this SHOW must be a statement of its own");
                return Err(error.with_help("only YIELD and then RETURN can follow it"));
            }

            // In Cypher 5 only the commands about transactions combine, and only with each other.
            let combines = matches!(clause, Clause::Terminate(_) | Clause::Return(_))
                || matches!(target, Some(ShowTarget::Transactions(_)));
            let returns_too_early = matches!(clause, Clause::Return(_)) && !follows_yield;
            if !is_whole || returns_too_early || !(is_alone || combines) {
                self.require(Feature::ComposedShow, opening(clause.span(), self.text))?;
            }

            self.check_row_counts(clause, is_administrative)?;
            follows_yield = yield_of(clause).is_some();
        }
        Ok(())
    }

    /// Checks the SKIP and LIMIT in the YIELD of a `SHOW` or `TERMINATE`.
    fn check_row_counts(&self, clause: &Clause, is_administrative: bool) -> Result<()> {
        let paging = yield_of(clause).and_then(|yields| yields.paging.as_ref());
        let mut counts = paging.iter().flat_map(|paging| paging.skip.iter().chain(&paging.limit));
        let is_integer =
            |count: &Expr| matches!(count, Expr::Literal(Literal { value: Value::Integer(_), .. }));

        match counts.find(|count| !is_integer(count)).map(Expr::span) {
            None => Ok(()),
            Some(span) if is_administrative => {
                Err(invalid(span, "SKIP and LIMIT take a whole number here"))
            }
            Some(span) => self.require(Feature::ComputedShowPaging, span),
        }
    }
}

/// A `USE` before a `SHOW`, and a `RETURN` after its `YIELD`, count as part of it.
fn without_use_and_return(mut clauses: &[Clause]) -> &[Clause] {
    if let [Clause::Use(_), rest @ ..] = clauses {
        clauses = rest;
    }
    match clauses {
        [rest @ .., Clause::Return(_)] if rest.last().and_then(yield_of).is_some() => rest,
        _ => clauses,
    }
}

fn yield_of(clause: &Clause) -> Option<&Yield> {
    match clause {
        Clause::Show(show) => show.yields.as_ref(),
        Clause::Terminate(terminate) => terminate.yields.as_ref(),
        _ => None,
    }
}

/// These never combine with other clauses.
fn is_administrative(target: &ShowTarget) -> bool {
    use ShowTarget::*;
    matches!(
        target,
        Aliases(_)
            | Servers
            | CurrentUser
            | Users(_)
            | Roles(_)
            | AuthRules(_)
            | Privileges(_)
            | SupportedPrivileges
    )
}
