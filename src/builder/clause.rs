//! Clauses.

use super::*;
use crate::ast::*;

impl Builder<'_> {
    pub(super) fn clause(&mut self, pair: Pair) -> Result<Clause> {
        let (mut parts, span) = (pair.parts(), pair.span());
        Ok(match pair.rule() {
            Rule::match_clause | Rule::select_match => self.match_clause(pair)?.into(),
            Rule::return_clause => {
                Return { projection: self.projection(parts.required()?)?, span }.into()
            }
            Rule::with_clause => {
                let projection = self.projection(parts.required()?)?;
                With { projection, filter: self.filter(&mut parts)?.map(Box::new), span }.into()
            }
            Rule::unwind_clause => {
                let list = self.next_expression(&mut parts)?;
                Unwind { list, variable: self.next_name(&mut parts)?, position: None, span }.into()
            }
            Rule::for_clause => {
                let variable = self.next_name(&mut parts)?;
                let list = self.next_expression(&mut parts)?;
                Clause::For(Unwind {
                    list,
                    variable,
                    position: self.optional(&mut parts, Rule::for_position, Self::item_position)?,
                    span,
                })
            }
            Rule::create_clause => {
                let unique = parts.at_keyword(Rule::kw_unique);
                if unique {
                    self.require(Feature::CreateUnique, opening(span, self.text))?;
                }
                Create { unique, paths: self.path_patterns(&mut parts)?, span }.into()
            }
            Rule::insert_clause => Insert { paths: self.insert_paths(&mut parts)?, span }.into(),
            Rule::merge_clause => {
                let path = self.path_pattern(parts.required()?)?;
                Merge { path, actions: self.each(parts, Self::merge_action)?, span }.into()
            }
            Rule::set_clause => self.set_clause(pair)?.into(),
            Rule::remove_clause => {
                Remove { items: self.each(parts, Self::remove_item)?, span }.into()
            }
            Rule::delete_clause | Rule::matching_delete => {
                let source = self
                    .optional(&mut parts, Rule::delete_match, Self::match_clause)?
                    .map(Box::new);
                Delete { mode: self.word(pair), source, items: self.expressions(parts)?, span }
                    .into()
            }
            Rule::call_clause => self.procedure_call(pair)?.into(),
            Rule::call_subquery => self.call_subquery(pair)?.into(),
            Rule::query_block => {
                self.require(Feature::Block, opening(span, self.text))?;
                Block { query: Box::new(self.query_block(pair)?), span }.into()
            }
            Rule::use_clause => self.use_clause(pair)?.into(),
            Rule::filter_clause | Rule::loose_where => {
                parts.flag(Rule::filter_where);
                Filter { condition: self.next_expression(&mut parts)?, span }.into()
            }
            Rule::let_clause => Let { items: self.each(parts, Self::let_item)?, span }.into(),
            Rule::paging_clause => {
                Clause::Paging(self.paging(&mut parts)?.ok_or_else(|| unexpected(pair))?)
            }
            Rule::foreach_clause => self.nested(span, |builder| builder.foreach(pair))?.into(),
            Rule::load_csv_clause => self.load_csv(pair)?.into(),
            Rule::finish_clause => Finish { span }.into(),
            Rule::show_clause => self.show(pair)?.into(),
            Rule::terminate_clause => self.terminate(pair)?.into(),
            Rule::optional_block => self
                .nested(span, |builder| {
                    Ok(OptionalBlock { clauses: builder.each(parts, Self::clause)?, span })
                })?
                .into(),
            Rule::select_clause => self.select(pair)?.into(),
            Rule::command if !self.dialect.is_cypher() => {
                Command { graph: None, kind: self.command(parts.required()?)?, span }.into()
            }
            Rule::command => {
                return Err(invalid(
                    opening(span, self.text),
                    "this command must be a statement of its own",
                )
                .with_help("put `;` between statements"));
            }
            _ => return Err(unexpected(pair)),
        })
    }

    #[inline]
    pub(super) fn filter(&mut self, parts: &mut Parts) -> Result<Option<Expr>> {
        self.optional_expression(parts, Rule::where_clause)
    }

    pub(super) fn match_clause(&mut self, pair: Pair) -> Result<Match> {
        let mut parts = pair.parts();
        let optional = parts.at_keyword(Rule::kw_optional);
        let mode = self.optional(&mut parts, Rule::match_mode, |builder, mode| {
            builder.words(mode, &[Rule::kw_bindings])
        })?;
        let path_mode = parts.next_if(Rule::path_mode);
        let mut clause = Match {
            optional,
            mode,
            span: pair.span(),
            ..Match::new(self.path_patterns(&mut parts)?)
        };
        for part in parts {
            match part.rule() {
                Rule::where_clause => clause.filter = Some(self.inner_expression(part)?),
                Rule::search => clause.search = Some(Box::new(self.search(part)?)),
                Rule::keep => clause.keep = Some(self.path_prefix(part.parts().required()?)?),
                Rule::match_yield | Rule::select_yield => clause.yields = self.each(part.parts(), Self::name)?,
                _ => clause.hints.push(self.hint(part)?),
            }
        }
        // minigdb's one mode is for all the paths, as if it stood after KEEP.
        if let Some(mode) = path_mode {
            let prefix = Some(Box::new(PathPrefix {
                mode: Some(self.words(mode, &[])?),
                span: mode.span(),
                ..PathPrefix::new()
            }));
            match clause.paths.as_mut_slice() {
                [only] => (only.prefix, only.span.start) = (prefix, mode.span().start),
                _ => clause.keep = prefix,
            }
        }
        Ok(clause)
    }

    fn item_position(&mut self, pair: Pair) -> Result<Box<ItemPosition>> {
        let numbering = self.words(pair, &[Rule::kw_with])?;
        Ok(Box::new(ItemPosition {
            numbering,
            variable: self.next_name(&mut pair.parts())?,
            span: pair.span(),
        }))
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
        if parts.at_keyword(Rule::kw_is) {
            self.require(Feature::LabelsAfterIs, pair.span())?;
        }
        Ok(LabelUpdate {
            variable,
            labels: self.each(parts, Self::label_primary)?,
            span: pair.span(),
        })
    }

    pub(super) fn let_item(&mut self, pair: Pair) -> Result<LetItem> {
        let mut parts = pair.parts();
        let (variable, value_type) = self.declaration(&mut parts)?;
        Ok(LetItem {
            variable,
            value_type,
            value: self.next_expression(&mut parts)?,
            span: pair.span(),
        })
    }

    fn foreach(&mut self, pair: Pair) -> Result<Foreach> {
        let mut parts = pair.parts();
        let (variable, list) = (self.next_name(&mut parts)?, self.next_expression(&mut parts)?);
        let clauses = self.each(parts, Self::clause)?;
        self.check_shows(&clauses, false)?;
        Ok(Foreach { variable, list, clauses, span: pair.span() })
    }

    fn load_csv(&mut self, pair: Pair) -> Result<LoadCsv> {
        let mut parts = pair.parts();
        Ok(LoadCsv {
            with_headers: parts.at_keyword(Rule::kw_headers),
            source: self.next_expression(&mut parts)?,
            variable: self.next_name(&mut parts)?,
            field_terminator: self.optional(&mut parts, Rule::string, Self::string)?,
            span: pair.span(),
        })
    }

    pub(super) fn use_clause(&mut self, pair: Pair) -> Result<Use> {
        let mut parts = pair.parts();
        parts.flag(Rule::graph_word);
        let graph = parts.required()?;
        let graph = match graph.rule() {
            Rule::function_call => GraphRef::Function(
                self.nested(graph.span(), |builder| builder.function_call(graph))?,
            ),
            Rule::qualified_name => GraphRef::Name(self.qualified_name(graph)?),
            _ => self.graph_ref(graph)?,
        };
        Ok(Use { graph, span: pair.span() })
    }
}
