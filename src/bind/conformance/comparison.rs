//! Comparisons and assignments that a property's declared type makes impossible.

use super::Conformance;
use super::condition::text_of;
use crate::ast::{BinaryOperator, BinaryStep, Expr};
use crate::bind::{Fault, ValueType, address};
use crate::feature::Feature;

/// Help repeats an expression only up to this many bytes.
const LONGEST_QUOTED: usize = 80;

impl Conformance<'_, '_> {
    /// Two operands that must be of one kind for a comparison to say anything.
    pub(super) fn compared(&mut self, left: &Expr, right: &Expr) {
        for (property, value) in [(left, right), (right, left)] {
            if let Some((key, declared)) = self.declared(property) {
                return self.check_value(key, declared, value);
            }
        }
    }

    /// `IN`, and the operators for strings.
    pub(super) fn tested(&mut self, left: &Expr, step: &BinaryStep) {
        match step.operator {
            BinaryOperator::In => {
                self.check_quoted_names(left, &step.operand);
                self.among(left, &step.operand);
            }
            BinaryOperator::StartsWith | BinaryOperator::EndsWith | BinaryOperator::Contains => {
                self.string_test(left, step)
            }
            _ => {}
        }
    }

    /// One item that fits is enough.
    fn among(&mut self, left: &Expr, list: &Expr) {
        let (Some((key, declared)), Expr::List(list)) = (self.declared(left), list) else { return };

        if let Some(first) = list.items.first()
            && !list.items.iter().any(|item| self.fits(item, declared))
        {
            self.check_value(key, declared, first);
        }
    }

    fn string_test(&mut self, left: &Expr, step: &BinaryStep) {
        for (operand, other) in [(left, &step.operand), (&step.operand, left)] {
            let Some((key, declared)) = self.declared(operand) else { continue };
            if declared.overlaps(ValueType::STRING) {
                return self.check_value(key, ValueType::STRING, other);
            }

            let help = match (self.quoted(operand), self.quoted(other)) {
                (Some(list), Some(value)) if declared.is_within(ValueType::LIST) => {
                    Some(format!("write `{value} IN {list}`"))
                }
                _ => self.conversion(operand, ValueType::STRING),
            };
            let message = format!(
                "`{key}` holds {}, but {} takes a string",
                declared.in_words(),
                step.operator
            );
            return self.object(Fault::InvalidArgumentType, operand.span(), message, help);
        }
    }

    /// The key and the type of a property that has been read.
    fn declared<'e>(&self, expr: &'e Expr) -> Option<(&'e str, ValueType)> {
        let Expr::Property(property) = expr else { return None };
        Some((property.key.as_str(), *self.findings.property_types.get(&address(&**property))?))
    }

    fn fits(&self, value: &Expr, declared: ValueType) -> bool {
        let found = self.type_of(value);
        // Such a server reads a date, a number or a UUID from a string.
        let is_cast =
            self.bound.statement.dialect.has(Feature::ImplicitCasts) && found == ValueType::STRING;
        is_cast || found.overlaps(declared.family())
    }

    pub(super) fn check_value(&mut self, key: &str, declared: ValueType, value: &Expr) {
        if !self.fits(value, declared) {
            let found = self.type_of(value).in_words();
            let message = format!("`{key}` holds {}, but this is {found}", declared.in_words());
            let help = self.conversion(value, declared);
            self.object(Fault::InvalidArgumentType, value.span(), message, help);
        }
    }

    /// Help that converts the value, unless it is a string that would not convert.
    fn conversion(&self, value: &Expr, wanted: ValueType) -> Option<String> {
        let found = self.type_of(value);
        let (function, gql_type) = match wanted {
            ValueType::STRING if found.is_within(ValueType::NUMBER | ValueType::TEMPORAL) => {
                ("toString", "STRING")
            }
            _ if found != ValueType::STRING => return None,
            ValueType::TEMPORAL => ("datetime", "ZONED DATETIME"),
            ValueType::DURATION => ("duration", "DURATION(DAY TO SECOND)"),
            ValueType::INTEGER => ("toInteger", "INTEGER"),
            ValueType::FLOAT => ("toFloat", "FLOAT"),
            ValueType::BOOLEAN => ("toBoolean", "BOOLEAN"),
            _ => return None,
        };
        if text_of(value).is_some_and(|text| !reads_as(text, wanted)) {
            return None;
        }

        let quoted = self.quoted(value)?;
        Some(match self.bound.statement.dialect {
            crate::Dialect::Gql => format!("write `CAST({quoted} AS {gql_type})`"),
            _ => format!("write `{function}({quoted})`"),
        })
    }

    fn quoted(&self, expr: &Expr) -> Option<String> {
        (expr.span().range().len() <= LONGEST_QUOTED)
            .then(|| expr.to_string_in(self.bound.statement.dialect))
    }
}

fn reads_as(text: &str, wanted: ValueType) -> bool {
    match wanted {
        ValueType::INTEGER => text.parse::<i64>().is_ok(),
        ValueType::FLOAT => text.parse::<f64>().is_ok_and(f64::is_finite),
        ValueType::BOOLEAN => text.to_lowercase().parse::<bool>().is_ok(),
        ValueType::DURATION => text.starts_with('P'),
        // A moment starts with its year.
        _ => {
            text.get(..4).is_some_and(|year| year.parse::<u16>().is_ok())
                && !text.contains([' ', '/'])
        }
    }
}
