//! `CALL { ... } IN TRANSACTIONS`.

use std::collections::HashSet;

use super::aggregate::is_random;
use super::search_expr::find;
use super::{Analysis, Fault};
use crate::ast::{ErrorAction, Expr, InTransactions, TransactionOption};
use crate::bind::ValueType;

impl<'ast> Analysis<'ast, '_> {
    pub(super) fn in_transactions(&mut self, transactions: &'ast InTransactions) {
        self.check_place_of_transactions(transactions);
        transactions.concurrency.iter().for_each(|count| self.positive_constant(count));

        let mut given = HashSet::new();
        for option in &transactions.options {
            let title = self.transaction_option(option, transactions);
            if !given.insert(title) {
                self.report(
                    Fault::InvalidClauseComposition,
                    transactions.span,
                    format!("{title} is given twice"),
                );
            }
        }
    }

    fn check_place_of_transactions(&mut self, transactions: &InTransactions) {
        let (message, help) = match self.context.encloser {
            Some(encloser) => (
                format!("IN TRANSACTIONS cannot stand inside {encloser}"),
                "put it on the outermost CALL",
            ),
            None if self.has_written => (
                "IN TRANSACTIONS cannot follow a clause that writes".to_owned(),
                "move the write into a subquery of its own, IN TRANSACTIONS",
            ),
            None => return,
        };
        self.report(Fault::InvalidClauseComposition, transactions.span, message).help(help);
    }

    /// Gives what the option is called.
    fn transaction_option(
        &mut self,
        option: &'ast TransactionOption,
        all: &InTransactions,
    ) -> &'static str {
        match option {
            TransactionOption::BatchSize(size) => {
                self.positive_constant(size);
                "OF ROWS"
            }
            TransactionOption::OnError(on_error) => {
                if let Some(seconds) = &on_error.retry_seconds {
                    self.constant(seconds, ValueType::NUMBER);
                    self.expect_within(
                        seconds,
                        0.0..=f64::INFINITY,
                        "a number that is not negative",
                    );
                }
                "ON ERROR"
            }
            TransactionOption::ReportStatus(name) => {
                self.declare(name, ValueType::MAP);
                if !all.options.iter().any(outlives_an_error) {
                    let message = "REPORT STATUS needs ON ERROR CONTINUE or ON ERROR BREAK";
                    self.report(Fault::InvalidClauseComposition, name.span, message);
                }
                "REPORT STATUS"
            }
            TransactionOption::DisjointBy(keys) => self.disjoint_by(keys, all),
            TransactionOption::DisjointByAuto | TransactionOption::DisjointByNone => {
                self.disjoint_by(&[], all)
            }
        }
    }

    fn disjoint_by(&mut self, keys: &'ast [Expr], all: &InTransactions) -> &'static str {
        self.exprs(keys);

        if !all.concurrent {
            self.report(
                Fault::InvalidClauseComposition,
                all.span,
                "DISJOINT BY needs CONCURRENT TRANSACTIONS",
            );
        }
        if let Some(random) = keys.iter().find_map(|key| find(key, is_random)) {
            self.report(
                Fault::NonConstantExpression,
                random.span(),
                "a key of DISJOINT BY cannot be random",
            );
        }
        "DISJOINT BY"
    }

    fn positive_constant(&mut self, count: &'ast Expr) {
        self.constant(count, ValueType::INTEGER);
        self.expect_within(count, 1.0..=f64::INFINITY, "a number that is at least 1");
    }
}

fn outlives_an_error(option: &TransactionOption) -> bool {
    matches!(option, TransactionOption::OnError(on_error)
        if matches!(on_error.action, Some(ErrorAction::Continue | ErrorAction::Break)))
}
