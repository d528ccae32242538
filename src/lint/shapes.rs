//! Questions about the tree that several rules ask.

use super::context::{Context, backticked};
use super::nodes::Placed;
use crate::ast::{
    Case, CaseTest, CreateConstraint, CreateDatabase, CreateIndex, EdgePattern, Expr, FunctionCall,
    LinearQuery, Literal, Map, MapEntry, NodePattern, Projection, ProjectionItem, Query, Value,
};
use crate::bind::address;
use crate::words::is_among;
use crate::{Edit, Span};

pub(super) fn is_null(expr: &Expr) -> bool {
    matches!(expr, Expr::Literal(Literal { value: Value::Null, .. }))
}

/// Whether it calls one of these functions, which have no namespace.
pub(super) fn is_call(call: &FunctionCall, names: &str) -> bool {
    call.name.namespace.is_empty() && is_among(call.name.name.as_str(), names)
}

/// Whether it is one of the properties of a node or a relationship in a pattern.
pub(super) fn is_in_pattern(entry: &Placed<'_, MapEntry>) -> bool {
    let map = entry.parent::<Map>();
    map.is_some_and(|map| {
        map.parent::<NodePattern>().is_some() || map.parent::<EdgePattern>().is_some()
    })
}

/// What follows WHEN in each CASE that has an operand.
pub(super) fn tests_of_operands<'c>(
    context: &'c Context<'_>,
) -> impl Iterator<Item = &'c CaseTest> {
    let cases = context.all::<Case>().filter(|case| case.operand.is_some());
    cases.flat_map(|case| case.node.branches.iter()).flat_map(|branch| branch.tests.iter())
}

/// Whether it has neither an aggregate nor ORDER BY, SKIP or LIMIT.
pub(super) fn keeps_rows(context: &Context<'_>, projection: &Projection) -> bool {
    let note = context.bound.notes.projections.get(&address(projection));
    projection.paging.is_none() && note.is_some_and(|note| !note.aggregates.contains(&true))
}

/// Gives a column that is called by its text that text as its alias. Nothing for one that has a name.
pub(super) fn aliasing(context: &Context<'_>, item: &ProjectionItem) -> Option<Edit> {
    let is_named =
        item.alias.is_some() || matches!(item.value, Expr::Variable(_) | Expr::MapProjection(_));
    (!is_named).then(|| {
        Edit::insert(item.span.end, format!(" AS {}", backticked(context.text(item.span))))
    })
}

/// The parts of a UNION, or the query itself. Nothing for a query of another shape.
pub(crate) fn branches(query: &Query) -> Option<Vec<&LinearQuery>> {
    let parts = match query {
        Query::Composite(union) => {
            std::iter::once(&union.first).chain(union.rest.iter().map(|step| &step.query)).collect()
        }
        _ => vec![query],
    };
    parts
        .into_iter()
        .map(|part| if let Query::Linear(linear) = part { Some(linear) } else { None })
        .collect()
}

/// The map after OPTIONS, in a command that creates an index, a constraint or a database.
pub(super) fn options_of<'c>(context: &'c Context<'_>) -> Option<&'c Map> {
    let of_index = context.all::<CreateIndex>().map(|index| &index.node.options);
    let of_constraint = context.all::<CreateConstraint>().map(|it| &it.node.requirement.options);
    let of_database = context.all::<CreateDatabase>().map(|database| &database.node.options);

    match of_index.chain(of_constraint).chain(of_database).next()? {
        Some(Expr::Map(map)) => Some(map),
        _ => None,
    }
}

/// Takes an entry out of the map after OPTIONS, with its comma. The last one takes OPTIONS along.
pub(super) fn deletion(context: &Context<'_>, options: &Map, index: usize) -> Option<Edit> {
    let entry = options.entries[index].span;
    let earlier = index.checked_sub(1).map(|earlier| &options.entries[earlier]);

    Some(match (earlier, options.entries.get(index + 1)) {
        (_, Some(next)) => Edit::delete(Span::new(entry.start, next.span.start)),
        (Some(earlier), None) => Edit::delete(Span::new(earlier.span.end, entry.end)),
        (None, None) => context.remove(context.token_before(options.span.start)?.to(options.span)),
    })
}
