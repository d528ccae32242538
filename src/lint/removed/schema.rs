//! The index and constraint commands of Neo4j 3 and 4.

use crate::ast::{CreateConstraint, CreateIndex, DropConstraintOn, DropIndexOn};
use crate::lint::context::Context;
use crate::lint::rule::{Group, Rule};
use crate::{Diagnostic, Edit, Fix, Span};

pub(super) const RULE: Rule = Rule { code: "RemovedSchemaSyntax", group: Group::Removed, check };

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let indexes = context.all::<CreateIndex>().filter_map(|index| index_on(context, &index));
    let constraints =
        context.all::<CreateConstraint>().filter_map(|constraint| assertion(context, &constraint));

    let dropped_indexes =
        context.all::<DropIndexOn>().map(|drop| by_name(drop.span, "INDEX", "INDEXES"));
    let dropped_constraints = context
        .all::<DropConstraintOn>()
        .map(|drop| by_name(drop.span, "CONSTRAINT", "CONSTRAINTS"));
    indexes.chain(constraints).chain(dropped_indexes).chain(dropped_constraints).collect()
}

fn index_on(context: &Context<'_>, index: &CreateIndex) -> Option<Diagnostic> {
    let label = index.target.labels.first().filter(|_| index.target.variable.is_none())?;
    let (on, opening) = (context.find(index.span, "ON")?, context.token_after(label.span.end)?);

    let mut edits = vec![
        Edit::replace(Span::new(on.start, label.span.start), "FOR (n:"),
        Edit::replace(Span::new(label.span.end, opening.start), ") ON "),
    ];
    edits.extend(index.properties.iter().map(|property| Edit::insert(property.span.start, "n.")));

    let fix = Fix::certain("write `CREATE INDEX FOR (n:Label) ON (n.property)`", edits);
    Some(RULE.finding(index.span, "CREATE INDEX ON was removed in Neo4j 5").with_remedy(fix))
}

fn assertion(context: &Context<'_>, constraint: &CreateConstraint) -> Option<Diagnostic> {
    let mut edits = Vec::new();
    let on = context.find(Span::new(constraint.span.start, constraint.target.span.start), "ON");
    edits.extend(on.map(|on| Edit::replace(on, "FOR")));

    let after_target = Span::new(constraint.target.span.end, constraint.span.end);
    edits.extend(
        context.find(after_target, "ASSERT").map(|assert| Edit::replace(assert, "REQUIRE")),
    );
    if let Some(exists) = context.find(after_target, "EXISTS") {
        let [property] = &constraint.requirement.properties[..] else { return None };
        let closing =
            context.token_after(property.span.end).filter(|&next| context.text(next) == ")");

        edits.push(Edit::delete(Span::new(exists.start, property.span.start)));
        edits.push(Edit::replace(
            Span::new(property.span.end, closing.unwrap_or(property.span).end),
            " IS NOT NULL",
        ));
    }

    (!edits.is_empty()).then(|| {
        let fix = Fix::certain("write `CREATE CONSTRAINT FOR ... REQUIRE ...`", edits);
        RULE.finding(constraint.span, "ON ... ASSERT was removed in Neo4j 5").with_remedy(fix)
    })
}

/// Only the database knows the name.
fn by_name(span: Span, object: &str, plural: &str) -> Diagnostic {
    RULE.finding(span, format!("DROP {object} ON was removed in Neo4j 5"))
        .with_help(format!("write `DROP {object} name`, with the name that SHOW {plural} lists"))
}
