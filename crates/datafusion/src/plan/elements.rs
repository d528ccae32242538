//! Scans of nodes and of relationships.

use std::collections::BTreeSet;
use std::sync::Arc;

use graphpeg::ast::ComparisonOperator;

use super::Planner;
use super::frame::{Binding, Frame, own_field};
use super::narrowing::Taken;
use super::union::Arm;
use crate::Result;
use crate::eval::{Field, Term, Var};
use crate::graph::{Part, Provided};
use crate::program::{Hop, Link, NameTest};
use crate::value::{ElementKind, Kind};

impl Planner {
    /// The fields that a variable's scan should give.
    pub(super) fn wanted_fields(&self, variable: Var, element: ElementKind) -> Vec<Field> {
        let is_cheap = self.environment.source.looks_up_cheaply();
        let whole: &[Field] = match element {
            _ if is_cheap || !self.demand.is_returned(variable) => &[],
            ElementKind::Node => &[Field::Labels, Field::Properties],
            ElementKind::Relationship => {
                &[Field::Type, Field::Properties, Field::Start, Field::End]
            }
        };

        let is_scanned = |field: &Field| match field {
            Field::Property(_) => true,
            Field::Properties => !is_cheap,
            Field::Labels => element == ElementKind::Node,
            Field::Type | Field::Start | Field::End | Field::IsDirected => {
                element == ElementKind::Relationship
            }
            Field::Names | Field::Length => false,
        };
        // Where each table has a range of ids, a node's id tells its labels.
        let has_ranges = element == ElementKind::Node
            && self.environment.source.node_ids(&NameTest::ALWAYS).is_some();
        let fields = (self.demand.fields(variable))
            .filter(|field| !has_ranges || **field != Field::Names)
            .chain(whole)
            .map(|field| own_field(field, Kind::of_element(element)));
        Vec::from_iter(fields.filter(is_scanned).collect::<BTreeSet<Field>>())
    }

    /// The terms are the element and each of the fields.
    pub(super) fn scan(
        &mut self,
        part: &dyn Part,
        element: ElementKind,
        name: &str,
        fields: &[Field],
    ) -> Result<Arm> {
        let scan = part.scan(fields)?;
        self.scanned_rows += part.rows() as f64;
        let mut frame = Frame::new(scan.plan, part.rows() as f64);
        let (mut terms, mut computed) = (Vec::new(), Vec::new());

        let id = (name.to_owned(), Provided::Column(scan.id, Kind::of_element(element)));
        for (name, provided) in
            [id].into_iter().chain(fields.iter().map(|field| field.show(name)).zip(scan.fields))
        {
            terms.push(match provided {
                Provided::Constant(value) => Term::constant(value),
                Provided::Column(column, kind) => {
                    let (variable, slot) = (self.fresh("column"), self.slot(&name, kind));
                    frame.bindings.insert(variable, slot.clone().into());
                    computed.push((slot, column));
                    variable.into()
                }
            });
        }
        Ok((self.project(frame, computed)?, terms))
    }

    pub(super) fn nodes(&mut self, variable: Var, parts: &[Arc<dyn Part>]) -> Result<Frame> {
        let (name, fields) =
            (self.name_of(variable), self.wanted_fields(variable, ElementKind::Node));
        let whole = |part: &Arc<dyn Part>| Taken {
            part: part.clone(),
            is_turned: false,
            skips_loops: false,
        };
        if let Some(frame) = self.indexed(
            &Vec::from_iter(parts.iter().map(whole)),
            &[],
            (variable, Kind::Node),
            &fields,
        )? {
            return Ok(frame);
        }

        let arms = parts
            .iter()
            .map(|part| self.scan(&**part, ElementKind::Node, &name, &fields))
            .collect::<Result<_>>()?;
        self.element_frame(arms, &[], (variable, Kind::Node), &fields)
    }

    /// A frame with the link's two ends and the hop's relationship.
    pub(super) fn relationships(
        &mut self,
        link: &Link,
        hop: &Hop,
        taken: &[Taken],
    ) -> Result<Frame> {
        if link.from != link.to {
            return self.hop_between([link.from, link.to], hop, taken);
        }
        let other = self.fresh("end");
        let frame = self.hop_between([link.from, other], hop, taken)?;
        self.filter(frame, vec![Term::from(link.from).equals(other)])
    }

    fn hop_between(&mut self, ends: [Var; 2], hop: &Hop, taken: &[Taken]) -> Result<Frame> {
        let (name, edge) = (self.name_of(hop.edge), (hop.edge, Kind::Relationship));
        let fields = self.wanted_fields(hop.edge, ElementKind::Relationship);
        let with_rules = || hop.types.iter().filter(|edge_type| edge_type.has_rules());
        if with_rules().next().is_none()
            && let Some(frame) = self.indexed(taken, &ends, edge, &fields)?
        {
            return Ok(frame);
        }

        let (scanned, mut arms) = ([&[Field::Start, Field::End], &fields[..]].concat(), Vec::new());
        for Taken { part, is_turned, skips_loops } in taken {
            let arm = self.scan(&**part, ElementKind::Relationship, &name, &scanned)?;
            let has_loops = part.layout().is_none_or(|layout| layout.has_loops);
            arms.push(self.oriented(arm, *is_turned, *skips_loops && has_loops)?);
        }
        for rules in with_rules() {
            arms.extend(self.inferred_arms(rules, hop.direction, &fields)?);
        }
        self.element_frame(arms, &ends, edge, &fields)
    }

    /// From a relationship, its start and its end, makes the link's two ends and the relationship.
    /// A loop that is taken both ways counts once.
    pub(super) fn oriented(
        &mut self,
        (frame, mut terms): Arm,
        is_turned: bool,
        skips_loops: bool,
    ) -> Result<Arm> {
        terms[..3].rotate_left(1);
        if is_turned {
            terms.swap(0, 1);
        }
        let is_no_loop = skips_loops
            .then(|| terms[0].clone().compare(ComparisonOperator::NotEqual, terms[1].clone()));
        Ok((self.filter(frame, Vec::from_iter(is_no_loop))?, terms))
    }

    /// Each arm has the ends, the element, and its fields.
    fn element_frame(
        &mut self,
        arms: Vec<Arm>,
        ends: &[Var],
        (variable, kind): (Var, Kind),
        fields: &[Field],
    ) -> Result<Frame> {
        let name = self.name_of(variable);
        let mut columns = Vec::from_iter(ends.iter().map(|&end| (self.name_of(end), Kind::Node)));
        columns.push((name.clone(), kind));
        columns.extend(fields.iter().map(|field| (field.show(&name), Kind::Null)));

        let (mut frame, mut slots) = self.union_of(arms, &columns)?;
        let fields = fields.iter().cloned().zip(slots.split_off(ends.len() + 1)).collect();
        frame.bindings.extend(slots.pop().map(|value| (variable, Binding { value, fields })));
        frame.bindings.extend(ends.iter().copied().zip(slots.into_iter().map(Binding::from)));
        Ok(frame)
    }
}
