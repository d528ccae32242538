//! From text to a plan, with graphpeg's errors under the TCK's names.

use std::collections::HashMap;
use std::convert::Infallible;
use std::ops::ControlFlow;

use graphpeg::ast::{Clause, Expr, FunctionCall, Projection, ProjectionItem, Statement, Value};
use graphpeg::bind::{Bound, ValueType};
use graphpeg::ir::{self, GraphPlan, LowerError};
use graphpeg::visit::{self, Visit};
use graphpeg::{Diagnostic, Dialect, ErrorKind, ParseError, Parser, Severity, Span};

use crate::stack::with_room;
use crate::{Error, ErrorClass, Result};

impl Error {
    /// For a statement of `text` that does not parse. It gets the TCK's class and code.
    pub fn from_syntax(error: ParseError, text: &str, dialect: Dialect) -> Self {
        let written = text.get(error.span().range()).unwrap_or_default();
        let is_float = written.contains(['.', 'e', 'E']) && !written.contains(['x', 'X']);

        let code = match error.kind() {
            ErrorKind::TooDeep | ErrorKind::TooLarge => {
                return Self::from_diagnostic(ErrorClass::LimitExceeded, error.into());
            }
            ErrorKind::NumberOutOfRange if is_float => "FloatingPointOverflow",
            ErrorKind::NumberOutOfRange => "IntegerOverflow",
            ErrorKind::InvalidNumber => "InvalidNumberLiteral",
            ErrorKind::InvalidEscape => "InvalidUnicodeLiteral",
            ErrorKind::TypographicCharacter => "InvalidUnicodeCharacter",
            _ if is_in_relationship(text, error.span(), dialect) => "InvalidRelationshipPattern",
            _ => "UnexpectedSyntax",
        };

        let mut diagnostic = Diagnostic::from(error);
        diagnostic.code = code;
        Self::from_diagnostic(ErrorClass::SyntaxError, diagnostic)
    }
}

/// Whether the last bracket before the fault opens a relationship.
fn is_in_relationship(text: &str, fault: Span, dialect: Dialect) -> bool {
    let tokens = Parser::new(dialect).tokens(text).unwrap_or_default();
    let before = tokens.iter().take_while(|token| token.span.end <= fault.start);
    let is_bracket = |written: &str| written.ends_with(['(', ')', '[', ']', '{', '}']);

    before.filter(|token| is_bracket(&text[token.span.range()])).last().is_some_and(|bracket| {
        let so_far = text[..bracket.span.end as usize].strip_suffix('[');
        so_far.is_some_and(|so_far| so_far.trim_end().ends_with('-'))
    })
}

/// A column without an alias is named by its text, or in minigdb's own way.
pub(crate) fn lower(bound: &Bound<'_>, statement: &Statement, text: &str) -> Result<GraphPlan> {
    let mut plan =
        ir::lower_with_spans(bound).map_err(|error| refusal(&error, bound, statement))?;

    let unnamed = Places::of(statement).unnamed_columns;
    for column in &mut plan.columns {
        let Some(item) = unnamed.get(&column.span) else { continue };
        if statement.dialect == Dialect::Minigdb {
            column.name = minigdb_name(&item.value);
        } else if let Some(written) = text.get(item.span.range()).filter(|it| !it.is_empty()) {
            column.name = written.to_owned();
        }
    }
    Ok(plan)
}

fn minigdb_name(value: &Expr) -> String {
    with_room(|| match value {
        Expr::Variable(name) => name.as_str().to_owned(),
        Expr::Property(property) => {
            format!("{}.{}", minigdb_name(&property.base), property.key.as_str())
        }
        Expr::CountStar(_) => "count(*)".to_owned(),
        Expr::Wildcard(_) => "*".to_owned(),
        Expr::Call(call) => minigdb_call_name(call),
        // A minus sign is an operator there.
        Expr::Literal(written) => match &written.value {
            Value::Null => "null".to_owned(),
            Value::Boolean(truth) => truth.to_string(),
            Value::Integer(number @ 0..) => number.to_string(),
            Value::Float(number) if number.is_sign_positive() => number.to_string(),
            Value::String(text) => format!("\"{}\"", text.as_str()),
            _ => "expr".to_owned(),
        },
        _ => "expr".to_owned(),
    })
}

