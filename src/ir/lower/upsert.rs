//! minigdb's INSERT, which reuses what the graph had before the statement.
//!
//! Everything is looked up before anything is written, so an element never finds what another
//! element or row created. A `Merge` then only chooses between what was found and a new element.

use std::collections::HashMap;

use super::build::{equal, is_null, literal, not};
use super::{Lowered, Lowering};
use crate::ast::Direction;
use crate::bind::VarId;
use crate::ir::{Assignment, EdgeType, Entry, Expand, Expr, LabelTest, NewElement, Op};

impl Lowering<'_> {
    pub(super) fn upsert(&mut self, elements: Vec<NewElement>) -> Lowered {
        // For each element, the variable that gets the one to reuse, unless it is always new.
        let mut found: HashMap<VarId, Option<VarId>> = HashMap::new();
        for element in &elements {
            let existing = match element {
                NewElement::Node { labels, properties: Some(properties), .. }
                    if let Expr::Map { entries, .. } = properties.without_span()
                        && !entries.is_empty() =>
                {
                    Some(self.find_node(labels, entries)?)
                }
                &NewElement::Edge { from, to, edge_type: LabelTest::Type(id), .. } => {
                    let existing = |node| found.get(&node).copied().unwrap_or(Some(node));
                    let edge_type =
                        EdgeType { id, transitive: false, symmetric: false, inverse: None };
                    let ends = existing(from).zip(existing(to));
                    ends.map(|(from, to)| self.find_edge(from, edge_type, to)).transpose()?
                }
                _ => None,
            };
            found.insert(variable_of(element), existing);
        }

        for element in elements {
            match (found[&variable_of(&element)], self.ops.last_mut()) {
                (Some(existing), _) => self.push(reuse_or_create(existing, element)),
                (None, Some(Op::Create { elements })) => elements.push(element),
                (None, _) => self.push(Op::Create { elements: vec![element] }),
            }
        }
        Ok(())
    }

    /// Any one node that has at least these labels and properties.
    fn find_node(&mut self, labels: &[LabelTest], properties: &[Entry]) -> Lowered<VarId> {
        let node = self.fresh();
        let label =
            |test: &LabelTest| if let LabelTest::Label(id) = test { Some(*id) } else { None };
        let has_property = |entry: &Entry| {
            let base = Box::new(Expr::Variable(node));
            equal(Expr::Property { base, key: entry.key }, entry.value.clone())
        };

        let scan = Op::NodeScan { node, labels: labels.iter().filter_map(label).collect() };
        self.find_one(scan, properties.iter().map(has_property))?;
        Ok(node)
    }

    /// Any one relationship of this type between the nodes, whatever its properties.
    fn find_edge(&mut self, from: VarId, edge_type: EdgeType, to: VarId) -> Lowered<VarId> {
        let (edge, end) = (self.fresh(), self.fresh());
        let expand = Expand {
            from,
            edge,
            to: end,
            types: vec![edge_type],
            direction: Direction::Right,
            hops: None,
            unique_in: None,
        };

        self.find_one(Op::Expand(expand), [equal(Expr::Variable(end), Expr::Variable(to))])?;
        Ok(edge)
    }

    fn find_one(&mut self, source: Op, conditions: impl IntoIterator<Item = Expr>) -> Lowered {
        self.optional_if(true, |this| {
            this.push(source);
            this.require(conditions);
            this.push(Op::Limit { skip: None, count: Some(literal(1)) });
            Ok(())
        })
    }
}

fn reuse_or_create(existing: VarId, element: NewElement) -> Op {
    let reuse = Assignment { variable: variable_of(&element), value: Expr::Variable(existing) };
    let search = vec![
        Op::Filter { condition: not(is_null(Expr::Variable(existing))) },
        Op::Extend { items: vec![reuse] },
    ];
    Op::Merge { search, create: vec![element], on_match: Vec::new(), on_create: Vec::new() }
}

fn variable_of(element: &NewElement) -> VarId {
    match *element {
        NewElement::Node { node, .. } => node,
        NewElement::Edge { edge, .. } => edge,
    }
}
