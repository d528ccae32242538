//! Expressions.

use super::build::{and, call, case, equal, index, let_in, literal};
use super::{Lowered, Lowering, unsupported};
use crate::Span;
use crate::ast::{self, BinaryOperator, MapSelector, SubqueryKind, Value};
use crate::bind::address;
use crate::feature::Feature;
use crate::ir::{Assignment, Entry, Expr, Step};

impl Lowering<'_> {
    pub(super) fn exprs(&mut self, exprs: &[ast::Expr]) -> Lowered<Vec<Expr>> {
        exprs.iter().map(|expr| self.expr(expr)).collect()
    }

    pub(super) fn optional(&mut self, expr: Option<&ast::Expr>) -> Lowered<Option<Expr>> {
        expr.map(|expr| self.expr(expr)).transpose()
    }

    pub(super) fn boxed(&mut self, expr: &ast::Expr) -> Lowered<Box<Expr>> {
        self.expr(expr).map(Box::new)
    }

    fn steps<'e, O>(
        &mut self,
        steps: impl Iterator<Item = (O, &'e ast::Expr)>,
    ) -> Lowered<Vec<Step<O>>> {
        steps.map(|(operator, operand)| self.step(operator, operand)).collect()
    }

    pub(super) fn boxed_if_any(&mut self, expr: &Option<ast::Expr>) -> Lowered<Option<Box<Expr>>> {
        Ok(self.optional(expr.as_ref())?.map(Box::new))
    }

    fn step<O>(&mut self, operator: O, operand: &ast::Expr) -> Lowered<Step<O>> {
        Ok(Step { operator, operand: self.expr(operand)? })
    }

    fn each(&mut self, name: &ast::Name, list: &ast::Expr) -> Lowered<Box<Assignment>> {
        self.assignment(name, list).map(Box::new)
    }

    pub(super) fn entries(&mut self, entries: &[ast::MapEntry]) -> Lowered<Vec<Entry>> {
        entries.iter().map(|entry| self.entry(entry)).collect()
    }

    fn entry(&mut self, entry: &ast::MapEntry) -> Lowered<Entry> {
        Ok(Entry { key: self.catalog.key(entry.key.as_str()), value: self.expr(&entry.value)? })
    }

    pub(super) fn map(&mut self, map: &ast::Map) -> Lowered<Expr> {
        Ok(Expr::Map { base: None, all_properties: false, entries: self.entries(&map.entries)? })
    }

    pub(super) fn expr(&mut self, expr: &ast::Expr) -> Lowered<Expr> {
        match self.bound.notes.projected.get(&address(expr)) {
            Some(&column) => Ok(Expr::Variable(column)),
            None => {
                let levels = self.levels_spelled_out(expr);
                let value = self.one_level(levels, expr.span(), |this| this.computed(expr))?;
                Ok(if may_fail(&value) { self.spanned(expr.span(), value) } else { value })
            }
        }
    }

    /// For a value that may be of a type which its operator cannot take.
    pub(super) fn blamed(&mut self, expr: &ast::Expr) -> Lowered<Expr> {
        self.expr(expr).map(|value| self.spanned(expr.span(), value))
    }

    /// A value that has a span keeps it.
    pub(super) fn spanned(&self, span: Span, value: Expr) -> Expr {
        match self.keeps_spans && !matches!(value, Expr::Spanned { .. }) {
            true => Expr::spanned(span, value),
            false => value,
        }
    }

    fn computed(&mut self, expr: &ast::Expr) -> Lowered<Expr> {
        use ast::Expr as Ast;
        match expr {
            Ast::Literal(written) => constant(written),
            Ast::Variable(name) => self.variable(name),
            Ast::Parameter(parameter) => self.parameter(parameter),
            Ast::List(list) => self.exprs(&list.items).map(Expr::List),
            Ast::Map(map) => self.map(map),
            Ast::MapProjection(map) => self.map_projection(map),

            Ast::Property(property) => self.property(property),
            Ast::Index(index) => self.index(index),
            Ast::Slice(slice) => self.slice(slice),
            Ast::Unary(unary) => self.unary(unary),
            Ast::Binary(run) => self.binary(run),
            Ast::Comparison(run) => self.comparison(run),
            Ast::Test(test) => self.test(test),
            Ast::Cast(cast) => self.cast(cast),
            Ast::Case(case) => self.case(case),
            Ast::Let(local) => self.let_expression(local),

            Ast::ListComprehension(list) => self.list_comprehension(list),
            Ast::ListPredicate(test) if let Some(condition) = &test.filter => {
                self.list_predicate(test, condition)
            }
            Ast::Reduce(fold) => self.reduce(fold),
            Ast::AllReduce(all) => self.all_reduce(all),

            Ast::Pattern(path) => self.pattern_expression(expr, path),
            Ast::ShortestPath(call) => self.shortest_path_expression(call),
            Ast::PatternComprehension(list) => self.pattern_comprehension(list),
            Ast::Subquery(subquery) => self.written_subquery(subquery),
            _ => self.function(expr),
        }
    }

    pub(super) fn parameter(&mut self, parameter: &ast::Parameter) -> Lowered<Expr> {
        match self.header.get(parameter.name.as_str()) {
            Some(&value) => self.expr(value),
            None => Ok(Expr::Parameter(parameter.name.to_string())),
        }
    }

    fn variable(&self, name: &ast::Name) -> Lowered<Expr> {
        let id = self.id(name)?;
        let merged_path = self.merged_path.as_ref().filter(|path| path.variable == id);
        Ok(merged_path.map_or(Expr::Variable(id), |path| path.value.clone()))
    }

    fn property(&mut self, property: &ast::Property) -> Lowered<Expr> {
        let base = self.expr(&property.base)?;
        let key = self.catalog.key(property.key.as_str());
        let property_of = |base| Expr::Property { base: Box::new(base), key };
        let is_of_chain = self.bound.notes.chain_properties.contains(&address(property));
        Ok(if is_of_chain { self.mapped(base, property_of) } else { property_of(base) })
    }

    fn index(&mut self, index: &ast::Index) -> Lowered<Expr> {
        Ok(Expr::Index { base: self.boxed(&index.base)?, index: self.boxed(&index.index)? })
    }

    fn slice(&mut self, slice: &ast::Slice) -> Lowered<Expr> {
        Ok(Expr::Slice {
            base: self.boxed(&slice.base)?,
            from: self.boxed_if_any(&slice.from)?,
            to: self.boxed_if_any(&slice.to)?,
        })
    }

    fn unary(&mut self, unary: &ast::Unary) -> Lowered<Expr> {
        Ok(Expr::Unary { operator: unary.operator, operand: self.boxed(&unary.operand)? })
    }

    /// The start of the run may repeat a column, and then stands for it.
    fn binary(&mut self, run: &ast::Binary) -> Lowered<Expr> {
        if let Some(list) = self.list_that_may_hold_null(run) {
            return self.among_known_items(&run.first, list);
        }

        let (first, rest) = match self.bound.notes.projected_steps.get(&address(run)) {
            Some(&(steps, column)) => (Box::new(Expr::Variable(column)), &run.rest[steps..]),
            None => (self.boxed(&run.first)?, &run.rest[..]),
        };
        let checks: Vec<bool> =
            rest.iter().map(|step| self.checks_divisor(step.operator, &step.operand)).collect();
        let mut rest = self.steps(rest.iter().map(|step| (step.operator, &step.operand)))?;

        if self.has(Feature::FloatDivision) {
            for step in rest.iter_mut().filter(|step| step.operator == BinaryOperator::Divide) {
                step.operand = call("toFloat", [std::mem::replace(&mut step.operand, literal(0))]);
            }
        }

        Ok(match checks.contains(&true) {
            true => self.with_checked_divisors(*first, rest.into_iter().zip(checks)),
            false => self.in_dialect(Expr::Binary { first, rest }),
        })
    }

    fn comparison(&mut self, run: &ast::Comparison) -> Lowered<Expr> {
        let first = self.boxed(&run.first)?;
        if let [step] = &run.rest[..] {
            let parts = (*first, step.operator, self.expr(&step.operand)?);
            let test = self.compared(parts, &[&run.first, &step.operand]);
            return Ok(self.in_dialect(test));
        }

        let rest = self.steps(run.rest.iter().map(|step| (step.operator, &step.operand)))?;
        Ok(self.in_dialect(Expr::Comparison { first, rest }))
    }

    fn test(&mut self, test: &ast::Test) -> Lowered<Expr> {
        let operand = self.expr(&test.operand)?;
        self.predicate(operand, &test.predicate)
    }

    fn cast(&mut self, cast: &ast::Cast) -> Lowered<Expr> {
        let operand = self.boxed(&cast.value)?;
        Ok(Expr::Cast { operand, value_type: Box::new(cast.target.clone()) })
    }

    fn list_comprehension(&mut self, list: &ast::ListComprehension) -> Lowered<Expr> {
        Ok(Expr::Comprehension {
            each: self.each(&list.variable, &list.list)?,
            filter: self.boxed_if_any(&list.filter)?,
            mapping: self.boxed_if_any(&list.mapping)?,
        })
    }

    fn list_predicate(
        &mut self,
        test: &ast::ListPredicate,
        condition: &ast::Expr,
    ) -> Lowered<Expr> {
        let each = self.each(&test.variable, &test.list)?;
        let mut condition = self.expr(condition)?;
        if self.has(Feature::NullIsAnItem) {
            condition = call("coalesce", [condition, literal(false)]);
        }
        Ok(Expr::Quantified { quantifier: test.quantifier, each, condition: Box::new(condition) })
    }

    fn reduce(&mut self, fold: &ast::Reduce) -> Lowered<Expr> {
        Ok(Expr::Reduce {
            accumulator: self.each(&fold.accumulator, &fold.initial)?,
            each: self.each(&fold.variable, &fold.list)?,
            step: self.boxed(&fold.step)?,
        })
    }

    /// Folds a pair of the accumulator and the verdict so far, which once false stays so.
    fn all_reduce(&mut self, all: &ast::AllReduce) -> Lowered<Expr> {
        let Assignment { variable: total, value: initial } =
            self.assignment(&all.reduce.accumulator, &all.reduce.initial)?;
        let each = self.each(&all.reduce.variable, &all.reduce.list)?;
        let (step, condition) = (self.expr(&all.reduce.step)?, self.expr(&all.condition)?);

        let pair = self.fresh();
        let part = |at: i64| index(Expr::Variable(pair), literal(at));
        let next_total = let_in(total, part(0), step);
        let next_pair = Expr::List(vec![Expr::Variable(total), and(part(1), condition)]);
        let has_failed = equal(part(1), literal(false));
        let step =
            case(has_failed, Expr::Variable(pair), Some(let_in(total, next_total, next_pair)));

        let value = Expr::List(vec![initial, literal(true)]);
        let accumulator = Box::new(Assignment { variable: pair, value });
        Ok(index(Expr::Reduce { accumulator, each, step: Box::new(step) }, literal(1)))
    }

    fn let_expression(&mut self, local: &ast::LetExpr) -> Lowered<Expr> {
        if let [item] = &local.items[..] {
            let item = self.each(&item.variable, &item.value)?;
            return Ok(Expr::Let { item, body: self.boxed(&local.body)? });
        }

        // A pipeline stays flat however many items there are.
        self.subquery(SubqueryKind::Value, |this| {
            local.items.iter().try_for_each(|item| this.let_item(item))?;
            this.expr(&local.body).map(Some)
        })
    }

    fn map_projection(&mut self, map: &ast::MapProjection) -> Lowered<Expr> {
        let base = Box::new(Expr::Variable(self.id(&map.variable)?));
        let (mut entries, mut all_properties) = (Vec::new(), false);
        for selector in &map.selectors {
            match selector {
                MapSelector::AllProperties(_) => all_properties = true,
                MapSelector::Entry(entry) => entries.push(self.entry(entry)?),
                MapSelector::Variable(name) => entries.push(Entry {
                    key: self.catalog.key(name.as_str()),
                    value: self.variable(name)?,
                }),
                MapSelector::Property(name) => {
                    let key = self.catalog.key(name.as_str());
                    entries.push(Entry { key, value: Expr::Property { base: base.clone(), key } });
                }
            }
        }
        Ok(Expr::Map { base: Some(base), all_properties, entries })
    }
}

fn may_fail(value: &Expr) -> bool {
    !matches!(
        value,
        Expr::Literal(_)
            | Expr::Variable(_)
            | Expr::List(_)
            | Expr::Comparison { .. }
            | Expr::IsNull(_)
    )
}

fn constant(written: &ast::Literal) -> Lowered<Expr> {
    match &written.value {
        Value::Obfuscated => unsupported(written.span, "a hidden literal"),
        Value::Unknown => Ok(Expr::Literal(Value::Null)),
        value => Ok(Expr::Literal(value.clone())),
    }
}
