//! Refuses what a vendor's dialect means otherwise than a plan would.

use std::collections::HashMap;
use std::ops::ControlFlow;

use super::predicate::is_known_value;
use super::{Lowered, unsupported};
use crate::Span;
use crate::ast::{
    BinaryOperator, Case, CaseTest, Clause, DefinedQuery, EdgePattern, Expr, FunctionCall, Hint,
    Literal, Parameter, PathPrefix, PathSearch, Preamble, SelectSource, SetItem, SetOperation,
    SortItem, Statement, UnaryOperator, Value,
};
use crate::bind::{Bound, ValueType, address, find};
use crate::feature::Feature;
use crate::vendor::Vendor;
use crate::visit::{self, Visit, skip_commands};
use crate::words::is_among;

/// The place and the words for what is refused.
type Flow = ControlFlow<(Span, &'static str)>;

/// A header's value is written out at each use, which a short text can multiply.
const MOST_REPEATED_BYTES: usize = 16 * 1024 * 1024;

pub(super) fn header(statement: &Statement) -> HashMap<&str, &Expr> {
    let parameters = statement.preamble.iter().flat_map(|preamble| &preamble.parameters);
    parameters.map(|parameter| (parameter.key.as_str(), &parameter.value)).collect()
}

pub(super) fn refuse_differences(bound: &Bound<'_>) -> Lowered {
    let statement = bound.statement;
    let Some(vendor) = statement.dialect.vendor() else { return Ok(()) };

    let mut search =
        Differences { bound, vendor, header: header(statement), repeated_bytes: 0, graph: None };
    match search.visit_statement(statement) {
        ControlFlow::Break((span, what)) => unsupported(span, what),
        ControlFlow::Continue(()) => Ok(()),
    }
}

struct Differences<'b> {
    bound: &'b Bound<'b>,
    vendor: &'static Vendor,
    header: HashMap<&'b str, &'b Expr>,
    repeated_bytes: usize,
    /// The first that is named.
    graph: Option<String>,
}

fn refuse_if(differs: bool, span: Span, what: &'static str) -> Flow {
    if differs { ControlFlow::Break((span, what)) } else { ControlFlow::Continue(()) }
}

fn may_test_for_null(case: &Case) -> bool {
    let mut tests = case.branches.iter().flat_map(|branch| &branch.tests);
    case.operand.is_some()
        && !tests.all(|test| matches!(test, CaseTest::Value(value) if is_known_value(value)))
}

impl Differences<'_> {
    fn has(&self, feature: Feature) -> bool {
        self.bound.statement.dialect.has(feature)
    }

    fn type_of(&self, expr: &Expr) -> ValueType {
        self.bound.type_of(expr).unwrap_or(ValueType::ANY)
    }

    /// Whether the server would convert some of them to the type of another.
    fn are_converted<'e>(&self, values: impl IntoIterator<Item = &'e Expr>) -> bool {
        let mut types = values
            .into_iter()
            .map(|value| self.type_of(value).family())
            .filter(|&found| found != ValueType::ANY);
        let first = types.next().unwrap_or(ValueType::ANY);
        self.has(Feature::ImplicitCasts) && types.any(|other| !other.overlaps(first))
    }

    fn is_chain(&self, expr: &Expr) -> bool {
        self.has(Feature::ChainIsPath)
            && matches!(expr, Expr::Variable(_))
            && self.type_of(expr) == ValueType::RELATIONSHIP.list() | ValueType::PATH
    }

    /// In words, if the expression itself means something else.
    fn difference(&self, expr: &Expr) -> Option<&'static str> {
        use BinaryOperator::{BitAnd, BitOr, BitXor, ShiftLeft, ShiftRight};

        Some(match expr {
            Expr::Cast(_) => "this cast",
            Expr::Literal(Literal { value: Value::Decimal(_), .. }) => {
                "an integer of more than 64 bits"
            }
            Expr::Index(_) | Expr::Slice(_) if self.has(Feature::OtherSubscripts) => {
                "this dialect's subscripts"
            }
            Expr::Variable(_) if self.is_chain(expr) => "a recursive relationship as a value",
            Expr::Unary(unary) if unary.operator == UnaryOperator::BitNot => "an operation on bits",
            Expr::Binary(run)
                if run.rest.iter().any(|step| {
                    matches!(step.operator, BitAnd | BitOr | BitXor | ShiftLeft | ShiftRight)
                }) =>
            {
                "an operation on bits"
            }
            Expr::List(list) if self.are_converted(&list.items) => "a list of different types",
            Expr::Comparison(run)
                if self.are_converted(
                    run.rest.iter().map(|step| &step.operand).chain([&run.first]),
                ) =>
            {
                "a comparison of different types"
            }
            Expr::Comparison(run)
                if self.has(Feature::NullIsAnItem)
                    && self.type_of(&run.first).is_within(ValueType::LIST | ValueType::MAP) =>
            {
                "a comparison of lists or maps"
            }
            Expr::Case(case) if self.has(Feature::NullIsAnItem) && may_test_for_null(case) => {
                "a value after WHEN that may be null"
            }
            _ => return None,
        })
    }
}

