//! The relationships that the ontology implies, as more arms of a scan.

use super::expression::keep_where;
use super::frame::{Binding, Frame};
use super::union::Arm;
use super::{Planner, Staged};
use crate::Result;
use crate::eval::function::internal::CONFIDENCE;
use crate::eval::{Field, Term, Var};
use crate::operator::{Infer, apply};
use crate::program::{Direction, EdgeType, NameTest};
use crate::value::{ElementKind, Kind};

impl Planner {
    pub(super) fn inferred_arms(
        &mut self,
        rules: &EdgeType,
        direction: Direction,
        fields: &[Field],
    ) -> Result<Vec<Arm>> {
        let (staged, [start, end, edge, is_mirror]) = self.inferred(rules)?;
        let is_either_way = direction.forward && direction.backward;

        let mut arms = Vec::new();
        for (is_turned, is_taken) in [(false, direction.forward), (true, direction.backward)] {
            let mut frame = self.read(&staged, &|_| true)?;
            match (is_taken, rules.is_symmetric && is_either_way, is_turned) {
                (false, ..) | (_, true, true) => continue,
                // A pattern without a direction has found the other way already.
                (_, true, false) => {
                    let is_new = !frame.column(is_mirror)?;
                    frame = keep_where(frame, is_new)?;
                }
                _ => {}
            }

            let fields = fields.iter().map(|field| Term::from(edge).field(field.clone()));
            let terms = [edge, start, end].into_iter().map(Term::from).chain(fields).collect();
            arms.push(self.oriented((frame, terms), is_turned, is_turned && is_either_way)?);
        }
        Ok(arms)
    }

    /// Inferred once, so that each relationship has one id. The variables are the columns of [`Infer`].
    fn inferred(&mut self, rules: &EdgeType) -> Result<(Staged, [Var; 4])> {
        if let Some(known) = self.inferred.get(rules) {
            return Ok(known.clone());
        }

        let confidence = self.environment.shared.confidence.clone().map(Field::Property);
        let fields = Vec::from_iter([Field::Start, Field::End].into_iter().chain(confidence));
        let mut arms = Vec::new();
        for (name, is_own) in [(&rules.name, true)]
            .into_iter()
            .chain(rules.inverse.iter().map(|inverse| (inverse, false)))
        {
            for part in
                self.environment.source.relationships(&NameTest::Has(vec![name.clone()]), true)
            {
                let arm = self.scan(&*part, ElementKind::Relationship, "@stated", &fields)?;
                let (frame, mut terms) = self.oriented(arm, !is_own, false)?;
                let confidence = Term::call(&CONFIDENCE, terms.split_off(3));
                terms.splice(2.., [confidence, Term::constant(is_own)]);
                arms.push((frame, terms));
            }
        }
        let columns = [
            ("@from", Kind::Node),
            ("@to", Kind::Node),
            ("@confidence", Kind::Float),
            ("@is_own", Kind::Boolean),
        ];
        let (stated, _) =
            self.union_of(arms, &columns.map(|(name, kind)| (name.to_owned(), kind)))?;

        let columns = [
            ("from", Kind::Node),
            ("to", Kind::Node),
            ("inferred", Kind::Relationship),
            ("is_mirror", Kind::Boolean),
        ];
        let (variables, slots) = (
            columns.map(|(name, _)| self.fresh(name)),
            columns.map(|(name, kind)| self.slot(&format!("@{name}"), kind)),
        );
        let operator = Infer { rules: rules.clone(), shared: self.environment.shared.clone() };
        let mut frame = Frame::new(
            apply(operator, vec![stated.plan], slots.iter().map(|slot| slot.field()).collect())?,
            stated.rows,
        );
        frame.bindings.extend(variables.into_iter().zip(slots.map(Binding::from)));

        let known = (self.stage(frame)?, variables);
        self.inferred.insert(rules.clone(), known.clone());
        Ok(known)
    }
}
