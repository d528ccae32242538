//! The engine and the tables of each language.

use super::Rule;
use super::reference::RoleMap;
use crate::Dialect;

/// Each label that errors use, such as "a clause", and the tokens that it can start with.
pub(crate) type Labels = &'static [(&'static str, &'static [&'static str])];

/// What one rule of a grammar stands for.
#[cfg_attr(not(feature = "__internals"), allow(dead_code))]
pub(super) struct Role {
    pub name: &'static str,
    pub pair: Option<Rule>,
    pub is_token: bool,
    /// What an error says was expected where it is missing.
    pub expected: &'static [&'static str],
}

pub(crate) struct Language {
    pub labels: Labels,
    pub(super) roles: &'static [Role],
    pub(super) derived_roles: RoleMap,

    #[cfg(feature = "fast")]
    pub(super) compiled:
        fn(&mut super::fast::Machine<'_>, usize, super::Entry) -> Option<super::fast::At>,
    #[cfg(feature = "fast")]
    pub(super) program: &'static super::fast::Program,
    #[cfg(not(feature = "fast"))]
    pub(super) reference: super::Reference,
}

macro_rules! language {
    ($module:ident, $feature:literal) => {
        #[cfg(feature = $feature)]
        mod $module {
            use super::{Labels, Language, Role, RoleMap};
            use crate::engine::{END_OF_INPUT, Rule};

            include!(concat!(env!("OUT_DIR"), "/", stringify!($module), ".rs"));

            #[cfg(not(feature = "fast"))]
            impl crate::engine::Derived for derived::Parser {
                type Parser = Self;
                type Rule = derived::Rule;

                fn all_rules() -> &'static [derived::Rule] {
                    derived::Rule::all_rules()
                }
            }

            pub(super) static LANGUAGE: Language = Language {
                labels: LABELS,
                roles: ROLES,
                derived_roles: RoleMap::new(),
                #[cfg(feature = "fast")]
                compiled: compiled::run,
                #[cfg(feature = "fast")]
                program: &compiled::PROGRAM,
                #[cfg(not(feature = "fast"))]
                reference: crate::engine::Reference::of::<derived::Parser>(),
            };
        }
    };
}

language!(cypher, "cypher");
language!(gql, "gql");
language!(minigdb, "minigdb");
language!(neumann, "neumann");
language!(memgraph, "cypher");
language!(falkordb, "cypher");
language!(kuzu, "cypher");
language!(spanner, "gql");

impl Language {
    /// `None` if the dialect's cargo feature is off.
    #[inline]
    pub(crate) fn of(dialect: Dialect) -> Option<&'static Language> {
        match dialect {
            #[cfg(feature = "cypher")]
            _ if dialect.is_version_of_cypher() => Some(&cypher::LANGUAGE),
            #[cfg(feature = "cypher")]
            Dialect::Memgraph => Some(&memgraph::LANGUAGE),
            #[cfg(feature = "cypher")]
            Dialect::FalkorDb => Some(&falkordb::LANGUAGE),
            #[cfg(feature = "cypher")]
            Dialect::Kuzu => Some(&kuzu::LANGUAGE),
            #[cfg(feature = "gql")]
            Dialect::Spanner => Some(&spanner::LANGUAGE),
            #[cfg(feature = "gql")]
            Dialect::Gql => Some(&gql::LANGUAGE),
            #[cfg(feature = "minigdb")]
            Dialect::Minigdb => Some(&minigdb::LANGUAGE),
            #[cfg(feature = "neumann")]
            Dialect::Neumann => Some(&neumann::LANGUAGE),
            #[allow(unreachable_patterns)]
            _ => None,
        }
    }
}
