//! One walk over a statement, which keeps scopes and reports faults.

mod along_path;
mod branches;
mod call;
mod clause;
mod expr;
mod function;
mod grouping;
mod ontology;
mod operator;
mod pattern;
mod projection;
mod query;
mod repeated_columns;
mod scope;
mod update;

use std::collections::{HashMap, HashSet};

use super::ontology::Owner;
use super::{Binder, Bound, ValueType, VarId};
use crate::ast::{StatementKind, StepKind};
use crate::feature::Feature;
use crate::{Diagnostic, Dialect, Severity, Span, words};
use scope::{Frame, FrameKind};

/// After this many faults, looking for a near name is not worth its time.
const MAX_SUGGESTIONS: usize = 100;
/// Each `*` and each branch of a UNION repeats the variables in scope, which a short text can multiply.
const MAX_REPEATED_VARIABLES: usize = 2_000_000;

/// The names are the codes. Where the openCypher TCK has a class for a fault, they are its names.
macro_rules! faults {
    ($($name:ident)*) => {
        #[derive(Clone, Copy, PartialEq)]
        enum Fault {
            $($name,)*
        }

        impl Fault {
            fn code(self) -> &'static str {
                match self {
                    $(Self::$name => stringify!($name),)*
                }
            }
        }
    };
}

faults! {
    UndefinedVariable VariableAlreadyBound VariableTypeConflict VariableShadowing NoVariablesInScope
    InvalidAggregation NestedAggregation AmbiguousAggregationExpression NoExpressionAlias ColumnNameConflict
    DifferentColumnsInUnion InvalidClauseComposition UnexpectedSyntax InvalidPatternExpression
    NoSingleRelationshipType RequiresDirectedRelationship CreatingVarLength InvalidUpdatePattern InvalidDelete
    InvalidParameterUse RelationshipUniquenessViolation NonConstantExpression NegativeIntegerArgument
    InvalidArgumentType InvalidNumberOfArguments InvalidArgumentPassingMode UnknownFunction UnknownProcedureOutput
    UnknownLabel UnknownRelationshipType UnknownProperty WrongDirection WrongEndpoints TooLarge
}

/// Whether an aggregate may stand here.
#[derive(Clone, Copy, PartialEq)]
enum Aggregates {
    Allowed,
    Refused,
    /// Inside the argument of another.
    Nested,
    /// In ORDER BY, where only those that the projection has are allowed.
    Unprojected,
}

struct Analysis<'ast, 'b> {
    binder: &'b Binder,
    dialect: Dialect,
    bound: Bound<'ast>,
    /// The innermost scope.
    frame: Frame,
    /// The scopes around it, outermost first.
    outer: Vec<Frame>,
    aggregates: Aggregates,
    /// In EXISTS and its kin, which may not write and need not return.
    is_in_expression: bool,
    /// The declared labels or types that each variable is known to have.
    owners: HashMap<VarId, Vec<Owner>>,
    /// The lists that quantified patterns make of their variables.
    group_lists: HashSet<VarId>,
    /// The scope inside each quantified pattern, between the two passes over it.
    group_frames: HashMap<usize, Frame>,
    /// In lower case.
    local_functions: HashSet<String>,
    repeated_variables: usize,
}

pub(super) fn run<'ast>(binder: &Binder, bound: Bound<'ast>) -> Bound<'ast> {
    let statement = bound.statement;
    let mut analysis = Analysis {
        binder,
        dialect: statement.dialect,
        bound,
        frame: Frame::new(FrameKind::Row),
        outer: Vec::new(),
        aggregates: Aggregates::Refused,
        is_in_expression: false,
        owners: HashMap::new(),
        group_lists: HashSet::new(),
        group_frames: HashMap::new(),
        local_functions: HashSet::new(),
        repeated_variables: 0,
    };
    match &statement.kind {
        StatementKind::Query(query) => analysis.whole_query(query),
        StatementKind::Program(program) => {
            for step in program.steps.iter() {
                if let StepKind::Query(query) = &step.kind {
                    analysis.whole_query(query);
                }
            }
        }
        _ => {}
    }
    analysis.bound.diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
    analysis.bound
}

impl Analysis<'_, '_> {
    fn report(&mut self, fault: Fault, span: Span, message: impl Into<String>) -> &mut Self {
        self.bound.diagnostics.push(Diagnostic::new(Severity::Error, fault.code(), span, message));
        self
    }

    /// Adds to the last report.
    fn help(&mut self, help: impl Into<String>) -> &mut Self {
        if let Some(last) = self.bound.diagnostics.last_mut() {
            last.help = Some(help.into());
        }
        self
    }

    /// Adds to the last report.
    fn point_at_definition(&mut self, id: VarId) -> &mut Self {
        let span = self.bound.variables[id.index()].span;
        let last = self.bound.diagnostics.pop();
        self.bound.diagnostics.extend(last.map(|last| last.with_label(span, "defined here")));
        self
    }

    fn suggestion<'c>(
        &self,
        word: &str,
        candidates: impl IntoIterator<Item = &'c str>,
    ) -> Option<String> {
        let nearest = (self.bound.diagnostics.len() < MAX_SUGGESTIONS)
            .then(|| words::nearest(word, candidates))??;
        Some(format!("did you mean `{nearest}`?"))
    }

    fn doubt(&mut self, span: Span, what: &'static str) {
        self.bound.notes.doubts.push((span, what));
    }

    fn expect(&mut self, found: ValueType, expected: ValueType, span: Span) {
        if !found.overlaps(expected) {
            self.report(
                Fault::InvalidArgumentType,
                span,
                format!("expected {}, but this is {}", expected.in_words(), found.in_words()),
            );
        }
    }

    /// Whether the variables in scope may be repeated once more.
    fn may_repeat_scope(&mut self, span: Span) -> bool {
        self.may_repeat(self.frame.names.len(), span)
    }

    fn may_repeat(&mut self, variables: usize, span: Span) -> bool {
        let was_within = self.repeated_variables <= MAX_REPEATED_VARIABLES;
        self.repeated_variables = self.repeated_variables.saturating_add(variables);
        let is_within = self.repeated_variables <= MAX_REPEATED_VARIABLES;
        if was_within && !is_within {
            self.report(Fault::TooLarge, span, "the statement repeats too many variables")
                .help("list the variables that are needed in a WITH");
        }
        is_within
    }

    fn has(&self, feature: Feature) -> bool {
        self.dialect.has(feature)
    }

    fn with_aggregates<T>(
        &mut self,
        aggregates: Aggregates,
        work: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let before = std::mem::replace(&mut self.aggregates, aggregates);
        let result = work(self);
        self.aggregates = before;
        result
    }
}
