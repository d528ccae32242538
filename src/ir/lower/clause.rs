//! The operators for each clause.

use super::query::{Output, variables};
use super::{Lowered, Lowering, unsupported};
use crate::ast::{self, Clause};
use crate::ir::{Assignment, Expr, Op, Yielded};

impl<'b> Lowering<'b> {
    pub(super) fn clause(&mut self, clause: &Clause) -> Lowered<Output<'b>> {
        match clause {
            Clause::Return(clause) => return self.projection(&clause.projection, None).map(Some),
            Clause::Block(block) => return self.query(&block.query),
            Clause::With(with) => _ = self.projection(&with.projection, with.filter.as_deref())?,
            Clause::Match(clause) => self.match_clause(clause)?,
            Clause::OptionalBlock(block) => {
                self.optional_if(true, |this| this.clauses(&block.clauses).map(drop))?
            }
            Clause::Unwind(unwind) | Clause::For(unwind) => {
                if let Some(position) = &unwind.position {
                    return unsupported(position.span, "WITH ORDINALITY or OFFSET");
                }
                self.unwind(&unwind.list, &unwind.variable)?;
            }
            Clause::Filter(filter) => self.filter(Some(&filter.condition))?,
            Clause::Let(clause) => {
                for item in clause.items.iter() {
                    let items = vec![self.assignment(&item.variable, &item.value)?];
                    self.push(Op::Extend { items });
                }
            }
            Clause::Paging(paging) => self.paging(paging)?.into_iter().for_each(|op| self.push(op)),
            Clause::LoadCsv(load) => {
                let field_terminator = load
                    .field_terminator
                    .as_ref()
                    .map(|literal| Expr::Literal(literal.value.clone()));
                let op = Op::LoadCsv {
                    source: self.expr(&load.source)?,
                    record: self.defining(&load.variable)?,
                    with_headers: load.with_headers,
                    field_terminator,
                };
                self.push(op);
            }
            Clause::Foreach(foreach) => {
                let (ops, _) = self.pipeline(|this| {
                    this.unwind(&foreach.list, &foreach.variable)
                        .and_then(|()| this.clauses(&foreach.clauses))
                })?;
                self.push(Op::Subquery { ops, columns: None });
            }
            Clause::Create(create) if create.unique => {
                return unsupported(create.span, "CREATE UNIQUE");
            }
            Clause::Create(ast::Create { paths, .. })
            | Clause::Insert(ast::Insert { paths, .. }) => self.create(paths)?,
            Clause::Merge(merge) => self.merge(merge)?,
            Clause::Set(set) => self.updates(set).map(|items| self.push(Op::Set { items }))?,
            Clause::Remove(remove) => self.remove(remove)?,
            Clause::Delete(delete) => {
                delete.source.iter().try_for_each(|source| self.match_clause(source))?;
                let items = self.exprs(&delete.items)?;
                self.push(Op::Delete {
                    items,
                    detach: delete.mode == Some(ast::DeleteMode::Detach),
                });
            }
            Clause::Call(call) => self.procedure_call(call, false)?,
            Clause::CallSubquery(call) => self.subquery_call(call)?,
            Clause::Finish(_) => {}
            Clause::Use(_) => return unsupported(clause.span(), "choosing a graph with USE"),
            Clause::Select(_) => return unsupported(clause.span(), "SELECT"),
            Clause::Show(_) | Clause::Terminate(_) | Clause::Command(_) => {
                return unsupported(clause.span(), "a command");
            }
        }
        Ok(None)
    }

    pub(super) fn assignment(
        &mut self,
        name: &ast::Name,
        value: &ast::Expr,
    ) -> Lowered<Assignment> {
        Ok(Assignment { value: self.expr(value)?, variable: self.defining(name)? })
    }

    pub(super) fn filter(&mut self, condition: Option<&ast::Expr>) -> Lowered {
        let condition = self.optional(condition)?;
        self.require(condition);
        Ok(())
    }

    fn unwind(&mut self, list: &ast::Expr, name: &ast::Name) -> Lowered {
        let Assignment { variable: item, value: list } = self.assignment(name, list)?;
        self.push(Op::Unwind { list, item });
        Ok(())
    }

    pub(super) fn procedure_call(&mut self, call: &ast::ProcedureCall, is_alone: bool) -> Lowered {
        if !call.named_arguments.is_empty() || call.schema.is_some() || call.substituted {
            return unsupported(call.span, "named arguments, or a procedure of a catalog");
        }
        self.optional_if(call.optional, |this| {
            let arguments =
                call.arguments.as_ref().map(|arguments| this.exprs(arguments)).transpose()?;
            let yielded = |item: &ast::YieldItem| {
                Ok(Yielded {
                    output: item.column.to_string(),
                    variable: this.defining(item.name())?,
                })
            };
            let yields: Vec<Yielded> = call
                .yields
                .iter()
                .flat_map(|yields| &yields.items)
                .map(yielded)
                .collect::<Lowered<_>>()?;
            this.push(Op::Call {
                procedure: call.name.dotted(),
                arguments,
                returns_all: is_alone && yields.is_empty(),
                yields,
            });
            let Some(yields) = &call.yields else { return Ok(()) };
            this.filter(yields.filter.as_ref())?;
            yields
                .paging
                .as_ref()
                .map_or(Ok(()), |paging| unsupported(paging.span, "paging in YIELD"))
        })
    }

    fn subquery_call(&mut self, call: &ast::CallSubquery) -> Lowered {
        if let Some(transactions) = &call.transactions {
            return unsupported(transactions.span, "IN TRANSACTIONS");
        }
        self.optional_if(call.optional, |this| {
            let (ops, output) = this.pipeline(|this| this.query(&call.body))?;
            this.push(Op::Subquery { ops, columns: output.map(|_| variables(output)) });
            Ok(())
        })
    }
}
