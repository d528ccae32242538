//! `ON DEFAULT` becomes `ON HOME`, and for Cypher 25 a closing `(*)` goes.

use crate::ast::PrivilegeCommand;
use crate::feature::Feature;
use crate::lint::context::Context;
use crate::lint::rule::{Group, Rule};
use crate::words::is_among;
use crate::{Diagnostic, Edit, Fix, TokenKind};

pub(super) const RULE: Rule = Rule { code: "RemovedPrivilegeSyntax", group: Group::Removed, check };

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let Some(command) = context.all::<PrivilegeCommand>().next() else { return Vec::new() };
    let tokens = context.tokens(command.span);
    let keywords = |start: usize, words: &[&str]| {
        let found = tokens.get(start..start + words.len())?;
        let fits = found.iter().zip(words).all(|(token, word)| {
            token.kind != TokenKind::Name && is_among(context.text(token.span), word)
        });
        fits.then_some(found)
    };

    let mut found = Vec::new();
    for start in 0..tokens.len() {
        if let Some([_, default, _]) = keywords(start, &["ON", "DEFAULT", "DATABASE GRAPH"]) {
            let fix = Fix::certain("write ON HOME", [Edit::replace(default.span, "HOME")]);
            found.push(
                RULE.finding(default.span, "ON DEFAULT was removed in Neo4j 5").with_remedy(fix),
            );
        }
        if let Some([open, _, close, _]) = keywords(start, &["(", "*", ")", "TO FROM"])
            && !context.has(Feature::WholeSegment)
        {
            let span = open.span.to(close.span);
            let fix = Fix::certain("leave it out", [context.remove(span)]);
            found.push(
                RULE.finding(span, "`(*)` after a privilege was removed in Cypher 25")
                    .with_remedy(fix),
            );
        }
    }
    found
}
