//! Function calls, and the functions that have a syntax of their own.

use super::name::variable;
use super::operator::parenthesized;
use super::pieces::{after, around, keyword, keyword_then, listed, piece, then_keyword, when};
use super::{Print, Printer, built_in};
use crate::ast::{
    BinaryOperator, BinaryStep, Cast, DurationBetween, Expr, FunctionCall, IntervalField,
    IntervalLiteral, Normalize, PropertyExists, TemporalLiteral, Trim, UnaryOperator, Vector,
    VectorDistance, VectorNorm,
};
use crate::words::is_among;
use crate::{Dialect, stack};

/// In Cypher these take a keyword, not a variable, as their last argument.
const TAKE_A_KEYWORD: &str = "normalize vector vector_distance vector_norm property_exists";

/// Keywords that are also the names of functions.
const BARE_IN_SPANNER: &str =
    "collate current_date current_timestamp grouping if left offset range right";

print_as! {
    Trim => |call| ["trim(", keyword_then(call.side), around("", call.characters.as_ref(), " "), "FROM ", call.source, ")"];
    Normalize => |call| ["normalize(", call.value, ", ", keyword(call.form), ")"];
    Vector => |call| ["vector(", call.value, ", ", call.dimension, ", ", call.coordinate_type, ")"];
    VectorDistance => |call| ["vector_distance(", call.left, ", ", call.right, ", ", keyword(call.metric), ")"];
    VectorNorm => |call| ["vector_norm(", call.value, ", ", keyword(call.metric), ")"];
    PropertyExists => |call| ["property_exists(", variable(&call.variable), ", ", variable(&call.key), ")"];
    Cast => |cast| [when(cast.safe, "SAFE_"), "CAST(", cast.value, " AS ", cast.target, ")"];
    DurationBetween => |call| ["DURATION_BETWEEN(", call.from, ", ", call.to, ")", then_keyword(call.qualifier)];
    TemporalLiteral => |literal| [keyword(literal.kind), " ", string(&literal.text)];
    IntervalLiteral => |literal| [
        "INTERVAL ", when(literal.negative, "-"), string(&literal.text), " ", literal.start, after(" TO ", &literal.end),
    ];
    IntervalField => |field| [keyword(field.unit), listed("(", &field.precisions), when(!field.precisions.is_empty(), ")")];
}

fn string(text: &str) -> impl Print {
    piece(move |p| p.string(text))
}

impl Printer {
    /// Whether GQL takes it as it stands where it wants a number.
    fn is_arithmetic(&self, expr: &Expr) -> bool {
        use BinaryOperator::*;
        stack::with_room(|| match expr {
            Expr::Unary(unary) => {
                unary.operator != UnaryOperator::Not && self.is_arithmetic(&unary.operand)
            }
            Expr::Binary(binary) => {
                let is_sound = |step: &BinaryStep| {
                    matches!(step.operator, Add | Subtract | Multiply | Divide)
                        && self.is_arithmetic(&step.operand)
                };
                self.is_arithmetic(&binary.first) && binary.rest.iter().all(is_sound)
            }
            Expr::Call(call) => built_in::is_arithmetic(call.name.name.as_str()),
            Expr::Literal(_) => true,
            other => self.is_primary(other),
        })
    }
}

impl Print for FunctionCall {
    fn print(&self, p: &mut Printer) {
        put!(p, function_name(self), "(", keyword_then(self.quantifier));

        for (index, argument) in self.arguments.iter().enumerate() {
            let needs_parentheses = p.dialect == Dialect::Gql
                && built_in::takes_arithmetic(self.name.name.as_str(), index)
                && !p.is_arithmetic(argument);
            put!(p, when(index > 0, ", "));
            if needs_parentheses { put!(p, parenthesized(argument)) } else { put!(p, argument) }
        }
        put!(p, self.modifiers, ")");
    }
}

fn function_name(call: &FunctionCall) -> impl Print {
    let name = call.name.name.as_str();
    let is_bare = call.name.namespace.is_empty();
    let ends_in_variable = matches!(call.arguments[..], [_, .., Expr::Variable(_)]);

    piece(move |p| {
        let is_keyword = match p.dialect {
            Dialect::Gql => p.dialect.reserves(name),
            Dialect::Spanner => is_among(name, BARE_IN_SPANNER),
            _ => false,
        };
        if is_bare && is_keyword {
            // In quotes it would not be the built-in function.
            put!(p, name)
        } else if is_bare
            && ends_in_variable
            && p.dialect.is_cypher()
            && is_among(name, TAKE_A_KEYWORD)
        {
            // Without quotes the variable could be read as that keyword.
            p.name(name, true)
        } else {
            put!(p, call.name)
        }
    })
}
