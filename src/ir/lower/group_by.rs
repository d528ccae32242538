//! GROUP BY, whose keys need not be the columns: `RETURN n.name, count(*) GROUP BY n`.

use std::collections::{HashMap, HashSet};
use std::ops::ControlFlow;

use super::build::passed_on;
use super::projection::Values;
use super::{Lowered, Lowering, unsupported};
use crate::ast;
use crate::bind::{BoundProjection, VarId, address};
use crate::ir::Assignment;
use crate::visit::Visit;

impl Lowering<'_> {
    /// Makes the keys of `values` those that are listed. Other columns are computed from them.
    pub(super) fn regroup(
        &mut self,
        values: &mut Values,
        group_by: &ast::GroupBy,
        projection: &ast::Projection,
        bound: &BoundProjection,
    ) -> Lowered {
        if projection.star || bound.aggregates.len() != projection.items.len() {
            return unsupported(group_by.span, "GROUP BY after `*`");
        }
        let mut listed_variables = HashSet::new();
        for key in &group_by.keys {
            if let ast::Expr::Variable(name) = key {
                listed_variables.insert(self.id(name)?);
            }
        }
        let listed_texts: HashSet<String> = group_by.keys.iter().map(ToString::to_string).collect();

        let items = projection.items.iter().zip(&bound.aggregates);
        let plain_items = items.filter(|(_, has_aggregate)| !**has_aggregate).map(|(item, _)| item);
        let mut column_texts = HashSet::new();
        for (item, column) in plain_items.zip(std::mem::take(&mut values.keys)) {
            let text = item.value.to_string();
            let mut search =
                UseOfOther { variables: &listed_variables, resolved: &self.bound.notes.variables };
            if listed_variables.contains(&column.variable) || listed_texts.contains(&text) {
                column_texts.insert(text);
                values.keys.push(column);
            } else if search.visit_expr(&item.value).is_continue() {
                values.from_keys.push(column);
            } else {
                return unsupported(item.span, "a column that GROUP BY does not determine");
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

/// Stops at the first variable that is not one of these.
struct UseOfOther<'a> {
    variables: &'a HashSet<VarId>,
    resolved: &'a HashMap<usize, VarId>,
}

impl<'ast> Visit<'ast> for UseOfOther<'_> {
    type Break = ();

    fn visit_name(&mut self, name: &'ast ast::Name) -> ControlFlow<()> {
        match self.resolved.get(&address(name)) {
            Some(id) if !self.variables.contains(id) => ControlFlow::Break(()),
            _ => ControlFlow::Continue(()),
        }
    }
}
