//! Expressions, with every name resolved.

use serde::{Deserialize, Serialize};

use super::{Assignment, Op};
use crate::Span;
use crate::ast::{
    BinaryOperator, ComparisonOperator, ListQuantifier, SubqueryKind, Type, UnaryOperator, Value,
};
use crate::bind::{KeyId, LabelId, TypeId, VarId};

/// A value computed from one row. It holds no aggregates.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub enum Expr {
    /// A constant.
    Literal(Value),
    /// A variable.
    Variable(VarId),
    /// A parameter, by its name.
    Parameter(String),
    /// A list.
    #[serde(with = "crate::stack")]
    List(Vec<Expr>),
    /// A map.
    #[non_exhaustive]
    Map {
        /// What it is projected from. If that is null, so is the map.
        #[serde(with = "crate::stack")]
        base: Option<Box<Expr>>,
        /// Whether it starts with the properties of `base`.
        all_properties: bool,
        /// Later ones win.
        #[serde(with = "crate::stack")]
        entries: Vec<Entry>,
    },
    /// A property, an entry of a map, or a field such as `year`.
    #[non_exhaustive]
    Property {
        /// Whose it is.
        #[serde(with = "crate::stack")]
        base: Box<Expr>,
        /// Its key.
        key: KeyId,
    },
    /// `base[index]`
    #[non_exhaustive]
    Index {
        /// A list, or something with properties.
        #[serde(with = "crate::stack")]
        base: Box<Expr>,
        /// A position or a key.
        #[serde(with = "crate::stack")]
        index: Box<Expr>,
    },
    /// `base[from..to]`
    #[non_exhaustive]
    Slice {
        /// A list.
        #[serde(with = "crate::stack")]
        base: Box<Expr>,
        /// The first position.
        #[serde(with = "crate::stack")]
        from: Option<Box<Expr>>,
        /// The position after the last.
        #[serde(with = "crate::stack")]
        to: Option<Box<Expr>>,
    },
    /// A prefix operator.
    #[non_exhaustive]
    Unary {
        /// The operator.
        operator: UnaryOperator,
        /// Its operand.
        #[serde(with = "crate::stack")]
        operand: Box<Expr>,
    },
    /// Operators that apply from left to right.
    #[non_exhaustive]
    Binary {
        /// The first operand.
        #[serde(with = "crate::stack")]
        first: Box<Expr>,
        /// The others.
        #[serde(with = "crate::stack")]
        rest: Vec<Step<BinaryOperator>>,
    },
    /// True if each operand compares so with the next.
    #[non_exhaustive]
    Comparison {
        /// The first operand.
        #[serde(with = "crate::stack")]
        first: Box<Expr>,
        /// The others.
        #[serde(with = "crate::stack")]
        rest: Vec<Step<ComparisonOperator>>,
    },
    /// Whether a value is null.
    #[serde(with = "crate::stack")]
    IsNull(Box<Expr>),
    /// Whether a value is of a type.
    #[non_exhaustive]
    IsTyped {
        /// The value.
        #[serde(with = "crate::stack")]
        operand: Box<Expr>,
        /// The type.
        #[serde(with = "crate::stack")]
        value_type: Box<Type>,
    },
    /// A value as one of another type.
    #[non_exhaustive]
    Cast {
        /// The value.
        #[serde(with = "crate::stack")]
        operand: Box<Expr>,
        /// The type.
        #[serde(with = "crate::stack")]
        value_type: Box<Type>,
    },
    /// Whether a node's labels, or a relationship's type, pass a test.
    #[non_exhaustive]
    HasLabels {
        /// The node or the relationship.
        #[serde(with = "crate::stack")]
        element: Box<Expr>,
        /// The test.
        test: LabelTest,
    },
    /// A function.
    #[non_exhaustive]
    Call {
        /// Its full name. That of a known function is spelled as it was registered.
        function: String,
        /// Its arguments.
        #[serde(with = "crate::stack")]
        arguments: Vec<Expr>,
    },
    /// The result of the first branch whose condition is true.
    #[non_exhaustive]
    Case {
        /// The branches.
        #[serde(with = "crate::stack")]
        branches: Vec<When>,
        /// Null if absent.
        #[serde(with = "crate::stack")]
        otherwise: Option<Box<Expr>>,
    },
    /// Names a value for the length of an expression.
    #[non_exhaustive]
    Let {
        /// The variable.
        #[serde(with = "crate::stack")]
        item: Box<Assignment>,
        /// The result.
        #[serde(with = "crate::stack")]
        body: Box<Expr>,
    },
    /// A list made from another.
    #[non_exhaustive]
    Comprehension {
        /// The variable gets each item of the list in turn.
        #[serde(with = "crate::stack")]
        each: Box<Assignment>,
        /// Which items are kept.
        #[serde(with = "crate::stack")]
        filter: Option<Box<Expr>>,
        /// What each becomes.
        #[serde(with = "crate::stack")]
        mapping: Option<Box<Expr>>,
    },
    /// Whether all, any, none or one of a list's items meet a condition.
    #[non_exhaustive]
    Quantified {
        /// How many must.
        quantifier: ListQuantifier,
        /// The variable gets each item of the list in turn.
        #[serde(with = "crate::stack")]
        each: Box<Assignment>,
        /// The condition.
        #[serde(with = "crate::stack")]
        condition: Box<Expr>,
    },
    /// Folds a list.
    #[non_exhaustive]
    Reduce {
        /// The variable and its first value.
        #[serde(with = "crate::stack")]
        accumulator: Box<Assignment>,
        /// The variable gets each item of the list in turn.
        #[serde(with = "crate::stack")]
        each: Box<Assignment>,
        /// The accumulator's next value.
        #[serde(with = "crate::stack")]
        step: Box<Expr>,
    },
    /// A path. It is null if its start is.
    #[non_exhaustive]
    Path {
        /// Its first node.
        start: VarId,
        /// Its relationships in order. Each holds one, or lists of them at any depth.
        edges: Vec<VarId>,
    },
    /// What a pipeline gives when it is run for this row.
    #[non_exhaustive]
    Subquery {
        /// Whether there are rows, how many, all values, or the first value or null.
        kind: SubqueryKind,
        /// The pipeline.
        #[serde(with = "crate::stack")]
        ops: Vec<Op>,
        /// The value of each row, for `Collect` and `Value`.
        #[serde(with = "crate::stack")]
        value: Option<Box<Expr>>,
    },
    /// A value, and the text to blame if computing or using it fails. Only
    /// [`lower_with_spans`](super::lower_with_spans) writes it.
    #[non_exhaustive]
    Spanned {
        /// Its place in the text.
        span: Span,
        /// The value.
        #[serde(with = "crate::stack")]
        value: Box<Expr>,
    },
}

