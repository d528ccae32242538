use crate::{Edit, Span};

/// A change to the text that mends what a [`Diagnostic`](super::Diagnostic) is about.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fix {
    /// What it does, for a menu.
    pub title: String,
    /// They do not overlap. Apply them together, with [`Edit::apply_all`].
    pub edits: Vec<Edit>,
    /// Whether it can be applied unseen. Otherwise it is a guess at what was meant.
    pub is_certain: bool,
}

impl Fix {
    #[cfg(feature = "bind")]
    pub(crate) fn certain(title: impl Into<String>, edits: impl Into<Vec<Edit>>) -> Self {
        Self { is_certain: true, ..Self::guess(title, edits) }
    }

    /// A guess that the word was meant to be another.
    pub(crate) fn respelling(word: Span, spelling: &str) -> Self {
        Self::guess(format!("write {spelling}"), [Edit::replace(word, spelling)])
    }

    pub(crate) fn guess(title: impl Into<String>, edits: impl Into<Vec<Edit>>) -> Self {
        Self { title: title.into(), edits: edits.into(), is_certain: false }
    }
}
