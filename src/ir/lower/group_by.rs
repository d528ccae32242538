//! GROUP BY, whose keys need not be the columns: `RETURN n.name, count(*) GROUP BY n`.

use std::collections::{HashMap, HashSet};
use std::ops::ControlFlow;

use super::build::passed_on;
use super::projection::{Values, written_items};
use super::{Lowered, Lowering, unsupported};
use crate::ast;
use crate::bind::{BoundProjection, VarId, address};
use crate::ir::Assignment;
use crate::visit::{self, Visit, skip_commands};

const UNDETERMINED: &str = "a column that GROUP BY does not determine";

impl Lowering<'_> {
    /// Makes the keys of `values` those that are listed. Other columns are computed from them.
    pub(super) fn regroup(
        &mut self,
        values: &mut Values,
        group_by: &ast::GroupBy,
        projection: &ast::Projection,
        bound: &BoundProjection,
    ) -> Lowered {
        let mut listed_variables = HashSet::new();
        for key in &group_by.keys {
            if let ast::Expr::Variable(name) = key {
                listed_variables.insert(self.id(name)?);
            }
        }
        let listed_texts: HashSet<String> = group_by.keys.iter().map(ToString::to_string).collect();

        let starred = bound.columns.len() - bound.aggregates.len();
        let named = values.keys.split_off(starred);
        if values.keys.iter().any(|column| !listed_variables.contains(&column.variable)) {
            return unsupported(projection.span, UNDETERMINED);
        }

        let items = written_items(projection).zip(&bound.aggregates);
        let plain_items = items.filter(|(_, has_aggregate)| !**has_aggregate).map(|(item, _)| item);
        let mut column_texts = HashSet::new();
        for (item, column) in plain_items.zip(named) {
            let text = item.to_string();
            if listed_variables.contains(&column.variable) || listed_texts.contains(&text) {
                column_texts.insert(text);
                values.keys.push(column);
                continue;
            }
            let mut search = UseOfOther {
                variables: &listed_variables,
                texts: &listed_texts,
                resolved: &self.bound.notes.variables,
                met_listed_property: false,
            };
            match (search.visit_expr(item), search.met_listed_property) {
                (ControlFlow::Break(()), _) => return unsupported(item.span(), UNDETERMINED),
                // Its variable is gone afterwards, and as one more key it splits no group.
                (_, true) => values.keys.push(column),
                (_, false) => values.from_keys.push(column),
            }
        }

        let mut kept: HashSet<VarId> = values.keys.iter().map(|key| key.variable).collect();
        for key in &group_by.keys {
            if let ast::Expr::Variable(name) = key {
                let variable = self.id(name)?;
                values.keys.extend(kept.insert(variable).then(|| passed_on(variable)));
            } else if !column_texts.contains(&key.to_string()) {
                values.keys.push(Assignment { value: self.expr(key)?, variable: self.fresh() });
            }
        }
        Ok(())
    }
}

/// Stops at the first variable that is neither a key nor the base of a property that is one.
struct UseOfOther<'a> {
    variables: &'a HashSet<VarId>,
    texts: &'a HashSet<String>,
    resolved: &'a HashMap<usize, VarId>,
    met_listed_property: bool,
}

impl<'ast> Visit<'ast> for UseOfOther<'_> {
    type Break = ();

    skip_commands!();

    fn visit_expr(&mut self, expr: &'ast ast::Expr) -> ControlFlow<()> {
        if matches!(expr, ast::Expr::Property(_)) && self.texts.contains(&expr.to_string()) {
            self.met_listed_property = true;
            return ControlFlow::Continue(());
        }
        visit::walk_expr(self, expr)
    }

    fn visit_name(&mut self, name: &'ast ast::Name) -> ControlFlow<()> {
        match self.resolved.get(&address(name)) {
            Some(id) if !self.variables.contains(id) => ControlFlow::Break(()),
            _ => ControlFlow::Continue(()),
        }
    }
}
