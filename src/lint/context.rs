//! What a rule can ask about one statement, and its means to write edits.

use std::any::Any;
use std::cell::OnceCell;
use std::collections::HashSet;

use super::nodes::{Nodes, Placed};
use super::rule::{Group, Rule};
use crate::ast::{Expr, Name, Reflect, Statement};
use crate::bind::{Bound, ValueType, Variable};
use crate::feature::Feature;
use crate::words::{LINE_BREAKS, is_word_char};
use crate::{Diagnostic, Dialect, Edit, Parser, Span, Token, TokenKind};

pub(super) struct Context<'c> {
    pub script: &'c str,
    pub statement: &'c Statement,
    pub bound: &'c Bound<'c>,
    /// The dialect that it is to run in, and has been bound in.
    pub dialect: Dialect,
    /// For an upgrade, that is another.
    pub parsed_in: Dialect,
    parser: &'c Parser,
    piece: Span,
    nodes: Nodes<'c>,
    /// The tokens, and the comments.
    tokens: OnceCell<(Vec<Token>, Vec<Token>)>,
    variable_names: OnceCell<HashSet<&'c str>>,
    used_definitions: OnceCell<HashSet<Span>>,
}

impl<'c> Context<'c> {
    pub fn new(
        parser: &'c Parser,
        script: &'c str,
        piece: Span,
        bound: &'c Bound<'c>,
        parsed_in: Dialect,
    ) -> Self {
        Self {
            script,
            statement: bound.statement,
            bound,
            dialect: bound.statement.dialect,
            parsed_in,
            parser,
            piece,
            nodes: Nodes::of(bound.statement),
            tokens: OnceCell::new(),
            variable_names: OnceCell::new(),
            used_definitions: OnceCell::new(),
        }
    }

    /// What the rule finds. No fix loses a comment.
    pub fn run(&self, rule: &Rule) -> Vec<Diagnostic> {
        if rule.group == Group::Deprecated && !self.has(Feature::Neo4jChecks) {
            return Vec::new();
        }

        let mut found = (rule.check)(self);
        for fix in found.iter_mut().filter_map(|diagnostic| diagnostic.fix.as_mut()) {
            fix.edits = fix.edits.drain(..).flat_map(|edit| self.around_comments(edit)).collect();
        }
        found
    }

    /// Where its span holds a comment, the new text takes the first token's place and the others go.
    fn around_comments(&self, edit: Edit) -> Vec<Edit> {
        if !self.has_comment(edit.span) {
            return vec![edit];
        }

        let mut replacement = Some(edit.replacement);
        let tokens = self.tokens(edit.span).iter();
        tokens
            .map(|token| Edit::replace(token.span, replacement.take().unwrap_or_default()))
            .collect()
    }

    pub fn has(&self, feature: Feature) -> bool {
        self.dialect.has(feature)
    }

