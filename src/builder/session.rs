//! GQL's session and transaction commands.

use super::*;
use crate::ast::*;

impl Builder<'_> {
    pub(super) fn program(&mut self, pair: Pair) -> Result<Program> {
        let mut parts = pair.parts();
        let mut steps = Vec::new();
        while let Some(next) = parts.clone().next() {
            steps.push(if is_step(next) {
                ProgramStep { kind: self.step(parts.required()?)?, span: next.span() }
            } else {
                let query = self.query(&mut parts)?;
                ProgramStep { span: query.span(), kind: StepKind::Query(query) }
            });
        }
        Ok(Program { steps, span: pair.span() })
    }

    fn step(&mut self, pair: Pair) -> Result<StepKind> {
        let mut parts = pair.parts();
        Ok(match pair.rule() {
            Rule::start_transaction => StepKind::StartTransaction(
                self.each(parts, |builder, mode| builder.words(mode, &[]))?,
            ),
            Rule::end_transaction if pair.has(Rule::kw_commit) => StepKind::Commit,
            Rule::end_transaction => StepKind::Rollback,
            Rule::session_close => StepKind::CloseSession,
            Rule::session_reset => match parts.next() {
                Some(parameter) => StepKind::ResetParameter(self.parameter(parameter)?),
                None => StepKind::Reset(
                    self.words(
                        pair,
                        &[Rule::kw_session, Rule::kw_reset, Rule::kw_all, Rule::kw_property],
                    )
                    .ok(),
                ),
            },
            Rule::session_set => {
                let (if_not_exists, value) = (parts.flag(Rule::if_not_exists), parts.required()?);
                match value.rule() {
                    Rule::schema_reference => StepKind::SetSchema(self.schema_ref(value)?),
                    Rule::graph_expression => StepKind::SetGraph(self.graph_ref(value)?),
                    Rule::string => StepKind::SetTimeZone(self.string(value)?),
                    _ => StepKind::SetParameter(Box::new(SetParameter {
                        if_not_exists,
                        definition: self.definition(value)?,
                        span: pair.span(),
                    })),
                }
            }
            _ => return Err(unexpected(pair)),
        })
    }
}

pub(super) fn is_step(pair: Pair) -> bool {
    matches!(
        pair.rule(),
        Rule::session_set
            | Rule::session_reset
            | Rule::session_close
            | Rule::start_transaction
            | Rule::end_transaction
    )
}
