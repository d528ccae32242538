//! One walk over a statement, which keeps scopes and reports faults.

mod aggregate;
mod along_path;
mod branches;
mod call;
mod clause;
mod column;
mod command;
mod expr;
mod frame;
mod function;
mod group_by;
mod grouping;
mod hint;
mod index_search;
mod iteration;
mod label;
mod listing;
mod literal;
mod lookup;
mod new_pattern;
mod operator;
mod order;
mod pattern;
mod pattern_expr;
mod projection;
mod query;
mod repeated_columns;
mod report;
mod scope;
mod scope_probe;
mod search_expr;
mod shape;
mod show_columns;
mod subquery;
mod transactions;
mod update;
mod vendor;

pub(crate) use grouping::is_simple_key;
pub(crate) use subquery::{is_importing, passes_variable_on};

use std::collections::{HashMap, HashSet};

pub(super) use report::MAX_SUGGESTIONS;
pub(crate) use search_expr::find;
pub(super) use search_expr::operands;

use super::{Binder, Bound, Fault, ValueType, VarId};
use crate::ast::{Expr, StatementKind, StepKind, Text};
use crate::feature::Feature;
use crate::{Dialect, Span};
use aggregate::Aggregates;
use frame::{Frame, FrameKind};
use label::LabelSyntax;
use lookup::KnownFields;
use query::Context;
use scope::Unavailable;

/// Each `*` and each branch of a UNION repeats the variables in scope, which a short text can multiply.
const MAX_REPEATED_VARIABLES: usize = 2_000_000;

/// The types that an ontology gives to the properties that are read, by each read's address.
pub(super) type PropertyTypes = HashMap<usize, ValueType>;

struct Analysis<'ast, 'b> {
    binder: &'b Binder,
    dialect: Dialect,
    bound: Bound<'ast>,
    property_types: &'b PropertyTypes,
    /// The offset whose scope is asked for, if any.
    probe: Option<u32>,

    /// The innermost scope.
    frame: Frame,
    /// The scopes around it, outermost first.
    outer: Vec<Frame>,
    context: Context,
    aggregates: Aggregates,
    unavailable: Option<Unavailable>,
    /// The columns, while the arguments of an aggregate in ORDER BY or WHERE are bound.
    set_aside: Option<Frame>,

    /// How many clauses enclose this point.
    clause_depth: usize,
    label_syntax: LabelSyntax,
    /// Whether a clause has written outside IN TRANSACTIONS.
    has_written: bool,

    /// The lists that quantified patterns make of their variables.
    group_lists: HashSet<VarId>,
    /// The scope inside each quantified pattern, between the two passes over it.
    group_frames: HashMap<usize, Frame>,
    /// The columns that have no alias, and so are named by their text.
    unnamed_columns: HashSet<VarId>,
    /// The expression of each column.
    column_values: HashMap<VarId, &'ast Expr>,
    known_fields: KnownFields,
    /// Where case does not matter: the ways in which each name, in lower case, has been spelt.
    spellings: HashMap<String, Vec<Text>>,
    /// In lower case.
    local_functions: HashSet<String>,
    repeated_variables: usize,
}

pub(super) fn run<'ast>(
    binder: &Binder,
    bound: Bound<'ast>,
    property_types: &PropertyTypes,
    probe: Option<u32>,
) -> Bound<'ast> {
    let statement = bound.statement;
    let mut analysis = Analysis {
        binder,
        dialect: statement.dialect,
        bound,
        property_types,
        probe,
        frame: Frame::new(FrameKind::Row),
        outer: Vec::new(),
        context: Context::default(),
        aggregates: Aggregates::Refused,
        unavailable: None,
        set_aside: None,
        clause_depth: 0,
        label_syntax: LabelSyntax::default(),
        has_written: false,
        group_lists: HashSet::new(),
        group_frames: HashMap::new(),
        unnamed_columns: HashSet::new(),
        column_values: HashMap::new(),
        known_fields: KnownFields::default(),
        spellings: HashMap::new(),
        local_functions: HashSet::new(),
        repeated_variables: 0,
    };

    let header = statement.preamble.iter().flat_map(|preamble| &preamble.parameters);
    analysis.exprs(header.map(|parameter| &parameter.value));

    match &statement.kind {
        StatementKind::Query(query) => analysis.whole_query(query),
        StatementKind::Command(command) => analysis.command(command),
        StatementKind::Program(program) => {
            for step in program.steps.iter() {
                if let StepKind::Query(query) = &step.kind {
                    analysis.whole_query(query);
                }
            }
        }
        StatementKind::Shell(_) | StatementKind::Neumann(_) => {}
    }
    analysis.bound
}

impl<'ast> Analysis<'ast, '_> {
    fn has(&self, feature: Feature) -> bool {
        self.dialect.has(feature)
    }

    /// Whether the statement is held to all the rules of one version of Neo4j.
    fn is_neo4j(&self) -> bool {
        self.has(Feature::Neo4jChecks)
    }

    /// The text at this span, if the statement has its text.
    fn spelling(&self, span: Span) -> Option<&'ast str> {
        self.bound.statement.typed_text.at(span)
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
}
