//! BRIEF, VERBOSE and EXISTS in SHOW.

use crate::ast::{Expr, Show, ShowOutput, ShowTarget};
use crate::lint::context::Context;
use crate::lint::rule::{Group, Rule};
use crate::{Diagnostic, Edit, Fix, Span};

pub(super) const RULE: Rule = Rule { code: "RemovedShowSyntax", group: Group::Removed, check };

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let mut found = Vec::new();

    for show in context.all::<Show>() {
        let tail = show.yields.as_ref().map(|it| it.span).or(show.filter.as_ref().map(Expr::span));
        let head = Span::new(show.span.start, tail.map_or(show.span.end, |tail| tail.start));
        found.extend(output(context, &show, head));

        if let (ShowTarget::Constraints(_), Some(exists)) =
            (&show.target, context.find(head, "EXISTS"))
        {
            let fix = Fix::certain("write EXISTENCE", [Edit::replace(exists, "EXISTENCE")]);
            found.push(
                RULE.finding(exists, "EXISTS CONSTRAINTS was removed in Neo4j 5").with_remedy(fix),
            );
        }
    }
    found
}

fn output(context: &Context<'_>, show: &Show, head: Span) -> Option<Diagnostic> {
    let word = if show.output? == ShowOutput::Brief { "BRIEF" } else { "VERBOSE" };
    let keyword = context.find(head, word)?;
    let span = keyword.to(context.find(head, "OUTPUT").unwrap_or(keyword));

    let fix = match show.output? {
        ShowOutput::Brief => Fix::certain("leave it out", [context.remove(span)]),
        ShowOutput::Verbose => Fix::certain("write `YIELD *`", [Edit::replace(span, "YIELD *")]),
    };
    Some(RULE.finding(span, format!("{word} was removed in Neo4j 5")).with_remedy(fix))
}
