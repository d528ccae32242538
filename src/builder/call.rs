//! Calls of procedures and subqueries.

use super::fault::{opening, unexpected};
use super::{Builder, Result};
use crate::ast::{
    CallSubquery, CatalogName, InTransactions, OnError, ProcedureCall, SubqueryScope,
    TransactionOption, Yield, YieldItem,
};
use crate::engine::{Pair, Rule};
use crate::feature::Feature;

impl Builder<'_> {
    pub(super) fn procedure_call(&mut self, pair: Pair) -> Result<ProcedureCall> {
        let mut parts = pair.parts();
        let optional = parts.at_keyword(Rule::kw_optional);
        if optional {
            self.require(Feature::OptionalCall, opening(pair.span(), self.text))?;
        }

        let per_table = parts.flag(Rule::per_table);
        let CatalogName { schema, name, substituted, .. } = self.catalog_name(parts.required()?)?;
        let mut call = ProcedureCall {
            optional,
            per_table,
            schema,
            substituted,
            span: pair.span(),
            ..ProcedureCall::new(name)
        };

        for part in parts {
            match part.rule() {
                Rule::arguments => call.arguments = Some(self.expressions(part.parts())?),
                Rule::named_arguments => {
                    call.arguments = Some(Vec::new());
                    call.named_arguments = self.map(part)?.entries;
                }
                Rule::procedure_memory => call.memory_limit = Some(self.memory_limit(part)?),
                Rule::where_clause => call.filter = Some(Box::new(self.inner_expression(part)?)),
                Rule::yield_clause => call.yields = Some(self.yield_clause(part)?),
                _ => return Err(unexpected(part)),
            }
        }
        Ok(call)
    }

    pub(super) fn yield_clause(&mut self, pair: Pair) -> Result<Yield> {
        let mut parts = pair.parts();
        Ok(Yield {
            star: parts.flag(Rule::star),
            items: self.many(&mut parts, Rule::yield_item, Self::yield_item)?,
            paging: self.paging(&mut parts)?,
            filter: self.filter(&mut parts)?,
            span: pair.span(),
        })
    }

    fn yield_item(&mut self, pair: Pair) -> Result<YieldItem> {
        let mut parts = pair.parts();
        let column = self.next_name(&mut parts)?;
        Ok(YieldItem {
            column,
            alias: parts.next().map(|alias| self.name(alias)).transpose()?,
            span: pair.span(),
        })
    }

    pub(super) fn call_subquery(&mut self, pair: Pair) -> Result<CallSubquery> {
        let mut parts = pair.parts();
        Ok(CallSubquery {
            optional: parts.at_keyword(Rule::kw_optional),
            scope: self.optional(&mut parts, Rule::subquery_scope, Self::subquery_scope)?,
            body: self.query_block(parts.required()?)?,
            transactions: self.optional(
                &mut parts,
                Rule::in_transactions,
                Self::in_transactions,
            )?,
            span: pair.span(),
        })
    }

    fn subquery_scope(&mut self, pair: Pair) -> Result<SubqueryScope> {
        let mut parts = pair.parts();
        Ok(SubqueryScope {
            star: parts.flag(Rule::star),
            variables: self.each(parts, Self::name)?,
            span: pair.span(),
        })
    }

    fn in_transactions(&mut self, pair: Pair) -> Result<InTransactions> {
        let mut parts = pair.parts();
        Ok(InTransactions {
            concurrent: pair.has(Rule::kw_concurrent),
            concurrency: self.optional(&mut parts, Rule::expression, Self::expression)?,
            options: self.each(parts, Self::transaction_option)?,
            span: pair.span(),
        })
    }

    fn transaction_option(&mut self, pair: Pair) -> Result<TransactionOption> {
        let mut parts = pair.parts();
        Ok(match pair.rule() {
            Rule::batch_size => TransactionOption::BatchSize(self.next_expression(&mut parts)?),
            Rule::report_status => TransactionOption::ReportStatus(self.next_name(&mut parts)?),
            Rule::disjoint_by if pair.has(Rule::kw_auto) => TransactionOption::DisjointByAuto,
            Rule::disjoint_by if pair.has(Rule::kw_none) => TransactionOption::DisjointByNone,
            Rule::disjoint_by => TransactionOption::DisjointBy(self.expressions(parts)?),
            Rule::on_error => TransactionOption::OnError(self.on_error(pair)?),
            _ => return Err(unexpected(pair)),
        })
    }

    fn on_error(&mut self, pair: Pair) -> Result<OnError> {
        let mut parts = pair.parts();
        Ok(OnError {
            retry: pair.has(Rule::kw_retry),
            retry_seconds: self.optional(&mut parts, Rule::expression, Self::expression)?,
            action: self.optional_keyword(pair),
            span: pair.span(),
        })
    }
}
