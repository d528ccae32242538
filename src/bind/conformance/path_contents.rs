//! What `nodes(p)` and `relationships(p)` can hold.

use super::Conformance;
use super::knowledge::Element;
use super::possible::Possible;
use super::reach::Hops;
use crate::ast::{EdgePattern, PathElement, PathPattern};
use crate::bind::address;

impl Conformance<'_, '_> {
    /// The path's elements must have been worked out.
    pub(super) fn note_contents(&mut self, path: &PathPattern) {
        let Some(id) = path.variable.as_ref().and_then(|name| self.id_of(name)) else { return };
        let elements = match &path.elements[..] {
            [PathElement::Shortest(shortest)] => &shortest.elements,
            _ => path.ungrouped(),
        };

        let [nodes, relationships] = self
            .contents(elements)
            .unwrap_or_default()
            .map(|each| each.into_iter().reduce(|one, other| one.or(&other)).unwrap_or_default());
        self.knowledge.set(Element::NodesOf(id), nodes);
        self.knowledge.set(Element::RelationshipsOf(id), relationships);
    }

    /// The nodes and the relationships, if the path is a plain chain that starts with a node.
    fn contents(&self, elements: &[PathElement]) -> Option<[Vec<Possible>; 2]> {
        let (mut nodes, mut relationships) = (Vec::new(), Vec::new());

        for element in elements {
            let (edge, range) = match element {
                PathElement::Node(node) => {
                    let node = self.element(node.variable.as_ref(), address(node));
                    nodes.push(self.knowledge.of(node));
                    continue;
                }
                PathElement::Edge(edge) => {
                    (edge, (0, edge.hops.as_ref().map_or(Some(0), |hops| hops.max)))
                }
                PathElement::Quantified(repeated)
                    if let PathElement::Edge(edge) = &repeated.element =>
                {
                    (edge, (0, repeated.quantifier.max))
                }
                _ => return None,
            };

            let types = self.types_of(edge);
            let hops = Hops::new(types.clone(), edge.direction, range);
            let on_the_way = hops.reach(nodes.last()?, self.ontology)?;
            nodes.push(on_the_way);
            relationships.push(types);
        }
        matches!(elements.last(), Some(PathElement::Node(_))).then_some([nodes, relationships])
    }

    fn types_of(&self, edge: &EdgePattern) -> Possible {
        self.knowledge.of(self.element(edge.variable.as_ref(), address(edge)))
    }
}
