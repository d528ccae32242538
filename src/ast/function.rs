//! Functions with a syntax of their own. Every other one is a [`FunctionCall`].

use super::*;

nodes!(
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
}
