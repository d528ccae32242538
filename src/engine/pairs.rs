//! The flat pair tree, and the cursor through which the builder reads it.

use std::cell::Cell;
use std::ops::Range;

use super::Rule;
use crate::Span;

#[derive(Clone)]
struct Node {
    rule: Rule,
    span: Span,
    /// How many nodes its subtree has, itself included.
    size: u32,
    #[cfg(debug_assertions)]
    was_read: Cell<bool>,
}

impl Node {
    #[inline]
    fn new(rule: Rule, span: Span, size: usize) -> Self {
        Self {
            rule,
            span,
            size: size as u32,
            #[cfg(debug_assertions)]
            was_read: false.into(),
        }
    }
}

/// Pairs in document order. A pair's span runs from its first token to its last.
pub(crate) struct Tree {
    /// Those from `len` on are only room.
    nodes: Vec<Node>,
    len: usize,
}

/// How many pairs a thread keeps room for between statements.
const RECYCLED_PAIRS: usize = 2048;
/// How many more pairs it makes room for at a time.
const GROWTH: usize = 128;

thread_local! {
    /// Allocating this anew is a large part of parsing a short query.
    static SPARE: Cell<Vec<Node>> = const { Cell::new(Vec::new()) };
}

impl Drop for Tree {
    #[inline]
    fn drop(&mut self) {
        if (1..=RECYCLED_PAIRS).contains(&self.nodes.capacity()) {
            // A thread that is ending has no use for it.
            let _ = SPARE.try_with(|spare| spare.set(std::mem::take(&mut self.nodes)));
        }
    }
}

impl Tree {
    #[inline]
    pub(super) fn recycled() -> Self {
        Self { nodes: SPARE.try_with(Cell::take).unwrap_or_default(), len: 0 }
    }

    /// Writes the pair that has this place in document order, and `size - 1` descendants.
    pub(super) fn set(&mut self, index: usize, rule: Rule, span: Range<usize>, size: usize) {
        while !self.try_set(index, rule, span.clone(), size) {
            self.make_room(index);
        }
    }

    /// The same, if there is room.
    #[inline(always)]
    pub(super) fn try_set(
        &mut self,
        index: usize,
        rule: Rule,
        span: Range<usize>,
        size: usize,
    ) -> bool {
        self.nodes
            .get_mut(index)
            .map(|node| *node = Node::new(rule, Span::of(span), size))
            .is_some()
    }

    pub(super) fn make_room(&mut self, index: usize) {
        self.nodes.resize(index + GROWTH, Node::new(Rule::punctuation, Span::default(), 1));
    }

    /// Says how many pairs were written.
    #[inline]
    pub(super) fn set_len(&mut self, len: usize) {
        self.len = len;
    }

    #[inline]
    fn nodes(&self) -> &[Node] {
        &self.nodes[..self.len]
    }

    #[inline]
    pub(crate) fn roots(&self) -> Parts<'_> {
        Parts { rest: self.nodes(), parent: self.nodes().first() }
    }

    /// Every pair, in document order.
    pub(crate) fn flat(&self) -> impl ExactSizeIterator<Item = (Rule, Span)> {
        self.nodes().iter().map(|node| (node.rule, node.span))
    }

    /// A pair that no cursor handed out, which means that the builder lost part of the text.
    /// Only debug builds keep track.
    pub(crate) fn first_unread(&self) -> Option<(Rule, Span)> {
        #[cfg(debug_assertions)]
        if let Some(node) =
            self.nodes().iter().find(|node| !node.was_read.get() && !node.rule.is_keyword())
        {
            return Some((node.rule, node.span));
        }
        None
    }
}

/// One rule's match: a node and its descendants.
#[derive(Clone, Copy)]
pub(crate) struct Pair<'t>(&'t [Node]);

impl<'t> Pair<'t> {
    #[inline]
    pub(crate) fn rule(self) -> Rule {
        self.0[0].rule
    }

    #[inline]
    pub(crate) fn span(self) -> Span {
        self.0[0].span
    }

    #[inline]
    pub(crate) fn parts(self) -> Parts<'t> {
        Parts { rest: &self.0[1..], parent: self.0.first() }
    }

    /// Its one child, if it has no other descendants.
    #[inline]
    pub(crate) fn only_token(self) -> Option<Self> {
        if self.0.len() == 2 { self.parts().next() } else { None }
    }

    /// The same for a child that may be a keyword. It does not count as read.
    #[inline]
    pub(crate) fn only_child(self) -> Option<Self> {
        (self.0.len() == 2).then(|| Self(&self.0[1..]))
    }

    /// Says that the pair's text was used, so its parts need not be.
    pub(crate) fn pass_over(self) {
        #[cfg(debug_assertions)]
        self.0.iter().for_each(|node| node.was_read.set(true));
    }

    /// Whether this keyword or rule is a direct child.
    pub(crate) fn has(self, rule: Rule) -> bool {
        self.children().any(|child| child.rule() == rule)
    }

    /// The direct children, keywords included.
    pub(crate) fn children(self) -> impl Iterator<Item = Pair<'t>> + Clone {
        let mut parts = self.parts();
        std::iter::from_fn(move || parts.split_first())
    }
}

/// A cursor over the children of a pair. It passes over keywords unless asked for one.
#[derive(Clone)]
pub(crate) struct Parts<'t> {
    rest: &'t [Node],
    parent: Option<&'t Node>,
}

impl<'t> Parts<'t> {
    #[inline]
    fn split_first(&mut self) -> Option<Pair<'t>> {
        let (pair, rest) = self.rest.split_at_checked(self.rest.first()?.size as usize)?;
        self.rest = rest;
        Some(Pair(pair))
    }

    #[inline]
    pub(crate) fn peek(&self) -> Option<Rule> {
        self.rest.iter().map(|node| node.rule).find(|rule| !rule.is_keyword())
    }

    /// The next part, if it is this rule.
    #[inline]
    pub(crate) fn next_if(&mut self, rule: Rule) -> Option<Pair<'t>> {
        if self.peek() == Some(rule) { self.next() } else { None }
    }

    /// Whether this keyword stands before the next part.
    #[inline]
    pub(crate) fn at_keyword(&self, keyword: Rule) -> bool {
        let mut keywords = self.rest.iter().take_while(|node| node.rule.is_keyword());
        keywords.any(|node| node.rule == keyword)
    }

    /// How many parts are left, to size a list exactly.
    #[inline]
    pub(crate) fn remaining(&self) -> usize {
        let mut parts = self.clone();
        let children = std::iter::from_fn(|| parts.split_first());
        children.filter(|child| !child.rule().is_keyword()).count()
    }

    /// The rule whose parts these are, and its span.
    pub(crate) fn parent(&self) -> Option<(Rule, Span)> {
        self.parent.map(|node| (node.rule, node.span))
    }
}

impl<'t> Iterator for Parts<'t> {
    type Item = Pair<'t>;

    #[inline]
    fn next(&mut self) -> Option<Pair<'t>> {
        while self.rest.first()?.rule.is_keyword() {
            self.rest = &self.rest[1..];
        }
        #[cfg(debug_assertions)]
        self.rest[0].was_read.set(true);
        self.split_first()
    }
}
