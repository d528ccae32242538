//! GQL's session and transaction commands.

use super::definition::definition;
use super::modifiers::if_not_exists;
use super::pieces::{joined, keyword, then_keyword, when};
use super::{Print, Printer};
use crate::ast::{Program, ProgramStep, StepKind};

print_as! {
    Program => |program| [joined(&program.steps, " ")];
}

impl Print for ProgramStep {
    fn print(&self, p: &mut Printer) {
        if p.own().step(&self.kind, p) {
            return;
        }

        match &self.kind {
            StepKind::Query(query) => put!(p, query),
            StepKind::StartTransaction(modes) => {
                put!(p, "START TRANSACTION", when(!modes.is_empty(), " "));
                put!(p, joined(modes.iter().copied().map(keyword), ", "));
            }
            StepKind::Commit => put!(p, "COMMIT"),
            StepKind::Rollback => put!(p, "ROLLBACK"),
            StepKind::SetSchema(schema) => put!(p, "SESSION SET SCHEMA ", schema),
            StepKind::SetGraph(graph) => put!(p, "SESSION SET GRAPH ", graph),
            StepKind::SetTimeZone(zone) => put!(p, "SESSION SET TIME ZONE ", zone),
            StepKind::SetParameter(set) => {
                let before_name = format!("{} $", if_not_exists(set.if_not_exists));
                put!(p, "SESSION SET ", definition(&set.definition, &before_name));
            }
            StepKind::Reset(target) => put!(p, "SESSION RESET", then_keyword(*target)),
            StepKind::ResetParameter(parameter) => put!(p, "SESSION RESET PARAMETER ", parameter),
            StepKind::UseDatabase(name) => put!(p, "USE DATABASE ", name),
            StepKind::CloseSession => put!(p, "SESSION CLOSE"),
        }
    }
}
