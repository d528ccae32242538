//! The end of a plan: the rows in their order, and each node and relationship put together.

use std::collections::HashSet;

use datafusion::logical_expr::LogicalPlan;

use super::Planner;
use super::frame::{Binding, Frame, Row};
use crate::Result;
use crate::eval::function::internal::{WHOLE_NODE, WHOLE_RELATIONSHIP, WITH_CONTENT};
use crate::eval::{Field, Term, Var};
use crate::value::Kind;

impl Planner {
    pub(crate) fn result_plan(
        &mut self,
        frame: Frame,
        columns: &[(String, Var)],
    ) -> Result<LogicalPlan> {
        let frame = self.sorted(frame)?;
        let (mut names, mut values) = (HashSet::new(), Vec::new());

        for (name, variable) in columns {
            // DataFusion needs them to differ, and a space does not show.
            let mut name = name.clone();
            while !names.insert(name.clone()) {
                name.push(' ');
            }
            let term = self.with_content(*variable, frame.binding(*variable)?);
            values.push(self.expression(Row(&[&frame]), &term)?.0.alias(name));
        }
        Ok(self.project_exactly(frame, values)?.plan)
    }

    fn with_content(&self, variable: Var, binding: &Binding) -> Term {
        let kind = binding.value.kind;
        let (assemble, fields) = match kind {
            Kind::Node => (&WHOLE_NODE, &[Field::Labels, Field::Properties][..]),
            _ => (
                &WHOLE_RELATIONSHIP,
                &[Field::Type, Field::Properties, Field::Start, Field::End][..],
            ),
        };

        if fields.iter().all(|field| binding.field(field).is_some()) {
            let parts = fields.iter().map(|field| Term::from(variable).field(field.clone()));
            return Term::call(
                assemble,
                Vec::from_iter([variable.into()].into_iter().chain(parts)),
            );
        }
        if kind.may_hold_elements() {
            Term::call(&WITH_CONTENT, [variable.into()])
        } else {
            variable.into()
        }
    }
}
