//! GQL's session and transaction commands.

use super::fault::unexpected;
use super::{Builder, Result};
use crate::ast::{Program, ProgramStep, SetParameter, StepKind};
use crate::engine::{Pair, Parts, Rule};

impl Builder<'_> {
    pub(super) fn program(&mut self, pair: Pair) -> Result<Program> {
        let mut parts = pair.parts();
        let mut steps = Vec::new();
        while parts.peek().is_some() {
            steps.push(self.program_step(&mut parts)?);
        }
        Ok(Program { steps, span: pair.span() })
    }

    /// A command is one part, and a query may be several.
    fn program_step(&mut self, parts: &mut Parts) -> Result<ProgramStep> {
        if parts.peek().is_some_and(is_session_command) {
            let command = parts.required()?;
            return Ok(ProgramStep { kind: self.session_command(command)?, span: command.span() });
        }

        let query = self.query(parts)?;
        Ok(ProgramStep { span: query.span(), kind: StepKind::Query(query) })
    }

    pub(super) fn session_command(&mut self, pair: Pair) -> Result<StepKind> {
        match pair.rule() {
            Rule::start_transaction => self.start_transaction(pair),
            Rule::end_transaction if pair.has(Rule::kw_commit) => Ok(StepKind::Commit),
            Rule::end_transaction => Ok(StepKind::Rollback),
            Rule::session_set => self.session_set(pair),
            Rule::session_reset => self.session_reset(pair),
            Rule::session_close => Ok(StepKind::CloseSession),
            _ => Err(unexpected(pair)),
        }
    }

    pub(super) fn start_transaction(&mut self, pair: Pair) -> Result<StepKind> {
        let modes = self.each(pair.parts(), |builder, mode| builder.phrase(mode))?;
        Ok(StepKind::StartTransaction(modes))
    }

    fn session_set(&mut self, pair: Pair) -> Result<StepKind> {
        let mut parts = pair.parts();
        let if_not_exists = parts.flag(Rule::if_not_exists);
        let value = parts.required()?;

        Ok(match value.rule() {
            Rule::schema_reference => StepKind::SetSchema(self.schema_ref(value)?),
            Rule::graph_expression => StepKind::SetGraph(self.graph_ref(value)?),
            Rule::string => StepKind::SetTimeZone(self.string(value)?),
            _ => {
                let set = SetParameter {
                    if_not_exists,
                    definition: self.definition(value)?,
                    span: pair.span(),
                };
                StepKind::SetParameter(Box::new(set))
            }
        })
    }

    fn session_reset(&mut self, pair: Pair) -> Result<StepKind> {
        const FILLER: &[Rule] =
            &[Rule::kw_session, Rule::kw_reset, Rule::kw_all, Rule::kw_property];
        match pair.parts().next() {
            Some(parameter) => self.parameter(parameter).map(StepKind::ResetParameter),
            None => Ok(StepKind::Reset(self.phrase_without(pair, FILLER).ok())),
        }
    }
}

pub(super) fn is_session_command(rule: Rule) -> bool {
    matches!(
        rule,
        Rule::session_set
            | Rule::session_reset
            | Rule::session_close
            | Rule::start_transaction
            | Rule::end_transaction
    )
}
