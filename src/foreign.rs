//! Tells whose syntax it is, when a statement that one dialect refuses is sound in another.

use crate::builder::Builder;
use crate::diagnose::Lexemes;
use crate::engine::{Detail, Entry, Parsed};
use crate::error::Extent;
use crate::words::is_among;
use crate::{Dialect, ErrorKind, ParseError, Parser, Span};

/// Each try parses the statement again, so a longer one gets none.
const LONGEST_STATEMENT: usize = 64 * 1024;

const VENDORS: [Dialect; 4] =
    [Dialect::Memgraph, Dialect::FalkorDb, Dialect::Kuzu, Dialect::Spanner];
const OTHERS: [Dialect; 3] = [Dialect::Cypher5, Dialect::Cypher25, Dialect::Gql];

/// What to write in a vendor's dialect, for the tokens at which another's habits most often show.
const INSTEAD: [(Dialect, &str, &str); 5] = [
    (Dialect::Kuzu, "!=", "write `<>`"),
    (Dialect::Kuzu, "REMOVE", "set the property to null"),
    (Dialect::FalkorDb, "=~", "use `string.matchRegEx`"),
    (Dialect::Spanner, "$", "a parameter is `@name`"),
    (
        Dialect::Spanner,
        "SET INSERT DELETE REMOVE",
        "a graph query only reads, and SQL changes the tables",
    ),
];

const SQL_VERBS: &str =
    "ALTER ANALYZE CALL CREATE DELETE DROP GRANT INSERT RENAME REVOKE SELECT UPDATE WITH";

impl Parser {
    /// The grammar has refused the statement with this error.
    #[cold]
    pub(crate) fn blame_dialect(
        &self,
        error: ParseError,
        lexemes: &Lexemes,
        start: usize,
    ) -> ParseError {
        if self.dialect == Dialect::Spanner && is_other_sql(&error, lexemes) {
            return other_sql(error.span());
        }
        // Another dialect may take such a text, but that is no help in mending it.
        if matches!(error.kind(), ErrorKind::ReservedWord | ErrorKind::Unterminated)
            && self.dialect.vendor().is_some()
        {
            return error;
        }

        let after_header = self.after_graph_header(lexemes);
        let start = after_header.unwrap_or(start);
        let Some(owner) =
            self.suspects().find(|&other| takes(other, self.max_depth, lexemes, start))
        else {
            return error;
        };

        let blamed = lexemes.near(lexemes.index_at(error.span().start as usize), 0);
        let instead = INSTEAD
            .iter()
            .find(|&&(dialect, tokens, _)| dialect == self.dialect && is_among(blamed, tokens));
        let error = instead.into_iter().fold(error, |error, &(.., help)| error.with_help(help));
        self.owned_by(
            error,
            owner,
            if after_header.is_some() { "what follows the graph's name" } else { "this statement" },
        )
    }

    /// Where the query starts after Spanner's `GRAPH name`, which no other dialect takes.
    fn after_graph_header(&self, lexemes: &Lexemes) -> Option<usize> {
        let has_header = self.dialect == Dialect::Spanner && is_among(lexemes.near(0, 0), "GRAPH");
        lexemes.all.get(2).filter(|_| has_header).map(|first| first.span.start as usize)
    }

    /// The nearest first. The hints of the other dialects know each other's habits already.
    fn suspects(&self) -> impl Iterator<Item = Dialect> {
        let others: &[Dialect] = match self.dialect {
            Dialect::Spanner => &[Dialect::Gql, Dialect::Cypher5, Dialect::Cypher25],
            own if own.vendor().is_some() => &OTHERS,
            _ => &[],
        };
        let has_vendors = !matches!(self.dialect, Dialect::Minigdb | Dialect::Neumann);
        let vendors = VENDORS.into_iter().filter(move |vendor| match self.dialect {
            Dialect::Gql => *vendor == Dialect::Spanner,
            own => has_vendors && *vendor != own,
        });
        others.iter().copied().chain(vendors)
    }

    fn owned_by(&self, error: ParseError, owner: Dialect, taken: &str) -> ParseError {
        let whose = match owner {
            Dialect::Cypher5 | Dialect::Cypher25 => format!("Neo4j's {}", owner.title()),
            _ => owner.title().to_owned(),
        };
        let advice = format!("{whose} takes {taken}, with `--dialect {owner}`");

        // A hint says how to write it here, which is likelier to be what is wanted. And whoever
        // names a version of Cypher knows their database.
        if error.help().is_some()
            && self.dialect.is_version_of_cypher()
            && self.dialect != Dialect::Cypher
        {
            return error;
        }
        if let Some(help) = error.help().filter(|_| self.dialect.vendor().is_none()) {
            let help =
                format!("{help}{} {advice}", if help.ends_with('?') { " Or else" } else { ";" });
            return error.with_help(help);
        }

        let message =
            format!("this is the syntax of {whose}; it is not part of {}", self.dialect.title());
        let help = error.help().map_or(advice.clone(), |help| format!("{advice}; here, {help}"));
        ParseError::new(ErrorKind::NotInDialect, error.span(), message)
            .with_help(help)
            .with_extent(Extent::Statement)
    }
}

fn takes(dialect: Dialect, max_depth: usize, lexemes: &Lexemes, start: usize) -> bool {
    let text = &lexemes.text[..lexemes.end()];
    let Ok(engine) = Parser::new(dialect).max_depth(max_depth).engine(text) else { return false };
    if text.len() - start > LONGEST_STATEMENT {
        return false;
    }

    let mut parsed = Parsed::empty();
    match engine.try_quickly(text, start, Entry::Statement, &mut parsed) {
        Ok(true) => {}
        Ok(false)
            if !cfg!(feature = "fast")
                && let Ok(pairs) = engine.run(text, start, Entry::Statement, Detail::Rules) =>
        {
            parsed = pairs
        }
        _ => return false,
    }

    let build = |root| {
        Builder::new(text, dialect, max_depth).whole_statement(
            root,
            &parsed.tree,
            Span::of(start..parsed.end),
        )
    };
    parsed.tree.roots().next().is_some_and(|root| build(root).is_ok())
}

fn is_other_sql(error: &ParseError, lexemes: &Lexemes) -> bool {
    let at = lexemes.index_at(error.span().start as usize);
    let has_before =
        |word: &str| (0..at).any(|index| lexemes.near(index, 0).eq_ignore_ascii_case(word));
    let is_graphs = has_before("PROPERTY") || has_before("GRAPH_TABLE");

    let is_query = is_among(lexemes.near(at, 0), "SELECT JOIN INNER CROSS") && at > 0;
    let is_later_table = has_before("GRAPH_TABLE")
        && lexemes.all[at].inside.is_none()
        && is_among(lexemes.near(at, 0), ", LEFT RIGHT FULL UNION");
    is_query || is_later_table || (is_among(lexemes.near(0, 0), SQL_VERBS) && !is_graphs)
}

fn other_sql(span: Span) -> ParseError {
    ParseError::new(ErrorKind::NotInDialect, span, "this is SQL, of which graphpeg reads only what concerns graphs")
        .with_help("it reads `GRAPH name ...`, a SELECT from one GRAPH_TABLE, and CREATE or DROP PROPERTY GRAPH")
        .with_extent(Extent::Statement)
}