    pub fn all<T: Any>(&self) -> impl Iterator<Item = Placed<'_, T>> {
        self.nodes.all()
    }

    pub fn text(&self, span: Span) -> &'c str {
        &self.script[span.range()]
    }

    /// Whether the binder knows that the value is of this type.
    pub fn is_of_type(&self, expr: &Expr, value_type: ValueType) -> bool {
        let found = self.bound.type_of(expr);
        found.is_some_and(|found| found.overlaps(value_type) && found.is_within(value_type))
    }

    /// Each place in a part of the tree that names a variable.
    pub fn variables_in(&self, part: &dyn Reflect) -> Vec<(Span, &'c Variable)> {
        let named = |name: Placed<'_, Name>| Some((name.span, self.bound.variable(&name)?));
        Nodes::of(part).all().filter_map(named).collect()
    }

    /// Whether it is named again, under its own id or that of its list outside a quantified pattern.
    pub fn is_used(&self, variable: &Variable) -> bool {
        let used = || {
            self.bound
                .variables()
                .iter()
                .filter(|it| !it.uses.is_empty())
                .map(|it| it.span)
                .collect()
        };
        self.used_definitions.get_or_init(used).contains(&variable.span)
    }

    fn variable_names(&self) -> &HashSet<&'c str> {
        let names = || self.bound.variables().iter().map(|it| it.name.as_str()).collect();
        self.variable_names.get_or_init(names)
    }

    /// The stem, or that with a number, which no variable has as its name.
    pub fn free_name(&self, stem: &str) -> String {
        let taken = self.variable_names();
        let is_free = |name: &String| !taken.contains(name.as_str());
        let numbered =
            [2, taken.len() + 2].into_iter().chain(3..).map(|number| format!("{stem}{number}"));
        std::iter::once(stem.to_owned()).chain(numbered).find(is_free).unwrap_or_default()
    }

    /// Those that lie in the span, without comments.
    pub fn tokens(&self, span: Span) -> &[Token] {
        within(&self.tokens_and_comments().0, span)
    }

    /// The first token in the span that is spelt so, in any case, and is no name.
    pub fn find(&self, span: Span, spelling: &str) -> Option<Span> {
        let is_it = |token: &&Token| {
            matches!(token.kind, TokenKind::Keyword | TokenKind::Symbol)
                && self.text(token.span).eq_ignore_ascii_case(spelling)
        };
        self.tokens(span).iter().find(is_it).map(|token| token.span)
    }

    pub fn token_before(&self, offset: u32) -> Option<Span> {
        self.tokens(Span::new(self.piece.start, offset)).last().map(|token| token.span)
    }

    pub fn token_after(&self, offset: u32) -> Option<Span> {
        self.tokens(Span::new(offset, self.piece.end)).first().map(|token| token.span)
    }

    /// The blanks before an offset, if nothing else stands before it on its line.
    pub fn indent_at(&self, offset: u32) -> Option<&'c str> {
        let before = &self.script[..offset as usize];
        let code = before.trim_end_matches([' ', '\t']);
        (code.is_empty() || code.ends_with(LINE_BREAKS)).then(|| &before[code.len()..])
    }

    /// With a space where the new text would otherwise run into a word beside it.
    pub fn replace(&self, span: Span, text: &str) -> Edit {
        let (before, after) =
            (&self.script[..span.start as usize], &self.script[span.end as usize..]);
        let joins = |left: &str, right: &str| {
            left.ends_with(is_word_char) && right.starts_with(|c| c == '$' || is_word_char(c))
        };
        let gap = |is_needed: bool| if is_needed { " " } else { "" };

        let leading = gap(joins(before, if text.is_empty() { after } else { text }));
        Edit::replace(span, [leading, text, gap(joins(text, after))].concat())
    }

    /// Takes the blanks before the span out with it.
    pub fn remove(&self, span: Span) -> Edit {
        let start = self.script[..span.start as usize].trim_end_matches([' ', '\t']).len();
        self.replace(Span::new(start as u32, span.end), "")
    }

    /// Takes the blanks and line breaks after the span out with it.
    pub fn remove_with_gap(&self, span: Span) -> Edit {
        let end = self.script.len() - self.script[span.end as usize..].trim_ascii_start().len();
        self.replace(Span::new(span.start, (end as u32).min(self.piece.end)), "")
    }

    pub fn wrap(&self, span: Span, before: &str, after: &str) -> [Edit; 2] {
        [self.replace(Span::new(span.start, span.start), before), Edit::insert(span.end, after)]
    }

    fn has_comment(&self, span: Span) -> bool {
        self.text(span).contains(['/', '-', '#'])
            && !within(&self.tokens_and_comments().1, span).is_empty()
    }

    fn tokens_and_comments(&self) -> &(Vec<Token>, Vec<Token>) {
        self.tokens.get_or_init(|| {
            let tokens = self.parser.tokens(self.text(self.piece)).unwrap_or_default().into_iter();
            tokens
                .map(|token| Token { span: token.span.shifted(self.piece.start), ..token })
                .partition(|token| token.kind != TokenKind::Comment)
        })
    }
}

fn within(tokens: &[Token], span: Span) -> &[Token] {
    let rest = &tokens[tokens.partition_point(|token| token.span.start < span.start)..];
    &rest[..rest.partition_point(|token| token.span.end <= span.end)]
}

pub(super) fn backticked(name: &str) -> String {
    format!("`{}`", name.replace('`', "``"))
}

/// Whether the first span holds all of the second.
pub(super) fn covers(outer: Span, inner: Span) -> bool {
    outer.start <= inner.start && inner.end <= outer.end
}
