//! Expressions. Aggregates are set aside for their projection, and leave a variable behind.

use super::{Lowered, Lowering, unsupported};
use crate::ast::{
    self, BinaryOperator, CaseTest, ComparisonOperator, MapSelector, PredicateKind, SubqueryBody,
    SubqueryKind, UnaryOperator, Value,
};
use crate::bind::address;
use crate::ir::{Aggregate, Assignment, Entry, Expr, Step, When};

pub(super) fn equal(left: Expr, right: Expr) -> Expr {
    Expr::Comparison {
        first: Box::new(left),
        rest: vec![Step { operator: ComparisonOperator::Equal, operand: right }],
    }
}

pub(super) fn not(operand: Expr) -> Expr {
    Expr::Unary { operator: UnaryOperator::Not, operand: Box::new(operand) }
}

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
            None => crate::stack::with_room(|| self.computed(expr)),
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
            Ast::Variable(name) => Expr::Variable(self.id(name)?),
            Ast::Parameter(parameter) => Expr::Parameter(parameter.name.to_string()),
            Ast::List(list) => Expr::List(self.exprs(&list.items)?),
            Ast::Map(map) => self.map(map)?,
            Ast::MapProjection(map) => self.map_projection(map)?,
            Ast::Property(property) => Expr::Property {
                base: self.boxed(&property.base)?,
                key: self.catalog.key(property.key.as_str()),
            },
            Ast::PropertyExists(test) => {
                let base = Box::new(Expr::Variable(self.id(&test.variable)?));
                Expr::Call {
                    function: "exists".to_owned(),
                    arguments: vec![Expr::Property {
                        base,
                        key: self.catalog.key(test.key.as_str()),
                    }],
                }
            }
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
            Ast::Comparison(run) => Expr::Comparison {
                first: self.boxed(&run.first)?,
                rest: self.steps(run.rest.iter().map(|step| (step.operator, &step.operand)))?,
            },
            Ast::Test(test) => self
                .boxed(&test.operand)
                .and_then(|operand| self.predicate(operand, &test.predicate))?,
            Ast::Cast(cast) => Expr::Cast {
                operand: self.boxed(&cast.value)?,
                value_type: Box::new(cast.target.clone()),
            },
            Ast::Call(call) => self.call(call)?,
            Ast::CountStar(count) if !count.distinct => {
                self.aggregate("count".to_owned(), false, Vec::new())
            }
            Ast::Temporal(literal) => Expr::Call {
                function: ast::Words::spelling(literal.kind).to_lowercase(),
                arguments: vec![Expr::Literal(Value::String(literal.text.clone()))],
            },
            Ast::Trim(trim) => {
                let function = match trim.side {
                    Some(ast::TrimSide::Leading) => "ltrim",
                    Some(ast::TrimSide::Trailing) => "rtrim",
                    _ => "btrim",
                };
                Expr::Call {
                    function: function.to_owned(),
                    arguments: [self.expr(&trim.source)?]
                        .into_iter()
                        .chain(self.optional(trim.characters.as_ref())?)
                        .collect(),
                }
            }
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
            Ast::Let(local) if let [item] = &local.items[..] => Expr::Let {
                item: self.each(&item.variable, &item.value)?,
                body: self.boxed(&local.body)?,
            },
            Ast::Pattern(path) if self.bound.notes.path_lists.contains(&address(expr)) => {
                self.subquery(SubqueryKind::Collect, |this| this.pattern(path).map(Some))?
            }
            Ast::Pattern(path) => {
                self.subquery(SubqueryKind::Exists, |this| this.pattern(path).map(|_| None))?
            }
            Ast::ShortestPath(call) => self.subquery(
                if call.all { SubqueryKind::Collect } else { SubqueryKind::Value },
                |this| this.shortest_path(call, None, None).map(Some),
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
            _ => return unsupported(expr.span(), "this kind of expression"),
        })
    }

    fn binary(&mut self, run: &ast::Binary) -> Lowered<Expr> {
        let (first, rest) = match self.bound.notes.projected_steps.get(&address(run)) {
            Some(&(steps, column)) => (Box::new(Expr::Variable(column)), &run.rest[steps..]),
            None => (self.boxed(&run.first)?, &run.rest[..]),
        };
        let rest = self.steps(rest.iter().map(|step| (step.operator, &step.operand)))?;
        Ok(Expr::Binary { first, rest })
    }

    fn subquery(
        &mut self,
        kind: SubqueryKind,
        fill: impl FnOnce(&mut Self) -> Lowered<Option<Expr>>,
    ) -> Lowered<Expr> {
        self.features.insert("subqueries");
        let (ops, value) = self.pipeline(fill)?;
        Ok(Expr::Subquery { kind, ops, value: value.map(Box::new) })
    }

    fn call(&mut self, call: &ast::FunctionCall) -> Lowered<Expr> {
        let (function, is_aggregate) = self
            .bound
            .notes
            .functions
            .get(&address(call))
            .cloned()
            .unwrap_or_else(|| (call.name.dotted(), false));
        if let ("exists", [pattern @ ast::Expr::Pattern(_)]) =
            (function.as_str(), &call.arguments[..])
        {
            return self.expr(pattern);
        }
        let arguments = self.exprs(&call.arguments)?;
        Ok(if is_aggregate {
            self.aggregate(
                function,
                call.quantifier == Some(ast::SetQuantifier::Distinct),
                arguments,
            )
        } else {
            Expr::Call { function, arguments }
        })
    }

    fn aggregate(&mut self, function: String, distinct: bool, arguments: Vec<Expr>) -> Expr {
        let variable = self.fresh();
        self.aggregates.push(Aggregate { variable, function, distinct, arguments });
        Expr::Variable(variable)
    }

    fn predicate(&mut self, operand: Box<Expr>, predicate: &ast::Predicate) -> Lowered<Expr> {
        let test = match &predicate.kind {
            PredicateKind::Null | PredicateKind::Truth(ast::TruthValue::Unknown) => {
                Expr::IsNull(operand)
            }
            PredicateKind::Typed(value_type) => {
                Expr::IsTyped { operand, value_type: Box::new(value_type.clone()) }
            }
            PredicateKind::Labeled(labels) => {
                let holder = self
                    .bound
                    .notes
                    .tested
                    .get(&address(predicate))
                    .copied()
                    .unwrap_or((true, true));
                Expr::HasLabels { element: operand, test: self.label_test(labels, holder)? }
            }
            PredicateKind::Truth(truth) => {
                let is_so =
                    equal(*operand, Expr::Literal(Value::Boolean(*truth == ast::TruthValue::True)));
                Expr::Call {
                    function: "coalesce".to_owned(),
                    arguments: vec![is_so, Expr::Literal(Value::Boolean(false))],
                }
            }
            _ => return unsupported(predicate.span, "this kind of test"),
        };
        Ok(if predicate.negated { not(test) } else { test })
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
                    value: Expr::Variable(self.id(name)?),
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
                (Some(first), CaseTest::Predicate(predicate)) => self.predicate(first, predicate),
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