fn minigdb_call_name(call: &FunctionCall) -> String {
    let name = call.name.dotted().to_lowercase();
    let arguments = Vec::from_iter(call.arguments.iter().map(minigdb_name)).join(", ");

    if name == "count_distinct" {
        format!("count(DISTINCT {arguments})")
    } else {
        format!("{name}({arguments})")
    }
}

/// Over files, such a name is surely misspelt, and would give a count of nothing.
pub(crate) fn refuse_unknown_names(bound: &Bound<'_>) -> Result<()> {
    let is_unknown =
        |found: &&Diagnostic| ["UnknownLabel", "UnknownRelationshipType"].contains(&found.code);
    let Some(mut unknown) = bound.diagnostics().iter().find(is_unknown).cloned() else {
        return Ok(());
    };

    unknown.severity = Severity::Error;
    Err(Error::from_diagnostic(ErrorClass::SemanticError, unknown))
}

fn refusal(error: &LowerError, bound: &Bound<'_>, statement: &Statement) -> Error {
    // Neo4j asks for a missing alias only once all else is sound.
    let all = error.diagnostics();
    let diagnostic = all.iter().find(|found| found.code != "NoExpressionAlias").unwrap_or(&all[0]);

    // To the TCK it is a TypeError to take a simple value apart, and a SyntaxError for a path.
    let is_blamed = |part: &&Expr| {
        part.span() == diagnostic.span && bound.type_of(part) != Some(ValueType::PATH)
    };
    let class = match diagnostic.code {
        "Unsupported" | "UnsupportedFeature" => ErrorClass::Unsupported,
        "TooLarge" => ErrorClass::LimitExceeded,
        "InvalidArgumentType" if Places::of(statement).taken_apart.iter().any(is_blamed) => {
            ErrorClass::TypeError
        }
        _ => ErrorClass::SyntaxError,
    };
    Error::from_diagnostic(class, diagnostic.clone())
}

/// Where to point for an error that a plan has no span for.
pub(crate) fn blamed(error: Error, statement: &Statement) -> Error {
    let is_named =
        |(name, _): &(String, Span)| error.diagnostic().message.contains(&format!("`{name}`"));
    let call = Places::of(statement).calls.into_iter().find(is_named).map(|call| call.1);
    error.at(call).at(statement.span)
}

#[derive(Default)]
struct Places<'ast> {
    /// What a property or an item is read from, and the positions and keys that say which.
    taken_apart: Vec<&'ast Expr>,
    /// By their spans, which take in any parentheses, as those of their columns do.
    unnamed_columns: HashMap<Span, &'ast ProjectionItem>,
    /// Of procedures.
    calls: Vec<(String, Span)>,
}

impl<'ast> Places<'ast> {
    fn of(statement: &'ast Statement) -> Self {
        let mut places = Self::default();
        let ControlFlow::Continue(()) = places.visit_statement(statement);
        places
    }
}

impl<'ast> Visit<'ast> for Places<'ast> {
    type Break = Infallible;

    fn visit_clause(&mut self, clause: &'ast Clause) -> ControlFlow<Infallible> {
        if let Clause::Call(call) = clause {
            self.calls.push((call.name.dotted(), call.name.span));
        }
        visit::walk_clause(self, clause)
    }

    fn visit_projection(&mut self, projection: &'ast Projection) -> ControlFlow<Infallible> {
        let unnamed = projection
            .items
            .iter()
            .filter(|item| item.alias.is_none() && !matches!(item.value, Expr::Variable(_)));
        self.unnamed_columns.extend(unnamed.map(|item| (item.span, item)));
        visit::walk_projection(self, projection)
    }

    fn visit_expr(&mut self, expr: &'ast Expr) -> ControlFlow<Infallible> {
        match expr {
            Expr::Property(property) => self.taken_apart.push(&property.base),
            Expr::Index(index) => self.taken_apart.extend([&index.base, &index.index]),
            _ => {}
        }
        visit::walk_expr(self, expr)
    }
}
