//! `SHOW` and `TERMINATE`.

use super::*;

print_as! {
    Show => |show| ["SHOW ", show.target, then_word(show.output), after(" ", &show.yields), after(" WHERE ", &show.filter)];
    Terminate => |stop| [
        "TERMINATE TRANSACTIONS ", commas(&stop.transactions), after(" ", &stop.yields), after(" WHERE ", &stop.filter),
    ];
}

impl Print for ShowTarget {
    fn print(&self, p: &mut Printer) {
        let as_commands = |is_there: bool| when(is_there, " AS COMMANDS");
        match self {
            Self::Indexes(kind) => put!(p, word_then(*kind), "INDEXES"),
            Self::Constraints(which) => {
                put!(p, word_then(which.element), word_then(which.filter), "CONSTRAINTS")
            }
            Self::Functions(which) => {
                put!(p, word_then(which.origin), "FUNCTIONS", executable(which))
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
            Self::Users(which) => put!(
                p,
                "USERS",
                when(which.with_auth, " WITH AUTH"),
                as_commands(which.as_commands)
            ),
            Self::Roles(which) => {
                put!(
                    p,
                    when(which.populated, "POPULATED "),
                    "ROLES",
                    around(" WITH ", which.with.map(word), ""),
                    as_commands(which.as_commands)
                );
            }
            Self::AuthRules(which) => put!(p, "AUTH RULES", as_commands(which.as_commands)),
            Self::Privileges(which) => {
                put!(
                    p,
                    word_then(which.of),
                    commas(&which.names),
                    when(!which.names.is_empty(), " "),
                    "PRIVILEGES"
                );
                put!(
                    p,
                    if which.as_revoke {
                        " AS REVOKE COMMANDS"
                    } else {
                        as_commands(which.as_commands)
                    }
                );
            }
            Self::SupportedPrivileges => put!(p, "SUPPORTED PRIVILEGES"),
        }
    }
}

fn executable(which: &ShowRoutines) -> impl Print {
    piece(move |p| {
        put!(
            p,
            when(which.executable || which.user.is_some(), " EXECUTABLE"),
            after(" BY ", &which.user)
        )
    })
}
