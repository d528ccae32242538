//! Limits how deep a tree gets, so that no code that walks it can overflow the stack.
//!
//! A *level* is what a user sees as nesting, and `Parser::max_depth` counts those. A *layer* is any
//! node around another. Layers come from the top, as in `NOT NOT a`, where `layer` counts them on the
//! way down; or from the bottom, as in `a.b.c`, where `raise` counts them as they are wrapped on.

use super::fault::opening;
use super::{Builder, Result};
use crate::{ParseError, Span, stack};

/// How many layers of tree one level of nesting may bring: `(a AND NOT b)` is three.
const LAYERS_PER_LEVEL: usize = 3;
/// Layers that any thread has room for.
const SHALLOW_LAYERS: usize = 8;

impl Builder<'_> {
    /// Builds one level: something that holds more of its own kind.
    pub(super) fn nested<T>(
        &mut self,
        span: Span,
        build: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        if self.depth == self.max_depth {
            return Err(self.too_deep(span));
        }

        self.depth += 1;
        let built = self.layer(span, build);
        self.depth -= 1;
        built
    }

    /// Builds one layer of the tree from the top down.
    pub(super) fn layer<T>(
        &mut self,
        span: Span,
        build: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        self.layers += 1;
        self.within_height(self.layers, span)?;
        let height_of_siblings = std::mem::take(&mut self.height);

        let built = match self.layers <= SHALLOW_LAYERS {
            true => build(self),
            false => stack::with_room(|| build(self)),
        };

        self.layers -= 1;
        if built.is_ok() {
            self.raise(span)?;
        }
        self.height = self.height.max(height_of_siblings);
        built
    }

    /// Records that what was just built gets wrapped in another node.
    #[inline]
    pub(super) fn raise(&mut self, span: Span) -> Result<()> {
        self.height += 1;
        self.within_height(self.height, span)
    }

    #[inline]
    pub(super) fn within_height(&self, height: usize, span: Span) -> Result<()> {
        // The top level has its operators too.
        match height <= self.max_depth.saturating_add(4).saturating_mul(LAYERS_PER_LEVEL) {
            true => Ok(()),
            false => Err(self.too_deep(span)),
        }
    }

    #[cold]
    fn too_deep(&self, span: Span) -> ParseError {
        ParseError::too_deep(opening(span, self.text), self.max_depth)
    }
}
