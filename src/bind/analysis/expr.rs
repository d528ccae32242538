//! The type of each expression, and the scopes inside it.

use std::convert::Infallible;
use std::ops::ControlFlow;

use super::query::Place;
use super::scope::FrameKind;
use super::{Aggregates, Analysis, Fault};
use crate::Span;
use crate::ast::*;
use crate::bind::{Mode, ValueType, address};
use crate::feature::Feature;
use crate::visit::{self, Visit};

impl<'ast> Analysis<'ast, '_> {
    pub(super) fn typed(&mut self, expr: &'ast Expr, expected: ValueType) -> ValueType {
        let found = self.expr(expr);
        self.expect(found, expected, expr.span());
        found
    }

    /// An expression that is tested for truth, which is where a pattern may stand.
    pub(super) fn condition(&mut self, expr: &'ast Expr) {
        if let Expr::Pattern(path) = expr {
            return self.in_expression(|this| {
                this.inner_pattern(None, &path.elements, !this.has(Feature::NewVariableInCondition))
            });
        }
        let found = self.expr(expr);
        self.expect_condition(found, expr.span());
    }

    pub(super) fn expect_condition(&mut self, found: ValueType, span: Span) {
        let is_list = found.overlaps(ValueType::LIST) && self.has(Feature::ListAsCondition);
        if !is_list && !self.has(Feature::LooseValues) {
            self.expect(found, ValueType::BOOLEAN, span);
        }
    }

    pub(super) fn expr(&mut self, expr: &'ast Expr) -> ValueType {
        if let Some(column) = self.projected(expr) {
            self.bound.notes.projected.insert(address(expr), column);
            self.bound.variables[column.index()].uses.push(expr.span());
            return self.type_of(column);
        }
        crate::stack::with_room(|| match expr {
            Expr::Literal(literal) => type_of_value(&literal.value),
            Expr::Variable(name) => self.resolved_type(name),
            Expr::List(list) => list
                .items
                .iter()
                .map(|item| self.expr(item))
                .reduce(ValueType::or)
                .unwrap_or(ValueType::ANY)
                .list(),
            Expr::Property(property) => self.property_of(property),
            Expr::Index(_) if self.has(Feature::LateSubscriptCheck) => self.plain(expr),
            Expr::Index(index) => {
                let base =
                    self.typed(&index.base, ValueType::LIST | ValueType::MAP | ValueType::ELEMENT);
                self.typed(
                    &index.index,
                    if base.is_within(ValueType::LIST) {
                        ValueType::INTEGER
                    } else {
                        ValueType::ANY
                    },
                );
                base.item()
            }
            Expr::Slice(slice) => {
                let base = self.typed(&slice.base, ValueType::LIST);
                slice
                    .from
                    .iter()
                    .chain(&slice.to)
                    .for_each(|bound| _ = self.typed(bound, ValueType::NUMBER));
                base.item().list()
            }
            Expr::Unary(unary) => self.unary(unary),
            Expr::Binary(binary) => self.binary(binary),
            Expr::Test(test) => {
                let operand = self.expr(&test.operand);
                self.predicate(&test.predicate, operand, test.operand.span())
            }
            Expr::Call(call) => self.function_call(call),
            Expr::CountStar(count) => self.aggregate(count.span, |_| ValueType::INTEGER),
            Expr::Case(case) => self.case(case),
            Expr::MapProjection(map) => self.map_projection(map),
            Expr::PropertyExists(test) => {
                self.resolve(&test.variable);
                ValueType::BOOLEAN
            }
            Expr::Graph(_) | Expr::Table(_) => ValueType::ANY,
            _ => self.scoping(expr).unwrap_or_else(|| self.plain(expr)),
        })
    }

    /// An expression that only needs its parts bound.
    fn plain(&mut self, expr: &'ast Expr) -> ValueType {
        let ControlFlow::Continue(()) = visit::walk_expr(self, expr);
        match expr {
            Expr::Map(_) => ValueType::MAP,
            Expr::Comparison(_) => ValueType::BOOLEAN,
            Expr::Interpolation(_) | Expr::Normalize(_) => ValueType::STRING,
            Expr::Cast(cast) => ValueType::of(&cast.target),
            Expr::Path(_) => ValueType::PATH,
            _ => ValueType::ANY,
        }
    }

    /// An expression that has variables of its own.
    fn scoping(&mut self, expr: &'ast Expr) -> Option<ValueType> {
        Some(match expr {
            Expr::ListComprehension(each) => {
                self.for_each(&each.variable, &each.list, |this, item| {
                    each.filter.iter().for_each(|filter| this.condition(filter));
                    each.mapping.as_ref().map_or(item, |mapping| this.expr(mapping)).list()
                })
            }
            Expr::ListPredicate(each) => self.for_each(&each.variable, &each.list, |this, _| {
                each.filter.iter().for_each(|filter| this.condition(filter));
                ValueType::BOOLEAN
            }),
            Expr::Reduce(reduce) => self.reduce(reduce, None),
            Expr::AllReduce(all) => self.reduce(&all.reduce, Some(&all.condition)),
            Expr::Let(expr) => self.scoped(FrameKind::Local, |this| {
                for item in expr.items.iter() {
                    let value_type = this.expr(&item.value);
                    this.define(&item.variable, value_type);
                }
                this.expr(&expr.body)
            }),
            Expr::PatternComprehension(each) => self.in_expression(|this| {
                this.inner_pattern(each.path.variable.as_ref(), &each.path.elements, false);
                each.filter.iter().for_each(|filter| this.condition(filter));
                this.expr(&each.mapping).list()
            }),
            Expr::Pattern(path) => self.misplaced_pattern(expr, path),
            Expr::ShortestPath(shortest) => {
                self.in_expression(|this| this.inner_pattern(None, &shortest.elements, false));
                if shortest.all { ValueType::PATH.list() } else { ValueType::PATH }
            }
            Expr::Subquery(subquery) => self.subquery(subquery),
            _ => return None,
        })
    }

    fn for_each(
        &mut self,
        variable: &Name,
        list: &'ast Expr,
        body: impl FnOnce(&mut Self, ValueType) -> ValueType,
    ) -> ValueType {
        let item = self.typed(list, ValueType::LIST).item();
        self.with_aggregates(Aggregates::Refused, |this| {
            this.scoped(FrameKind::Local, |this| {
                this.define(variable, item);
                body(this, item)
            })
        })
    }

    fn reduce(&mut self, reduce: &'ast Reduce, condition: Option<&'ast Expr>) -> ValueType {
        self.expr(&reduce.initial);
        self.for_each(&reduce.variable, &reduce.list, |this, _| {
            // A step may change the accumulator's type.
            this.define(&reduce.accumulator, ValueType::ANY);
            this.expr(&reduce.step);
            condition
                .map(|condition| this.condition(condition))
                .map_or(ValueType::ANY, |()| ValueType::BOOLEAN)
        })
    }

    /// Older Neo4j takes it for the list of its paths.
    fn misplaced_pattern(&mut self, expr: &Expr, path: &'ast PathPattern) -> ValueType {
        if self.has(Feature::KnownRules) {
            let fault = if self.has(Feature::Neo4jChecks) {
                Fault::InvalidPatternExpression
            } else {
                Fault::UnexpectedSyntax
            };
            let count = if self.has(Feature::Neo4jChecks) {
                "`COUNT { pattern }`"
            } else {
                "`size([pattern | 1])`"
            };
            self.report(fault, path.span, "a pattern can only be a condition").help(format!(
                "count its matches with {count}, or list them with `[p = pattern | p]`"
            ));
        }
        self.in_expression(|this| this.inner_pattern(None, &path.elements, false));
        self.bound.notes.path_lists.insert(address(expr));
        ValueType::ANY
    }

    fn subquery(&mut self, subquery: &'ast Subquery) -> ValueType {
        let output = self.in_expression(|this| match &subquery.body {
            SubqueryBody::Query(query) => this.query(query, Place::Expression),
            SubqueryBody::Pattern(clause) => {
                this.match_clause(clause);
                None
            }
        });
        let column = match (subquery.kind, output.as_deref()) {
            (SubqueryKind::Exists, _) => return ValueType::BOOLEAN,
            (SubqueryKind::Count, _) => return ValueType::INTEGER,
            (_, Some([column])) => self.type_of(column.variable),
            _ => {
                self.report(
                    Fault::InvalidClauseComposition,
                    subquery.span,
                    "this subquery must return exactly one column",
                );
                ValueType::ANY
            }
        };
        if subquery.kind == SubqueryKind::Collect { column.list() } else { column }
    }

    fn property_of(&mut self, property: &'ast Property) -> ValueType {
        let base = self.expr(&property.base);
        let variable = self.variable_in(&property.base);
        if !self.dialect.is_cypher() && variable.is_some_and(|id| self.group_lists.contains(&id)) {
            self.doubt(property.span, "a property of a repeated variable");
            return ValueType::ANY;
        }
        if base == ValueType::RELATIONSHIP.list() && self.has(Feature::PropertyOfChain) {
            self.bound.notes.chain_properties.insert(address(property));
            self.property(&property.key, &self.owners_of_variable(variable));
            return ValueType::LIST;
        }
        let with_properties = ValueType::ELEMENT
            | ValueType::MAP
            | ValueType::TEMPORAL
            | ValueType::DURATION
            | ValueType::POINT;
        if !self.has(Feature::LooseValues) {
            self.expect(base, with_properties, property.base.span());
        } else if !base.overlaps(with_properties) {
            self.doubt(property.span, "a property of a value that has none");
        }
        if !base.is_within(ValueType::ELEMENT) {
            self.bound.catalog.key(property.key.as_str());
            return ValueType::ANY;
        }
        match self.property(&property.key, &self.owners_of_variable(variable)) {
            Some(declared) if self.bound.catalog.mode == Mode::Strict => declared,
            _ if self.has(Feature::Neo4jChecks) => ValueType::STORABLE,
            _ => ValueType::ANY,
        }
    }

    fn map_projection(&mut self, map: &'ast MapProjection) -> ValueType {
        let variable = self.resolve(&map.variable);
        let base = variable.map_or(ValueType::ANY, |id| self.type_of(id));
        self.expect(base, ValueType::ELEMENT | ValueType::MAP, map.variable.span);
        for selector in &map.selectors {
            match selector {
                MapSelector::Property(key) if base.is_within(ValueType::ELEMENT) => {
                    _ = self.property(key, &self.owners_of_variable(variable))
                }
                MapSelector::Variable(name) => _ = self.resolve(name),
                MapSelector::Entry(entry) => _ = self.expr(&entry.value),
                _ => {}
            }
        }
        ValueType::MAP
    }

    fn case(&mut self, case: &'ast Case) -> ValueType {
        let operand = case.operand.as_ref().map(|operand| self.expr(operand));
        let mut result = None;
        for branch in case.branches.iter() {
            for test in branch.tests.iter() {
                match test {
                    CaseTest::Value(condition) if operand.is_none() => self.condition(condition),
                    CaseTest::Value(value)
                    | CaseTest::Comparison(ComparisonStep { operand: value, .. })
                    | CaseTest::Binary(BinaryStep { operand: value, .. }) => _ = self.expr(value),
                    CaseTest::Predicate(predicate) => {
                        _ = self.predicate(
                            predicate,
                            operand.unwrap_or(ValueType::ANY),
                            predicate.span,
                        )
                    }
                }
            }
            let value_type = self.expr(&branch.result);
            result = Some(result.map_or(value_type, |known| known | value_type));
        }
        result
            .into_iter()
            .chain(case.otherwise.as_ref().map(|otherwise| self.expr(otherwise)))
            .reduce(ValueType::or)
            .unwrap_or(ValueType::ANY)
    }
}

fn type_of_value(value: &Value) -> ValueType {
    match value {
        Value::Boolean(_) => ValueType::BOOLEAN,
        Value::Integer(_) => ValueType::INTEGER,
        Value::Float(_) | Value::Infinity | Value::NaN => ValueType::FLOAT,
        Value::Decimal(_) => ValueType::NUMBER,
        Value::String(_) => ValueType::STRING,
        _ => ValueType::ANY,
    }
}

impl<'ast> Visit<'ast> for Analysis<'ast, '_> {
    type Break = Infallible;

    fn visit_expr(&mut self, expr: &'ast Expr) -> ControlFlow<Infallible> {
        self.expr(expr);
        ControlFlow::Continue(())
    }
}
