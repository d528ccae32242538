//! Which nodes or relationships an expression yields, alone or in a list.

use super::Conformance;
use super::condition::text_of;
use super::knowledge::Element;
use super::possible::Possible;
use super::reach::Hops;
use crate::ast::{
    BinaryOperator, Case, CaseTest, ComparisonOperator, Direction, Expr, FunctionCall, Literal,
    MapProjection, MapSelector, Name, PredicateKind, Reduce, Value,
};
use crate::bind::{ValueType, address};
use crate::stack::with_room;
use crate::visit;
use crate::words::is_among;

impl Conformance<'_, '_> {
    /// The expression must have been checked.
    pub(super) fn possible(&self, expr: &Expr) -> Possible {
        if let Some(&column) = self.bound.notes.projected.get(&address(expr)) {
            return self.knowledge.of(Element::Variable(column));
        }

        with_room(|| match expr {
            Expr::Variable(name) => self.possible_of_name(name),
            Expr::Index(index) if text_of(&index.index).is_none() => self.possible(&index.base),
            Expr::Slice(slice) => self.possible(&slice.base),
            Expr::List(list) => self.any_of(&list.items),
            Expr::Case(case) => {
                self.any_of(case.branches.iter().map(|it| &it.result).chain(&case.otherwise))
            }
            Expr::Binary(run)
                if run.rest.iter().all(|step| step.operator == BinaryOperator::Add) =>
            {
                self.any_of(run.rest.iter().map(|step| &step.operand).chain([&run.first]))
            }
            Expr::Call(call) => self.possible_of_call(call),
            _ => self.knowledge.of(Element::Anonymous(address(expr))),
        })
    }

    pub(super) fn possible_of_name(&self, name: &Name) -> Possible {
        self.id_of(name).map(|id| self.knowledge.of(Element::Variable(id))).unwrap_or_default()
    }

