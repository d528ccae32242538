//! Options after CYPHER and after OPTIONS that Neo4j has given up.

use crate::ast::{Expr, Literal, Map, MapEntry, Preamble, QueryOption, Value};
use crate::lint::context::Context;
use crate::lint::nodes::Placed;
use crate::lint::rule::{Group, Rule};
use crate::lint::shapes::{deletion, options_of};
use crate::words::is_among;
use crate::{Diagnostic, Dialect, Edit, Fix};

pub(super) const RULE: Rule = Rule { code: "DeprecatedOption", group: Group::Deprecated, check };

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let mut found: Vec<Diagnostic> =
        context.all::<QueryOption>().filter_map(|it| query_option(context, &it)).collect();
    if let Some(options) = options_of(context) {
        found.extend(
            (0..options.entries.len()).filter_map(|index| command_option(context, options, index)),
        );
    }
    found
}

/// None of them changes a result.
fn query_option(context: &Context<'_>, option: &Placed<'_, QueryOption>) -> Option<Diagnostic> {
    let is = |name: &str, values: &str| {
        is_among(option.name.as_str(), name) && is_among(&option.value, values)
    };
    let is_given_up = is_among(option.name.as_str(), "connectComponentsPlanner eagerAnalyzer")
        || is("runtime", "interpreted compiled")
        || is("planner", "rule");
    if !is_given_up {
        return None;
    }

    let preamble = option.parent::<Preamble>()?;
    let edit = match (&preamble.version, preamble.options.len()) {
        (None, 1) => {
            context.remove_with_gap(context.token_before(option.span.start)?.to(option.span))
        }
        _ => context.remove(option.span),
    };
    let message = format!("the option `{}={}` is deprecated", option.name, option.value);
    Some(RULE.finding(option.span, message).with_remedy(Fix::certain("leave it out", [edit])))
}

fn command_option(context: &Context<'_>, options: &Map, index: usize) -> Option<Diagnostic> {
    let MapEntry { key, value, .. } = &options.entries[index];
    let finding = RULE.finding(key.span, format!("the option `{key}` is deprecated"));
    let leaving_out = || Some(Fix::certain("leave it out", [deletion(context, options, index)?]));

    Some(match (key.as_str().to_ascii_lowercase().as_str(), value) {
        ("indexprovider", _) => {
            finding.with_help("leave it out: Neo4j chooses the provider").with_fix(leaving_out())
        }
        ("existingdata", _) if context.dialect == Dialect::Cypher25 => {
            finding.with_help("leave it out: a seed's data is always used").with_fix(leaving_out())
        }
        ("existingdataseedinstance", _) => {
            let edit = Edit::replace(key.span, "existingDataSeedServer");
            finding.with_remedy(Fix::certain("write existingDataSeedServer", [edit]))
        }
        ("seedcredentials", _) => {
            finding.with_help("give the credentials through the cloud provider's own settings")
        }
        ("storeformat", Expr::Literal(Literal { value: Value::String(format), .. }))
            if is_among(format, "standard high_limit") =>
        {
            RULE.finding(value.span(), format!("the store format `{format}` is deprecated"))
                .with_help("use `block` or `aligned`")
        }
        _ => return None,
    })
}
