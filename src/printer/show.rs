//! `SHOW` and `TERMINATE`.

use super::pieces::{
    after, around, commas, keyword, keyword_then, listed, piece, then_keyword, when,
};
use super::{Print, Printer};
use crate::ast::{Show, ShowPrivileges, ShowRoles, ShowRoutines, ShowTarget, ShowUsers, Terminate};

print_as! {
    Show => |show| ["SHOW ", show.target, then_keyword(show.output), after(" ", &show.yields), after(" WHERE ", &show.filter)];
    Terminate => |stop| [
        "TERMINATE TRANSACTIONS ", commas(&stop.transactions), after(" ", &stop.yields), after(" WHERE ", &stop.filter),
    ];
    ShowUsers => |which| ["USERS", when(which.with_auth, " WITH AUTH"), as_commands(which.as_commands)];
    ShowRoles => |which| [
        when(which.populated, "POPULATED "), "ROLES", around(" WITH ", which.with.map(keyword), ""),
        as_commands(which.as_commands),
    ];
    ShowPrivileges => |which| [
        keyword_then(which.of), commas(&which.names), when(!which.names.is_empty(), " "), "PRIVILEGES",
        if which.as_revoke { " AS REVOKE COMMANDS" } else { as_commands(which.as_commands) },
    ];
}

impl Print for ShowTarget {
    fn print(&self, p: &mut Printer) {
        match self {
            Self::Indexes(kind) => put!(p, keyword_then(*kind), "INDEXES"),
            Self::Constraints(which) => {
                put!(p, keyword_then(which.element), keyword_then(which.filter), "CONSTRAINTS")
            }
            Self::Functions(which) => {
                put!(p, keyword_then(which.origin), "FUNCTIONS", executable(which))
            }
            Self::Procedures(which) => put!(p, "PROCEDURES", executable(which)),
            Self::Settings(names) => put!(p, "SETTINGS", listed(" ", names)),
            Self::Transactions(ids) => put!(p, "TRANSACTIONS", listed(" ", ids)),
            Self::GraphType => put!(p, "CURRENT GRAPH TYPE"),
            Self::GraphTypeAsGraph => put!(p, "CURRENT GRAPH TYPE AS GRAPH"),
            Self::Databases(name) => put!(p, "DATABASES", after(" ", name)),
            Self::DefaultDatabase => put!(p, "DEFAULT DATABASE"),
            Self::HomeDatabase => put!(p, "HOME DATABASE"),
            Self::Aliases(name) => put!(p, "ALIASES", after(" ", name), " FOR DATABASE"),
            Self::Servers => put!(p, "SERVERS"),
            Self::CurrentUser => put!(p, "CURRENT USER"),
            Self::Users(which) => put!(p, which),
            Self::Roles(which) => put!(p, which),
            Self::AuthRules(which) => put!(p, "AUTH RULES", as_commands(which.as_commands)),
            Self::Privileges(which) => put!(p, which),
            Self::Report(report) => put!(p, report),
            Self::SupportedPrivileges => put!(p, "SUPPORTED PRIVILEGES"),
        }
    }
}

fn as_commands(is_there: bool) -> &'static str {
    when(is_there, " AS COMMANDS")
}

fn executable(which: &ShowRoutines) -> impl Print {
    let is_there = which.executable || which.user.is_some();
    piece(move |p| put!(p, when(is_there, " EXECUTABLE"), after(" BY ", &which.user)))
}
