//! What a condition says of the rows that pass it.

use std::collections::HashMap;

use super::Conformance;
use super::knowledge::Element;
use super::possible::Possible;
use crate::ast::{
    BinaryOperator, Clause, ComparisonOperator, Expr, Literal, PredicateKind, Query, Subquery,
    SubqueryBody, SubqueryKind, Value,
};
use crate::bind::analysis::operands;
use crate::bind::{ValueType, VarId};
use crate::stack::with_room;

impl Conformance<'_, '_> {
    /// A condition that holds from here on.
    pub(super) fn require(&mut self, condition: &Expr) {
        self.learn_from(condition);
        self.check_learnt(condition);
    }

    /// Takes in the labels and types that the condition asks for.
    pub(super) fn learn_from(&mut self, condition: &Expr) {
        for part in operands(condition, BinaryOperator::And) {
            for (id, fact) in self.facts(part) {
                self.learn(
                    Element::Variable(id),
                    &fact.without_markers(self.ontology),
                    part.span(),
                );
            }
        }
    }

    /// Checks a condition that has been learnt from. Its patterns come first, since they teach too.
    pub(super) fn check_learnt(&mut self, condition: &Expr) {
        let mut parts = operands(condition, BinaryOperator::And);
        parts.retain(|part| !with_room(|| self.require_pattern(part)));
        parts.into_iter().for_each(|part| self.expr(part));
    }

    /// Gives whether the condition is one that holds only if a pattern matches.
    fn require_pattern(&mut self, condition: &Expr) -> bool {
        match condition {
            Expr::Pattern(path) => self.pattern(&path.elements),
            Expr::Call(call) if let [pattern @ Expr::Pattern(_)] = &call.arguments[..] => {
                return call.name.dotted().eq_ignore_ascii_case("exists")
                    && self.require_pattern(pattern);
            }
            Expr::Subquery(subquery) if only_matches(subquery) => {
                _ = self.subquery_body(&subquery.body)
            }
            _ => return false,
        }
        true
    }

    /// What holds of each variable if the condition does.
    fn facts(&self, condition: &Expr) -> Vec<(VarId, Possible)> {
        let Expr::Binary(run) = condition else {
            return self.fact(condition).into_iter().collect();
        };

        with_room(|| match run.rest.first().map(|step| step.operator) {
            Some(BinaryOperator::And | BinaryOperator::Or)
                if run.rest.windows(2).any(|two| two[0].operator != two[1].operator) =>
            {
                Vec::new()
            }
            Some(BinaryOperator::And) => operands(condition, BinaryOperator::And)
                .into_iter()
                .flat_map(|part| self.facts(part))
                .collect(),
            Some(BinaryOperator::Or) => self.shared_facts(&operands(condition, BinaryOperator::Or)),
            _ => self.fact(condition).into_iter().collect(),
        })
    }

    /// Of alternatives, only what each of them says of a variable holds.
    fn shared_facts(&self, alternatives: &[&Expr]) -> Vec<(VarId, Possible)> {
        let by_variable = |alternative: &&Expr| {
            let mut facts: HashMap<VarId, Possible> = HashMap::new();
            for (id, fact) in self.facts(alternative) {
                let known = facts.entry(id).or_default();
                *known = known.and(&fact, self.ontology);
            }
            facts
        };

        let shared = alternatives.iter().map(by_variable).reduce(|shared, next| {
            shared
                .into_iter()
                .filter_map(|(id, fact)| Some((id, fact.or(next.get(&id)?))))
                .collect()
        });
        let mut shared: Vec<(VarId, Possible)> = shared.into_iter().flatten().collect();
        shared.sort_unstable_by_key(|&(id, _)| id);
        shared
    }

    /// `n:Label`, `type(r) = 'TYPE'`, `type(r) IN ['A', 'B']` or `'Label' IN labels(n)`.
    fn fact(&self, test: &Expr) -> Option<(VarId, Possible)> {
        match test {
            Expr::Test(test) if let PredicateKind::Labeled(labels) = &test.predicate.kind => {
                let Expr::Variable(name) = &test.operand else { return None };
                let stated = self.stated_by(labels, self.type_of(&test.operand));
                self.id_of(name).filter(|_| !test.predicate.negated).map(|id| (id, stated))
            }
            Expr::Comparison(chain)
                if let [step] = &chain.rest[..]
                    && step.operator == ComparisonOperator::Equal =>
            {
                let (left, right) = (&chain.first, &step.operand);
                self.type_among(left, std::slice::from_ref(right))
                    .or_else(|| self.type_among(right, std::slice::from_ref(left)))
            }
            Expr::Binary(run)
                if let [step] = &run.rest[..]
                    && step.operator == BinaryOperator::In =>
            {
                match &step.operand {
                    Expr::List(list) => self.type_among(&run.first, &list.items),
                    list => Some((
                        self.argument_of("labels", list)?,
                        self.named(text_of(&run.first)?, ValueType::NODE),
                    )),
                }
            }
            _ => None,
        }
    }

    fn type_among(&self, call: &Expr, names: &[Expr]) -> Option<(VarId, Possible)> {
        let id = self.argument_of("type", call)?;
        let types =
            names.iter().map(|name| Some(self.named(text_of(name)?, ValueType::RELATIONSHIP)));
        Some((id, types.reduce(|one, other| Some(one?.or(&other?)))??))
    }

    /// The strings that are compared with `type(r)`, or looked for in `labels(n)`.
    pub(super) fn check_quoted_names(&mut self, one: &Expr, other: &Expr) {
        for (call, value) in [(one, other), (other, one)] {
            let holder = match (self.argument_of("type", call), self.argument_of("labels", call)) {
                (Some(_), _) => ValueType::RELATIONSHIP,
                (_, Some(_)) => ValueType::NODE,
                _ => continue,
            };

            let values = match value {
                Expr::List(list) => &list.items,
                _ => std::slice::from_ref(value),
            };
            for value in values {
                if let Some(name) = text_of(value) {
                    self.check_label_at(name, value.span(), holder);
                }
            }
        }
    }

    /// The variable in a call such as `labels(n)`.
    fn argument_of(&self, function: &str, expr: &Expr) -> Option<VarId> {
        let Expr::Call(call) = expr else { return None };
        let [Expr::Variable(name)] = &call.arguments[..] else { return None };
        self.id_of(name).filter(|_| call.name.dotted().eq_ignore_ascii_case(function))
    }
}

pub(super) fn text_of(expr: &Expr) -> Option<&str> {
    match expr {
        Expr::Literal(Literal { value: Value::String(text), .. }) => Some(text),
        _ => None,
    }
}

/// Whether it is an EXISTS that has a row only if its patterns match.
fn only_matches(subquery: &Subquery) -> bool {
    let is_of_matches = match &subquery.body {
        SubqueryBody::Pattern(_) => true,
        SubqueryBody::Query(Query::Linear(query)) => {
            query.clauses.iter().all(|it| matches!(it, Clause::Match(_)))
        }
        SubqueryBody::Query(_) => false,
    };
    subquery.kind == SubqueryKind::Exists && is_of_matches
}
