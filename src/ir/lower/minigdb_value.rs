//! minigdb's operators in terms of Cypher's. There null equals null, a test is never null, and a
//! node or a relationship is its id.

use super::Lowering;
use super::build::{and, binary, call, case, compare, is_null, is_string, literal, not};
use crate::ast::{BinaryOperator, ComparisonOperator, ListQuantifier, Value};
use crate::bind::ValueType;
use crate::feature::Feature;
use crate::ir::{Expr, Step};

impl Lowering<'_> {
    /// Gives a comparison or a run of operators the meaning that it has in the query's dialect.
    pub(super) fn in_dialect(&mut self, expr: Expr) -> Expr {
        if !self.has(Feature::TwoValuedLogic) {
            return expr;
        }

        match expr {
            Expr::Comparison { first, mut rest } if rest.len() == 1 => {
                let Step { operator, operand } = rest.remove(0);
                self.two_valued_comparison(*first, operator, operand)
            }
            Expr::Binary { first, mut rest }
                if matches!(rest[..], [Step { operator: BinaryOperator::In, .. }]) =>
            {
                self.two_valued_membership(*first, rest.remove(0).operand)
            }
            Expr::Binary { first, rest } if is_logical(&rest) => {
                let step = |step: Step<_>| Step { operand: or_false(step.operand), ..step };
                let rest = rest.into_iter().map(step).collect();
                Expr::Binary { first: Box::new(or_false(*first)), rest }
            }
            other => other,
        }
    }

    fn two_valued_comparison(
        &mut self,
        left: Expr,
        operator: ComparisonOperator,
        right: Expr,
    ) -> Expr {
        use ComparisonOperator::{Equal, Greater, Less, NotEqual};
        if operator == NotEqual {
            return not(self.two_valued_comparison(left, Equal, right));
        }

        let (left, right) = (self.with_ids(left), self.with_ids(right));
        if matches!(operator, Less | Greater) || is_never_null(&left) || is_never_null(&right) {
            return or_false(compare(left, operator, right));
        }

        self.shared(left, |this, left| {
            this.shared(right, |_, right| {
                let both_null = and(is_null(left.clone()), is_null(right.clone()));
                call("coalesce", [compare(left, operator, right), both_null])
            })
        })
    }

    fn two_valued_membership(&mut self, value: Expr, list: Expr) -> Expr {
        let (value, list) = (self.with_ids(value), self.with_ids(list));
        let holds_no_null = matches!(&list, Expr::List(items) if items.iter().all(is_never_null));
        if holds_no_null || is_never_null(&value) {
            return or_false(binary(value, BinaryOperator::In, list));
        }

        self.shared(value, |this, value| {
            this.shared(list, |this, list| {
                let (each, item) = this.each_of(list.clone());
                let condition = Box::new(is_null(item));
                let holds_null =
                    Expr::Quantified { quantifier: ListQuantifier::Any, each, condition };
                let both_null = and(is_null(value.clone()), holds_null);
                call("coalesce", [binary(value, BinaryOperator::In, list), both_null])
            })
        })
    }

    /// The id of an id, such as one that a procedure yields, is itself.
    pub(super) fn string_id(&mut self, value: Expr) -> Expr {
        if self.held_by(&value).is_within(ValueType::ELEMENT) {
            return id_of(value);
        }
        self.shared(value, |_, value| {
            case(is_string(value.clone()), value.clone(), Some(id_of(value)))
        })
    }

    /// Puts their ids in place of the nodes and relationships that a variable or a list holds.
    pub(super) fn with_ids(&mut self, value: Expr) -> Expr {
        let held = self.held_by(&value);
        match value {
            _ if held.is_within(ValueType::ELEMENT) => id_of(value),
            _ if held.item().is_within(ValueType::ELEMENT) => self.mapped(value, id_of),
            Expr::List(items) => crate::stack::with_room(|| {
                Expr::List(items.into_iter().map(|item| self.with_ids(item)).collect())
            }),
            other => other,
        }
    }

    fn held_by(&self, value: &Expr) -> ValueType {
        let Expr::Variable(id) = value else { return ValueType::ANY };
        self.bound.variables().get(id.index()).map_or(ValueType::ANY, |held| held.value_type)
    }
}

fn id_of(element: Expr) -> Expr {
    call("elementId", [element])
}

/// A filter drops a row for null as for false. Without the defaults an engine can use its indexes.
pub(super) fn drop_false_defaults(condition: &mut Expr) {
    if let Expr::Spanned { value, .. } = condition {
        return drop_false_defaults(value);
    }

    if let Expr::Call { function, arguments } = condition
        && function == "coalesce"
        && matches!(arguments[..], [_, Expr::Literal(Value::Boolean(false))])
    {
        *condition = arguments.swap_remove(0);
    }

    if let Expr::Binary { first, rest } = condition
        && is_logical(rest)
    {
        let operands = rest.iter_mut().map(|step| &mut step.operand).chain([&mut **first]);
        crate::stack::with_room(|| operands.for_each(drop_false_defaults));
    }
}

fn is_logical(steps: &[Step<BinaryOperator>]) -> bool {
    steps.iter().all(|step| matches!(step.operator, BinaryOperator::And | BinaryOperator::Or))
}

fn or_false(test: Expr) -> Expr {
    if is_never_null(&test) { test } else { call("coalesce", [test, literal(false)]) }
}

/// As far as its outermost part shows, once that has minigdb's meaning.
fn is_never_null(expr: &Expr) -> bool {
    match expr.without_span() {
        Expr::Literal(value) => *value != Value::Null,
        Expr::IsNull(_) | Expr::List(_) => true,
        Expr::Binary { rest, .. } => is_logical(rest),
        Expr::Call { function, arguments } => {
            function == "coalesce"
                && matches!(arguments[..], [.., Expr::Literal(Value::Boolean(_))])
        }
        _ => false,
    }
}
