//! Names and parameters, with the quotes that they need.

use super::pieces::piece;
use super::{Print, Printer};
use crate::Dialect;
use crate::ast::{Name, ObjectName, Parameter, QualifiedName};
use crate::feature::Feature;
use crate::words::{is_among, is_word_char, is_word_start};

/// Words that Cypher could take for a keyword where a variable or a function stands, beside those
/// in the grammar's `reserved` and `follower`.
const AMBIGUOUS_IN_CYPHER: &str = "all allreduce allshortestpaths any asc ascending both case desc \
    descending distinct end extract finish from graph labeled leading none not reduce shortestpath \
    single trailing";
/// The same, where a command takes the name of an index, a user or the like.
const AMBIGUOUS_IN_COMMANDS: &str = "auth if on privilege privileges user users";

/// The same, in the vendors' commands.
const AMBIGUOUS_FOR_VENDORS: &str = "extension profile role roles to";
const AMBIGUOUS_IN_SPANNER: &str =
    "cost current_date current_timestamp graph offset property_exists safe_cast";

/// A name that stands where a keyword could.
pub(super) fn variable(name: &Name) -> impl Print {
    piece(move |p| {
        let is_ambiguous = match p.dialect.is_cypher() {
            true => {
                p.dialect.reserves(&name.text)
                    || p.dialect.may_end_an_operand(&name.text)
                    || is_among(&name.text, AMBIGUOUS_IN_CYPHER)
            }
            false if p.dialect == Dialect::Spanner => is_among(&name.text, AMBIGUOUS_IN_SPANNER),
            false => is_among(&name.text, "null true false"),
        };
        p.name(&name.text, is_ambiguous)
    })
}

/// A label or a key. No keyword can be mistaken for one.
impl Print for Name {
    fn print(&self, p: &mut Printer) {
        p.name(&self.text, false);
    }
}

impl Print for QualifiedName {
    fn print(&self, p: &mut Printer) {
        for (index, part) in self.parts().enumerate() {
            if index == 0 { put!(p, variable(part)) } else { put!(p, ".", part) }
        }
    }
}

impl Print for ObjectName {
    fn print(&self, p: &mut Printer) {
        match self {
            Self::Name(name)
                if p.dialect.is_cypher()
                    && name.namespace.is_empty()
                    && (is_among(name.name.as_str(), AMBIGUOUS_IN_COMMANDS)
                        || (p.dialect.vendor().is_some()
                            && is_among(name.name.as_str(), AMBIGUOUS_FOR_VENDORS))) =>
            {
                p.name(&name.name.text, true)
            }
            Self::Name(name) => name.print(p),
            Self::Parameter(parameter) => parameter.print(p),
            Self::String(string) => string.print(p),
        }
    }
}

impl Print for Parameter {
    fn print(&self, p: &mut Printer) {
        if p.dialect == Dialect::Spanner {
            put!(p, "@");
            return p.name(&self.name, false);
        }

        put!(p, "$");
        match self.name.parse::<u32>() {
            Ok(position) if position.to_string() == *self.name => put!(p, *self.name),
            _ => p.name(&self.name, false),
        }
    }
}

impl Printer {
    pub(super) fn name(&mut self, name: &str, must_quote: bool) {
        let mut characters = name.chars();
        let is_word = characters.next().is_some_and(is_word_start) && characters.all(is_word_char);
        let is_reserved =
            self.dialect.has(Feature::ReservedEverywhere) && self.dialect.reserves(name);
        let is_foreign = self.dialect == Dialect::Spanner && !name.is_ascii();
        if is_word && !must_quote && !is_reserved && !is_foreign {
            return self.out.push_str(name);
        }

        if matches!(self.dialect, Dialect::Gql | Dialect::Spanner) {
            return self.quoted(name, '`');
        }

        let backslash = match self.dialect {
            dialect if dialect.has(Feature::VerbatimName) => "\\",
            dialect if dialect.is_cypher() && !dialect.has(Feature::RawBackslashInName) => "\\\\",
            // Neo4j reads `\u` as an escape and leaves other backslashes alone.
            _ if name.contains("\\u") => "\\u005C",
            _ => "\\",
        };
        put!(self, "`", *name.replace('\\', backslash).replace('`', "``"), "`");
    }
}
