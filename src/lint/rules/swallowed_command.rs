//! After a statement without its `;`, the line `:commit` is read as a label.

use crate::ast::{LabelExpr, PathPattern, StatementKind};
use crate::feature::Feature;
use crate::lint::context::Context;
use crate::lint::nodes::Placed;
use crate::lint::rule::{Group, Rule};
use crate::words::is_among;
use crate::{Diagnostic, Dialect, Edit, Fix, Parser, Span};

pub(super) const RULE: Rule = Rule { code: "SwallowedCommand", group: Group::Suspicious, check };

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let finding = |label: Placed<'_, LabelExpr>| {
        let LabelExpr::Name(name) = label.node else { return None };
        let command = Span::new(name.span.start.checked_sub(1)?, name.span.end);
        let is_command =
            is_alone_on_its_line(context, command) && is_shell_command(context.text(command));
        if !is_command || label.ancestor::<PathPattern>().is_some() {
            return None;
        }

        let end = context.token_before(command.start)?.end;
        let finding =
            RULE.finding(command, format!("`:{name}` is read as a label, not as a shell command"));
        let fix = Fix::guess("end the statement before it", [Edit::insert(end, ";")]);
        Some(
            finding
                .with_help("end the statement before it with `;`")
                .with_fix(context.has(Feature::Shell).then_some(fix)),
        )
    };
    context.all().filter(|_| context.dialect.is_version_of_cypher()).filter_map(finding).collect()
}

fn is_alone_on_its_line(context: &Context<'_>, command: Span) -> bool {
    let after = context.script[command.end as usize..].trim_start_matches([' ', '\t']);
    context.script[..command.start as usize + 1].ends_with(':')
        && context.indent_at(command.start).is_some()
        && (after.is_empty() || after.starts_with(['\n', '\r', ';', '/']))
}

/// `:Commit` and `:Server` are likely to be labels.
fn is_shell_command(line: &str) -> bool {
    let is_one_case = line == line.to_lowercase()
        || is_among(&line[1..], "begin commit rollback") && line == line.to_uppercase();
    let parsed = Parser::new(Dialect::Cypher).parse(line);
    is_one_case && parsed.is_ok_and(|statement| matches!(statement.kind, StatementKind::Shell(_)))
}
