//! Operands: everything in an expression but its operators.

use super::clause::match_body;
use super::name::variable;
use super::operator::base;
use super::operator::{near_bar, parenthesized};
use super::pieces::{after, commas, joined, keyword, piece, spaced, when};
use super::{Print, Printer};
use crate::ast::{
    AllReduce, BinaryOperator, Case, CaseBranch, CaseTest, Expr, GraphValue, Interpolation,
    InterpolationPart, LetExpr, List, ListComprehension, ListPredicate, Literal, Map, MapEntry,
    MapProjection, MapSelector, Name, PathValue, PatternComprehension, Reduce, Subquery,
    SubqueryBody, TableValue, Value,
};
use crate::{Dialect, stack};

impl Print for Expr {
    fn print(&self, p: &mut Printer) {
        if p.dialect.vendor().is_some() && stack::with_room(|| p.own().expr(self, p)) {
            return;
        }

        let node: &dyn Print = match self {
            Self::Literal(literal) => return literal.print(p),
            Self::Variable(name) => return variable(name).print(p),
            Self::Parameter(parameter) => return parameter.print(p),
            Self::CountStar(count) => {
                return put!(p, "count(", when(count.distinct, "DISTINCT "), "*)");
            }
            Self::Current(current) => return put!(p, keyword(current.kind)),
            Self::Wildcard(_) => {
                return put!(p, if p.takes_star_for_its_own() { "(*)" } else { "*" });
            }
            Self::NamedArgument(argument) => {
                &piece(|p| put!(p, argument.key, " => ", argument.value))
            }
            Self::Lambda(node) => node,
            Self::EnumValue(node) => node,
            Self::AllFields(node) => node,
            Self::Struct(node) => node,
            Self::TypedValue(node) => node,
            Self::IntervalValue(node) => node,
            Self::Extract(node) => node,
            Self::Tuple(node) => node,

            Self::AllColumns(node) => node,
            Self::ExistsSelect(node) => node,
            Self::List(node) => node,
            Self::Map(node) => node,
            Self::Property(node) => node,
            Self::Index(node) => node,
            Self::Slice(node) => node,
            Self::Unary(node) => node,
            Self::Binary(node) => node,
            Self::Comparison(node) => node,
            Self::Test(node) => node,
            Self::Call(node) => node,
            Self::Case(node) => node,
            Self::ListComprehension(node) => node,
            Self::PatternComprehension(node) => node,
            Self::MapProjection(node) => node,
            Self::ListPredicate(node) => node,
            Self::Reduce(node) => node,
            Self::Pattern(node) => node,
            Self::ShortestPath(node) => node,
            Self::Subquery(node) => node,
            Self::Temporal(node) => node,
            Self::Interval(node) => node,
            Self::DurationBetween(node) => node,
            Self::Cast(node) => node,
            Self::Let(node) => node,
            Self::Path(node) => node,
            Self::Graph(node) => node,
            Self::Table(node) => node,
            Self::AllReduce(node) => node,
            Self::Interpolation(node) => node,
            Self::Trim(node) => node,
            Self::Normalize(node) => node,
            Self::Vector(node) => node,
            Self::VectorDistance(node) => node,
            Self::VectorNorm(node) => node,
            Self::PropertyExists(node) => node,
        };
        stack::with_room(|| node.print(p));
    }
}

impl Printer {
    /// Whether a `*` here would be read as that of `count(*)` or of `RETURN *`.
    fn takes_star_for_its_own(&self) -> bool {
        let last_six = self.out.as_bytes().last_chunk::<6>();
        let is_counted = last_six.is_some_and(|last| last.eq_ignore_ascii_case(b"count("));
        is_counted || (self.dialect != Dialect::Neumann && !self.out.ends_with(", "))
    }
}

impl Print for List {
    fn print(&self, p: &mut Printer) {
        put!(p, "[");
        for (index, item) in self.items.iter().enumerate() {
            match index {
                0 if p.dialect.is_cypher() && opens_like_comprehension(item) => {
                    put!(p, parenthesized(item))
                }
                0 => put!(p, item),
                _ => put!(p, ", ", item),
            }
        }
        put!(p, "]");
    }
}

