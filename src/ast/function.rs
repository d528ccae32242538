//! Function calls, and the functions that have a syntax of their own.

use super::{AggregateModifiers, Expr, Name, QualifiedName, SetQuantifier, Text, Type};
use crate::Span;

nodes!(
    /// `count(DISTINCT n)`, `date.truncate('day', d)`.
    pub struct FunctionCall {
        /// The function, spelt as it was written.
        pub name: QualifiedName,
        /// `DISTINCT` or `ALL`.
        pub quantifier: Option<SetQuantifier>,
        /// The arguments, in order.
        pub arguments: Vec<Expr>,
        /// What follows the arguments of an aggregate in Spanner.
        #[cfg_attr(
            feature = "serde",
            serde(default, skip_serializing_if = "crate::ast::is_absent")
        )]
        pub modifiers: Option<Box<AggregateModifiers>>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `count(*)`.
    pub struct CountStar {
        /// Samyama's `count(DISTINCT *)`.
        pub distinct: bool,
        /// Its place in the text.
        pub span: Span,
    }

    /// `trim(LEADING '0' FROM code)`. Without `FROM`, `trim(code)` is a [`FunctionCall`].
    pub struct Trim {
        /// Without one, both ends are trimmed.
        pub side: Option<TrimSide>,
        /// What to take off. Without it, whitespace.
        pub characters: Option<Expr>,
        /// The string to trim.
        pub source: Expr,
        /// Its place in the text.
        pub span: Span,
    }

    /// `normalize(text, NFC)`. Without a form, `normalize(text)` is a [`FunctionCall`].
    pub struct Normalize {
        /// The string.
        pub value: Expr,
        /// The form to put it in.
        pub form: NormalForm,
        /// Its place in the text.
        pub span: Span,
    }

    /// `vector([1, 2], 2, INTEGER8)`.
    pub struct Vector {
        /// The coordinates.
        pub value: Expr,
        /// How many there are.
        pub dimension: Expr,
        /// The type of each.
        pub coordinate_type: Type,
        /// Its place in the text.
        pub span: Span,
    }

    /// `vector_distance(a, b, COSINE)`.
    pub struct VectorDistance {
        /// One vector.
        pub left: Expr,
        /// The other.
        pub right: Expr,
        /// How distance is measured.
        pub metric: VectorMetric,
        /// Its place in the text.
        pub span: Span,
    }

    /// `vector_norm(a, EUCLIDEAN)`.
    pub struct VectorNorm {
        /// The vector.
        pub value: Expr,
        /// How length is measured.
        pub metric: VectorMetric,
        /// Its place in the text.
        pub span: Span,
    }

    /// `property_exists(n, name)`.
    pub struct PropertyExists {
        /// The node or edge.
        pub variable: Name,
        /// The property.
        pub key: Name,
        /// Its place in the text.
        pub span: Span,
    }

    /// `CAST(a AS STRING)`.
    pub struct Cast {
        /// What is converted.
        pub value: Expr,
        /// What it becomes.
        pub target: Type,
        /// Spanner's `SAFE_CAST`, which gives null where `CAST` fails.
        #[cfg_attr(
            feature = "serde",
            serde(default, skip_serializing_if = "crate::ast::is_absent")
        )]
        pub safe: bool,
        /// Its place in the text.
        pub span: Span,
    }

    /// `CURRENT_DATE`, `SESSION_USER`: a function without parentheses.
    pub struct Current {
        /// Which one.
        pub kind: CurrentKind,
        /// Its place in the text.
        pub span: Span,
    }

    /// `DURATION_BETWEEN(a, b) DAY TO SECOND`.
    pub struct DurationBetween {
        /// The first moment.
        pub from: Expr,
        /// The second.
        pub to: Expr,
        /// The units of the result.
        pub qualifier: Option<DurationQualifier>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `DATE '2024-02-29'`, `DURATION 'P1D'`.
    pub struct TemporalLiteral {
        /// The word before the string.
        pub kind: TemporalKind,
        /// The string, decoded but not checked.
        pub text: Text,
        /// Its place in the text.
        pub span: Span,
    }

    /// `INTERVAL -'1-2' YEAR(3) TO MONTH`.
    pub struct IntervalLiteral {
        /// Whether a minus sign stands before the string.
        pub negative: bool,
        /// The string, decoded but not checked.
        pub text: Text,
        /// The largest unit.
        pub start: IntervalField,
        /// The smallest, after `TO`.
        pub end: Option<IntervalField>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `YEAR`, `SECOND(2, 3)`.
    pub struct IntervalField {
        /// The unit.
        pub unit: TimeUnit,
        /// The numbers in parentheses.
        pub precisions: Vec<u64>,
        /// Its place in the text.
        pub span: Span,
    }
);

words! {
    /// Which end a [`Trim`] takes characters off.
    pub enum TrimSide {
        Both = "BOTH",
        Leading = "LEADING",
        Trailing = "TRAILING",
    }

    /// A Unicode normal form.
    pub enum NormalForm {
        Nfc = "NFC",
        Nfd = "NFD",
        Nfkc = "NFKC",
        Nfkd = "NFKD",
    }

    /// How vectors are measured.
    pub enum VectorMetric {
        Euclidean = "EUCLIDEAN",
        EuclideanSquared = "EUCLIDEAN_SQUARED",
        Manhattan = "MANHATTAN",
        Cosine = "COSINE",
        Dot = "DOT",
        Hamming = "HAMMING",
    }

    /// Which value a [`Current`] stands for.
    pub enum CurrentKind {
        Date = "CURRENT_DATE",
        Time = "CURRENT_TIME",
        Timestamp = "CURRENT_TIMESTAMP",
        LocalTime = "LOCAL_TIME",
        LocalTimestamp = "LOCAL_TIMESTAMP",
        SessionUser = "SESSION_USER",
    }

    /// The units of a duration.
    pub enum DurationQualifier {
        YearToMonth = "YEAR TO MONTH",
        DayToSecond = "DAY TO SECOND",
    }

    /// The type of a [`TemporalLiteral`].
    pub enum TemporalKind {
        Date = "DATE",
        Time = "TIME",
        DateTime = "DATETIME" | "TIMESTAMP",
        Duration = "DURATION",
    }

    /// The unit of an [`IntervalField`].
    pub enum TimeUnit {
        Year = "YEAR",
        Month = "MONTH",
        Day = "DAY",
        Hour = "HOUR",
        Minute = "MINUTE",
        Second = "SECOND",
    }
}