impl<'ast> Visit<'ast> for Differences<'_> {
    type Break = (Span, &'static str);

    skip_commands!();

    fn visit_defined_query(&mut self, query: &'ast DefinedQuery) -> Flow {
        if let Some(graph) = &query.graph {
            let name = graph.dotted().to_lowercase();
            refuse_if(
                *self.graph.get_or_insert_with(|| name.clone()) != name,
                graph.span,
                "a second graph",
            )?;
        }
        visit::walk_defined_query(self, query)
    }

    fn visit_set_operation(&mut self, operation: &'ast SetOperation) -> Flow {
        refuse_if(operation.columns.is_some(), operation.span, "a choice of columns")?;
        visit::walk_set_operation(self, operation)
    }

    fn visit_hint(&mut self, hint: &'ast Hint) -> Flow {
        // The others change how rows are found, but not which.
        refuse_if(matches!(hint, Hint::HopsLimit(_)), hint.span(), "HOPS LIMIT")
    }

    fn visit_clause(&mut self, clause: &'ast Clause) -> Flow {
        let differs = match clause {
            Clause::LoadCsv(load) => {
                load.config.is_some()
                    || load.ignore_bad
                    || load.quote.is_some()
                    || load.null_text.is_some()
            }
            Clause::Merge(merge) => !merge.further_paths.is_empty(),
            Clause::Call(call) => call.per_table || call.filter.is_some(),
            _ => false,
        };
        refuse_if(differs, clause.span(), "this form of the clause")?;
        visit::walk_clause(self, clause)
    }

    fn visit_set_item(&mut self, item: &'ast SetItem) -> Flow {
        let differs = match item {
            // Kuzu keeps the properties that the map lacks.
            SetItem::ReplaceProperties(_) => self.has(Feature::SchemaFillsIn),
            SetItem::Property(set) => {
                matches!(&set.target, Expr::Property(target) if matches!(target.base, Expr::Property(_)))
            }
            _ => false,
        };
        refuse_if(differs, item.span(), "this form of SET")?;
        visit::walk_set_item(self, item)
    }

    fn visit_select_source(&mut self, source: &'ast SelectSource) -> Flow {
        let variable = source.alias.as_ref().and_then(|alias| self.bound.variable(alias));
        if let Some(&used) = variable.and_then(|variable| variable.uses.first()) {
            return ControlFlow::Break((used, "the name of a table"));
        }
        visit::walk_select_source(self, source)
    }

    fn visit_sort_item(&mut self, item: &'ast SortItem) -> Flow {
        refuse_if(item.collation.is_some(), item.span, "COLLATE")?;
        visit::walk_sort_item(self, item)
    }

    fn visit_path_prefix(&mut self, prefix: &'ast PathPrefix) -> Flow {
        use PathSearch::{AllCheapest, AnyCheapest, Cheapest};
        let is_weighted = matches!(prefix.search, Some(AnyCheapest | AllCheapest | Cheapest));
        refuse_if(is_weighted, prefix.span, "a search by weight")?;
        visit::walk_path_prefix(self, prefix)
    }

    fn visit_edge_pattern(&mut self, edge: &'ast EdgePattern) -> Flow {
        if let Some(hops) = &edge.hops {
            let has_parameter = hops.min_parameter.is_some() || hops.max_parameter.is_some();
            refuse_if(has_parameter, hops.span, "a parameter as a number of hops")?;
        }
        visit::walk_edge_pattern(self, edge)?;
        refuse_if(edge.traversal.is_some(), edge.span, "a weight or a condition for each step")
    }

    fn visit_expr(&mut self, expr: &'ast Expr) -> Flow {
        match self.difference(expr) {
            Some(what) => ControlFlow::Break((expr.span(), what)),
            None => visit::walk_expr(self, expr),
        }
    }

    fn visit_function_call(&mut self, call: &'ast FunctionCall) -> Flow {
        let name = call.name.dotted();
        let is_registered =
            self.bound.notes.functions.get(&address(call)).is_some_and(|known| !known.is_built_in);
        let is_cyphers = is_among(&name, self.vendor.cypher_functions)
            || self.vendor.synonyms.iter().any(|(own, _)| own.eq_ignore_ascii_case(&name));
        refuse_if(!is_registered && !is_cyphers, call.name.span, "this function of the dialect")?;
        refuse_if(call.modifiers.is_some(), call.span, "what follows this call's arguments")?;

        match &call.arguments[..] {
            [only] if self.is_chain(only) && name.eq_ignore_ascii_case("length") => {
                ControlFlow::Continue(())
            }
            _ => visit::walk_function_call(self, call),
        }
    }

    fn visit_parameter(&mut self, parameter: &'ast Parameter) -> Flow {
        let Some(value) = self.header.get(parameter.name.as_str()) else {
            return ControlFlow::Continue(());
        };
        self.repeated_bytes += value.span().range().len();
        refuse_if(
            self.repeated_bytes > MOST_REPEATED_BYTES,
            parameter.span,
            "so many uses of so long a parameter",
        )
    }

    fn visit_preamble(&mut self, preamble: &'ast Preamble) -> Flow {
        for parameter in &preamble.parameters {
            let inner = find(&parameter.value, |part| {
                matches!(part, Expr::Parameter(_) | Expr::Subquery(_))
            });
            refuse_if(inner.is_some(), parameter.span, "a parameter in the value of another")?;
        }
        visit::walk_preamble(self, preamble)
    }
}
