//! A sort key or a condition that repeats a column's expression means that column, even where a
//! column hides the variables in it: `RETURN n.name AS n ORDER BY n.name`.

use std::collections::HashMap;
use std::ops::ControlFlow;

use super::Analysis;
use super::frame::Grouping;
use super::grouping::fingerprint;
use crate::ast::{Expr, Name, ProjectionItem, Reflect};
use crate::bind::{Column, VarId, address};
use crate::visit::{Visit, skip_commands};

/// The computed columns of one projection, by their [`fingerprint`].
#[derive(Default)]
pub(super) struct ComputedColumns(HashMap<String, ComputedColumn>);

struct ComputedColumn {
    variable: VarId,
    /// Its expression uses an input variable whose name a column has taken.
    uses_hidden_variable: bool,
    has_aggregate: bool,
}

impl ComputedColumns {
    /// As part of a longer expression, the same text speaks of the column that took the name.
    pub fn forget_hidden(&self, grouping: &mut Grouping) {
        for (text, column) in &self.0 {
            if column.uses_hidden_variable && !column.has_aggregate {
                grouping.expressions.remove(text);
            }
        }
    }
}

impl<'ast> Analysis<'ast, '_> {
    /// The items must be bound, and their input still be in scope.
    pub(super) fn computed_columns(
        &self,
        items: &[&ProjectionItem],
        columns: &[Column],
    ) -> ComputedColumns {
        let hidden_by = |column: &Column| {
            let input = self.visible(&column.name)?;
            (input != column.variable).then_some(input)
        };
        let mut hidden: Vec<VarId> = columns.iter().filter_map(hidden_by).collect();
        hidden.sort_unstable();

        let mut computed = ComputedColumns::default();
        for (item, column) in items.iter().zip(columns) {
            if matches!(item.value, Expr::Variable(_)) {
                continue;
            }
            let mut search = UseOf { variables: &hidden, resolved: &self.bound.notes.variables };
            computed.0.entry(fingerprint(&item.value)).or_insert(ComputedColumn {
                variable: column.variable,
                uses_hidden_variable: search.visit_expr(&item.value).is_break(),
                has_aggregate: self.has_aggregate(&item.value),
            });
        }
        computed
    }

    /// `repeated` starts with the column's expression again, and is not bound a second time. Its
    /// names still use the same variables, which a rename must find.
    pub(super) fn note_repeated_names(&mut self, repeated: &dyn Reflect, column: VarId) {
        let Some(&original) = self.column_values.get(&column) else { return };

        for (first, again) in names_in(original).into_iter().zip(names_in(repeated)) {
            if let Some(&id) = self.bound.notes.variables.get(&address(first)) {
                self.note_indirect_use(again.span, id);
            }
        }
    }

    /// Binds a whole sort key, or a whole condition.
    pub(super) fn key_or_condition(
        &mut self,
        expr: &'ast Expr,
        is_condition: bool,
        computed: &ComputedColumns,
    ) {
        let repeated = computed.0.get(&fingerprint(expr));
        match repeated {
            Some(column) if column.uses_hidden_variable || matches!(expr, Expr::Subquery(_)) => {
                self.bound.variables[column.variable.index()].uses.push(expr.span());
                self.note_repeated_names(expr, column.variable);
                if is_condition {
                    self.expect_condition(self.type_of(column.variable), expr.span());
                }
            }
            _ if is_condition => self.condition(expr),
            _ => _ = self.expr(expr),
        }
        self.bound.notes.projected.extend(repeated.map(|column| (address(expr), column.variable)));
    }
}

/// In the order of their fields.
fn names_in(node: &dyn Reflect) -> Vec<&Name> {
    fn add<'ast>(node: &'ast dyn Reflect, names: &mut Vec<&'ast Name>) {
        match node.downcast::<Name>() {
            Some(name) => names.push(name),
            None => node.read(|view| view.for_each_part(|part| add(part, names))),
        }
    }

    let mut names = Vec::new();
    add(node, &mut names);
    names
}

/// Stops at the first use of one of the variables.
struct UseOf<'a> {
    /// Sorted.
    variables: &'a [VarId],
    resolved: &'a HashMap<usize, VarId>,
}

impl<'ast> Visit<'ast> for UseOf<'_> {
    type Break = ();

    skip_commands!();

    fn visit_name(&mut self, name: &'ast Name) -> ControlFlow<()> {
        match self.resolved.get(&address(name)) {
            Some(id) if self.variables.binary_search(id).is_ok() => ControlFlow::Break(()),
            _ => ControlFlow::Continue(()),
        }
    }
}
