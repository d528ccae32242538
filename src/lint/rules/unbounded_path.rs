//! Without an upper bound, the number of paths can grow exponentially with the graph.

use crate::ast::{EdgePattern, PathPattern, PathSearch, QuantifiedElement, ShortestPath};
use crate::feature::Feature;
use crate::lint::context::Context;
use crate::lint::nodes::Placed;
use crate::lint::rule::{Group, Rule};
use crate::{Diagnostic, Span};

pub(super) const RULE: Rule = Rule { code: "UnboundedPath", group: Group::Taste, check };

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let chains = context.all::<EdgePattern>().filter_map(|edge| {
        let hops =
            edge.hops.as_ref().filter(|hops| hops.max.is_none() && hops.max_parameter.is_none())?;
        let has_search = hops.prefix.as_ref().is_some_and(|prefix| prefix.search.is_some());
        (!has_search && !context.has(Feature::ThirtyHops) && !is_searched(&edge))
            .then_some(hops.span)
    });
    let repetitions = context
        .all::<QuantifiedElement>()
        .filter(|it| it.quantifier.max.is_none() && !is_searched(it));

    let finding = |span: Span| {
        RULE.finding(span, "this path can be of any length").with_help("give it an upper bound")
    };
    chains.chain(repetitions.map(|repeated| repeated.quantifier.span)).map(finding).collect()
}

/// A search for a few paths does not list them all.
fn is_searched<T>(element: &Placed<'_, T>) -> bool {
    let mut paths =
        std::iter::successors(element.ancestor::<PathPattern>(), Placed::ancestor::<PathPattern>);
    element.ancestor::<ShortestPath>().is_some()
        || paths.any(|path| {
            path.prefix
                .as_ref()
                .and_then(|prefix| prefix.search)
                .is_some_and(|it| it != PathSearch::All)
        })
}
