//! Turns literals into parameters, so that queries which differ only in values share a plan.

use std::convert::Infallible;
use std::ops::ControlFlow;

use graphpeg::ast::{Expr, Value};
use graphpeg::visit::{self, VisitMut};
use graphpeg::{Dialect, ParseError};

#[derive(Default)]
struct Parameterize {
    values: Vec<Value>,
}

impl VisitMut for Parameterize {
    type Break = Infallible;

    fn visit_expr_mut(&mut self, expr: &mut Expr) -> ControlFlow<Infallible> {
        let Expr::Literal(literal) = expr else { return visit::walk_expr_mut(self, expr) };
        self.values.push(literal.value.clone());
        *expr = Expr::parameter(format!("literal{}", self.values.len()));
        ControlFlow::Continue(())
    }
}

fn main() -> Result<(), ParseError> {
    let mut statement =
        graphpeg::parse("MATCH (n {name: 'Ann'}) RETURN n LIMIT 10", Dialect::Cypher)?;
    let mut literals = Parameterize::default();
    let ControlFlow::Continue(()) = literals.visit_statement_mut(&mut statement);
    println!("{statement}\n{:?}", literals.values);
    assert_eq!(statement.to_string(), "MATCH (n {name: $literal1}) RETURN n LIMIT $literal2");
    Ok(())
}
