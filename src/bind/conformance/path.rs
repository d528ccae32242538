//! What a pattern says of its nodes and relationships, and whether the ontology has such a path.

use super::Conformance;
use super::knowledge::Element;
use super::possible::Possible;
use super::reach::Hops;
use crate::ast::{
    EdgePattern, Expr, LabelExpr, Name, PathElement, PathPattern, Properties, QuantifiedElement,
};
use crate::bind::fixes::turning;
use crate::bind::{Fault, LabelId, ValueType, address};
use crate::stack::with_room;
use crate::visit::Visit;
use crate::{Fix, Span};

/// How many of a type's pairs of endpoints the help shows.
const MOST_SHAPES: usize = 3;

/// The patterns of one clause, taken apart.
#[derive(Default)]
struct Parts<'p> {
    whole: &'p [PathPattern],
    links: Vec<Link<'p>>,
    maps: Vec<(Element, &'p Properties)>,
    conditions: Vec<&'p Expr>,
    repetitions: Vec<&'p QuantifiedElement>,
    /// Optional parts and alternatives, which are checked on their own.
    choices: Vec<&'p [PathElement]>,
}

enum Link<'p> {
    Edge {
        edge: &'p EdgePattern,
        ends: [Element; 2],
        range: (u64, Option<u64>),
    },
    /// What is known of `source` holds of `node` too.
    Same {
        node: Element,
        source: Element,
        span: Span,
    },
}

impl Conformance<'_, '_> {
    /// Patterns that hold together, with the condition after them.
    pub(super) fn patterns(&mut self, paths: &[PathPattern], filter: Option<&Expr>) {
        let mut parts = Parts { whole: paths, ..Parts::default() };
        paths.iter().for_each(|path| _ = self.take_apart(&path.elements, &mut parts));
        self.check_parts(parts, filter);
    }

    pub(super) fn pattern(&mut self, elements: &[PathElement]) {
        let mut parts = Parts::default();
        self.take_apart(elements, &mut parts);
        self.check_parts(parts, None);
    }

    fn check_parts<'p>(&mut self, mut parts: Parts<'p>, filter: Option<&'p Expr>) {
        parts.conditions.extend(filter);
        parts.conditions.iter().for_each(|condition| self.learn_from(condition));

        // What one relationship implies reaches the others in a sweep each way, and a last one.
        let mut links: Vec<&Link<'_>> = parts.links.iter().collect();
        for _ in 0..3 {
            links.retain(|link| self.follow(link));
            links.reverse();
        }
        parts.repetitions.iter().rev().for_each(|repeated| self.pass_to_lists(repeated));
        parts.whole.iter().for_each(|path| self.note_contents(path));