    fn any_of<'e>(&self, values: impl IntoIterator<Item = &'e Expr>) -> Possible {
        let is_nothing = |value: &&Expr| match value {
            Expr::List(list) => list.items.is_empty(),
            _ => matches!(value, Expr::Literal(Literal { value: Value::Null, .. })),
        };
        let each =
            values.into_iter().filter(|value| !is_nothing(value)).map(|value| self.possible(value));
        each.reduce(|one, other| one.or(&other)).unwrap_or_default()
    }

    fn possible_of_call(&self, call: &FunctionCall) -> Possible {
        let name = call.name.dotted();
        let end = |edge: &Expr, direction: Direction| {
            let types = Some(self.possible(edge)).filter(|types| !types.is_anything())?;
            Hops::new(types, direction, (1, Some(1))).reach(&Possible::default(), self.ontology)
        };

        match &call.arguments[..] {
            [edge] if name.eq_ignore_ascii_case("endNode") => {
                end(edge, Direction::Right).unwrap_or_default()
            }
            [edge] if name.eq_ignore_ascii_case("startNode") => {
                end(edge, Direction::Left).unwrap_or_default()
            }
            [Expr::Variable(path)]
                if let Some(id) = self.id_of(path)
                    && is_among(&name, "nodes relationships") =>
            {
                let is_of_nodes = name.eq_ignore_ascii_case("nodes");
                self.knowledge.of(if is_of_nodes {
                    Element::NodesOf(id)
                } else {
                    Element::RelationshipsOf(id)
                })
            }
            values
                if is_among(
                    &name,
                    "coalesce collect collect_list head last max min reverse tail",
                ) =>
            {
                self.any_of(values)
            }
            _ => Possible::default(),
        }
    }

    /// From here on the variable holds such an element, or a list of them.
    pub(super) fn assign(&mut self, variable: &Name, possible: Possible) {
        if let Some(id) = self.id_of(variable) {
            self.knowledge.set(Element::Variable(id), possible);
        }
    }

    pub(super) fn expr(&mut self, expr: &Expr) {
        if self.bound.notes.projected.contains_key(&address(expr)) {
            return;
        }

        with_room(|| match expr {
            Expr::Property(property) => self.property_read(property),
            Expr::MapProjection(map) => self.map_projection(map),
            Expr::Case(case) => self.aside(|this| this.case(case)),
            Expr::Binary(run)
                if run.rest.iter().all(|step| step.operator == BinaryOperator::And) =>
            {
                self.aside(|this| this.require(expr));
            }
            Expr::Test(test) if let PredicateKind::Labeled(labels) = &test.predicate.kind => {
                self.expr(&test.operand);
                self.check_labels(labels, self.type_of(&test.operand));
            }
            Expr::Reduce(reduce) => self.reduce(reduce),
            Expr::AllReduce(all) => {
                self.reduce(&all.reduce);
                self.expr(&all.condition);
            }
            _ if self.scoping(expr) => {}
            _ => {
                _ = visit::walk_expr(self, expr);
                self.after_parts(expr);
            }
        });
    }

    /// Gives whether the expression is one with a pattern or a variable of its own.
    fn scoping(&mut self, expr: &Expr) -> bool {
        let items = match expr {
            Expr::ListComprehension(each) => self.aside(|this| {
                this.for_each(&each.variable, &each.list, each.filter.as_ref());
                each.mapping
                    .as_ref()
                    .map_or(this.possible_of_name(&each.variable), |mapping| this.value(mapping))
            }),
            Expr::PatternComprehension(each) => self.aside(|this| {
                this.patterns(std::slice::from_ref(&each.path), each.filter.as_ref());
                this.value(&each.mapping)
            }),
            Expr::Subquery(subquery) => self.aside(|this| this.subquery_body(&subquery.body)),
            Expr::ListPredicate(each) => {
                self.aside(|this| this.for_each(&each.variable, &each.list, each.filter.as_ref()));
                return true;
            }
            Expr::Pattern(path) => {
                self.aside(|this| this.pattern(&path.elements));
                return true;
            }
            Expr::ShortestPath(path) => {
                self.aside(|this| this.pattern(&path.elements));
                return true;
            }
            _ => return false,
        };

        self.knowledge.set(Element::Anonymous(address(expr)), items);
        true
    }

    /// Checks the expression, and gives what it yields.
    pub(super) fn value(&mut self, expr: &Expr) -> Possible {
        self.expr(expr);
        self.possible(expr)
    }

    pub(super) fn for_each(&mut self, variable: &Name, list: &Expr, filter: Option<&Expr>) {
        let items = self.value(list);
        self.assign(variable, items);
        filter.iter().for_each(|filter| self.require(filter));
    }

    fn reduce(&mut self, reduce: &Reduce) {
        self.expr(&reduce.initial);
        self.assign(&reduce.accumulator, Possible::default());
        self.for_each(&reduce.variable, &reduce.list, None);
        self.expr(&reduce.step);
    }

    fn after_parts(&mut self, expr: &Expr) {
        match expr {
            Expr::Index(index) => {
                if let (Some(key), Some(holder)) = (text_of(&index.index), self.holder(&index.base))
                {
                    self.key_at(key, index.index.span(), &holder);
                }
            }
            Expr::PropertyExists(test) => {
                _ = self.key(&test.key, &self.possible_of_name(&test.variable))
            }
            Expr::Comparison(chain) => {
                let lefts = std::iter::once(&chain.first)
                    .chain(chain.rest.iter().map(|step| &step.operand));
                for (left, step) in lefts.zip(&chain.rest) {
                    self.compared(left, &step.operand);
                    if matches!(
                        step.operator,
                        ComparisonOperator::Equal | ComparisonOperator::NotEqual
                    ) {
                        self.check_quoted_names(left, &step.operand);
                    }
                }
            }
            Expr::Binary(run) if let [step] = &run.rest[..] => self.tested(&run.first, step),
            _ => {}
        }
    }

    fn map_projection(&mut self, map: &MapProjection) {
        let holder = self.possible_of_name(&map.variable);
        let variable = self.bound.variable(&map.variable);
        let is_element = !holder.is_anything()
            || variable.is_some_and(|variable| variable.value_type.is_within(ValueType::ELEMENT));

        for selector in &map.selectors {
            match selector {
                MapSelector::Property(key) if is_element => _ = self.key(key, &holder),
                MapSelector::Entry(entry) => self.expr(&entry.value),
                _ => {}
            }
        }
    }

    fn case(&mut self, case: &Case) {
        case.operand.iter().for_each(|operand| self.expr(operand));

        for branch in &case.branches {
            self.aside(|this| {
                for test in &branch.tests {
                    this.case_test(test, case.operand.as_ref());
                }
                this.expr(&branch.result);
            });
        }
        case.otherwise.iter().for_each(|otherwise| self.expr(otherwise));
    }

    fn case_test(&mut self, test: &CaseTest, operand: Option<&Expr>) {
        match (test, operand) {
            (CaseTest::Value(condition), None) => self.require(condition),
            (CaseTest::Value(value), Some(operand)) => {
                self.expr(value);
                self.compared(operand, value);
            }
            (CaseTest::Comparison(step), Some(operand)) => {
                self.expr(&step.operand);
                self.compared(operand, &step.operand);
            }
            (CaseTest::Predicate(test), Some(operand))
                if let PredicateKind::Labeled(labels) = &test.kind =>
            {
                self.check_labels(labels, self.type_of(operand));
            }
            _ => _ = visit::walk_case_test(self, test),
        }
    }
}
