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
            clause.writes() || matches!(clause, Call(_) | CallSubquery(_) | Command(_))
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
            true => error.with_help(crate::error::DOUBLE_DASH),
            false => error.with_help("say what it gives, as in `RETURN *`"),
        })
    }

    fn check_gql_clauses(&self, clauses: &[Clause], is_operand: bool) -> Result<()> {
        let refuse =
            |clause: &Clause, message: &str| Err(invalid(self.keyword_of(clause), message));
        let is_command = |clause: &&Clause| matches!(clause, Clause::Command(_));
        if is_operand
            && let Some(change) =
                clauses.iter().find(|clause| clause.writes() || is_command(clause))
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
            matches!(clauses.first(), Some(Clause::Use(_))) && !clauses.iter().any(Clause::writes);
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

    /// Checks what may stand beside a `SHOW` or `TERMINATE` among these clauses. `is_whole` says
    /// that they are the whole statement.
    #[inline]
    pub(super) fn check_shows(&self, clauses: &[Clause], is_whole: bool) -> Result<()> {
        match clauses.iter().any(|clause| matches!(clause, Clause::Show(_) | Clause::Terminate(_)))
        {
            true => self.check_company(clauses, is_whole),
            false => Ok(()),
        }
    }

    #[cold]
    fn check_company(&self, mut clauses: &[Clause], is_whole: bool) -> Result<()> {
        if let [Clause::Use(_), rest @ ..] = clauses {
            clauses = rest;
        }
        if let [.., last, Clause::Return(_)] = clauses
            && yield_of(last).is_some()
        {
            clauses = &clauses[..clauses.len() - 1];
        }
        let is_alone = is_whole && clauses.len() == 1;
        let mut previous = None;
        for clause in clauses {
            let at = opening(clause.span(), self.text);
            let target = if let Clause::Show(show) = clause { Some(&show.target) } else { None };
            let is_administrative = target.is_some_and(is_administrative);
            if is_administrative && !is_alone {
                return Err(invalid(at, "this SHOW must be a statement of its own")
                    .with_help("only YIELD and then RETURN can follow it"));
            }
            // In Cypher 5 only the commands about transactions combine, and only with each other.
            let is_about_transactions = matches!(clause, Clause::Terminate(_) | Clause::Return(_))
                || matches!(target, Some(ShowTarget::Transactions(_)));
            let returns_too_early =
                matches!(clause, Clause::Return(_)) && previous.and_then(yield_of).is_none();
            if !is_whole || returns_too_early || !(is_alone || is_about_transactions) {
                self.require(Feature::ComposedShow, at)?;
            }
            previous = Some(clause);
            let paging = yield_of(clause).and_then(|yields| yields.paging.as_ref());
            let mut bounds =
                paging.iter().flat_map(|paging| paging.skip.iter().chain(&paging.limit));
            if let Some(computed) = bounds.find(|bound| {
                !matches!(bound, Expr::Literal(Literal { value: Value::Integer(_), .. }))
            }) {
                if is_administrative {
                    return Err(invalid(
                        computed.span(),
                        "SKIP and LIMIT take a whole number here",
                    ));
                }
                self.require(Feature::ComputedShowPaging, computed.span())?;
            }
        }
        Ok(())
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
