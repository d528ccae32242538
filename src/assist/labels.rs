//! The labels and relationship types that fit at the cursor. Each is tried in the statement.

use super::completion::Trial;
use super::{Assistant, Completion, CompletionKind};
use crate::Span;
use crate::ast::{
    Direction, EdgePattern, ElementKind, LabelOr, LabelUpdate, NodePattern, NodeRef, SchemaTarget,
    Test,
};
use crate::bind::{Binder, Fault, ValueType, spelled_key};

/// If the trials would read more than this in all, every name is offered.
const TRIAL_BYTES: usize = 128 * 1024;

impl Assistant<'_> {
    /// `nodes` are those around the stand-in, and `tail` is what has been typed after it.
    pub(super) fn labels(
        &self,
        trial: &Trial,
        nodes: &[NodeRef<'_>],
        tail: &str,
    ) -> Vec<Completion> {
        let Some(ontology) = self.binder.known_ontology() else { return Vec::new() };
        let holder =
            nodes.iter().find_map(|&node| self.holder(trial, node)).unwrap_or(ValueType::NODE);

        let labels = ontology.labels().filter(|_| holder.overlaps(ValueType::NODE));
        let types =
            ontology.relationship_types().filter(|_| holder.overlaps(ValueType::RELATIONSHIP));
        let mut names: Vec<String> =
            labels.chain(types).map(|name| spelled_key(name, self.parser.dialect)).collect();

        // Until its arrowhead is typed, a relationship may point either way.
        let edge = nodes.iter().find_map(|node| node.get::<EdgePattern>());
        let has_head = tail
            .lines()
            .next()
            .and_then(|line| line.split_once(']'))
            .is_some_and(|(_, rest)| rest.starts_with("->"));
        let may_turn = edge.is_some_and(|edge| edge.direction == Direction::Right && !has_head);

        if names.len() * trial.text.len() <= TRIAL_BYTES {
            let binder = self.binder.strict();
            let elsewhere = self.misfits(&binder, &trial.text, may_turn);

            // Each of several alternatives must fit on its own.
            let choice = nodes
                .iter()
                .find_map(|node| node.get::<LabelOr>())
                .map_or(trial.stand_in, |choice| choice.span);
            let (before, after) =
                (&trial.text[..choice.start as usize], &trial.text[choice.end as usize..]);
            names.retain(|name| {
                self.misfits(&binder, &[before, name, after].concat(), may_turn) <= elsewhere
            });
        }
        names
            .into_iter()
            .map(|text| Completion { text, kind: CompletionKind::Label, detail: None })
            .collect()
    }

    /// What the labels in this node are asked of.
    fn holder(&self, trial: &Trial, node: NodeRef<'_>) -> Option<ValueType> {
        if let Some(test) = node.get::<Test>() {
            return self.binder.bind(&trial.statement).type_of(&test.operand);
        }

        let target = node.get::<SchemaTarget>().map(|target| target.element);
        if node.get::<EdgePattern>().is_some() || target == Some(ElementKind::Edge) {
            return Some(ValueType::RELATIONSHIP);
        }
        let is_node = node.get::<NodePattern>().is_some()
            || node.get::<LabelUpdate>().is_some()
            || target.is_some();
        is_node.then_some(ValueType::NODE)
    }

    /// How many of the statement's relationships the ontology rules out.
    fn misfits(&self, binder: &Binder, text: &str, may_turn: bool) -> usize {
        let Some(mended) = self.parser.mend(text, Span::of(0..text.len())) else { return 0 };
        let is_misfit = |&fault: &Fault| {
            fault == Fault::WrongEndpoints || (fault == Fault::WrongDirection && !may_turn)
        };
        binder
            .bind(&mended.statement)
            .diagnostics()
            .iter()
            .filter_map(Fault::of)
            .filter(is_misfit)
            .count()
    }
}
