//! Refuses all that is not known to be a plain read. The matches here name every variant, so new
//! syntax does not compile until it is classified.

use std::convert::Infallible;
use std::ops::ControlFlow;

use super::neumann::permission_for;
use super::routines::{full_name, is_harmless_function, is_harmless_procedure};
use super::{Guard, Permission, Reason, change};
use crate::ast::neumann::NeumannCommand;
use crate::ast::{
    Clause, Command, Definition, Expr, FunctionCall, GraphRef, HintOptions, InTransactions,
    Preamble, ProcedureCall, ProgramStep, QualifiedName, Query, SchemaRef, Statement,
    StatementKind, StepKind, TableRef,
};
use crate::summary::{access_of_command, access_of_neumann};
use crate::visit::{self, Visit};
use crate::words::is_among;
use crate::{Access, Diagnostic, Dialect, Span};

type Flow = ControlFlow<Infallible>;

const DONE: Flow = ControlFlow::Continue(());

/// Spanner's hints that only choose a plan. Others take locks, or more of the server.
const PLANNER_HINTS: &str = "BATCH_MODE FORCE_INDEX FORCE_JOIN_ORDER GROUP_METHOD HASH_JOIN_BUILD_SIDE \
    HASH_JOIN_EXECUTION INDEX_STRATEGY JOIN_METHOD OPTIMIZER_VERSION SCAN_METHOD";

/// How much of a name a message quotes, in characters.
const QUOTED_MOST: usize = 80;

pub(super) fn check(guard: &Guard, statement: &Statement, refusals: &mut Vec<Diagnostic>) {
    let mut judge = Judge { guard, dialect: statement.dialect, around: statement.span, refusals };

    match &statement.kind {
        StatementKind::Shell(_) => judge.require(Permission::Shell, statement.span),
        // Each is judged when the walk gets there.
        StatementKind::Query(_)
        | StatementKind::Command(_)
        | StatementKind::Program(_)
        | StatementKind::Neumann(_) => {}
    }
    let ControlFlow::Continue(()) = judge.visit_statement(statement);
}

struct Judge<'j> {
    guard: &'j Guard,
    dialect: Dialect,
    /// What to blame for a reference that has no span of its own.
    around: Span,
    refusals: &'j mut Vec<Diagnostic>,
}

impl Judge<'_> {
    fn require(&mut self, permission: Permission, span: Span) {
        if !self.guard.permissions.contains(&permission) {
            let (message, help) = permission.message_and_help();
            self.refusals.push(Reason::NotAllowed.at(span, message, help));
        }
    }

    /// There is no need to look inside what is refused for good.
    fn refuse_change(&mut self, access: Access, span: Span) -> Flow {
        self.refusals.extend(change(access, span));
        DONE
    }

    fn refuse_routine(&mut self, kind: &str, name: &QualifiedName, help: &str) {
        let shown: String = name.dotted().escape_debug().take(QUOTED_MOST).collect();
        let message = format!("the {kind} `{shown}` is not allowed");
        self.refusals.push(Reason::NotAllowed.at(name.span, message, help));
    }

    fn within(&mut self, span: Span, walk: impl FnOnce(&mut Self) -> Flow) -> Flow {
        let outer = std::mem::replace(&mut self.around, span);
        walk(self)?;
        self.around = outer;
        DONE
    }
}

