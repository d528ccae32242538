//! The functions of strings, where GQL and minigdb differ from Cypher.

use super::Lowering;
use super::build::{binary, call, case, compare, equal, literal};
use crate::ast::{BinaryOperator, ComparisonOperator, Value};
use crate::feature::Feature;
use crate::ir::Expr;

impl Lowering<'_> {
    /// Whether `text_function` has something to say of this function.
    pub(super) fn differs_for_text(&self, name: &str) -> bool {
        match name {
            "left" | "right" => {
                self.has(Feature::NullLength) || self.has(Feature::LooseStringBounds)
            }
            "substring" => self.has(Feature::LooseStringBounds),
            "toString" | "split" => self.has(Feature::RustFunctions),
            _ => false,
        }
    }

    pub(super) fn text_function(&mut self, name: &str, arguments: Vec<Expr>) -> Expr {
        let mut arguments = arguments.into_iter();
        let [text, second, third] =
            [(); 3].map(|()| arguments.next().unwrap_or(Expr::Literal(Value::Null)));

        match name {
            "toString" => call("coalesce", [call("toPlainString", [text]), literal("null")]),
            "split" => self.split_at_ends_too(text, second),
            _ => self.part_of_text(name, text, second, third),
        }
    }

    /// `left`, `right` or `substring`. Only the last has a `length` after its `count`.
    fn part_of_text(&mut self, name: &str, text: Expr, count: Expr, length: Expr) -> Expr {
        let length = match length {
            Expr::Literal(Value::Null) => None,
            _ if name != "substring" => None,
            Expr::Literal(_) => Some(self.string_bound(length)),
            _ => Some(call("coalesce", [self.string_bound(length), literal(i64::MAX)])),
        };
        let part = |count| call(name, Vec::from_iter([text, count].into_iter().chain(length)));

        match self.string_bound(count) {
            count @ Expr::Literal(Value::Integer(_)) => part(count),
            count => self.unless_null(count, part),
        }
    }

    fn string_bound(&mut self, count: Expr) -> Expr {
        if self.has(Feature::LooseStringBounds) { self.at_least_zero(count) } else { count }
    }

    pub(super) fn at_least_zero(&mut self, count: Expr) -> Expr {
        if let Expr::Literal(Value::Integer(count)) = count {
            return literal(count.max(0));
        }
        self.shared(count, |_, count| {
            let is_negative = compare(count.clone(), ComparisonOperator::Less, literal(0));
            case(is_negative, literal(0), Some(count))
        })
    }

    /// An empty separator is found before the first character and after the last as well.
    fn split_at_ends_too(&mut self, text: Expr, separator: Expr) -> Expr {
        if matches!(separator, Expr::Literal(_)) && separator != literal("") {
            return call("split", [text, separator]);
        }

        self.shared(text, |this, text| {
            this.shared(separator, |_, separator| {
                let pieces = call("split", [text.clone(), separator.clone()]);
                let characters =
                    case(equal(text, literal("")), Expr::List(Vec::new()), Some(pieces.clone()));

                let end = || Expr::List(vec![literal("")]);
                let with_ends = binary(
                    binary(end(), BinaryOperator::Add, characters),
                    BinaryOperator::Add,
                    end(),
                );
                case(equal(separator, literal("")), with_ends, Some(pieces))
            })
        })
    }
}
