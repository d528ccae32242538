//! Gives each row a confidence: a join multiplies, and a choice among rows takes the best.

use super::compiler::Compiler;
use super::{Aggregate, Assignment, Link, Step, Summary, Way};
use crate::eval::function::aggregate;
use crate::eval::function::internal::{CONFIDENCE, CONFIDENCE_ALONG};
use crate::eval::{Field, Operation, Term, Var};

impl Compiler<'_> {
    pub(super) fn start_confidence(&mut self) {
        if self.settings.shared.confidence.is_some() {
            self.pipeline.confidence = Some(self.stored(Term::constant(1.0)));
        }
    }

    /// A null factor counts as 1.
    pub(super) fn multiply_confidence(&mut self, mut factors: Vec<Term>) {
        if let Some(so_far) = self.pipeline.confidence.filter(|_| !factors.is_empty()) {
            factors.push(so_far.into());
            self.pipeline.confidence = Some(self.stored(Term::call(&CONFIDENCE, factors)));
        }
    }

    /// The factors for the elements that a pattern has found.
    pub(super) fn confidences_of(&self, nodes: &[Var], links: &[Link]) -> Vec<Term> {
        let Some(key) = &self.settings.shared.confidence else { return Vec::new() };
        let of_element = |element: Var| Term::from(element).field(Field::Property(key.clone()));

        // A chain of no rounds ends at the node where it began, which counts once.
        let of_node = |&node: &Var| match links.iter().find(|link| link.to == node) {
            Some(link @ Link { way: Way::Chain(_), .. }) if link.from != node => Term::new(
                Operation::Case,
                [Term::from(node).equals(link.from), Term::null(), of_element(node)],
            ),
            _ => of_element(node),
        };
        let of_link = |link: &Link| match &link.way {
            Way::Hop(hop) => of_element(hop.edge),
            Way::Chain(chain) => Term::call(
                &CONFIDENCE_ALONG,
                [Term::new(Operation::Path, [link.from.into(), chain.trail.into()])],
            ),
        };
        nodes.iter().map(of_node).chain(links.iter().map(of_link)).collect()
    }

    /// Aggregates the rows. Each group is as sure as its best row.
    pub(super) fn group(&mut self, keys: Vec<Assignment>, mut aggregates: Vec<Aggregate>) {
        let best = self.pipeline.confidence.and_then(|confidence| self.best_of(confidence));
        let variable = best.as_ref().map(|best| best.variable);
        aggregates.extend(best);

        self.csv_place = None;
        self.push(Step::Aggregate { keys, aggregates });
        self.pipeline.confidence = variable.map(|best| self.stored(Term::from(best).or_else(1.0)));
    }

    fn best_of(&mut self, confidence: Var) -> Option<Aggregate> {
        let call = Term::call(aggregate::named("max")?, [confidence.into()]);
        Some(Aggregate { variable: self.fresh(), call, is_distinct: false })
    }

    /// Keeps the rows for which the steps find something, and multiplies by the best that they find.
    pub(super) fn require_witness(&mut self, mut steps: Vec<Step>, confidence: Var) {
        let Some(best) = self.best_of(confidence) else { return };
        let variable = best.variable;
        steps.push(Step::Aggregate { keys: Vec::new(), aggregates: vec![best] });

        let witness = Term::from(self.summarised(steps, Summary::First(variable)));
        self.push(Step::Filter(witness.clone().null_test().negated()));
        self.multiply_confidence(vec![witness]);
    }
}
