//! The operators for each clause.

use super::build::{binary, call, index, literal};
use super::projection::Tail;
use super::query::{Output, variables};
use super::{Lowered, Lowering, unsupported};
use crate::ast::{self, BinaryOperator, Clause, GraphRef, Numbering};
use crate::bind::Column;
use crate::ir::{Assignment, Expr, Op, Yielded};

impl<'b> Lowering<'b> {
    pub(super) fn clause(&mut self, clause: &Clause) -> Lowered<Output<'b>> {
        match clause {
            Clause::Return(ast::Return { projection, .. }) => {
                return self.projection(projection, Tail::of(projection)).map(Some);
            }
            Clause::Select(select) => return self.select(select).map(Some),
            Clause::Block(block) => return self.query(&block.query),
            Clause::With(with) => {
                let tail = Tail { filter: with.filter.as_deref(), ..Tail::of(&with.projection) };
                self.projection(&with.projection, tail)?;
            }
            Clause::Match(clause) => self.match_clause(clause)?,
            Clause::OptionalBlock(block) => {
                self.optional_if(true, |this| this.clauses(&block.clauses).map(drop))?
            }
            Clause::Unwind(unwind) | Clause::For(unwind) => match &unwind.position {
                Some(position) => self.numbered_unwind(unwind, position)?,
                None => self.unwind(&unwind.list, &unwind.variable)?,
            },
            Clause::Let(clause) => clause.items.iter().try_for_each(|item| self.let_item(item))?,
            Clause::Paging(paging) => self.paging(paging)?,
            Clause::Filter(filter) => self.filter(Some(&filter.condition))?,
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
            Clause::Set(set) => self.set(set)?,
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
            Clause::Use(clause) if matches!(clause.graph, GraphRef::Current) => {}
            Clause::Use(_) => return unsupported(clause.span(), "choosing a graph with USE"),
            Clause::Show(_) | Clause::Terminate(_) | Clause::Command(_) => {
                return unsupported(clause.span(), "a command");
            }
        }
        Ok(None)
    }

    fn select(&mut self, select: &ast::Select) -> Lowered<&'b [Column]> {
        for source in &select.from {
            if !matches!(source.graph, None | Some(GraphRef::Current)) {
                return unsupported(source.span, "choosing a graph with FROM");
            }
            crate::stack::with_room(|| self.clause(&source.clause))?;
        }
        self.filter(select.filter.as_ref())?;
        let tail = Tail::new(select.group_by.as_deref(), select.paging.as_deref());
        self.projection(&select.columns, Tail { having: select.having.as_ref(), ..tail })
    }

    pub(super) fn let_item(&mut self, item: &ast::LetItem) -> Lowered {
        let items = vec![self.assignment(&item.variable, &item.value)?];
        self.push(Op::Extend { items });
        Ok(())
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

    /// Goes through the positions, and takes the item at each.
    fn numbered_unwind(&mut self, unwind: &ast::Unwind, position: &ast::ItemPosition) -> Lowered {
        let list = self.expr(&unwind.list)?;
        let list = self.stored(list);
        let size = call("coalesce", [call("size", [list.clone()]), literal(0)]);
        let ordinal = self.fresh();
        self.push(Op::Unwind { list: call("range", [literal(1), size]), item: ordinal });

        let offset = binary(Expr::Variable(ordinal), BinaryOperator::Subtract, literal(1));
        let number = match position.numbering {
            Numbering::Ordinality => Expr::Variable(ordinal),
            Numbering::Offset => offset.clone(),
        };
        let items = vec![
            Assignment { variable: self.defining(&unwind.variable)?, value: index(list, offset) },
            Assignment { variable: self.defining(&position.variable)?, value: number },
        ];
        self.push(Op::Extend { items });
        Ok(())
    }

    /// Named arguments become one map, after any others.
    fn procedure_arguments(&mut self, call: &ast::ProcedureCall) -> Lowered<Option<Vec<Expr>>> {
        let mut arguments = call.arguments.as_ref().map(|values| self.exprs(values)).transpose()?;
        if !call.named_arguments.is_empty() {
            let entries = self.entries(&call.named_arguments)?;
            let named = Expr::Map { base: None, all_properties: false, entries };
            arguments.get_or_insert_default().push(named);
        }
        Ok(arguments)
    }

    pub(super) fn procedure_call(&mut self, call: &ast::ProcedureCall, is_alone: bool) -> Lowered {
        if call.schema.is_some() || call.substituted {
            return unsupported(call.span, "a procedure of a catalog");
        }
        self.optional_if(call.optional, |this| {
            let arguments = this.procedure_arguments(call)?;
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
