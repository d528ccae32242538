//! Adds `tenant = $tenant` to every node of every MATCH, at any depth.
//!
//! It shows editing, and is not access control: MERGE, procedures, patterns in WITH and RETURN, and
//! the inner nodes of a variable-length path are not filtered.

use std::convert::Infallible;
use std::ops::ControlFlow;

use graphpeg::ast::{BinaryOperator, ComparisonOperator, Expr, Match, NodePattern};
use graphpeg::visit::{self, VisitMut};
use graphpeg::{Dialect, ParseError};

#[derive(Default)]
struct TenantFilter {
    is_in_match: bool,
    names_made: usize,
}

impl VisitMut for TenantFilter {
    type Break = Infallible;

    fn visit_match_mut(&mut self, clause: &mut Match) -> ControlFlow<Infallible> {
        let was_in_match = std::mem::replace(&mut self.is_in_match, true);
        visit::walk_match_mut(self, clause)?;
        self.is_in_match = was_in_match;
        ControlFlow::Continue(())
    }

    fn visit_node_pattern_mut(&mut self, node: &mut NodePattern) -> ControlFlow<Infallible> {
        visit::walk_node_pattern_mut(self, node)?;
        if self.is_in_match {
            let name = node.variable.get_or_insert_with(|| {
                self.names_made += 1;
                format!("_node{}", self.names_made).into()
            });
            let mut filter = Expr::variable(name.clone())
                .property("tenant")
                .compare(ComparisonOperator::Equal, Expr::parameter("tenant"));
            if let Some(own) = node.filter.take() {
                filter = filter.binary(BinaryOperator::And, *own);
            }
            node.filter = Some(Box::new(filter));
        }
        ControlFlow::Continue(())
    }
}

fn main() -> Result<(), ParseError> {
    let mut statement =
        graphpeg::parse("MATCH (a WHERE a.x OR a.y)-->() RETURN a", Dialect::Cypher)?;
    let ControlFlow::Continue(()) = TenantFilter::default().visit_statement_mut(&mut statement);
    println!("{statement}");
    assert_eq!(
        statement.to_string(),
        "MATCH (a WHERE a.tenant = $tenant AND (a.x OR a.y))-->(_node1 WHERE _node1.tenant = $tenant) RETURN a"
    );
    Ok(())
}
