//! SHOW and TERMINATE.

use std::collections::HashSet;

use super::frame::{Frame, FrameKind};
use super::search_expr::{find, reads_the_graph};
use super::show_columns::{self, ShowColumn};
use super::{Analysis, Fault};
use crate::Span;
use crate::ast::{Clause, Expr, Show, ShowTarget, Terminate, Text, Yield, YieldItem};
use crate::bind::ValueType;
use crate::feature::Feature;

impl<'ast> Analysis<'ast, '_> {
    pub(super) fn show(&mut self, show: &'ast Show) {
        if let ShowTarget::Settings(names) | ShowTarget::Transactions(names) = &show.target {
            self.exprs(names);
        }

        let is_administration = show_columns::is_administration(&show.target);
        if is_administration && self.is_neo4j() {
            self.refuse_graph_reads(show);
            show.yields.iter().for_each(|yields| self.refuse_repeated_items(yields));
        }

        let columns = show_columns::of(&show.target, self.has(Feature::NewShowColumns));
        self.listing(&columns, show.yields.as_ref(), show.filter.as_ref(), show.span);
    }

    /// The system database has no graph to match in.
    fn refuse_graph_reads(&mut self, show: &Show) {
        let is_pattern = |part: &Expr| reads_the_graph(part) && !matches!(part, Expr::Subquery(_));
        let after_yield = show.yields.as_ref().and_then(|yields| yields.filter.as_ref());

        let found = show.filter.as_ref().and_then(|filter| find(filter, reads_the_graph));
        if let Some(read) = found.or_else(|| find(after_yield?, is_pattern)) {
            self.report(Fault::InvalidCommand, read.span(), "this command cannot read a graph");
        }
    }

    fn refuse_repeated_items(&mut self, yields: &Yield) {
        for (item, _) in with_repeats(yields).filter(|&(_, is_repeat)| is_repeat) {
            let message = format!("two columns are called `{}`", item.name());
            self.report(Fault::ColumnNameConflict, item.span, message).help("leave one out");
        }
    }

    pub(super) fn terminate(&mut self, terminate: &'ast Terminate) {
        self.exprs(&terminate.transactions);
        if let Some(filter) = &terminate.filter {
            self.report(Fault::InvalidCommand, filter.span(), "this WHERE needs a YIELD before it");
        }

        let columns = show_columns::read(&[show_columns::TERMINATED]);
        self.listing(
            &columns,
            terminate.yields.as_ref(),
            terminate.filter.as_ref(),
            terminate.span,
        );
    }

    fn listing(
        &mut self,
        columns: &[ShowColumn],
        yields: Option<&'ast Yield>,
        filter: Option<&'ast Expr>,
        span: Span,
    ) {
        if !self.is_neo4j() {
            return self.unknown_listing(yields, filter);
        }

        let Some(yields) = yields else {
            self.define_columns(columns.iter().filter(|column| column.is_default), span);
            return filter.iter().for_each(|filter| self.condition(filter));
        };
        if yields.star {
            self.define_columns(columns, span);
        }

        // WHERE and ORDER BY still know a column by its own name.
        let mut renamed = Frame::new(FrameKind::Local);
        for (item, _) in with_repeats(yields).filter(|&(_, is_repeat)| !is_repeat) {
            let value_type = self.column_type(columns, item);
            let id = self.declare(item.name(), value_type);
            if self.find(item.column.as_str()).is_none() {
                renamed.names.insert(item.column.text.clone(), id);
            }
        }

        self.within(renamed, |this| {
            yields.filter.iter().for_each(|filter| this.condition(filter));
            yields.paging.iter().for_each(|paging| this.paging(paging));
        });
    }

    /// Another engine or version may have any column.
    fn unknown_listing(&mut self, yields: Option<&'ast Yield>, filter: Option<&'ast Expr>) {
        let was_open = std::mem::replace(&mut self.frame.is_open, true);
        if let Some(yields) = yields {
            for (item, _) in with_repeats(yields).filter(|&(_, is_repeat)| !is_repeat) {
                self.declare(item.name(), ValueType::ANY);
            }
            yields.filter.iter().for_each(|filter| self.condition(filter));
            yields.paging.iter().for_each(|paging| self.paging(paging));
        }
        filter.iter().for_each(|filter| self.condition(filter));
        self.frame.is_open = was_open || yields.is_none_or(|yields| yields.star);
    }

    fn define_columns<'c>(
        &mut self,
        columns: impl IntoIterator<Item = &'c ShowColumn>,
        span: Span,
    ) {
        for column in columns {
            let id = self.new_variable(column.name, span, column.value_type);
            self.frame.names.insert(Text::from(column.name), id);
        }
    }

    fn column_type(&mut self, columns: &[ShowColumn], item: &YieldItem) -> ValueType {
        let name = &item.column;
        if let Some(column) = columns.iter().find(|column| *name == column.name) {
            return column.value_type;
        }

        let near = self.near_name(name.as_str(), columns.iter().map(|column| column.name));
        self.report(
            Fault::UndefinedVariable,
            name.span,
            format!("this command has no column `{name}`"),
        )
        .help("`YIELD *` shows them all")
        .suggest(near);
        ValueType::ANY
    }

    /// Among other clauses, a listing must say which columns it adds.
    pub(super) fn check_listings(&mut self, clauses: &[Clause], is_whole_statement: bool) {
        let stands_alone = is_whole_statement && matches!(clauses, [_] | [_, Clause::Return(_)]);

        for clause in clauses {
            let yields = match clause {
                Clause::Show(show) => &show.yields,
                Clause::Terminate(terminate) => &terminate.yields,
                _ => continue,
            };

            let is_enough = match yields {
                Some(yields) => stands_alone || !yields.star,
                None => stands_alone && clauses.len() == 1,
            };
            if !is_enough {
                let message = "among other clauses, this must list its columns";
                self.report(Fault::InvalidClauseComposition, clause.span(), message)
                    .help("add YIELD and their names");
            }
        }
    }
}

/// Each item, and whether an earlier one yields the same column under the same name.
fn with_repeats(yields: &Yield) -> impl Iterator<Item = (&YieldItem, bool)> {
    let mut seen = HashSet::new();
    let items = yields.items.iter();
    items.map(move |item| (item, !seen.insert((item.column.as_str(), item.name().as_str()))))
}
