//! What could be typed at the cursor. A stand-in name is put there, and the tree says what it is.

use super::{Assistant, keywords};
use crate::ast::{FunctionCall, Name, Statement, StatementKind};
use crate::bind::{ValueType, spelled_key, spelled_variable};
use crate::partial::Mended;
use crate::words::is_word_char;
use crate::{Span, TokenKind};

pub(super) const STAND_IN: &str = "graphpegCursor";

/// One thing that could be typed.
pub struct Completion {
    /// As a query must write it.
    pub text: String,
    /// What it is.
    pub kind: CompletionKind,
    /// A type or a signature.
    pub detail: Option<String>,
}

/// In the order in which they are listed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[allow(missing_docs)]
pub enum CompletionKind {
    Label,
    Property,
    Variable,
    Keyword,
    Function,
}

/// A sound statement with the stand-in.
pub(super) struct Trial {
    pub text: String,
    pub statement: Statement,
    pub stand_in: Span,
}

impl Assistant<'_> {
    /// The word at the cursor, and all that could stand in its place.
    pub fn completions(&self, offset: u32) -> (Span, Vec<Completion>) {
        let extent = self.extent_at(offset);
        let (before, after) =
            self.script[extent.range()].split_at((offset - extent.start) as usize);
        let (head, tail) =
            (before.trim_end_matches(is_word_char), after.trim_start_matches(is_word_char));

        let word = Span::new(extent.start + head.len() as u32, extent.end - tail.len() as u32);
        if self.is_inside_a_value(extent, before.len() as u32) || head.ends_with('$') {
            return (word, Vec::new());
        }

        let keyword = |text: &str| Completion {
            text: text.to_owned(),
            kind: CompletionKind::Keyword,
            detail: None,
        };
        let mut found: Vec<Completion> =
            keywords::after(&self.parser, head).into_iter().map(keyword).collect();
        found.extend(self.functions_in_namespace(head));
        found.extend(self.trial(head, tail).into_iter().flat_map(|trial| self.names(&trial, tail)));

        found.sort_by_key(|completion| completion.kind);
        (word, found)
    }

    /// Whether the offset is in a string, a comment, a number or a quoted name, or at its end.
    fn is_inside_a_value(&self, extent: Span, offset: u32) -> bool {
        let text = &self.script[extent.range()];
        let tokens = self.parser.tokens(text).unwrap_or_default();

        tokens.iter().any(|token| {
            let is_value =
                matches!(token.kind, TokenKind::String | TokenKind::Comment | TokenKind::Number);
            token.span.start < offset
                && offset <= token.span.end
                && (is_value || text[token.span.range()].starts_with('`'))
        })
    }

    fn trial(&self, head: &str, tail: &str) -> Option<Trial> {
        // Alone in braces, a name is an old parameter and not yet a key.
        let opens_map = head.trim_end().ends_with('{') && !tail.trim_start().starts_with(':');
        let endings: &[&str] = if opens_map { &[": null", ""] } else { &[""] };

        endings.iter().find_map(|ending| {
            let text = [head, STAND_IN, ending, tail].concat();
            let Mended { text, statement, .. } =
                self.parser.mend(&text, Span::of(0..text.len()))?;

            // With something made up just before it, the stand-in is not where the cursor is.
            let last_word =
                &head[head.trim_end().trim_end_matches(|c: char| !c.is_whitespace()).len()..];
            let start = text.find(STAND_IN).filter(|&start| text[..start].ends_with(last_word))?;
            Some(Trial { stand_in: Span::of(start..start + STAND_IN.len()), text, statement })
        })
    }

    fn names(&self, trial: &Trial, tail: &str) -> Vec<Completion> {
        let nodes = trial.statement.nodes_at(trial.stand_in.start + 1);
        let [name, around, ..] = nodes[..] else { return Vec::new() };
        if name.get::<Name>().is_none() {
            return Vec::new();
        }

        match around.type_name() {
            "Expr" => self
                .variables(trial, ValueType::ANY)
                .into_iter()
                .chain(self.functions(trial))
                .collect(),
            "QualifiedName"
                if nodes.get(2).is_some_and(|call| call.get::<FunctionCall>().is_some()) =>
            {
                self.functions(trial)
            }
            "LabelExpr" => self.labels(trial, &nodes, tail),
            "SchemaTarget"
                if trial.text[..trial.stand_in.start as usize].trim_end().ends_with([':', '|']) =>
            {
                self.labels(trial, &nodes, tail)
            }
            "NodePattern" => self.variables(trial, ValueType::NODE),
            "EdgePattern" => self.variables(trial, ValueType::RELATIONSHIP),
            "LabelUpdate" | "SetProperties" | "SubqueryScope" | "MapProjection" => {
                self.variables(trial, ValueType::ANY)
            }
            _ => self.keys(trial),
        }
    }

    fn variables(&self, trial: &Trial, wanted: ValueType) -> Vec<Completion> {
        let scope = self.binder.scope_at(&trial.statement, trial.stand_in.start + 1).into_iter();
        scope
            .filter(|variable| variable.name != STAND_IN && variable.value_type.overlaps(wanted))
            .map(|variable| Completion {
                text: spelled_variable(&variable.name, self.parser.dialect),
                kind: CompletionKind::Variable,
                detail: Some(variable.value_type.to_string()),
            })
            .collect()
    }

    fn functions(&self, trial: &Trial) -> Vec<Completion> {
        let has_binder = !matches!(trial.statement.kind, StatementKind::Neumann(_));
        let known = self
            .binder
            .described_functions(trial.statement.dialect)
            .into_iter()
            .filter(|_| has_binder);
        known.map(|(name, signature)| function(name, signature)).collect()
    }

    /// After `point.`, that is `distance`.
    fn functions_in_namespace(&self, head: &str) -> Vec<Completion> {
        let namespace = &head[head.trim_end_matches(|c| c == '.' || is_word_char(c)).len()..];
        if namespace.is_empty() {
            return Vec::new();
        }

        let known = self.binder.described_functions(self.parser.dialect).into_iter();
        known
            .filter_map(|(name, signature)| {
                Some(function(name.strip_prefix(namespace)?, signature))
            })
            .collect()
    }

    fn keys(&self, trial: &Trial) -> Vec<Completion> {
        let keys = self.binder.keys_at(&trial.statement, trial.stand_in.start + 1).into_iter();
        keys.map(|(key, value_type)| Completion {
            text: spelled_key(&key, self.parser.dialect),
            kind: CompletionKind::Property,
            detail: Some(value_type.to_string()),
        })
        .collect()
    }
}

fn function(name: &str, signature: String) -> Completion {
    Completion { text: name.to_owned(), kind: CompletionKind::Function, detail: Some(signature) }
}
