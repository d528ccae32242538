//! Expressions that are ready to be evaluated: names are resolved, and subqueries taken out.

use std::collections::{BTreeSet, HashMap};
use std::sync::Arc;

use graphpeg::Span;
use graphpeg::ast::{BinaryOperator, ComparisonOperator, ListQuantifier, Type};
use serde::{Deserialize, Serialize};

use super::function::{Builtin, Callable};
use super::wire;
use crate::stack::with_room;
use crate::value::{Text, Value};

/// A variable of the plan, or one that this crate adds. They are counted from zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct Var(pub usize);

/// What is read from a node, a relationship or a path, and so may travel beside it as a column.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) enum Field {
    /// Also an entry of a map, or a part of a date.
    Property(Text),
    Properties,
    Labels,
    Type,
    /// The labels of a node, or the type of a relationship.
    Names,
    Start,
    End,
    IsDirected,
    Length,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Term {
    pub operation: Operation,
    pub operands: Vec<Term>,
    pub span: Option<Span>,
}

/// Under this name, serde does not try to borrow it from its input.
type BuiltinRef = &'static Builtin;

/// Each comment lists the operands, where they are not plain.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) enum Operation {
    Constant(#[serde(with = "wire::value")] Value),
    Variable(Var),
    List,
    /// A value for each key.
    Map(Vec<Text>),
    Field(Field),
    Index,
    /// The list, the first position, and the one after the last.
    Slice,
    /// The first node, then relationships or lists of them.
    Path,

    Not,
    And,
    Or,
    /// One operator between each two operands, applied from left to right.
    Binary(Vec<BinaryOperator>),
    Compare(Vec<ComparisonOperator>),
    IsNull,
    IsTyped(Box<Type>),
    Cast(Box<Type>),
    /// Whether an element's [`Field::Names`] have one of these.
    HasName(Vec<Text>),
    /// An element's [`Field::Names`], and the names to look for.
    HasComputedNames {
        any: bool,
        sublabels: Arc<HashMap<Text, Vec<Text>>>,
    },

    Builtin(#[serde(with = "wire::builtin")] BuiltinRef),
    #[serde(skip)]
    Registered(Arc<Callable>),
    Coalesce,
    /// Each condition and its result, then the result otherwise.
    Case,
    /// The value and the body.
    Let(Var),
    /// The list, the filter and the mapping.
    Comprehension(Var),
    /// The list and the condition.
    Quantified(ListQuantifier, Var),
    /// The first value, the list and the step.
    Reduce {
        accumulator: Var,
        item: Var,
    },
    /// True where its condition would fail, so that it can sift rows that may never count.
    TrueOnError,
}

impl Term {
    pub fn new(operation: Operation, operands: impl Into<Vec<Term>>) -> Self {
        Self { operation, operands: operands.into(), span: None }
    }

    pub fn constant(value: impl Into<Value>) -> Self {
        Self::new(Operation::Constant(value.into()), [])
    }

    pub fn null() -> Self {
        Self::constant(Value::Null)
    }

    pub fn call(builtin: &'static Builtin, arguments: impl Into<Vec<Term>>) -> Self {
        Self::new(Operation::Builtin(builtin), arguments)
    }

    /// AND, which is true if there are no conditions.
    pub fn all(mut conditions: Vec<Term>) -> Self {
        match conditions.len() {
            0 => Self::constant(true),
            1 => conditions.swap_remove(0),
            _ => Self::new(Operation::And, conditions),
        }
    }

    pub fn field(self, field: Field) -> Self {
        Self::new(Operation::Field(field), [self])
    }

    pub fn item(self, position: usize) -> Self {
        Self::new(Operation::Index, [self, Self::constant(position as i64)])
    }

    pub fn compare(self, operator: ComparisonOperator, other: impl Into<Self>) -> Self {
        Self::new(Operation::Compare(vec![operator]), [self, other.into()])
    }

    pub fn equals(self, other: impl Into<Self>) -> Self {
        self.compare(ComparisonOperator::Equal, other)
    }

    pub fn negated(self) -> Self {
        Self::new(Operation::Not, [self])
    }

    pub fn null_test(self) -> Self {
        Self::new(Operation::IsNull, [self])
    }

    pub fn or_else(self, default: impl Into<Value>) -> Self {
        Self::new(Operation::Coalesce, [self, Self::constant(default)])
    }

    /// Null where `guard` is.
    pub fn unless_null(self, guard: Self) -> Self {
        Self::new(Operation::Case, [guard.null_test(), Self::null(), self])
    }

    pub fn at(self, span: Option<Span>) -> Self {
        Self { span: self.span.or(span), ..self }
    }

    pub fn as_constant(&self) -> Option<&Value> {
        if let Operation::Constant(value) = &self.operation { Some(value) } else { None }
    }

    pub fn as_variable(&self) -> Option<Var> {
        if let Operation::Variable(variable) = self.operation { Some(variable) } else { None }
    }

    /// If it reads a field straight from a variable.
    pub fn as_field(&self) -> Option<(Var, &Field)> {
        let Operation::Field(field) = &self.operation else { return None };
        Some((self.operands[0].as_variable()?, field))
    }

    pub fn as_equality(&self) -> Option<(&Term, &Term)> {
        match (&self.operation, &self.operands[..]) {
            (Operation::Compare(operators), [left, right]) => {
                (operators[0] == ComparisonOperator::Equal).then_some((left, right))
            }
            _ => None,
        }
    }

    /// The operands of an AND, at any depth, or else the term itself.
    pub fn into_conjuncts(self, conjuncts: &mut Vec<Term>) {
        if !matches!(self.operation, Operation::And) {
            return conjuncts.push(self);
        }
        for operand in self.operands {
            with_room(|| operand.at(self.span).into_conjuncts(conjuncts));
        }
    }

    /// It and every term inside it, each before its operands.
    pub fn parts(&self) -> impl Iterator<Item = &Term> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let part = pending.pop()?;
            pending.extend(part.operands.iter().rev());
            Some(part)
        })
    }

    /// Calls `change` on it, and then on the operands that it has afterwards.
    pub fn rewrite(&mut self, change: &mut impl FnMut(&mut Term)) {
        change(self);
        self.operands.iter_mut().for_each(|operand| with_room(|| operand.rewrite(change)));
    }

    /// Numbers its variables from zero, with `inputs` first. Gives how many there are.
    pub fn renumbered(mut self, inputs: &[Var]) -> (Self, usize) {
        let mut numbers: HashMap<Var, Var> = inputs.iter().copied().zip((0..).map(Var)).collect();
        let mut renumber = |variable: &mut Var| {
            let next = Var(numbers.len());
            *variable = *numbers.entry(*variable).or_insert(next);
        };

        self.rewrite(&mut |part| match &mut part.operation {
            Operation::Variable(variable)
            | Operation::Let(variable)
            | Operation::Comprehension(variable)
            | Operation::Quantified(_, variable) => renumber(variable),
            Operation::Reduce { accumulator, item } => {
                [accumulator, item].into_iter().for_each(&mut renumber)
            }
            _ => {}
        });
        (self, numbers.len())
    }

    /// Puts a term in place of each variable that `value_of` has one for.
    pub fn substitute(&mut self, value_of: impl Fn(Var) -> Option<Term>) {
        self.rewrite(&mut |part| {
            if let Some(value) = part.as_variable().and_then(&value_of) {
                *part = value.at(part.span);
            }
        });
    }

    /// The variables that it needs from its row.
    pub fn variables(&self) -> BTreeSet<Var> {
        let (mut locals, mut used) = (BTreeSet::new(), BTreeSet::new());
        for part in self.parts() {
            match part.operation {
                Operation::Variable(variable) if !locals.contains(&variable) => {
                    _ = used.insert(variable)
                }
                Operation::Let(item)
                | Operation::Comprehension(item)
                | Operation::Quantified(_, item) => {
                    locals.insert(item);
                }
                Operation::Reduce { accumulator, item } => locals.extend([accumulator, item]),
                _ => {}
            }
        }
        used
    }

    /// Whether it may give two values for one row.
    pub fn is_volatile(&self) -> bool {
        self.parts().any(|part| match &part.operation {
            Operation::Builtin(builtin) => builtin.is_volatile,
            Operation::Registered(_) => true,
            _ => false,
        })
    }
}

impl From<Var> for Term {
    fn from(variable: Var) -> Self {
        Self::new(Operation::Variable(variable), [])
    }
}