/// `[x IN xs]` is a comprehension, so a list of that one test is `[(x IN xs)]`.
fn opens_like_comprehension(mut item: &Expr) -> bool {
    loop {
        item = match item {
            Expr::Binary(binary) => match (&binary.first, binary.rest.first()) {
                (Expr::Variable(_), Some(step)) => return step.operator == BinaryOperator::In,
                (first, _) => first,
            },
            Expr::Comparison(comparison) => &comparison.first,
            _ => return false,
        };
    }
}

print_as! {
    Map => |map| ["{", commas(&map.entries), "}"];
    MapEntry => |entry| [key(&entry.key), ": ", entry.value];
    Case => |case| [
        "CASE", after(" ", &case.operand), spaced(&case.branches), after(" ELSE ", &case.otherwise), " END",
    ];
    CaseBranch => |branch| ["WHEN ", commas(&branch.tests), " THEN ", branch.result];
    ListComprehension => |each| [
        "[", variable(&each.variable), " IN ", near_bar(true, &each.list),
        near_bar(true, after(" WHERE ", &each.filter)), near_bar(true, after(" | ", &each.mapping)), "]",
    ];
    PatternComprehension => |each| [
        "[", each.path, near_bar(true, after(" WHERE ", &each.filter)), " | ", near_bar(true, &each.mapping), "]",
    ];
    MapProjection => |projection| [variable(&projection.variable), " {", commas(&projection.selectors), "}"];
    ListPredicate => |each| [
        keyword(each.quantifier), "(", variable(&each.variable), " IN ", each.list, after(" WHERE ", &each.filter), ")",
    ];
    Reduce => |fold| ["reduce(", reduction(fold), ")"];
    AllReduce => |fold| ["allReduce(", reduction(&fold.reduce), ", ", fold.condition, ")"];
    Interpolation => |string| ["s'", joined(&string.parts, ""), "'"];
    LetExpr => |with| ["LET ", commas(&with.items), " IN ", with.body, " END"];
    PathValue => |path| ["PATH[", joined(path.elements.iter().map(base), ", "), "]"];
    GraphValue => |value| ["GRAPH ", value.graph];
    TableValue => |value| ["TABLE ", value.table];
    Subquery => |subquery| [keyword(subquery.kind), " { ", subquery.body, " }"];
}

print_variants! {
    CaseTest: Value, Comparison, Binary, Predicate;
}

/// In Kuzu no name is empty, even in backticks.
fn key(name: &Name) -> impl Print {
    piece(move |p| {
        if name.text.is_empty() && p.dialect == Dialect::Kuzu {
            p.string("")
        } else {
            name.print(p)
        }
    })
}

fn reduction(fold: &Reduce) -> impl Print {
    piece(move |p| {
        put!(p, variable(&fold.accumulator), " = ", fold.initial, ", ");
        put!(p, variable(&fold.variable), " IN ", near_bar(true, &fold.list));
        put!(p, " | ", near_bar(true, &fold.step));
    })
}

impl Print for InterpolationPart {
    fn print(&self, p: &mut Printer) {
        match self {
            Self::Text(Literal { value: Value::String(text), .. }) => {
                p.escaped(text, &['\'', '{', '}'])
            }
            Self::Text(other) => put!(p, "{", other, "}"),
            Self::Value(value) => put!(p, "{", value, "}"),
        }
    }
}

impl Print for MapSelector {
    fn print(&self, p: &mut Printer) {
        match self {
            Self::Property(key) => put!(p, ".", key),
            Self::AllProperties(_) => put!(p, ".*"),
            Self::Variable(name) => put!(p, variable(name)),
            Self::Entry(entry) => put!(p, entry),
        }
    }
}

impl Print for SubqueryBody {
    fn print(&self, p: &mut Printer) {
        match self {
            Self::Query(query) => put!(p, query),
            Self::Pattern(pattern) if pattern.optional => put!(p, pattern),
            Self::Pattern(pattern) => put!(p, match_body(pattern)),
        }
    }
}
