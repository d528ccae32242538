//! What only Memgraph has in a query.

use crate::ast::memgraph::{EnumValue, IndexChoice, ParallelExecution};
use crate::ast::{Amount, Expr, Hint, LoadCsv};
use crate::builder::{Builder, Result};
use crate::engine::{Pair, Parts, Rule};

impl Builder<'_> {
    pub(in crate::builder) fn enum_value(&mut self, pair: Pair) -> Result<Expr> {
        let mut parts = pair.parts();
        Ok(EnumValue {
            enum_name: self.next_name(&mut parts)?,
            value: self.next_name(&mut parts)?,
            span: pair.span(),
        }
        .into())
    }

    pub(in crate::builder) fn memgraph_hint(&mut self, pair: Pair) -> Result<Hint> {
        let (mut parts, span) = (pair.parts(), pair.span());
        Ok(match pair.rule() {
            Rule::hops_limit => Hint::HopsLimit(self.next_primary(&mut parts)?),
            Rule::parallel_execution => Hint::Parallel(ParallelExecution {
                threads: self.optional_unsigned(&mut parts)?,
                span,
            }),
            _ => Hint::IndexChoice(IndexChoice {
                label: self.next_name(&mut parts)?,
                properties: self.nested_keys(&mut parts)?,
                span,
            }),
        })
    }

    pub(in crate::builder) fn memory_limit(&mut self, pair: Pair) -> Result<Box<Amount>> {
        self.amount(pair, &mut pair.parts()).map(Box::new)
    }

    /// The number that comes next, if one does, with the unit among the pair's keywords.
    pub(super) fn amount(&mut self, pair: Pair, parts: &mut Parts) -> Result<Amount> {
        let number = parts.next_if(Rule::amount);
        let last = pair.children().last().unwrap_or(pair).span();
        Ok(Amount {
            span: number.map_or(last, |number| number.span().to(last)),
            number: number.map(|number| self.unsigned(number)).transpose()?,
            unit: self.optional_keyword(pair),
        })
    }

    pub(in crate::builder) fn load_rows(&mut self, pair: Pair) -> Result<LoadCsv> {
        let mut parts = pair.parts();
        Ok(LoadCsv {
            source: self.next_primary(&mut parts)?,
            config: self.config(&mut parts)?,
            with_headers: pair.has(Rule::kw_with),
            ignore_bad: pair.has(Rule::kw_ignore),
            field_terminator: self.inside(&mut parts, Rule::csv_delimiter, Self::string)?,
            quote: self.inside(&mut parts, Rule::csv_quote, Self::string)?,
            null_text: self.inside(&mut parts, Rule::csv_null, Self::string)?,
            variable: self.next_name(&mut parts)?,
            span: pair.span(),
        })
    }

    /// The value of a `WITH CONFIG`, if one comes next.
    pub(in crate::builder) fn config(&mut self, parts: &mut Parts) -> Result<Option<Expr>> {
        self.inside(parts, Rule::config, Self::primary)
    }
}