impl Expr {
    pub(super) fn without_span(&self) -> &Self {
        if let Self::Spanned { value, .. } = self { value } else { self }
    }
}

/// An operator and the operand on its right.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Step<O> {
    /// The operator.
    pub operator: O,
    /// The operand.
    pub operand: Expr,
}

/// An entry of a map.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Entry {
    /// Its key.
    pub key: KeyId,
    /// Its value.
    pub value: Expr,
}

/// A branch of a `Case`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct When {
    /// When it is taken.
    pub condition: Expr,
    /// What it gives.
    pub result: Expr,
}

/// A test of a node's labels or a relationship's type.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub enum LabelTest {
    /// It is a node with this label, or with a sublabel of it.
    Label(LabelId),
    /// It is a relationship of this type.
    Type(TypeId),
    /// It has some label or type.
    Any,
    /// It fails the test.
    #[serde(with = "crate::stack")]
    Not(Box<LabelTest>),
    /// It passes all.
    #[serde(with = "crate::stack")]
    And(Vec<LabelTest>),
    /// It passes one.
    #[serde(with = "crate::stack")]
    Or(Vec<LabelTest>),
    /// Computed names.
    #[non_exhaustive]
    Dynamic {
        /// A string or a list of them.
        #[serde(with = "crate::stack")]
        names: Box<Expr>,
        /// Whether one of them is enough.
        any: bool,
    },
}