        for elements in parts.choices {
            self.alternative(|this| this.pattern(elements));
        }
        for (element, properties) in parts.maps {
            if let Properties::Map(map) = properties {
                self.property_map(&map.entries, &self.knowledge.of(element));
            }
        }
        parts.conditions.iter().for_each(|condition| self.check_learnt(condition));
    }

    /// Gives the first node and the last.
    fn take_apart<'p>(
        &mut self,
        elements: &'p [PathElement],
        parts: &mut Parts<'p>,
    ) -> Option<[Element; 2]> {
        let node_at = |this: &Self, index: usize| {
            // A hint stands for the node beside it.
            let reach = usize::from(matches!(elements.get(index)?, PathElement::Hint(_)));
            let mut near =
                elements.iter().take(index + reach + 1).skip(index.saturating_sub(reach));
            near.find_map(|element| match element {
                PathElement::Node(node) => {
                    Some(this.element(node.variable.as_ref(), address(node)))
                }
                _ => None,
            })
        };
        // The node at the boundary before the piece with this index.
        let junction = |this: &Self, index: usize| {
            let written = node_at(this, index).or_else(|| node_at(this, index.checked_sub(1)?));
            let implied = elements.get(index).map(|next| Element::Before(address(next)));
            written.or(implied).or(elements.last().map(|last| Element::After(address(last))))
        };

        for (index, element) in elements.iter().enumerate() {
            let ends = [junction(self, index)?, junction(self, index + 1)?];
            with_room(|| self.take_piece(element, ends, parts));
        }
        Some([junction(self, 0)?, junction(self, elements.len())?])
    }

    fn take_piece<'p>(
        &mut self,
        piece: &'p PathElement,
        ends: [Element; 2],
        parts: &mut Parts<'p>,
    ) {
        match piece {
            PathElement::Node(node) => {
                let element = self.element(node.variable.as_ref(), address(node));
                self.state_labels(element, node.labels.as_ref(), ValueType::NODE);
                parts.maps.extend(node.properties.as_ref().map(|properties| (element, properties)));
                parts.conditions.extend(node.filter.as_deref());
            }
            PathElement::Edge(edge) => {
                let range = edge
                    .hops
                    .as_ref()
                    .map_or((1, Some(1)), |hops| (hops.min.unwrap_or(1), hops.max));
                self.take_edge(edge, ends, range, parts);
            }
            PathElement::Group(group) => {
                self.take_group(&group.path.elements, ends, group.span, parts);
                parts.conditions.extend(&group.filter);
            }
            PathElement::Shortest(shortest) => {
                self.take_group(&shortest.elements, ends, shortest.span, parts)
            }
            PathElement::Quantified(repeated) => self.take_repetition(repeated, ends, parts),
            PathElement::Optional(optional) => {
                parts.choices.push(std::slice::from_ref(&optional.element))
            }
            PathElement::Alternation(choice) => {
                parts.choices.extend(choice.alternatives.iter().map(|path| &path.elements[..]));
            }
            PathElement::Simplified(path) => _ = self.visit_simplified_path(path),
            PathElement::Hint(_) => {}
        }
    }

    fn take_edge<'p>(
        &mut self,
        edge: &'p EdgePattern,
        ends: [Element; 2],
        range: (u64, Option<u64>),
        parts: &mut Parts<'p>,
    ) {
        let element = self.element(edge.variable.as_ref(), address(edge));
        if self.state_labels(element, edge.labels.as_ref(), ValueType::RELATIONSHIP) {
            parts.links.push(Link::Edge { edge, ends, range });
        }

        parts.maps.extend(edge.properties.as_ref().map(|properties| (element, properties)));
        parts.conditions.extend(edge.filter.as_deref());
    }

    fn take_group<'p>(
        &mut self,
        elements: &'p [PathElement],
        ends: [Element; 2],
        span: Span,
        parts: &mut Parts<'p>,
    ) {
        let Some(inner) = self.take_apart(elements, parts) else { return };

        for (outside, inside) in ends.into_iter().zip(inner) {
            parts.links.push(Link::Same { node: outside, source: inside, span });
            parts.links.push(Link::Same { node: inside, source: outside, span });
        }
    }

    fn take_repetition<'p>(
        &mut self,
        repeated: &'p QuantifiedElement,
        ends: [Element; 2],
        parts: &mut Parts<'p>,
    ) {
        let (quantifier, span) = (&repeated.quantifier, repeated.span);
        parts.repetitions.push(repeated);

        let group = match &repeated.element {
            PathElement::Edge(edge) => {
                return self.take_edge(edge, ends, (quantifier.min, quantifier.max), parts);
            }
            PathElement::Group(group) => group,
            other => return parts.choices.push(std::slice::from_ref(other)),
        };
        let Some([first, last]) = self.take_apart(&group.path.elements, parts) else { return };
        parts.conditions.extend(&group.filter);

        // The nodes inside stand for every round, so those outside teach nothing about them.
        if quantifier.min >= 1 {
            parts.links.push(Link::Same { node: ends[0], source: first, span });
            parts.links.push(Link::Same { node: ends[1], source: last, span });
        }
        if quantifier.min >= 2 {
            let between_rounds = Element::Anonymous(address(quantifier));
            parts.links.extend([first, last].map(|source| Link::Same {
                node: between_rounds,
                source,
                span,
            }));
        }
    }

    pub(super) fn element(&self, variable: Option<&Name>, pattern: usize) -> Element {
        variable
            .and_then(|name| self.id_of(name))
            .map_or(Element::Anonymous(pattern), Element::Variable)
    }

    /// Gives whether the ontology has all the names.
    fn state_labels(
        &mut self,
        element: Element,
        labels: Option<&LabelExpr>,
        holder: ValueType,
    ) -> bool {
        self.knowledge.see(element);
        let Some(labels) = labels else { return true };

        self.learn(element, &self.stated_by(labels, holder), labels.span());
        self.check_labels(labels, holder)
    }

    /// Gives whether that agrees with what is known.
    pub(super) fn learn(&mut self, element: Element, fact: &Possible, span: Span) -> bool {
        let known = self.knowledge.of(element);
        self.knowledge.set(element, known.and(fact, self.ontology));

        let agrees = known.overlaps(fact, self.ontology) || (known.is_stated && fact.is_stated);
        if !agrees && !self.is_tentative {
            let message =
                format!("nothing is both {} and {}", self.in_words(&known), self.in_words(fact));
            let help = "a relationship beside it allows only one of them".to_owned();
            self.object(Fault::WrongEndpoints, span, message, Some(help));
        }
        agrees
    }

    /// Narrows what is known of the link's elements, and gives whether it is possible at all.
    fn follow(&mut self, link: &Link<'_>) -> bool {
        let (edge, [left, right], range) = match *link {
            Link::Same { node, source, span } => {
                return self.learn(node, &self.knowledge.of(source), span);
            }
            Link::Edge { edge, ends, range } => (edge, ends, range),
        };
        let element = self.element(edge.variable.as_ref(), address(edge));
        let hops = Hops::new(self.knowledge.of(element), edge.direction, range);
        let (start, end) = (self.knowledge.of(left), self.knowledge.of(right));

        let Some([new_start, new_end]) = self.ends_of(&hops, &start, &end) else {
            let is_turned = self.ends_of(&hops.reversed(), &start, &end).is_some();
            self.impossible_edge(edge, &hops, [&start, &end], is_turned);
            if is_turned {
                let is_certain = self.is_surely_turned(edge, &hops, [start, end]);
                self.offer(
                    turning(self.bound.statement, edge).map(|fix| Fix { is_certain, ..fix }),
                );
            }
            return false;
        };

        if range == (1, Some(1)) {
            let types = hops.types_between(&start, &end, self.ontology);
            self.knowledge.set(element, hops.types.and(&types, self.ontology));
        }
        self.knowledge.set(left, start.and(&new_start, self.ontology));
        self.knowledge.set(right, self.knowledge.of(right).and(&new_end, self.ontology));
        true
    }

    /// Whether the query's own labels and types show it. Another relationship that contradicts it
    /// may be the wrong one, and `(item)-->()` may ask whether there is anything at all.
    fn is_surely_turned(&self, edge: &EdgePattern, hops: &Hops, ends: [Possible; 2]) -> bool {
        let is_specific = match edge.labels {
            Some(_) => hops.types.is_stated,
            None => ends.iter().all(|end| end.is_stated),
        };
        let [start, end] = ends.map(|end| if end.is_stated { end } else { Possible::default() });
        is_specific && self.ends_of(hops, &start, &end).is_none()
    }

    /// What the hops allow on their left and on their right, if they can join the two at all.
    fn ends_of(&self, hops: &Hops, start: &Possible, end: &Possible) -> Option<[Possible; 2]> {
        let new_end = hops
            .reach(start, self.ontology)
            .filter(|reached| end.overlaps(reached, self.ontology))?;
        let new_start = hops.reversed().reach(end, self.ontology)?;
        Some([new_start, new_end])
    }

    fn impossible_edge(
        &mut self,
        edge: &EdgePattern,
        hops: &Hops,
        ends: [&Possible; 2],
        is_turned: bool,
    ) {
        let name = match hops.types.is_anything() {
            true => "this relationship".to_owned(),
            false => self.in_words(&hops.types),
        };
        let [start, end] = ends
            .map(|end| if end.is_anything() { "any node".to_owned() } else { self.in_words(end) });

        let (fault, message) = match is_turned {
            true => (Fault::WrongDirection, format!("{name} points the other way")),
            false if edge.hops.is_some() || hops.max != Some(1) => {
                (Fault::WrongEndpoints, format!("no such chain of {name} joins {start} and {end}"))
            }
            false => (Fault::WrongEndpoints, format!("{name} does not join {start} and {end}")),
        };
        self.object(fault, edge.span, message, self.shapes(hops, ends));
    }

    /// The relationships that the ontology has instead, as patterns. Those at one of the ends come first.
    fn shapes(&self, hops: &Hops, ends: [&Possible; 2]) -> Option<String> {
        let ontology = self.ontology;
        let mut shapes = Vec::new();
        for id in hops.candidates(ontology) {
            shapes.extend(ontology.declared_type(id)?.endpoints.iter().map(|&labels| (id, labels)));
        }

        let touches = |end: &Possible, labels: &[Option<LabelId>; 2]| {
            !end.is_anything()
                && labels.iter().flatten().any(|&label| end.allows(label.into(), ontology))
        };
        shapes.sort_by_key(|(_, labels)| ends.iter().filter(|end| !touches(end, labels)).count());

        let node = |label: Option<LabelId>| {
            label
                .map(|label| format!(":{}", self.spelled(ontology.label_name(label))))
                .unwrap_or_default()
        };
        let shown: Vec<String> = shapes
            .iter()
            .take(MOST_SHAPES)
            .map(|&(id, [from, to])| {
                format!(
                    "({})-[:{}]->({})",
                    node(from),
                    self.spelled(ontology.type_name(id)),
                    node(to)
                )
            })
            .collect();
        (!shown.is_empty()).then(|| format!("the ontology has {}", shown.join(" and ")))
    }

    /// Outside a quantified pattern, each of its variables is a list of such elements.
    fn pass_to_lists(&mut self, repeated: &QuantifiedElement) {
        let bound = self.bound;
        for &(item, list) in bound.notes.groups.get(&address(repeated)).into_iter().flatten() {
            self.knowledge.set(Element::Variable(list), self.knowledge.of(Element::Variable(item)));
        }
    }
}
