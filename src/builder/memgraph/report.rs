//! `SHOW`.

use super::security::holder_kind;
use crate::ast::memgraph::{Report, ReportDatabase};
use crate::ast::{Show, ShowConstraints, ShowRoles, ShowTarget, ShowUsers, Words};
use crate::builder::fault::unexpected;
use crate::builder::{Builder, Result};
use crate::engine::{Pair, Rule};

impl Builder<'_> {
    pub(in crate::builder) fn memgraph_show(&mut self, pair: Pair) -> Result<Show> {
        let listing = pair.parts().required()?;
        let target = match listing.rule() {
            Rule::common_listing => self.common_listing(listing)?,
            _ => ShowTarget::Report(Box::new(self.report(listing)?)),
        };
        Ok(Show { span: pair.span(), ..Show::new(target) })
    }

    /// What Neo4j shows too.
    fn common_listing(&mut self, pair: Pair) -> Result<ShowTarget> {
        let span = pair.span();
        Ok(match pair.children().next().map(Pair::rule) {
            Some(Rule::kw_vector | Rule::kw_index | Rule::kw_indexes) => {
                ShowTarget::Indexes(self.optional_keyword(pair))
            }
            Some(Rule::kw_constraint | Rule::kw_constraints) => {
                ShowTarget::Constraints(ShowConstraints { span, ..ShowConstraints::new() })
            }
            Some(Rule::kw_databases) => ShowTarget::Databases(None),
            Some(Rule::kw_users) => ShowTarget::Users(ShowUsers { span, ..ShowUsers::new() }),
            Some(Rule::kw_roles) => ShowTarget::Roles(ShowRoles { span, ..ShowRoles::new() }),
            Some(Rule::kw_transactions) => ShowTarget::Transactions(Vec::new()),
            Some(Rule::kw_current) => ShowTarget::CurrentUser,
            Some(Rule::kw_database) => ShowTarget::Settings(Vec::new()),
            _ => return Err(unexpected(pair)),
        })
    }

    fn report(&mut self, pair: Pair) -> Result<Report> {
        let holder_kind = holder_kind(pair);
        let keywords = Vec::from_iter(pair.children().filter(|word| word.rule().is_keyword()));
        let own_words = &keywords[..keywords.len() - usize::from(holder_kind.is_some())];
        let kind = Words::from_words(own_words.iter().map(|&word| self.text(word)))
            .ok_or_else(|| unexpected(pair))?;

        let mut parts = pair.parts();
        Ok(Report {
            statuses: self
                .many(&mut parts, Rule::transaction_status, |builder, word| builder.phrase(word))?,
            kind,
            holder_kind,
            subject: self.optional_object_name(&mut parts)?,
            database: self.optional(&mut parts, Rule::report_database, Self::report_database)?,
            span: pair.span(),
        })
    }

    fn report_database(&mut self, pair: Pair) -> Result<ReportDatabase> {
        Ok(match self.optional_name(&mut pair.parts())? {
            Some(name) => ReportDatabase::Named(name),
            None if pair.has(Rule::kw_main) => ReportDatabase::Main,
            None => ReportDatabase::Current,
        })
    }
}
