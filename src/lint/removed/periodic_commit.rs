//! `USING PERIODIC COMMIT` becomes `CALL (row) { ... } IN TRANSACTIONS` around the clauses that write.

use std::collections::HashSet;

use crate::ast::{
    Clause, FunctionCall, PeriodicCommit, Query, Return, SetQuantifier, StatementKind, With,
};
use crate::bind::Variable;
use crate::lint::context::{Context, covers};
use crate::lint::nodes::Nodes;
use crate::lint::rule::{Group, Rule};
use crate::lint::shapes::{is_call, keeps_rows};
use crate::{Diagnostic, Edit, Fix, Span};

pub(super) const RULE: Rule = Rule { code: "RemovedPeriodicCommit", group: Group::Removed, check };

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let Some(hint) = context.statement.preamble.as_ref().and_then(|it| it.periodic_commit.as_ref())
    else {
        return Vec::new();
    };

    let fix = batching(context, hint).map(|edits| Fix::certain("write IN TRANSACTIONS", edits));
    let help = "put the clauses that write in `CALL (row) { ... } IN TRANSACTIONS`, which runs them for one row at a time";
    vec![
        RULE.finding(hint.span, "USING PERIODIC COMMIT was removed in Neo4j 5")
            .with_help(help)
            .with_fix(fix),
    ]
}

fn batching(context: &Context<'_>, hint: &PeriodicCommit) -> Option<Vec<Edit>> {
    let StatementKind::Query(Query::Linear(query)) = &context.statement.kind else { return None };
    if !query.clauses.iter().any(may_write) {
        return Some(vec![context.remove_with_gap(hint.span)]);
    }

    let (body, result) = cut(&query.clauses)?;
    if !body.iter().all(|clause| is_for_one_row(context, clause))
        || result.is_some_and(|it| it.projection.star)
    {
        return None;
    }

    let span = body.first()?.span().to(body.last()?.span());
    let inputs = body.iter().flat_map(|clause| context.variables_in(clause));
    let inputs = listed(context, inputs.filter(|(_, variable)| variable.span.start < span.start));

    // Without a RETURN of its own, a subquery passes on one row for each that it is given.
    let outputs = result.map(|clause| {
        let outputs = context.variables_in(clause).into_iter();
        match listed(context, outputs.filter(|(_, variable)| covers(span, variable.span))) {
            outputs if outputs.is_empty() => {
                format!("RETURN true AS {}", context.free_name("done"))
            }
            outputs => format!("RETURN {outputs}"),
        }
    });

    let size = hint.rows.map(|rows| format!(" OF {rows} ROWS")).unwrap_or_default();
    let mut edits = enclose(
        context,
        span,
        &format!("CALL ({inputs}) {{"),
        outputs,
        &format!("}} IN TRANSACTIONS{size}"),
    );
    edits.push(context.remove_with_gap(hint.span));
    Some(edits)
}

/// The clauses for the subquery, and the RETURN after them. What comes up to the last WITH before
/// the first write stays outside, since it may skip or sort rows.
fn cut(clauses: &[Clause]) -> Option<(&[Clause], Option<&Return>)> {
    let reads = &clauses[..clauses.iter().position(may_write)?];
    let start =
        reads.iter().rposition(|clause| matches!(clause, Clause::With(_) | Clause::LoadCsv(_)))?
            + 1;

    Some(match &clauses[start..] {
        [body @ .., Clause::Return(result)] => (body, Some(result)),
        body => (body, None),
    })
}

fn may_write(clause: &Clause) -> bool {
    clause.writes() || matches!(clause, Clause::Call(_) | Clause::CallSubquery(_))
}

/// Whether it does the same when it is run for each row on its own.
fn is_for_one_row(context: &Context<'_>, clause: &Clause) -> bool {
    let asks_for_the_file =
        Nodes::of(clause).all::<FunctionCall>().any(|call| is_call(&call, "file linenumber"));
    let Clause::With(With { projection, .. }) = clause else { return !asks_for_the_file };

    !asks_for_the_file
        && projection.quantifier != Some(SetQuantifier::Distinct)
        && keeps_rows(context, projection)
}

fn listed<'v>(context: &Context<'_>, named: impl Iterator<Item = (Span, &'v Variable)>) -> String {
    let mut seen = HashSet::new();
    let first_places = named.filter(|(_, variable)| seen.insert(variable.id));
    first_places.map(|(place, _)| context.text(place)).collect::<Vec<&str>>().join(", ")
}

/// A body that starts a line is indented, between lines of their own.
fn enclose(
    context: &Context<'_>,
    body: Span,
    opening: &str,
    last: Option<String>,
    closing: &str,
) -> Vec<Edit> {
    const STEP: &str = "  ";
    let indent = context.indent_at(body.start);
    let line_end =
        if context.text(Span::new(0, body.start)).trim_end_matches([' ', '\t']).ends_with("\r\n") {
            "\r\n"
        } else {
            "\n"
        };
    let (outer, inner) = match indent {
        Some(indent) => (format!("{line_end}{indent}"), format!("{line_end}{indent}{STEP}")),
        None => (" ".to_owned(), " ".to_owned()),
    };

    let last = last.map(|clause| format!("{inner}{clause}")).unwrap_or_default();
    let gap =
        if context.script[body.end as usize..].starts_with(char::is_alphabetic) { " " } else { "" };
    let mut edits = context
        .wrap(body, &format!("{opening}{inner}"), &format!("{last}{outer}{closing}{gap}"))
        .to_vec();

    let later = context.tokens(body).iter().skip(1).map(|token| token.span.start);
    let line_starts = later.filter(|&start| indent.is_some() && context.indent_at(start).is_some());
    edits.extend(line_starts.map(|start| Edit::insert(start, STEP)));
    edits
}
