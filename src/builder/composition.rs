//! Which clauses may stand together. These rules would contort a grammar, and read better as
//! messages of their own.

use super::*;
use crate::ast::*;

impl Builder<'_> {
    #[inline]
    pub(super) fn check_cypher_order(&self, clauses: &[Clause]) -> Result<()> {
        if !self.has(Feature::ClauseAfterReturn)
            && let Some([_, late]) =
                clauses.windows(2).find(|two| matches!(two[0], Clause::Return(_)))
        {
            return Err(invalid(self.keyword_of(late), "no clause can follow RETURN").with_help(
                "write WITH for RETURN to pass results on, or put `;` between two statements",
            ));
        }
        Ok(())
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
                    self.check_gql_clauses(&linear.clauses, is_operand)?;
                }
                self.check_result(linear, is_operand && self.dialect == Dialect::Gql)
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
            writes(clause) || matches!(clause, Call(_) | CallSubquery(_) | Command(_))
        };
        if query.clauses.iter().rev().any(returns)
            || (!must_return && query.clauses.iter().any(may_write))
        {
            return Ok(());
        }
        let end = query.span.end as usize;
        let rest = &self.text[end..];
        let error = invalid(Span::of(end..end), "this query ends without RETURN");
        Err(match rest.starts_with("--") && self.dialect == Dialect::Gql {
            true => error.with_help(crate::explain::DOUBLE_DASH),
            false => error.with_help("say what it gives, as in `RETURN *`"),
        })
    }

    fn check_gql_clauses(&self, clauses: &[Clause], is_operand: bool) -> Result<()> {
        let refuse =
            |clause: &Clause, message: &str| Err(invalid(self.keyword_of(clause), message));
        let is_command = |clause: &&Clause| matches!(clause, Clause::Command(_));
        if is_operand
            && let Some(change) = clauses.iter().find(|clause| writes(clause) || is_command(clause))
        {
            return refuse(
                change,
                "a query beside UNION, EXCEPT, INTERSECT or OTHERWISE cannot change anything",
            );
        }
        if clauses.iter().any(|clause| is_command(&clause))
            && let Some(other) = clauses.iter().find(|clause| {
                !matches!(clause, Clause::Command(_) | Clause::Call(_) | Clause::CallSubquery(_))
            })
        {
            return refuse(
                other,
                "only CALL can stand beside CREATE and DROP; join other clauses with NEXT",
            );
        }
        let can_switch =
            matches!(clauses.first(), Some(Clause::Use(_))) && !clauses.iter().any(writes);
        for (index, clause) in clauses
            .iter()
            .enumerate()
            .skip(1)
            .filter(|(_, clause)| matches!(clause, Clause::Use(_)))
        {
            if !can_switch {
                return refuse(
                    clause,
                    "USE can stand here only in a query that starts with USE and changes nothing",
                );
            }
            let lacks_clause = matches!(
                clauses.get(index + 1),
                None | Some(Clause::Use(_) | Clause::Return(_) | Clause::Finish(_))
            );
            if index == 1 || lacks_clause {
                return refuse(clause, "each USE needs a clause of its own, such as MATCH");
            }
        }
        Ok(())
    }

    fn keyword_of(&self, clause: &Clause) -> Span {
        opening(clause.span(), self.text)
    }
}

fn writes(clause: &Clause) -> bool {
    matches!(clause, Clause::Insert(_) | Clause::Set(_) | Clause::Remove(_) | Clause::Delete(_))
}
