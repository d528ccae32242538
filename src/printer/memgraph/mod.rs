//! Memgraph's spelling of the nodes that it shares, and its own in a query.

mod command;
mod security;

use super::argument::variables;
use super::name::variable;
use super::pattern::{bounds, filler, upper_bound};
use super::pieces::{after, around, commas, enclosed, joined, keyword_then, piece, when};
use super::schema::asserted;
use super::security::new_principal;
use super::spelling::Spelling;
use super::{Print, Printer};
use crate::ast::memgraph::{EnumValue, IndexChoice, ParallelExecution, ReportKind};
use crate::ast::{
    Clause, CommandKind, EdgePattern, ElementKind, Expr, HopRange, IndexKind, LabelExpr, LoadCsv,
    MapEntry, ObjectName, PathSearch, SchemaProperty, SchemaTarget, ShowTarget, StepKind,
    Traversal, UserSetting,
};

pub(super) struct Memgraph;

print_as! {
    EnumValue => |value| [variable(&value.enum_name), "::", value.value];
    IndexChoice => |index| ["INDEX :", index.label, keys(&index.properties)];
    ParallelExecution => |hint| ["PARALLEL EXECUTION", after(" ", &hint.threads)];
}

impl Spelling for Memgraph {
    fn command(&self, command: &CommandKind, p: &mut Printer) -> bool {
        match command {
            CommandKind::CreateIndex(index) if index.target.variable.is_none() => {
                put!(p, "CREATE ", label_index(index.index_kind, &index.name, &index.target));
                put!(p, keys(&index.properties), config(&index.options));
            }
            CommandKind::DropIndexOn(index) if index.target.variable.is_none() => {
                put!(p, "DROP ", label_index(index.index_kind, &None, &index.target));
                put!(p, keys(&index.properties), config(&index.options));
            }
            CommandKind::StartDatabase(switch) => put!(p, "RESUME", switch),
            CommandKind::StopDatabase(switch) => put!(p, "SUSPEND", switch),
            CommandKind::AlterUser(user)
                if let [UserSetting::Password(password)] = &user.settings[..] =>
            {
                put!(p, "SET PASSWORD FOR ", commas(&user.names), " TO ", password.value)
            }
            CommandKind::AlterCurrentUser(user) => {
                put!(p, "SET PASSWORD TO ", user.new_password, " REPLACE ", user.old_password)
            }
            _ => return new_principal(command, " IDENTIFIED BY ", p) || asserted(command, p),
        }
        true
    }

    fn step(&self, step: &StepKind, p: &mut Printer) -> bool {
        let begins = matches!(step, StepKind::StartTransaction(modes) if modes.is_empty());
        put!(p, when(begins, "BEGIN"));
        begins
    }

    fn clause(&self, clause: &Clause, p: &mut Printer) -> bool {
        match clause {
            Clause::LoadCsv(load) => put!(p, load_rows(load)),
            Clause::Show(show) => match &show.target {
                ShowTarget::Settings(names) if names.is_empty() => {
                    put!(p, "SHOW DATABASE SETTINGS")
                }
                ShowTarget::Report(report) if report.kind == ReportKind::LockStatus => {
                    put!(p, report)
                }
                _ => return false,
            },
            _ => return false,
        }
        true
    }

    fn labels(&self, labels: &LabelExpr, p: &mut Printer) -> bool {
        let LabelExpr::Dynamic(label) = labels else { return false };
        let is_bare = matches!(label.value, Expr::Parameter(_) | Expr::Property(_));
        put!(p, is_bare.then_some(&label.value));
        is_bare
    }

    fn edge(&self, edge: &EdgePattern, p: &mut Printer) -> bool {
        put!(
            p,
            filler(
                &edge.variable,
                &edge.labels,
                edge.hops.as_deref().map(hops),
                &edge.properties,
                &edge.filter
            )
        );
        put!(p, edge.traversal.as_deref().map(lambdas));
        true
    }
}

pub(super) fn hops(range: &HopRange) -> impl Print {
    let is_bounded = range.min.or(range.max).is_some()
        || range.min_parameter.is_some()
        || range.max_parameter.is_some();
    let space = when(is_bounded, " ");

    piece(move |p| {
        let Some(prefix) = &range.prefix else { return put!(p, "*", bounds(range)) };
        match prefix.search {
            Some(PathSearch::AnyShortest) => put!(p, "*BFS", space, bounds(range)),
            Some(PathSearch::All) => put!(p, "*DFS", space, bounds(range)),
            Some(PathSearch::AnyCheapest) => put!(p, "*WSHORTEST", space, upper_bound(range)),
            Some(PathSearch::AllCheapest) => put!(p, "*ALLSHORTEST", space, upper_bound(range)),
            Some(PathSearch::Shortest) => {
                put!(p, "*KSHORTEST", space, range.min, when(is_bounded, ".."), upper_bound(range));
                put!(p, after(" | ", &prefix.count));
            }
            _ => put!(p, "*", prefix, space, bounds(range)),
        }
    })
}

pub(super) fn lambdas(traversal: &Traversal) -> impl Print {
    piece(move |p| {
        if let Some(weight) = &traversal.weight {
            put!(p, " (", variables(&weight.parameters), " | ", weight.body, ")");
        }
        put!(p, around(" ", traversal.total_weight.as_ref().map(variable), ""));
        if let Some(filter) = &traversal.filter {
            put!(p, " (", variables(&filter.variables), after(" | ", &filter.condition), ")");
        }
        put!(p, after(" COST ", &traversal.cost));
    })
}

pub(super) fn load_rows(load: &LoadCsv) -> impl Print {
    piece(move |p| {
        put!(p, "LOAD CSV FROM ", load.source, config(&load.config));
        put!(p, if load.with_headers { " WITH HEADER" } else { " NO HEADER" });
        put!(p, when(load.ignore_bad, " IGNORE BAD"), after(" DELIMITER ", &load.field_terminator));
        put!(p, after(" QUOTE ", &load.quote), after(" NULLIF ", &load.null_text));
        put!(p, " AS ", variable(&load.variable));
    })
}

pub(super) fn config(value: &Option<Expr>) -> impl Print {
    around(" WITH CONFIG ", value.as_ref().map(with_string_keys), "")
}

/// The server wants strings as the keys of a configuration.
fn with_string_keys(value: &Expr) -> impl Print {
    fn entry(entry: &MapEntry) -> impl Print {
        piece(move |p| {
            p.string(entry.key.as_str());
            put!(p, ": ", entry.value);
        })
    }

    piece(move |p| match value {
        Expr::Map(map) => put!(p, "{", joined(map.entries.iter().map(entry), ", "), "}"),
        other => put!(p, other),
    })
}

fn label_index(
    kind: Option<IndexKind>,
    name: &Option<ObjectName>,
    target: &SchemaTarget,
) -> impl Print {
    let is_edge = target.element == ElementKind::Edge;
    let is_global = is_edge && kind.is_none() && target.labels.is_empty();
    let separator = if target.all_labels { "&" } else { "|" };

    piece(move |p| {
        put!(p, keyword_then(kind), when(is_global, "GLOBAL "), when(is_edge, "EDGE "));
        put!(p, "INDEX", after(" ", name), " ON :", joined(&target.labels, separator));
    })
}

fn keys(properties: &[SchemaProperty]) -> impl Print {
    enclosed("(", properties)
}
