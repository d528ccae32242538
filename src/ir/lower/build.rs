//! Short ways to write the expressions that lowering adds.

use super::Lowering;
use crate::ast::{
    BinaryOperator, ComparisonOperator, Type, TypeKind, TypeName, UnaryOperator, Value,
};
use crate::bind::VarId;
use crate::ir::{Assignment, Expr, Step, When};

pub(super) fn literal(value: impl Into<Value>) -> Expr {
    Expr::Literal(value.into())
}

pub(super) fn call(function: &str, arguments: impl Into<Vec<Expr>>) -> Expr {
    Expr::Call { function: function.to_owned(), arguments: arguments.into() }
}

pub(super) fn binary(left: Expr, operator: BinaryOperator, right: Expr) -> Expr {
    Expr::Binary { first: Box::new(left), rest: vec![Step { operator, operand: right }] }
}

pub(super) fn and(left: Expr, right: Expr) -> Expr {
    binary(left, BinaryOperator::And, right)
}

pub(super) fn compare(left: Expr, operator: ComparisonOperator, right: Expr) -> Expr {
    Expr::Comparison { first: Box::new(left), rest: vec![Step { operator, operand: right }] }
}

pub(super) fn equal(left: Expr, right: Expr) -> Expr {
    compare(left, ComparisonOperator::Equal, right)
}

pub(super) fn is_positive(number: Expr) -> Expr {
    compare(number, ComparisonOperator::Greater, literal(0))
}

pub(super) fn not(operand: Expr) -> Expr {
    Expr::Unary { operator: UnaryOperator::Not, operand: Box::new(operand) }
}

pub(super) fn is_null(operand: Expr) -> Expr {
    Expr::IsNull(Box::new(operand))
}

pub(super) fn is_typed(operand: Expr, value_type: Type) -> Expr {
    Expr::IsTyped { operand: Box::new(operand), value_type: Box::new(value_type) }
}

pub(super) fn is_string(operand: Expr) -> Expr {
    is_a(operand, TypeName::String)
}

/// True for null too.
pub(super) fn is_a(operand: Expr, name: TypeName) -> Expr {
    is_typed(operand, Type::new(TypeKind::Named(name)))
}

pub(super) fn index(base: Expr, index: Expr) -> Expr {
    Expr::Index { base: Box::new(base), index: Box::new(index) }
}

/// Null unless the condition is true, if there is no `otherwise`.
pub(super) fn case(condition: Expr, result: Expr, otherwise: Option<Expr>) -> Expr {
    Expr::Case { branches: vec![When { condition, result }], otherwise: otherwise.map(Box::new) }
}

pub(super) fn let_in(variable: VarId, value: Expr, body: Expr) -> Expr {
    Expr::Let { item: Box::new(Assignment { variable, value }), body: Box::new(body) }
}

pub(super) fn passed_on(variable: VarId) -> Assignment {
    Assignment { variable, value: Expr::Variable(variable) }
}

impl Lowering<'_> {
    /// `body` may clone what it is given: a value that is more than a name is computed once.
    pub(super) fn shared(
        &mut self,
        value: Expr,
        body: impl FnOnce(&mut Self, Expr) -> Expr,
    ) -> Expr {
        if is_simple(&value) {
            return body(self, value);
        }
        let variable = self.fresh();
        let_in(variable, value, body(self, Expr::Variable(variable)))
    }

    /// The same for a value of the whole row, which operators after this point may use.
    pub(super) fn stored_unless_simple(&mut self, value: Expr) -> Expr {
        if is_simple(&value) { value } else { self.stored(value) }
    }

    /// What `result` makes of `guard`, or null if that is null.
    pub(super) fn unless_null(&mut self, guard: Expr, result: impl FnOnce(Expr) -> Expr) -> Expr {
        self.shared(guard, |_, guard| case(not(is_null(guard.clone())), result(guard), None))
    }

    /// A new variable that goes through a list, and its value.
    pub(super) fn each_of(&mut self, list: Expr) -> (Box<Assignment>, Expr) {
        let variable = self.fresh();
        (Box::new(Assignment { variable, value: list }), Expr::Variable(variable))
    }

    /// The list of what each item becomes.
    pub(super) fn mapped(&mut self, list: Expr, mapping: impl FnOnce(Expr) -> Expr) -> Expr {
        let (each, item) = self.each_of(list);
        Expr::Comprehension { each, filter: None, mapping: Some(Box::new(mapping(item))) }
    }
}

fn is_simple(value: &Expr) -> bool {
    let value = value.without_span();
    match value {
        Expr::Property { base, .. } => matches!(**base, Expr::Variable(_)),
        _ => matches!(value, Expr::Literal(_) | Expr::Variable(_) | Expr::Parameter(_)),
    }
}