impl<'ast> Visit<'ast> for Judge<'_> {
    type Break = Infallible;

    fn visit_preamble(&mut self, preamble: &'ast Preamble) -> Flow {
        let Preamble {
            auto_commit,
            mode: _,
            version: _,
            options,
            periodic_commit,
            parameters: _,
            hints: _,
            span,
        } = preamble;

        if *auto_commit {
            self.require(Permission::Shell, *span);
        }
        for option in options {
            if !is_among(option.name.as_str(), "planner runtime") {
                self.require(Permission::Session, option.span);
            }
        }
        if let Some(commit) = periodic_commit {
            self.require(Permission::Transaction, commit.span);
        }
        visit::walk_preamble(self, preamble)
    }

    fn visit_hint_options(&mut self, hint: &'ast HintOptions) -> Flow {
        for setting in &hint.settings {
            if !is_among(&setting.name.dotted(), PLANNER_HINTS) {
                self.require(Permission::Session, setting.span);
            }
        }
        visit::walk_hint_options(self, hint)
    }

    fn visit_program_step(&mut self, step: &'ast ProgramStep) -> Flow {
        match step.kind {
            StepKind::Query(_) => {}
            StepKind::StartTransaction(_) | StepKind::Commit | StepKind::Rollback => {
                self.require(Permission::Transaction, step.span);
            }
            StepKind::UseDatabase(_) => self.require(Permission::Use, step.span),
            StepKind::SetSchema(_)
            | StepKind::SetGraph(_)
            | StepKind::SetTimeZone(_)
            | StepKind::SetParameter(_)
            | StepKind::Reset(_)
            | StepKind::ResetParameter(_)
            | StepKind::CloseSession => self.require(Permission::Session, step.span),
        }
        self.within(step.span, |judge| visit::walk_program_step(judge, step))
    }

    fn visit_query(&mut self, query: &'ast Query) -> Flow {
        match query {
            Query::Linear(_)
            | Query::Composite(_)
            | Query::Conditional(_)
            | Query::Chained(_)
            | Query::Defined(_) => visit::walk_query(self, query),
        }
    }

    /// A definition only names a value or a routine. A call of that routine must still be allowed.
    fn visit_definition(&mut self, definition: &'ast Definition) -> Flow {
        match definition {
            Definition::Procedure(_)
            | Definition::Function(_)
            | Definition::Value(_)
            | Definition::Graph(_)
            | Definition::Table(_) => {
                self.within(definition.span(), |judge| visit::walk_definition(judge, definition))
            }
        }
    }

    fn visit_clause(&mut self, clause: &'ast Clause) -> Flow {
        match clause {
            Clause::Create(_)
            | Clause::Insert(_)
            | Clause::Merge(_)
            | Clause::Set(_)
            | Clause::Remove(_)
            | Clause::Delete(_)
            | Clause::Foreach(_) => return self.refuse_change(Access::Write, clause.span()),
            Clause::Terminate(_) => {
                return self.refuse_change(Access::Administration, clause.span());
            }

            Clause::LoadCsv(_) => self.require(Permission::LoadCsv, clause.span()),
            Clause::LoadFile(_) if self.guard.permissions.contains(&Permission::LoadCsv) => {}
            Clause::LoadFile(load) => {
                let (message, help) = Permission::LoadCsv.message_and_help();
                self.refusals.push(Reason::NotAllowed.at(
                    load.span,
                    message.replace(" CSV", ""),
                    help,
                ));
            }
            Clause::Show(_) => self.require(Permission::Show, clause.span()),

            // What these name or hold is judged when the walk gets there.
            Clause::Use(_)
            | Clause::Call(_)
            | Clause::CallSubquery(_)
            | Clause::Command(_)
            | Clause::Block(_)
            | Clause::OptionalBlock(_)
            | Clause::Select(_) => {}

            Clause::Match(_)
            | Clause::Unwind(_)
            | Clause::For(_)
            | Clause::With(_)
            | Clause::Return(_)
            | Clause::Filter(_)
            | Clause::Let(_)
            | Clause::Paging(_)
            | Clause::Finish(_) => {}
        }
        self.within(clause.span(), |judge| visit::walk_clause(judge, clause))
    }

    fn visit_expr(&mut self, expr: &'ast Expr) -> Flow {
        match expr {
            // What these name is judged when the walk gets there.
            Expr::Call(_) | Expr::Graph(_) | Expr::Table(_) => {}

            // Values
            Expr::Literal(_) | Expr::Variable(_) | Expr::Parameter(_) | Expr::List(_) => {}
            Expr::Map(_) | Expr::Interpolation(_) | Expr::Temporal(_) | Expr::Interval(_) => {}
            Expr::Current(_) | Expr::Path(_) | Expr::Tuple(_) => {}
            Expr::Wildcard(_) | Expr::AllColumns(_) | Expr::AllFields(_) => {}
            Expr::EnumValue(_) | Expr::Struct(_) | Expr::TypedValue(_) | Expr::IntervalValue(_) => {
            }
            Expr::Lambda(_) | Expr::NamedArgument(_) => {}

            // Operators
            Expr::Property(_) | Expr::Index(_) | Expr::Slice(_) | Expr::Unary(_) => {}
            Expr::Binary(_) | Expr::Comparison(_) | Expr::Test(_) | Expr::Case(_) => {}
            Expr::MapProjection(_) | Expr::Let(_) | Expr::Cast(_) => {}

            // Functions with a syntax of their own
            Expr::CountStar(_) | Expr::Trim(_) | Expr::Normalize(_) | Expr::Vector(_) => {}
            Expr::VectorDistance(_) | Expr::VectorNorm(_) | Expr::PropertyExists(_) => {}
            Expr::DurationBetween(_) | Expr::ListComprehension(_) | Expr::ListPredicate(_) => {}
            Expr::Reduce(_) | Expr::AllReduce(_) | Expr::Extract(_) => {}

            // Patterns and subqueries
            Expr::Pattern(_) | Expr::PatternComprehension(_) | Expr::ShortestPath(_) => {}
            Expr::Subquery(_) | Expr::ExistsSelect(_) => {}
        }
        visit::walk_expr(self, expr)
    }

    fn visit_function_call(&mut self, call: &'ast FunctionCall) -> Flow {
        let is_allowed = full_name(&call.name).is_some_and(|name| {
            is_harmless_function(&name, self.dialect)
                || self.guard.functions.fit(&name.to_ascii_lowercase())
        });
        if !is_allowed {
            self.refuse_routine("function", &call.name, "use the language's built-in functions");
        }
        visit::walk_function_call(self, call)
    }

    fn visit_procedure_call(&mut self, call: &'ast ProcedureCall) -> Flow {
        // A path or a `$$` parameter could lead to another procedure of the same name.
        let name = full_name(&call.name).filter(|_| call.schema.is_none() && !call.substituted);
        let is_allowed = name.is_some_and(|name| {
            is_harmless_procedure(&name, self.dialect) || self.guard.procedures.fit(&name)
        });
        if !is_allowed {
            self.refuse_routine("procedure", &call.name, "write the query with MATCH instead");
        }
        if let Some(limit) = &call.memory_limit {
            self.require(Permission::Session, limit.span);
        }
        visit::walk_procedure_call(self, call)
    }

    fn visit_in_transactions(&mut self, transactions: &'ast InTransactions) -> Flow {
        self.require(Permission::Transaction, transactions.span);
        visit::walk_in_transactions(self, transactions)
    }

    fn visit_graph_ref(&mut self, graph: &'ast GraphRef) -> Flow {
        if !matches!(graph, GraphRef::Current) {
            self.require(Permission::Use, self.around);
        }

        match graph {
            GraphRef::Function(call)
                if is_among(&call.name.dotted(), "graph.byName graph.byElementId") =>
            {
                visit::walk_function_call(self, call)
            }
            GraphRef::Function(_) | GraphRef::Value(_) => visit::walk_graph_ref(self, graph),
            GraphRef::Name(_) | GraphRef::Catalog(_) | GraphRef::Home | GraphRef::Current => DONE,
        }
    }

    fn visit_table_ref(&mut self, table: &'ast TableRef) -> Flow {
        match table {
            TableRef::Catalog(name) => {
                self.require(Permission::Use, name.span);
                DONE
            }
            TableRef::Query(_) | TableRef::Value(_) => visit::walk_table_ref(self, table),
        }
    }

    fn visit_schema_ref(&mut self, schema: &'ast SchemaRef) -> Flow {
        self.require(Permission::Use, schema.span);
        DONE
    }

    fn visit_command(&mut self, command: &'ast Command) -> Flow {
        self.refuse_change(access_of_command(&command.kind).max(Access::Write), command.span)
    }

    fn visit_neumann_command(&mut self, command: &'ast NeumannCommand) -> Flow {
        let access = access_of_neumann(&command.kind);
        if access != Access::Read {
            return self.refuse_change(access, command.span);
        }

        if let Some(permission) = permission_for(&command.kind) {
            self.require(permission, command.span);
        }
        visit::walk_neumann_command(self, command)
    }
}
