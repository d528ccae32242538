//! Properties: whether their elements have them, and whether their values can be as the query says.

use super::Conformance;
use super::possible::Possible;
use crate::Span;
use crate::ast::{BinaryOperator, BinaryStep, Expr, MapEntry, Name, Property};
use crate::bind::analysis::Fault;
use crate::bind::{ValueType, address};

impl Conformance<'_, '_> {
    /// What the value is, if it is a node or a relationship or holds the properties of one.
    pub(super) fn holder(&self, base: &Expr) -> Option<Possible> {
        let base = match base {
            Expr::Call(call)
                if let [element] = &call.arguments[..]
                    && call.name.dotted().eq_ignore_ascii_case("properties") =>
            {
                element
            }
            _ => base,
        };

        let (value_type, possible) = (self.type_of(base), self.possible(base));
        let is_element = value_type.is_within(ValueType::ELEMENT)
            || (value_type.overlaps(ValueType::ELEMENT) && !possible.is_anything());
        is_element.then_some(possible)
    }

    pub(super) fn property_read(&mut self, property: &Property) {
        self.expr(&property.base);

        if self.bound.notes.chain_properties.contains(&address(property)) {
            self.key(&property.key, &self.possible(&property.base));
        } else if let Some(holder) = self.holder(&property.base)
            && let Some(declared) = self.key(&property.key, &holder)
        {
            self.findings.property_types.insert(address(property), declared);
        }
    }

    /// The entries of a pattern's map, or of one that SET writes.
    pub(super) fn property_map(&mut self, entries: &[MapEntry], holder: &Possible) {
        for entry in entries {
            self.expr(&entry.value);
            if let Some(declared) = self.key(&entry.key, holder) {
                self.check_value(entry.key.as_str(), declared, &entry.value);
            }
        }
    }

    /// Gives the key's declared type.
    pub(super) fn key(&mut self, key: &Name, holder: &Possible) -> Option<ValueType> {
        self.key_at(key.as_str(), key.span, holder)
    }

    pub(super) fn key_at(&mut self, key: &str, span: Span, holder: &Possible) -> Option<ValueType> {
        let declared = self.ontology.key_id(key).and_then(|id| {
            let ontology = self.ontology;
            *self.declared_types.entry((id, holder.clone())).or_insert_with(|| {
                let own = ontology
                    .owners(key)
                    .iter()
                    .filter(|&&(owner, _)| holder.allows(owner, ontology));
                own.map(|&(_, value_type)| value_type).reduce(ValueType::or)
            })
        });

        if declared.is_none() {
            self.unknown_key(key, span, holder);
        }
        declared
    }

    fn unknown_key(&mut self, key: &str, span: Span, holder: &Possible) {
        let ontology = self.ontology;
        let is_own = |key: &&str| {
            ontology.owners(key).iter().any(|&(owner, _)| holder.allows(owner, ontology))
        };

        let (subject, lead) = match holder.is_anything() {
            true => ("the ontology".to_owned(), "the properties are"),
            false => (self.in_words(holder), "its properties are"),
        };
        let help = self.choices(key, ontology.property_keys().filter(is_own), lead);
        self.object(
            Fault::UnknownProperty,
            span,
            format!("{subject} has no property `{key}`"),
            help,
        );
    }

    /// Two operands that must be of one kind for a comparison to say anything.
    pub(super) fn compared(&mut self, left: &Expr, right: &Expr) {
        let declared = self
            .declared(left)
            .map(|it| (it, right))
            .or_else(|| Some((self.declared(right)?, left)));
        if let Some(((key, declared), value)) = declared {
            self.check_value(key, declared, value);
        }
    }

    /// `IN`, and the operators for strings.
    pub(super) fn tested(&mut self, left: &Expr, step: &BinaryStep) {
        let is_for_strings = matches!(
            step.operator,
            BinaryOperator::StartsWith | BinaryOperator::EndsWith | BinaryOperator::Contains
        );

        match &step.operand {
            Expr::List(list) if step.operator == BinaryOperator::In => {
                list.items.iter().for_each(|item| self.compared(left, item));
            }
            _ if is_for_strings => {
                for operand in [left, &step.operand] {
                    if let Some((key, declared)) = self.declared(operand)
                        && !declared.overlaps(ValueType::STRING)
                    {
                        let message = format!(
                            "`{key}` holds {}, but {} takes a string",
                            declared.in_words(),
                            step.operator
                        );
                        let is_list = declared.is_within(ValueType::LIST);
                        let help = if is_list {
                            "write `value IN list`"
                        } else {
                            "convert it with `toString`"
                        };
                        self.object(
                            Fault::InvalidArgumentType,
                            operand.span(),
                            message,
                            Some(help.to_owned()),
                        );
                    }
                }
            }
            _ => {}
        }
    }

    /// The key and the type of a property that has been read.
    fn declared<'e>(&self, expr: &'e Expr) -> Option<(&'e str, ValueType)> {
        let Expr::Property(property) = expr else { return None };
        Some((property.key.as_str(), *self.findings.property_types.get(&address(&**property))?))
    }

    fn check_value(&mut self, key: &str, declared: ValueType, value: &Expr) {
        let found = self.type_of(value);
        if found.overlaps(declared.family()) {
            return;
        }

        let message =
            format!("`{key}` holds {}, but this is {}", declared.in_words(), found.in_words());
        let function = match declared {
            ValueType::TEMPORAL if found == ValueType::STRING => Some("datetime"),
            ValueType::DURATION if found == ValueType::STRING => Some("duration"),
            ValueType::INTEGER if found == ValueType::STRING => Some("toInteger"),
            ValueType::FLOAT if found == ValueType::STRING => Some("toFloat"),
            ValueType::BOOLEAN if found == ValueType::STRING => Some("toBoolean"),
            ValueType::STRING if found.is_within(ValueType::NUMBER | ValueType::TEMPORAL) => {
                Some("toString")
            }
            _ => None,
        };
        let help =
            function.filter(|_| self.bound.statement.dialect.is_cypher()).map(
                |function| match value {
                    Expr::Literal(_) if value.span().range().len() <= 80 => {
                        format!("write `{function}({value})`")
                    }
                    _ => format!("convert it with `{function}`"),
                },
            );
        self.object(Fault::InvalidArgumentType, value.span(), message, help);
    }
}
