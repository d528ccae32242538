//! Lowers pairs into the typed tree: one function for each rule, whichever language it is from.

mod admin;
mod call;
mod catalog;
mod clause;
mod command;
mod composition;
mod definition;
mod expr;
mod feature;
mod function;
mod graph_type;
mod hint;
mod keyword;
mod label;
mod literal;
mod name;
mod neumann;
mod operator;
mod pattern;
mod privilege;
mod projection;
mod query;
mod schema;
mod security;
mod session;
mod shell;
mod show;
mod simplified;
mod string;
mod types;

use crate::ast::{Expr, Statement, Words};
use crate::engine::{Pair, Parts, Rule, Tree};
use crate::feature::Feature;
use crate::{Dialect, ErrorKind, ParseError, Span, stack};

type Result<T> = std::result::Result<T, ParseError>;

/// How many layers of tree one level of nesting may bring: `(a AND NOT b)` is three.
const LAYERS_PER_LEVEL: usize = 3;
/// Layers that any thread has room for.
const SHALLOW_LAYERS: usize = 8;

pub(crate) struct Builder<'t> {
    text: &'t str,
    dialect: Dialect,
    max_depth: usize,
    /// Brackets and their like that are open.
    depth: usize,
    /// The same, and prefix operators.
    layers: usize,
    /// The tallest tree built so far inside the innermost layer.
    height: usize,
}

impl<'t> Builder<'t> {
    pub(crate) fn new(text: &'t str, dialect: Dialect, max_depth: usize) -> Self {
        Self { text, dialect, max_depth, depth: 0, layers: 0, height: 0 }
    }

    /// `extent` is the text that the engine went through, comments included.
    #[inline(always)]
    pub(crate) fn whole_statement(
        &mut self,
        root: Pair,
        tree: &Tree,
        extent: Span,
    ) -> Result<Statement> {
        self.refuse_escapes_in_comments(tree, extent)?;
        match cfg!(debug_assertions) {
            true => self.statement(root, tree).and_then(|built| all_read(tree).map(|()| built)),
            // Returned as it is, a statement is not copied.
            false => self.statement(root, tree),
        }
    }

    pub(crate) fn whole_expression(mut self, tree: &Tree) -> Result<Expr> {
        self.require_features_of(tree)?;
        let expr = self.expression(tree.roots().required()?)?;
        self.refuse_escapes_in_comments(tree, Span::of(0..self.text.len()))?;
        all_read(tree)?;
        Ok(expr)
    }

    #[inline]
    fn text(&self, pair: Pair) -> &'t str {
        &self.text[pair.span().range()]
    }

    #[inline]
    fn first_byte(&self, pair: Pair) -> u8 {
        self.text.as_bytes()[pair.span().start as usize]
    }

    /// Builds something that holds more of its own kind, within the nesting limit.
    #[inline]
    fn nested<T>(&mut self, span: Span, build: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.depth == self.max_depth {
            return Err(ParseError::too_deep(opening(span, self.text), self.max_depth));
        }
        self.depth += 1;
        let built = self.layer(span, build);
        self.depth -= 1;
        built
    }

    /// Builds one layer of the tree from the top down.
    #[inline]
    fn layer<T>(&mut self, span: Span, build: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.layers += 1;
        self.within_height(self.layers, span)?;
        let siblings = std::mem::take(&mut self.height);
        let built = match self.layers <= SHALLOW_LAYERS {
            true => build(self),
            false => stack::with_room(|| build(self)),
        };
        self.layers -= 1;
        if built.is_ok() {
            self.raise(span)?;
        }
        self.height = self.height.max(siblings);
        built
    }

    /// Records that what was just built gets wrapped in another node.
    #[inline]
    fn raise(&mut self, span: Span) -> Result<()> {
        self.height += 1;
        self.within_height(self.height, span)
    }

    #[inline]
    fn within_height(&self, height: usize, span: Span) -> Result<()> {
        // The top level has its operators too.
        match height <= self.max_depth.saturating_add(4).saturating_mul(LAYERS_PER_LEVEL) {
            true => Ok(()),
            false => Err(ParseError::too_deep(opening(span, self.text), self.max_depth)),
        }
    }

    /// Lowers every remaining part, into a list with no spare room.
    #[inline]
    fn each<T>(
        &mut self,
        parts: Parts,
        lower: impl Fn(&mut Self, Pair) -> Result<T>,
    ) -> Result<Vec<T>> {
        let mut items = Vec::with_capacity(parts.remaining());
        for part in parts {
            items.push(lower(self, part)?);
        }
        Ok(items)
    }

    /// Lowers the parts that come next for as long as they are `rule`.
    #[inline]
    fn many<T>(
        &mut self,
        parts: &mut Parts,
        rule: Rule,
        lower: impl Fn(&mut Self, Pair) -> Result<T>,
    ) -> Result<Vec<T>> {
        let count = parts.clone().take_while(|part| part.rule() == rule).count();
        let mut items = Vec::with_capacity(count);
        for part in parts.take(count) {
            items.push(lower(self, part)?);
        }
        Ok(items)
    }

    /// Lowers the next part if it is `rule`.
    #[inline]
    fn optional<T>(
        &mut self,
        parts: &mut Parts,
        rule: Rule,
        lower: impl FnOnce(&mut Self, Pair) -> Result<T>,
    ) -> Result<Option<T>> {
        match parts.next_if(rule) {
            Some(part) => lower(self, part).map(Some),
            None => Ok(None),
        }
    }

    /// Lowers the first part of a rule such as `OPTIONS map`, if that rule comes next.
    #[inline]
    fn inside<T>(
        &mut self,
        parts: &mut Parts,
        rule: Rule,
        lower: impl FnOnce(&mut Self, Pair) -> Result<T>,
    ) -> Result<Option<T>> {
        self.optional(parts, rule, |builder, pair| lower(builder, pair.parts().required()?))
    }
}

impl<'t> Parts<'t> {
    /// Whether `rule` comes next, for a rule that holds only keywords.
    #[inline]
    fn flag(&mut self, rule: Rule) -> bool {
        self.next_if(rule).is_some()
    }

    /// The next part, which the grammar promises.
    #[inline]
    fn required(&mut self) -> Result<Pair<'t>> {
        self.next().ok_or_else(|| match self.parent() {
            Some((rule, span)) => internal(span, format!("`{rule:?}` lacks a part")),
            None => internal(Span::default(), "there are no pairs".to_owned()),
        })
    }
}

/// A contributor changed the grammar but not the builder.
#[cold]
fn unexpected(pair: Pair) -> ParseError {
    internal(pair.span(), format!("`{:?}` cannot be lowered here", pair.rule()))
}

fn all_read(tree: &Tree) -> Result<()> {
    match tree.first_unread() {
        Some((rule, span)) => Err(internal(span, format!("`{rule:?}` was never lowered"))),
        None => Ok(()),
    }
}

#[cold]
fn internal(span: Span, problem: String) -> ParseError {
    ParseError::new(ErrorKind::Internal, span, format!("bug in graphpeg: {problem}"))
}

#[cold]
fn invalid(span: Span, message: impl Into<String>) -> ParseError {
    ParseError::new(ErrorKind::InvalidSyntax, span, message)
}

/// The first word or character of a construct that may be very long.
fn opening(span: Span, text: &str) -> Span {
    let text = &text[span.range()];
    let word = text.find(|c: char| !c.is_ascii_alphanumeric()).unwrap_or(text.len());
    Span::new(span.start, span.start + text.ceil_char_boundary(word.max(1)) as u32)
}
