//! What a statement may do. The matches here name every clause and command, so a new one must be judged.

use std::convert::Infallible;
use std::fmt;
use std::ops::ControlFlow;

use crate::ast::kuzu::KuzuCommand;
use crate::ast::memgraph::{FixedCommand, MemgraphCommand};
use crate::ast::neumann::NeumannCommand;
use crate::ast::{
    Clause, ClientCommand, Command, CommandKind, DropObject, FunctionCall, ObjectKind,
    QualifiedName, Statement,
};
use crate::visit::{self, Visit};
use crate::words::is_among;
use crate::{Dialect, Span};

/// What a statement may do, from least to most. For a text that you do not trust, use a
/// [`Guard`](crate::Guard): a database may read the text otherwise than the tree says.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Access {
    /// It changes nothing but its own session. `SHOW` and `LOAD CSV` are reads, and so are the
    /// commands of sessions and transactions, such as `COMMIT`, and a client's `:use` or `:param`.
    Read,
    /// It may change data.
    Write,
    /// It may change indexes, constraints, graph types or the catalog.
    Schema,
    /// It may change databases, servers, settings, users or privileges, write a file, load an
    /// extension, or terminate transactions. Or it makes a client change its user or connection, as
    /// `:connect` does.
    Administration,
    /// It calls a procedure that is not listed as read-only, which could do any of these. Or it
    /// makes a client run other text or send a request, as `:source` and `:post` do.
    Unknown,
}

impl fmt::Display for Access {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Read => "read",
            Self::Write => "write",
            Self::Schema => "schema",
            Self::Administration => "administration",
            Self::Unknown => "unknown",
        })
    }
}

pub(crate) fn of(
    statement: &Statement,
    is_read_only: &dyn Fn(&QualifiedName) -> bool,
) -> (Access, Option<Span>) {
    let mut judge = Judge { dialect: statement.dialect, is_read_only, most: (Access::Read, None) };
    let ControlFlow::Continue(()) = judge.visit_statement(statement);
    judge.most
}

struct Judge<'j> {
    dialect: Dialect,
    is_read_only: &'j dyn Fn(&QualifiedName) -> bool,
    most: (Access, Option<Span>),
}

impl Judge<'_> {
    fn note(&mut self, access: Access, span: Span) {
        if access > self.most.0 {
            self.most = (access, Some(span));
        }
    }
}

impl<'ast> Visit<'ast> for Judge<'_> {
    type Break = Infallible;

    fn visit_clause(&mut self, clause: &'ast Clause) -> ControlFlow<Infallible> {
        use Clause::*;
        let access = match clause {
            Create(_) | Insert(_) | Merge(_) | Set(_) | Remove(_) | Delete(_) => Access::Write,
            Terminate(_) => Access::Administration,
            // A path or a `$$` parameter could lead to another procedure of the same name.
            Call(call)
                if call.schema.is_none()
                    && !call.substituted
                    && (self.is_read_only)(&call.name) =>
            {
                Access::Read
            }
            Call(_) => Access::Unknown,
            // What these hold is judged when the walk gets there.
            CallSubquery(_) | Block(_) | Foreach(_) | OptionalBlock(_) | Select(_) | Command(_) => {
                Access::Read
            }
            Match(_) | Unwind(_) | For(_) | With(_) | Return(_) | Use(_) | Filter(_) | Let(_)
            | Paging(_) | LoadCsv(_) | LoadFile(_) | Finish(_) | Show(_) => Access::Read,
        };
        self.note(access, clause.span());
        visit::walk_clause(self, clause)
    }

    fn visit_function_call(&mut self, call: &'ast FunctionCall) -> ControlFlow<Infallible> {
        let vendor = self.dialect.vendor();
        if vendor.is_some_and(|vendor| is_among(call.name.name.as_str(), vendor.changing_functions))
        {
            self.note(Access::Write, call.span);
        }
        visit::walk_function_call(self, call)
    }

    fn visit_neumann_command(&mut self, command: &'ast NeumannCommand) -> ControlFlow<Infallible> {
        self.note(super::neumann::access(&command.kind), command.span);
        ControlFlow::Continue(())
    }

    fn visit_client_command(&mut self, command: &'ast ClientCommand) -> ControlFlow<Infallible> {
        self.note(super::shell::access(command), command.span);
        ControlFlow::Continue(())
    }

    fn visit_command(&mut self, command: &'ast Command) -> ControlFlow<Infallible> {
        self.note(of_command(&command.kind), command.span);
        visit::walk_command(self, command)
    }
}

pub(crate) fn of_command(command: &CommandKind) -> Access {
    use CommandKind::*;
    match command {
        ImportCsv(_) | Truncate => Access::Write,
        Drop(DropObject {
            object:
                ObjectKind::Index
                | ObjectKind::HierarchyIndex
                | ObjectKind::TextIndex
                | ObjectKind::VectorIndex
                | ObjectKind::Constraint
                | ObjectKind::Enum
                | ObjectKind::Table
                | ObjectKind::Sequence
                | ObjectKind::Macro,
            ..
        })
        | CreateIndex(_)
        | CreateHierarchyIndex(_)
        | RebuildHierarchyIndex(_)
        | DropIndexOn(_)
        | CreateConstraint(_)
        | DropConstraintOn(_)
        | AlterGraphType(_)
        | CreateSchema(_)
        | DropSchema(_)
        | CreateGraph(_)
        | DropGraph(_)
        | CreateGraphType(_)
        | Analyze(_)
        | Describe(_)
        | CreatePropertyGraph(_)
        | DropGraphType(_) => Access::Schema,
        Drop(_)
        | Rename(_)
        | CreateDatabase(_)
        | AlterDatabase(_)
        | DropDatabase(_)
        | StartDatabase(_)
        | StopDatabase(_)
        | CreateAlias(_)
        | AlterAlias(_)
        | EnableServer(_)
        | AlterServer(_)
        | DeallocateDatabases(_)
        | ReallocateDatabases(_)
        | CreateUser(_)
        | AlterUser(_)
        | AlterCurrentUser(_)
        | CreateRole(_)
        | GrantRoles(_)
        | RevokeRoles(_)
        | CreateAuthRule(_)
        | AlterAuthRule(_)
        | ChangeSetting(_)
        | Privilege(_) => Access::Administration,
        Memgraph(command) => of_memgraph(command),
        Kuzu(command) => of_kuzu(command),
    }
}

fn of_memgraph(command: &MemgraphCommand) -> Access {
    match command {
        MemgraphCommand::Fixed(FixedCommand::DropAllIndexes | FixedCommand::DropAllConstraints)
        | MemgraphCommand::CreateEnum(_)
        | MemgraphCommand::AlterEnum(_) => Access::Schema,
        // A trigger counts too: it runs later, and may do so with another's privileges.
        _ => Access::Administration,
    }
}

fn of_kuzu(command: &KuzuCommand) -> Access {
    use KuzuCommand::*;
    match command {
        CopyFrom(_) => Access::Write,
        CreateTable(_) | AlterTable(_) | CreateSequence(_) | CreateType(_) | CreateMacro(_) => {
            Access::Schema
        }
        CopyTo(_) | ExportDatabase(_) | ImportDatabase(_) | Attach(_) | Detach(_)
        | Extension(_) | Checkpoint => Access::Administration,
    }
}
