//! Expressions.

use super::build::{and, case, equal, index, let_in, literal};
use super::{Lowered, Lowering, unsupported};
use crate::ast::{self, BinaryOperator, CaseTest, MapSelector, SubqueryBody, SubqueryKind, Value};
use crate::bind::address;
use crate::ir::{Assignment, Entry, Expr, Step, When};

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

    fn boxed_if_any(&mut self, expr: &Option<ast::Expr>) -> Lowered<Option<Box<Expr>>> {
        Ok(self.optional(expr.as_ref())?.map(Box::new))
    }

    fn step<O>(&mut self, operator: O, operand: &ast::Expr) -> Lowered<Step<O>> {
        Ok(Step { operator, operand: self.expr(operand)? })
    }

    fn each(&mut self, name: &ast::Name, list: &ast::Expr) -> Lowered<Box<Assignment>> {
        self.assignment(name, list).map(Box::new)
    }

    pub(super) fn entries(&mut self, entries: &[ast::MapEntry]) -> Lowered<Vec<Entry>> {
        entries
            .iter()
            .map(|entry| {
                Ok(Entry {
                    key: self.catalog.key(entry.key.as_str()),
                    value: self.expr(&entry.value)?,
                })
            })
            .collect()
    }

    pub(super) fn map(&mut self, map: &ast::Map) -> Lowered<Expr> {
        Ok(Expr::Map { base: None, all_properties: false, entries: self.entries(&map.entries)? })
    }

    pub(super) fn expr(&mut self, expr: &ast::Expr) -> Lowered<Expr> {
        match self.bound.notes.projected.get(&address(expr)) {
            Some(&column) => Ok(Expr::Variable(column)),
            None => {
                self.one_level(self.spells_out_expr(expr), expr.span(), |this| this.computed(expr))
            }
        }
    }

    fn computed(&mut self, expr: &ast::Expr) -> Lowered<Expr> {
        use ast::Expr as Ast;
        Ok(match expr {
            Ast::Literal(literal) => match &literal.value {
                Value::Obfuscated => return unsupported(literal.span, "a hidden literal"),
                Value::Unknown => Expr::Literal(Value::Null),
                value => Expr::Literal(value.clone()),
            },
            Ast::Variable(name) => self.variable(name)?,
            Ast::Parameter(parameter) => Expr::Parameter(parameter.name.to_string()),
            Ast::List(list) => Expr::List(self.exprs(&list.items)?),
            Ast::Map(map) => self.map(map)?,
            Ast::MapProjection(map) => self.map_projection(map)?,
            Ast::Property(property) => self.property(property)?,
            Ast::Index(index) => {
                Expr::Index { base: self.boxed(&index.base)?, index: self.boxed(&index.index)? }
            }
            Ast::Slice(slice) => Expr::Slice {
                base: self.boxed(&slice.base)?,
                from: self.boxed_if_any(&slice.from)?,
                to: self.boxed_if_any(&slice.to)?,
            },
            Ast::Unary(unary) => {
                Expr::Unary { operator: unary.operator, operand: self.boxed(&unary.operand)? }
            }
            Ast::Binary(run) => self.binary(run)?,
            Ast::Comparison(run) => {
                let first = self.boxed(&run.first)?;
                let rest =
                    self.steps(run.rest.iter().map(|step| (step.operator, &step.operand)))?;
                self.in_dialect(Expr::Comparison { first, rest })
            }
            Ast::Test(test) => self
                .expr(&test.operand)
                .and_then(|operand| self.predicate(operand, &test.predicate))?,
            Ast::Cast(cast) => Expr::Cast {
                operand: self.boxed(&cast.value)?,
                value_type: Box::new(cast.target.clone()),
            },
            Ast::Case(case) => self.case(case)?,
            Ast::ListComprehension(list) => Expr::Comprehension {
                each: self.each(&list.variable, &list.list)?,
                filter: self.boxed_if_any(&list.filter)?,
                mapping: self.boxed_if_any(&list.mapping)?,
            },
            Ast::ListPredicate(test) if let Some(condition) = &test.filter => Expr::Quantified {
                quantifier: test.quantifier,
                each: self.each(&test.variable, &test.list)?,
                condition: self.boxed(condition)?,
            },
            Ast::Reduce(fold) => Expr::Reduce {
                accumulator: self.each(&fold.accumulator, &fold.initial)?,
                each: self.each(&fold.variable, &fold.list)?,
                step: self.boxed(&fold.step)?,
            },
            Ast::AllReduce(all) => self.all_reduce(all)?,
            Ast::Let(local) => self.let_expression(local)?,
            Ast::Pattern(path) if self.bound.notes.path_lists.contains(&address(expr)) => {
                self.subquery(SubqueryKind::Collect, |this| this.pattern(path).map(Some))?
            }
            Ast::Pattern(path) => {
                self.subquery(SubqueryKind::Exists, |this| this.pattern(path).map(|_| None))?
            }
            Ast::ShortestPath(call) => self.subquery(
                if call.all { SubqueryKind::Collect } else { SubqueryKind::Value },
                |this| this.shortest_path(call, None, &[]).map(Some),
            )?,
            Ast::PatternComprehension(list) => self.subquery(SubqueryKind::Collect, |this| {
                this.pattern(&list.path)?;
                this.filter(list.filter.as_ref())?;
                this.expr(&list.mapping).map(Some)
            })?,
            Ast::Subquery(subquery) => {
                self.subquery(subquery.kind, |this| match &subquery.body {
                    SubqueryBody::Pattern(clause) => this.match_clause(clause).map(|()| None),
                    SubqueryBody::Query(query) => {
                        let column = this
                            .query(query)?
                            .and_then(<[_]>::first)
                            .map(|column| Expr::Variable(column.variable));
                        Ok(column.filter(|_| {
                            matches!(subquery.kind, SubqueryKind::Collect | SubqueryKind::Value)
                        }))
                    }
                })?
            }
            _ => self.function(expr)?,
        })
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

    fn binary(&mut self, run: &ast::Binary) -> Lowered<Expr> {
        let (first, rest) = match self.bound.notes.projected_steps.get(&address(run)) {
            Some(&(steps, column)) => (Box::new(Expr::Variable(column)), &run.rest[steps..]),
            None => (self.boxed(&run.first)?, &run.rest[..]),
        };
        let rest = self.steps(rest.iter().map(|step| (step.operator, &step.operand)))?;
        Ok(self.in_dialect(Expr::Binary { first, rest }))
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

    pub(super) fn subquery(
        &mut self,
        kind: SubqueryKind,
        fill: impl FnOnce(&mut Self) -> Lowered<Option<Expr>>,
    ) -> Lowered<Expr> {
        self.features.insert("subqueries");
        self.subquery_depth += 1;
        let (ops, value) = self.pipeline(fill)?;
        self.subquery_depth -= 1;
        Ok(Expr::Subquery { kind, ops, value: value.map(Box::new) })
    }

    fn map_projection(&mut self, map: &ast::MapProjection) -> Lowered<Expr> {
        let base = Box::new(Expr::Variable(self.id(&map.variable)?));
        let (mut entries, mut all_properties) = (Vec::new(), false);
        for selector in &map.selectors {
            match selector {
                MapSelector::AllProperties(_) => all_properties = true,
                MapSelector::Entry(entry) => {
                    entries.extend(self.entries(std::slice::from_ref(entry))?)
                }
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

    /// An operand is computed once, and each test becomes a condition on it.
    fn case(&mut self, case: &ast::Case) -> Lowered<Expr> {
        let operand = self
            .optional(case.operand.as_ref())?
            .map(|value| Box::new(Assignment { variable: self.fresh(), value }));
        let mut branches = Vec::new();
        for branch in case.branches.iter() {
            let test = |test: &CaseTest| match (
                operand.as_ref().map(|operand| Box::new(Expr::Variable(operand.variable))),
                test,
            ) {
                (None, CaseTest::Value(condition)) => self.expr(condition),
                (Some(first), CaseTest::Value(value)) => Ok(equal(*first, self.expr(value)?)),
                (Some(first), CaseTest::Comparison(step)) => Ok(Expr::Comparison {
                    first,
                    rest: vec![self.step(step.operator, &step.operand)?],
                }),
                (Some(first), CaseTest::Binary(step)) => {
                    Ok(Expr::Binary { first, rest: vec![self.step(step.operator, &step.operand)?] })
                }
                (Some(first), CaseTest::Predicate(predicate)) => self.predicate(*first, predicate),
                (None, _) => unsupported(branch.span, "a test of nothing"),
            };
            let mut tests =
                branch.tests.iter().map(test).collect::<Lowered<Vec<Expr>>>()?.into_iter();
            let first = tests.next().unwrap_or(Expr::Literal(Value::Boolean(false)));
            let rest: Vec<Step<BinaryOperator>> =
                tests.map(|operand| Step { operator: BinaryOperator::Or, operand }).collect();
            let condition =
                if rest.is_empty() { first } else { Expr::Binary { first: Box::new(first), rest } };
            branches.push(When { condition, result: self.expr(&branch.result)? });
        }
        let case = Expr::Case { branches, otherwise: self.boxed_if_any(&case.otherwise)? };
        Ok(match operand {
            Some(item) => Expr::Let { item, body: Box::new(case) },
            None => case,
        })
    }
}
