//! Which clauses there are, and those that read.

use super::fault::{invalid, opening, unexpected};
use super::{Builder, Result};
use crate::ast::{
    Block, Clause, Command, Expr, Filter, Finish, GraphRef, ItemPosition, Let, LoadCsv, Match,
    MatchMode, Name, OptionalBlock, PathPrefix, Unwind, Use,
};
use crate::engine::{Pair, Parts, Rule};
use crate::feature::Feature;

impl Builder<'_> {
    pub(super) fn clause(&mut self, pair: Pair) -> Result<Clause> {
        let span = pair.span();
        Ok(match pair.rule() {
            Rule::match_clause | Rule::select_match => self.match_clause(pair)?.into(),
            Rule::optional_block => {
                self.nested(span, |builder| builder.optional_block(pair))?.into()
            }
            Rule::unwind_clause => self.unwind_clause(pair)?.into(),
            Rule::for_clause => Clause::For(self.for_clause(pair)?),
            Rule::filter_clause | Rule::loose_where => self.filter_clause(pair)?.into(),
            Rule::let_clause => self.let_clause(pair)?.into(),
            Rule::load_csv_clause => self.load_csv(pair)?.into(),
            Rule::load_rows => self.load_rows(pair)?.into(),
            Rule::load_file | Rule::load_from => self.load_file(pair)?.into(),
            Rule::use_clause => self.use_clause(pair)?.into(),

            Rule::return_clause => self.return_clause(pair)?.into(),
            Rule::with_clause => self.with_clause(pair)?.into(),
            Rule::select_clause => self.select(pair)?.into(),
            Rule::paging_clause => Clause::Paging(self.paging_clause(pair)?),
            Rule::finish_clause => Finish { span }.into(),

            Rule::create_clause => self.create_clause(pair)?.into(),
            Rule::insert_clause => self.insert_clause(pair)?.into(),
            Rule::merge_clause => self.merge_clause(pair)?.into(),
            Rule::set_clause => self.set_clause(pair)?.into(),
            Rule::remove_clause => self.remove_clause(pair)?.into(),
            Rule::delete_clause | Rule::matching_delete => self.delete_clause(pair)?.into(),
            Rule::foreach_clause => self.nested(span, |builder| builder.foreach(pair))?.into(),

            Rule::call_clause => self.procedure_call(pair)?.into(),
            Rule::call_subquery => self.call_subquery(pair)?.into(),
            Rule::query_block => self.block(pair)?.into(),

            Rule::show_clause => self.show(pair)?.into(),
            Rule::terminate_clause => self.terminate(pair)?.into(),
            Rule::command => self.command_clause(pair)?.into(),
            _ => return Err(unexpected(pair)),
        })
    }

    /// The condition of a `WHERE`, if one comes next.
    #[inline]
    pub(super) fn filter(&mut self, parts: &mut Parts) -> Result<Option<Expr>> {
        self.optional_expression(parts, Rule::where_clause)
    }

    pub(super) fn match_clause(&mut self, pair: Pair) -> Result<Match> {
        let mut parts = pair.parts();
        let optional = parts.at_keyword(Rule::kw_optional);
        let mode = self.optional(&mut parts, Rule::match_mode, Self::match_mode)?;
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
                Rule::match_yield | Rule::select_yield => {
                    clause.yields = self.each(part.parts(), Self::name)?
                }
                _ => clause.hints.push(self.hint(part)?),
            }
        }

        if let Some(path_mode) = path_mode {
            self.add_mode_of_all_paths(&mut clause, path_mode)?;
        }
        Ok(clause)
    }

    fn match_mode(&mut self, pair: Pair) -> Result<MatchMode> {
        self.phrase_without(pair, &[Rule::kw_bindings])
    }

    /// minigdb's one mode is for all the paths, as if it stood after KEEP.
    fn add_mode_of_all_paths(&self, clause: &mut Match, pair: Pair) -> Result<()> {
        let (mode, span) = (Some(self.phrase(pair)?), pair.span());
        let prefix = Some(Box::new(PathPrefix { mode, span, ..PathPrefix::new() }));

        match clause.paths.as_mut_slice() {
            [only] => (only.prefix, only.span.start) = (prefix, span.start),
            _ => clause.keep = prefix,
        }
        Ok(())
    }

    fn optional_block(&mut self, pair: Pair) -> Result<OptionalBlock> {
        let parts = pair.parts();
        Ok(OptionalBlock { clauses: self.each(parts, Self::clause)?, span: pair.span() })
    }

    fn unwind_clause(&mut self, pair: Pair) -> Result<Unwind> {
        let mut parts = pair.parts();
        Ok(Unwind {
            list: self.next_expression(&mut parts)?,
            variable: self.next_name(&mut parts)?,
            position: None,
            span: pair.span(),
        })
    }

    fn for_clause(&mut self, pair: Pair) -> Result<Unwind> {
        let mut parts = pair.parts();
        Ok(Unwind {
            variable: self.next_name(&mut parts)?,
            list: self.next_expression(&mut parts)?,
            position: parts.next().map(|position| self.item_position(position)).transpose()?,
            span: pair.span(),
        })
    }

    /// `WITH ORDINALITY i`
    fn item_position(&mut self, pair: Pair) -> Result<Box<ItemPosition>> {
        let numbering = self.required_keyword(pair)?;
        let variable = match pair.parts().next() {
            Some(name) => self.name(name)?,
            // In Spanner the keyword then names it.
            None => {
                Name { text: "offset".into(), span: pair.children().last().unwrap_or(pair).span() }
            }
        };
        Ok(Box::new(ItemPosition { numbering, variable, span: pair.span() }))
    }

    fn filter_clause(&mut self, pair: Pair) -> Result<Filter> {
        let mut parts = pair.parts();
        parts.skip_if(Rule::filter_where);
        Ok(Filter { condition: self.next_expression(&mut parts)?, span: pair.span() })
    }

    fn let_clause(&mut self, pair: Pair) -> Result<Let> {
        let parts = pair.parts();
        Ok(Let { items: self.each(parts, Self::let_item)?, span: pair.span() })
    }

    /// A query in braces, standing as a clause.
    fn block(&mut self, pair: Pair) -> Result<Block> {
        self.require(Feature::Block, opening(pair.span(), self.text))?;
        Ok(Block { query: Box::new(self.query_block(pair)?), span: pair.span() })
    }

    /// A command among other clauses. One that is a whole statement never gets here.
    fn command_clause(&mut self, pair: Pair) -> Result<Command> {
        if self.dialect.is_cypher() {
            let at = opening(pair.span(), self.text);
            let error = invalid(at, "this command must be a statement of its own");
            return Err(error.with_help("put `;` between statements"));
        }

        let kind = self.command(pair.parts().required()?)?;
        Ok(Command { graph: None, kind, span: pair.span() })
    }

    fn load_csv(&mut self, pair: Pair) -> Result<LoadCsv> {
        let mut parts = pair.parts();
        let with_headers = parts.at_keyword(Rule::kw_headers);
        let load = LoadCsv::new(self.next_expression(&mut parts)?, self.next_name(&mut parts)?);
        let field_terminator = self.optional(&mut parts, Rule::string, Self::string)?;
        Ok(LoadCsv { with_headers, field_terminator, span: pair.span(), ..load })
    }

    pub(super) fn use_clause(&mut self, pair: Pair) -> Result<Use> {
        let mut parts = pair.parts();
        parts.skip_if(Rule::graph_word);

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
