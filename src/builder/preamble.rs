//! What stands before a Cypher statement: `EXPLAIN`, `CYPHER 5 runtime=slotted` and the like.

use super::fault::{invalid, opening};
use super::{Builder, Result};
use crate::Dialect;
use crate::ast::{ExecutionMode, PeriodicCommit, Preamble, QueryOption};
use crate::engine::{Pair, Rule};
use crate::feature::Feature;

impl Builder<'_> {
    /// A version that it names becomes the dialect of the rest of the statement.
    pub(super) fn preamble(&mut self, pair: Pair) -> Result<Box<Preamble>> {
        let span = pair.span();
        self.require(Feature::Preamble, opening(span, self.text))?;
        if pair.has(Rule::kw_explain) && pair.has(Rule::kw_profile) {
            return Err(invalid(span, "EXPLAIN and PROFILE cannot be combined"));
        }

        let is_logical = pair.has(Rule::kw_logical);
        let mode = if is_logical {
            Some(ExecutionMode::ExplainLogical)
        } else {
            self.optional_keyword(pair)
        };
        let mut preamble = Preamble { mode, span, ..Preamble::new() };
        for part in pair.parts() {
            match part.rule() {
                Rule::auto_commit => preamble.auto_commit = true,
                Rule::periodic_commit => {
                    preamble.periodic_commit = Some(self.periodic_commit(part)?)
                }
                Rule::cypher_option => preamble.options.push(self.query_option(part)?),
                Rule::cypher_version => self.set_version(&mut preamble, part)?,
                Rule::header_parameter => preamble.parameters.push(self.map_entry(part)?),
                _ => preamble.hints.push(self.hint(part)?),
            }
        }

        // `:auto` belongs to the shell, so a strict version would refuse it.
        match preamble.version.as_deref().filter(|_| !preamble.auto_commit) {
            Some("5") => self.dialect = Dialect::Cypher5,
            Some("25") => self.dialect = Dialect::Cypher25,
            _ => {}
        }
        Ok(Box::new(preamble))
    }

    fn periodic_commit(&mut self, pair: Pair) -> Result<PeriodicCommit> {
        let mut parts = pair.parts();
        Ok(PeriodicCommit { rows: self.optional_unsigned(&mut parts)?, span: pair.span() })
    }

    fn query_option(&mut self, pair: Pair) -> Result<QueryOption> {
        let mut parts = pair.parts();
        Ok(QueryOption {
            name: self.next_name(&mut parts)?,
            value: self.text(parts.required()?).into(),
            span: pair.span(),
        })
    }

    fn set_version(&self, preamble: &mut Preamble, pair: Pair) -> Result<()> {
        let version = self.text(pair);
        let earlier = preamble.version.replace(version.into());
        if earlier.is_some_and(|earlier| earlier != version) {
            return Err(invalid(pair.span(), "a statement has one version of Cypher"));
        }

        match version {
            "5" | "25" => Ok(()),
            _ => self.require(Feature::OldVersion, pair.span()),
        }
    }
}
