//! Tests of an element's labels or type that a scan can answer by itself.

use std::fmt;

use crate::eval::{Field, Operation, Term, Var};
use crate::stack::with_room;
use crate::value::Text;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum NameTest {
    /// It has one of these.
    Has(Vec<Text>),
    Not(Box<NameTest>),
    All(Vec<NameTest>),
    Any(Vec<NameTest>),
}

impl NameTest {
    pub const ALWAYS: Self = Self::All(Vec::new());

    /// The test that a condition makes, if it is only about the names of this variable.
    pub(super) fn of(condition: &Term, variable: Var) -> Option<Self> {
        let operands = || -> Option<Vec<Self>> {
            condition
                .operands
                .iter()
                .map(|operand| with_room(|| Self::of(operand, variable)))
                .collect()
        };

        match &condition.operation {
            Operation::HasName(names) => {
                let is_own = condition.operands[0].as_field() == Some((variable, &Field::Names));
                is_own.then(|| Self::Has(names.clone()))
            }
            Operation::Not => Some(Self::Not(Box::new(operands()?.pop()?))),
            Operation::And => operands().map(Self::All),
            Operation::Or => operands().map(Self::Any),
            _ => None,
        }
    }

    pub(super) fn add(&mut self, other: Self) {
        match self {
            Self::All(tests) if tests.is_empty() => *self = other,
            Self::All(tests) => tests.push(other),
            _ => *self = Self::All(vec![self.clone(), other]),
        }
    }

    pub fn passes(&self, names: &[Text]) -> bool {
        match self {
            Self::Has(wanted) => names.iter().any(|name| wanted.contains(name)),
            Self::Not(test) => !test.passes(names),
            Self::All(tests) => tests.iter().all(|test| test.passes(names)),
            Self::Any(tests) => tests.iter().any(|test| test.passes(names)),
        }
    }
}

impl fmt::Display for NameTest {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let joined = |tests: &[Self], operator: &str| {
            let part = |test: &Self| match test {
                Self::Has(names) if names.len() == 1 => test.to_string(),
                _ => format!("({test})"),
            };
            Vec::from_iter(tests.iter().map(part)).join(operator)
        };

        match self {
            Self::Has(names) => write!(out, "{}", names.join("|").escape_debug()),
            Self::Not(test) => write!(out, "!{}", joined(std::slice::from_ref(test), "")),
            Self::All(tests) => out.write_str(&joined(tests, "&")),
            Self::Any(tests) => out.write_str(&joined(tests, "|")),
        }
    }
}
