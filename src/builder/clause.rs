//! Clauses.

use super::expr::set_quantifier;
use super::*;
use crate::ast::*;

impl Builder<'_> {
    pub(super) fn clause(&mut self, pair: Pair) -> Result<Clause> {
        let (mut parts, span) = (pair.parts(), pair.span());
        Ok(match pair.rule() {
            Rule::match_clause => self.match_clause(pair)?.into(),
            Rule::return_clause => {
                Return { projection: self.projection(parts.required()?)?, span }.into()
            }
            Rule::with_clause => {
                let projection = self.projection(parts.required()?)?;
                With { projection, filter: self.filter(&mut parts)?.map(Box::new), span }.into()
            }
            Rule::unwind_clause => {
                let list = self.next_expression(&mut parts)?;
                Unwind { list, variable: self.next_name(&mut parts)?, span }.into()
            }
            Rule::create_clause => Create { paths: self.path_patterns(&mut parts)?, span }.into(),
            Rule::merge_clause => {
                let path = self.path_pattern(parts.required()?)?;
                Merge { path, actions: self.each(parts, Self::merge_action)?, span }.into()
            }
            Rule::set_clause => self.set_clause(pair)?.into(),
            Rule::remove_clause => {
                Remove { items: self.each(parts, Self::remove_item)?, span }.into()
            }
            Rule::delete_clause => {
                Delete { mode: self.word(pair), items: self.expressions(parts)?, span }.into()
            }
            Rule::call_clause => self.procedure_call(pair)?.into(),
            _ => return Err(unexpected(pair)),
        })
    }

    #[inline]
    pub(super) fn filter(&mut self, parts: &mut Parts) -> Result<Option<Expr>> {
        self.optional_expression(parts, Rule::where_clause)
    }

    pub(super) fn match_clause(&mut self, pair: Pair) -> Result<Match> {
        let mut parts = pair.parts();
        Ok(Match {
            optional: parts.at_keyword(Rule::kw_optional),
            paths: self.path_patterns(&mut parts)?,
            filter: self.filter(&mut parts)?,
            span: pair.span(),
        })
    }

    fn projection(&mut self, pair: Pair) -> Result<Projection> {
        let mut parts = pair.parts();
        Ok(Projection {
            quantifier: set_quantifier(&mut parts),
            star: parts.next_if(Rule::star).is_some(),
            items: self.many(&mut parts, Rule::projection_item, Self::projection_item)?,
            paging: self.optional(&mut parts, Rule::paging, Self::paging)?,
            span: pair.span(),
        })
    }

    #[inline]
    fn projection_item(&mut self, pair: Pair) -> Result<ProjectionItem> {
        let mut parts = pair.parts();
        let value = self.next_expression(&mut parts)?;
        Ok(ProjectionItem {
            value,
            alias: self.optional(&mut parts, Rule::name, Self::name)?,
            span: pair.span(),
        })
    }

    fn paging(&mut self, pair: Pair) -> Result<Box<Paging>> {
        let mut parts = pair.parts();
        let order_by = match parts.next_if(Rule::order_by) {
            Some(order_by) => self.each(order_by.parts(), Self::sort_item)?,
            None => Vec::new(),
        };
        let skip = self.optional_expression(&mut parts, Rule::skip)?;
        let limit = self.optional_expression(&mut parts, Rule::limit)?;
        Ok(Box::new(Paging { order_by, skip, limit, span: pair.span() }))
    }

    fn sort_item(&mut self, pair: Pair) -> Result<SortItem> {
        Ok(SortItem {
            key: self.inner_expression(pair)?,
            direction: self.word(pair),
            span: pair.span(),
        })
    }

    fn merge_action(&mut self, pair: Pair) -> Result<MergeAction> {
        let set = self.set_clause(pair.parts().required()?)?;
        Ok(MergeAction { trigger: self.words(pair, &[])?, set, span: pair.span() })
    }

    fn set_clause(&mut self, pair: Pair) -> Result<Set> {
        Ok(Set { items: self.each(pair.parts(), Self::set_item)?, span: pair.span() })
    }

    fn set_item(&mut self, pair: Pair) -> Result<SetItem> {
        let (mut parts, span) = (pair.parts(), pair.span());
        let variant = match pair.rule() {
            Rule::replace_properties => SetItem::ReplaceProperties,
            Rule::add_properties => SetItem::AddProperties,
            Rule::label_update => return self.label_update(pair).map(SetItem::Labels),
            Rule::set_property => {
                let target = self.property_target(parts.required()?)?;
                return Ok(SetItem::Property(SetProperty {
                    target,
                    value: self.next_expression(&mut parts)?,
                    span,
                }));
            }
            _ => return Err(unexpected(pair)),
        };
        let variable = self.next_name(&mut parts)?;
        Ok(variant(SetProperties { variable, value: self.next_expression(&mut parts)?, span }))
    }

    fn remove_item(&mut self, pair: Pair) -> Result<RemoveItem> {
        match pair.rule() {
            Rule::label_update => self.label_update(pair).map(RemoveItem::Labels),
            Rule::property_target => self.property_target(pair).map(RemoveItem::Property),
            _ => Err(unexpected(pair)),
        }
    }

    fn property_target(&mut self, pair: Pair) -> Result<Expr> {
        match self.expression(pair)? {
            target @ (Expr::Property(_) | Expr::Index(_)) => Ok(target),
            other => Err(invalid(other.span(), "only a property can be set or removed")),
        }
    }

    fn label_update(&mut self, pair: Pair) -> Result<LabelUpdate> {
        let mut parts = pair.parts();
        let variable = self.next_name(&mut parts)?;
        Ok(LabelUpdate {
            variable,
            labels: self.each(parts, Self::label_primary)?,
            span: pair.span(),
        })
    }

    fn procedure_call(&mut self, pair: Pair) -> Result<ProcedureCall> {
        let mut parts = pair.parts();
        Ok(ProcedureCall {
            name: self.qualified_name(parts.required()?)?,
            arguments: self.optional(&mut parts, Rule::arguments, |builder, pair| {
                builder.expressions(pair.parts())
            })?,
            yields: self.optional(&mut parts, Rule::yield_clause, Self::yield_clause)?,
            span: pair.span(),
        })
    }

    fn yield_clause(&mut self, pair: Pair) -> Result<Yield> {
        let mut parts = pair.parts();
        Ok(Yield {
            star: parts.next_if(Rule::star).is_some(),
            items: self.many(&mut parts, Rule::yield_item, Self::yield_item)?,
            filter: self.filter(&mut parts)?,
            span: pair.span(),
        })
    }

    fn yield_item(&mut self, pair: Pair) -> Result<YieldItem> {
        let mut parts = pair.parts();
        let column = self.next_name(&mut parts)?;
        Ok(YieldItem {
            column,
            alias: self.optional(&mut parts, Rule::name, Self::name)?,
            span: pair.span(),
        })
    }
}
