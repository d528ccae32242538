//! Planner hints and index searches in `MATCH`.

use super::fault::unexpected;
use super::{Builder, Result};
use crate::ast::{ExpandHint, ExpandStep, Hint, IndexHint, JoinHint, ScanHint, Search};
use crate::engine::{Pair, Rule};

impl Builder<'_> {
    pub(super) fn hint(&mut self, pair: Pair) -> Result<Hint> {
        match pair.rule() {
            Rule::index_hint => self.index_hint(pair).map(Hint::Index),
            Rule::join_hint => self.join_hint(pair).map(Hint::Join),
            Rule::scan_hint => self.scan_hint(pair).map(Hint::Scan),
            Rule::expand_hint => self.expand_hint(pair).map(Hint::Expand),
            Rule::index_choice | Rule::hops_limit | Rule::parallel_execution => {
                self.memgraph_hint(pair)
            }
            Rule::join_order_hint => self.join_order(pair.parts().required()?).map(Hint::JoinOrder),
            Rule::hint_options => self.hint_options(pair).map(|options| Hint::Options(*options)),
            _ => Err(unexpected(pair)),
        }
    }

    fn index_hint(&mut self, pair: Pair) -> Result<IndexHint> {
        let mut parts = pair.parts();
        Ok(IndexHint {
            index_kind: self.optional_keyword(pair),
            seek: pair.has(Rule::kw_seek),
            variable: self.next_name(&mut parts)?,
            label: self.next_name(&mut parts)?,
            keys: self.names(&mut parts)?,
            span: pair.span(),
        })
    }

    fn join_hint(&mut self, pair: Pair) -> Result<JoinHint> {
        let mut parts = pair.parts();
        Ok(JoinHint { variables: self.names(&mut parts)?, span: pair.span() })
    }

    fn scan_hint(&mut self, pair: Pair) -> Result<ScanHint> {
        let mut parts = pair.parts();
        Ok(ScanHint {
            variable: self.next_name(&mut parts)?,
            label: self.next_name(&mut parts)?,
            span: pair.span(),
        })
    }

    fn expand_hint(&mut self, pair: Pair) -> Result<ExpandHint> {
        let parts = pair.parts();
        Ok(ExpandHint { steps: self.each(parts, Self::expand_step)?, span: pair.span() })
    }

    fn expand_step(&mut self, pair: Pair) -> Result<ExpandStep> {
        let mut parts = pair.parts();
        Ok(ExpandStep {
            mode: self.optional_keyword(pair),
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
            index_kind: self.required_keyword(pair)?,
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
