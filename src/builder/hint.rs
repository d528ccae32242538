//! Planner hints and index searches in `MATCH`.

use super::*;
use crate::ast::*;

impl Builder<'_> {
    pub(super) fn hint(&mut self, pair: Pair) -> Result<Hint> {
        let (mut parts, span) = (pair.parts(), pair.span());
        Ok(match pair.rule() {
            Rule::index_hint => Hint::Index(IndexHint {
                index_kind: self.word(pair),
                seek: pair.has(Rule::kw_seek),
                variable: self.next_name(&mut parts)?,
                label: self.next_name(&mut parts)?,
                keys: self.names(&mut parts)?,
                span,
            }),
            Rule::join_hint => Hint::Join(JoinHint { variables: self.names(&mut parts)?, span }),
            Rule::scan_hint => Hint::Scan(ScanHint {
                variable: self.next_name(&mut parts)?,
                label: self.next_name(&mut parts)?,
                span,
            }),
            Rule::expand_hint => {
                Hint::Expand(ExpandHint { steps: self.each(parts, Self::expand_step)?, span })
            }
            _ => return Err(unexpected(pair)),
        })
    }

    fn expand_step(&mut self, pair: Pair) -> Result<ExpandStep> {
        let mut parts = pair.parts();
        Ok(ExpandStep {
            mode: self.word(pair),
            from: self.optional_name(&mut parts)?,
            to: self.optional_name(&mut parts)?,
            via: self.inside(&mut parts, Rule::expand_via, Self::name)?,
            span: pair.span(),
        })
    }

    pub(super) fn search(&mut self, pair: Pair) -> Result<Search> {
        let mut parts = pair.parts();
        Ok(Search {
            variable: self.next_name(&mut parts)?,
            index_kind: self.word(pair).ok_or_else(|| unexpected(pair))?,
            index: self.next_object_name(&mut parts)?,
            query: self.next_expression(&mut parts)?,
            analyzer: self.optional_expression(&mut parts, Rule::search_analyzer)?,
            filter: self.filter(&mut parts)?,
            skip: self.optional_expression(&mut parts, Rule::skip)?,
            limit: self.inner_expression(parts.required()?)?,
            score: self.optional_name(&mut parts)?,
            span: pair.span(),
        })
    }
}
