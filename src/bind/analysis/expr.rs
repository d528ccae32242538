//! The type of each expression.

use std::convert::Infallible;
use std::ops::ControlFlow;

use super::literal::{MAX_VECTOR_DIMENSION, type_of_value};
use super::{Analysis, Fault};
use crate::Span;
use crate::ast::{BinaryOperator, Case, CaseTest, Expr, List, Map, Name};
use crate::bind::{ValueType, address};
use crate::feature::Feature;
use crate::stack::with_room;
use crate::visit::{self, Visit, skip_commands};

impl<'ast> Analysis<'ast, '_> {
    pub(super) fn typed(&mut self, expr: &'ast Expr, expected: ValueType) -> ValueType {
        let found = self.expr(expr);
        if self.expect(found, expected, expr.span()) { found } else { ValueType::ANY }
    }

    /// Binds expressions whose types do not matter.
    pub(super) fn exprs(&mut self, exprs: impl IntoIterator<Item = &'ast Expr>) {
        for expr in exprs {
            self.expr(expr);
        }
    }

    /// An expression that is tested for truth, which is where a pattern may stand.
    pub(super) fn condition(&mut self, expr: &'ast Expr) {
        let found = match expr {
            Expr::Pattern(path) => {
                self.probe_within(expr.span());
                self.pattern_condition(path);
                self.note_type(expr, ValueType::BOOLEAN)
            }
            Expr::Case(case) if self.projected(expr).is_none() => {
                let found = with_room(|| self.case(case, true));
                self.note_type(expr, found)
            }
            _ => self.expr(expr),
        };
        self.expect_condition(found, expr.span());
    }

    pub(super) fn expect_condition(&mut self, found: ValueType, span: Span) {
        // Neo4j refuses a list only where it is sure of one.
        let takes_lists = self.has(Feature::ListAsCondition)
            || (self.is_neo4j() && !found.is_within(ValueType::LIST));
        if (takes_lists && found.overlaps(ValueType::LIST)) || self.has(Feature::LooseValues) {
            return;
        }

        if !self.expect(found, ValueType::BOOLEAN, span) && found.is_within(ValueType::LIST) {
            self.help("write `NOT isEmpty(list)`");
        }
    }

    pub(super) fn expr(&mut self, expr: &'ast Expr) -> ValueType {
        self.probe_within(expr.span());

        let value_type = match self.projected(expr) {
            Some(column) => {
                self.bound.notes.projected.insert(address(expr), column);
                self.bound.variables[column.index()].uses.push(expr.span());
                self.note_repeated_names(expr, column);
                self.type_of(column)
            }
            None => with_room(|| self.computed(expr)),
        };

        self.note_type(expr, value_type)
    }

    fn note_type(&mut self, expr: &Expr, value_type: ValueType) -> ValueType {
        self.bound.notes.types.push((address(expr), expr.span(), value_type));
        value_type
    }

    fn computed(&mut self, expr: &'ast Expr) -> ValueType {
        match expr {
            Expr::Literal(literal) => type_of_value(&literal.value),
            Expr::Variable(name) => self.variable(name),
            Expr::List(list) => self.list(list),
            Expr::Map(map) => self.map(map),

            Expr::Property(property) => self.property_of(property),
            Expr::Index(_) if self.has(Feature::LateSubscriptCheck) => self.plain(expr),
            Expr::Index(index) => self.subscript(index),
            Expr::Slice(slice) => self.slice(slice),
            Expr::MapProjection(map) => self.map_projection(map),
            Expr::PropertyExists(test) => self.property_exists(test),

            Expr::Unary(unary) => self.unary(unary),
            Expr::Binary(binary) => self.binary(binary),
            Expr::Comparison(comparison) => self.comparison(comparison),
            Expr::Test(test) => {
                let operand = self.expr(&test.operand);
                self.predicate(&test.predicate, operand, test.operand.span())
            }
            Expr::Case(case) => self.case(case, false),

            Expr::Call(call) => self.function_call(call),
            Expr::CountStar(count) => self.aggregate(count.span, |_| ValueType::INTEGER),

            Expr::ListComprehension(each) => self.list_comprehension(each),
            Expr::ListPredicate(each) => self.list_predicate(each),
            Expr::Reduce(reduce) => self.reduce(reduce, None),
            Expr::AllReduce(all) => self.reduce(&all.reduce, Some(&all.condition)),
            Expr::Let(expr) => self.let_expr(expr),

            Expr::PatternComprehension(each) => self.pattern_comprehension(each),
            Expr::Pattern(path) => self.misplaced_pattern(expr, path),
            Expr::ShortestPath(shortest) => self.shortest_path_expr(shortest),
            Expr::Subquery(subquery) => self.subquery(subquery),

            Expr::Lambda(lambda) => self.lambda(lambda),
            Expr::Graph(_) | Expr::Table(_) => ValueType::ANY,
            _ if self.is_neo4j() => self.special_function(expr),
            _ => self.plain(expr),
        }
    }

    pub(super) fn variable(&mut self, name: &Name) -> ValueType {
        let Some(id) = self.resolve(name) else { return ValueType::ANY };
        self.check_available(name, id);
        self.type_of(id)
    }

    /// An expression that only needs its parts bound.
    fn plain(&mut self, expr: &'ast Expr) -> ValueType {
        let ControlFlow::Continue(()) = visit::walk_expr(self, expr);
        match expr {
            Expr::Interpolation(_) | Expr::Normalize(_) => ValueType::STRING,
            Expr::Cast(cast) => ValueType::of(&cast.target),
            Expr::Path(_) => ValueType::PATH,
            _ => ValueType::ANY,
        }
    }

    /// Neo4j's functions that have a syntax of their own.
    fn special_function(&mut self, expr: &'ast Expr) -> ValueType {
        let (operands, takes, gives) = match expr {
            Expr::Trim(trim) => (
                [Some(&trim.source), trim.characters.as_ref()],
                ValueType::STRING,
                ValueType::STRING,
            ),
            Expr::Normalize(call) => {
                ([Some(&call.value), None], ValueType::STRING, ValueType::STRING)
            }
            Expr::VectorNorm(call) => {
                ([Some(&call.value), None], ValueType::VECTOR, ValueType::FLOAT)
            }
            Expr::VectorDistance(call) => {
                ([Some(&call.left), Some(&call.right)], ValueType::VECTOR, ValueType::FLOAT)
            }
            Expr::Vector(vector) => {
                self.typed(&vector.dimension, ValueType::INTEGER);
                let dimensions = 1.0..=MAX_VECTOR_DIMENSION as f64;
                self.expect_within(&vector.dimension, dimensions, "1 to 4096 dimensions");
                (
                    [Some(&vector.value), None],
                    ValueType::STRING | ValueType::NUMBER.list(),
                    ValueType::VECTOR,
                )
            }
            _ => return self.plain(expr),
        };

        operands.into_iter().flatten().for_each(|operand| _ = self.typed(operand, takes));
        gives
    }

    fn list(&mut self, list: &'ast List) -> ValueType {
        let items = list.items.iter().map(|item| self.expr(item));
        items.reduce(ValueType::common).unwrap_or(ValueType::ANY).list()
    }

    fn map(&mut self, map: &'ast Map) -> ValueType {
        let fields: Vec<(&Name, ValueType)> = map
            .entries
            .iter()
            .map(|entry| (&entry.key, self.value_or_paths(&entry.value)))
            .collect();
        self.remember_fields(map, fields);
        ValueType::MAP
    }

    /// In the few places where Neo4j still takes a pattern for the list of its paths.
    pub(super) fn value_or_paths(&mut self, expr: &'ast Expr) -> ValueType {
        match expr {
            Expr::Pattern(path) if self.is_neo4j() => self.pattern_paths(expr, path),
            _ => self.expr(expr),
        }
    }

    /// A CASE that is a condition may have patterns as its results.
    fn case(&mut self, case: &'ast Case, is_condition: bool) -> ValueType {
        let operand = case.operand.as_ref().map(|operand| (self.expr(operand), operand.span()));

        let result_of = |this: &mut Self, result: &'ast Expr| match result {
            Expr::Pattern(path) if is_condition && this.dialect.is_cypher() => {
                this.pattern_condition(path);
                ValueType::BOOLEAN
            }
            _ => this.value_or_paths(result),
        };

        let mut results = Vec::new();
        for branch in case.branches.iter() {
            branch.tests.iter().for_each(|test| self.case_test(test, operand));
            results.push(result_of(self, &branch.result));
        }
        results.extend(case.otherwise.as_ref().map(|otherwise| result_of(self, otherwise)));
        results.into_iter().reduce(ValueType::or).unwrap_or(ValueType::ANY)
    }

    fn case_test(&mut self, test: &'ast CaseTest, operand: Option<(ValueType, Span)>) {
        match (test, operand) {
            (CaseTest::Value(condition), None) => self.condition(condition),
            (CaseTest::Value(value), Some(_)) => _ = self.expr(value),
            (CaseTest::Comparison(step), _) => self.comparison_step(step),
            (CaseTest::Binary(step), Some((left, span)))
                if matches!(step.operator, BinaryOperator::In | BinaryOperator::Matches) =>
            {
                self.binary_step(left, span, step);
            }
            (CaseTest::Binary(step), _) => _ = self.expr(&step.operand),
            (CaseTest::Predicate(predicate), _) => {
                let operand = operand.map_or(ValueType::ANY, |(value_type, _)| value_type);
                self.predicate(predicate, operand, predicate.span);
            }
        }
    }

    pub(super) fn unsupported_by_neo4j(&mut self, span: Span, what: &str) {
        if self.is_neo4j() {
            self.report(
                Fault::UnsupportedFeature,
                span,
                format!("Neo4j parses {what}, but does not run it"),
            );
        }
    }
}

impl<'ast> Visit<'ast> for Analysis<'ast, '_> {
    type Break = Infallible;

    skip_commands!();

    fn visit_expr(&mut self, expr: &'ast Expr) -> ControlFlow<Infallible> {
        self.expr(expr);
        ControlFlow::Continue(())
    }
}
