//! The operators for each clause.

use super::build::{binary, call, index, literal};
use super::projection::Tail;
use super::query::Output;
use super::{Lowered, Lowering, unsupported};
use crate::ast::{self, BinaryOperator, Clause, GraphRef, Numbering};
use crate::bind::Column;
use crate::ir::{Assignment, Expr, Op};

impl<'b> Lowering<'b> {
    pub(super) fn clause(&mut self, clause: &Clause) -> Lowered<Output<'b>> {
        match clause {
            Clause::Return(ast::Return { projection, .. }) => {
                return self.projection(projection, Tail::of(projection)).map(Some);
            }
            Clause::Select(select) => return self.select(select).map(Some),
            Clause::Block(block) => return self.query(&block.query),
            Clause::With(with) => self.with(with)?,
            Clause::Match(clause) => self.match_clause(clause)?,
            Clause::OptionalBlock(block) => self.optional_block(block)?,
            Clause::Unwind(unwind) | Clause::For(unwind) => match &unwind.position {
                Some(position) => self.numbered_unwind(unwind, position)?,
                None => self.unwind(&unwind.list, &unwind.variable)?,
            },
            Clause::Let(clause) => clause.items.iter().try_for_each(|item| self.let_item(item))?,
            Clause::Paging(paging) => self.paging(paging)?,
            Clause::Filter(filter) => self.filter(Some(&filter.condition))?,
            Clause::LoadCsv(load) => self.load_csv(load)?,
            Clause::LoadFile(load) => return unsupported(load.span, "reading this kind of file"),

            Clause::Create(create) if create.unique => unsupported(create.span, "CREATE UNIQUE")?,
            Clause::Create(create) => self.create(&create.paths)?,
            Clause::Insert(insert) => self.create(&insert.paths)?,
            Clause::Merge(merge) => self.merge(merge)?,
            Clause::Set(set) => self.set(set)?,
            Clause::Remove(remove) => self.remove(remove)?,
            Clause::Delete(delete) => self.delete(delete)?,
            Clause::Foreach(foreach) => self.foreach(foreach)?,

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

    fn with(&mut self, with: &ast::With) -> Lowered {
        let tail = Tail { filter: with.filter.as_deref(), ..Tail::of(&with.projection) };
        self.projection(&with.projection, tail).map(drop)
    }

    fn optional_block(&mut self, block: &ast::OptionalBlock) -> Lowered {
        self.optional_if(true, |this| this.clauses(&block.clauses).map(drop))
    }

    fn load_csv(&mut self, load: &ast::LoadCsv) -> Lowered {
        let source = self.expr(&load.source)?;
        let record = self.defining(&load.variable)?;
        let field_terminator = load.field_terminator.as_ref().map(|it| literal(it.value.clone()));

        self.push(Op::LoadCsv {
            source,
            record,
            with_headers: load.with_headers,
            field_terminator,
        });
        Ok(())
    }

    /// A subquery without columns, so that each row goes on once however long the list is.
    fn foreach(&mut self, foreach: &ast::Foreach) -> Lowered {
        let (ops, _) = self.pipeline(|this| {
            this.unwind(&foreach.list, &foreach.variable)?;

            // Each item must see all that the body has written for those before it.
            let (ops, _) = this.pipeline(|this| this.clauses(&foreach.clauses))?;
            this.push(Op::Subquery { ops, columns: None });
            Ok(())
        })?;

        self.push(Op::Subquery { ops, columns: None });
        Ok(())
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
        let guards = self.arithmetic_guards(condition)?;
        let condition = condition.map(|condition| self.blamed(condition)).transpose()?;
        self.require(guards.into_iter().chain(condition));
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
}
