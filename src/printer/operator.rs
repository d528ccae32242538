//! Operators, and the parentheses that their operands need.

use super::pieces::{commas, keyword, keyword_then, piece, spaced, when};
use super::{Print, Printer, built_in};
use crate::Dialect;
use crate::ast::{
    Binary, BinaryStep, Comparison, ComparisonStep, CurrentKind, Expr, Index, LabelExpr, Literal,
    Predicate, PredicateKind, Property, Slice, SubqueryKind, Test, Type, TypeKind, Unary,
    UnaryOperator, Value,
};
use crate::feature::Feature;
use crate::precedence::Rank;

impl Printer {
    /// The rank of the outermost operator.
    fn rank(&self, expr: &Expr) -> Rank {
        match expr {
            Expr::Binary(binary) => match binary.rest.last() {
                Some(last) => Rank::of_binary(last.operator, self.dialect),
                None => self.rank(&binary.first),
            },
            Expr::Comparison(_) => Rank::Comparison,
            Expr::Test(test) => match test.predicate.kind {
                PredicateKind::Truth(_) => Rank::Truth,
                // Its last operand would take whatever came next.
                PredicateKind::Between(_) | PredicateKind::Like(_)
                    if self.dialect != Dialect::Spanner =>
                {
                    Rank::Sign
                }
                _ => Rank::of_test(self.dialect),
            },
            Expr::Index(_) | Expr::Slice(_) => Rank::of_subscript(self.dialect),
            // A path into the catalog would run on into a division.
            Expr::Graph(_) | Expr::Table(_) => Rank::Or,
            Expr::Unary(unary) => Rank::of_unary(unary.operator, self.dialect),
            Expr::Literal(literal) => match literal.value {
                Value::Integer(..0) => Rank::Sign,
                Value::Decimal(ref digits) if digits.starts_with('-') => Rank::Sign,
                Value::Float(value) if value.is_sign_negative() => Rank::Sign,
                _ => Rank::Postfix,
            },
            _ => Rank::Postfix,
        }
    }

    /// Whether a property can be taken of it as it stands. In GQL most functions do not count.
    pub(super) fn is_primary(&self, expr: &Expr) -> bool {
        let is_primary_in_gql = || match expr {
            Expr::Call(call) => built_in::is_primary(call.name.name.as_str()),
            Expr::Subquery(subquery) => subquery.kind == SubqueryKind::Value,
            Expr::Current(current) => current.kind == CurrentKind::SessionUser,
            Expr::Trim(_)
            | Expr::Normalize(_)
            | Expr::PropertyExists(_)
            | Expr::DurationBetween(_) => false,
            _ => true,
        };
        self.rank(expr) == Rank::Postfix && (self.dialect != Dialect::Gql || is_primary_in_gql())
    }
}

pub(super) fn parenthesized(inner: impl Print) -> impl Print {
    piece(move |p| put!(p, "(", near_bar(false, &inner), ")"))
}

/// Prints `inner` knowing whether it stands next to the `|` of a comprehension.
pub(super) fn near_bar(near: bool, inner: impl Print) -> impl Print {
    piece(move |p| {
        let outer = std::mem::replace(&mut p.near_bar, near);
        inner.print(p);
        p.near_bar = outer;
    })
}

/// In parentheses unless its rank is `allowed`.
fn operand(expr: &Expr, allowed: impl Fn(Rank) -> bool) -> impl Print {
    piece(move |p| if allowed(p.rank(expr)) { put!(p, expr) } else { put!(p, parenthesized(expr)) })
}

fn tighter_than(rank: Rank, expr: &Expr) -> impl Print {
    operand(expr, move |own| own > rank)
}

/// In Neumann comparisons fold to the left.
fn first_compared(expr: &Expr) -> impl Print {
    piece(move |p| {
        let folds = p.dialect.has(Feature::FoldedComparison);
        let is_allowed = |rank| rank > Rank::Comparison || (folds && rank == Rank::Comparison);
        put!(p, operand(expr, is_allowed));
    })
}

/// What a `.` or a `[` can follow.
pub(super) fn base(expr: &Expr) -> impl Print {
    piece(move |p| if p.is_primary(expr) { put!(p, expr) } else { put!(p, parenthesized(expr)) })
}

/// In GQL `1.` is a number, so the dot of a property cannot touch one.
fn dotted(expr: &Expr) -> impl Print {
    let is_number = matches!(expr, Expr::Literal(Literal { value: Value::Integer(_), .. }));
    piece(move |p| match p.dialect {
        Dialect::Gql | Dialect::Spanner if is_number => put!(p, parenthesized(expr)),
        _ => put!(p, base(expr)),
    })
}

/// One subscript can follow another, even where nothing else can.
fn subscripted(expr: &Expr) -> impl Print {
    let is_subscript = matches!(expr, Expr::Index(_) | Expr::Slice(_));
    piece(move |p| if is_subscript { put!(p, expr) } else { put!(p, base(expr)) })
}

impl Print for Unary {
    fn print(&self, p: &mut Printer) {
        match self.operator {
            UnaryOperator::Not => {
                let own = Rank::of_unary(self.operator, p.dialect);
                put!(p, "NOT ", operand(&self.operand, |rank| rank >= own))
            }
            // Two dashes would start a comment.
            sign if p.dialect == Dialect::Neumann && p.rank(&self.operand) == Rank::Sign => {
                put!(p, keyword(sign), " ", self.operand)
            }
            sign => put!(p, keyword(sign), tighter_than(Rank::Sign, &self.operand)),
        }
    }
}

impl Print for Binary {
    fn print(&self, p: &mut Printer) {
        let Some(first_step) = self.rest.first() else { return self.first.print(p) };

        let dialect = p.dialect;
        let rank = |step: &BinaryStep| Rank::of_binary(step.operator, dialect);
        let can_follow = |left: Rank, step: &BinaryStep| {
            left > rank(step) || (left == rank(step) && step.operator.repeats())
        };

        // An edited run may mix ranks. It still folds to the left, so `a + b * c` is `(a + b) * c`.
        let breaks = |two: &[BinaryStep]| !can_follow(rank(&two[0]), &two[1]);
        self.rest.windows(2).filter(|two| breaks(two)).for_each(|_| put!(p, "("));

        put!(p, operand(&self.first, |left| can_follow(left, first_step)), " ", first_step);
        for two in self.rest.windows(2) {
            put!(p, when(breaks(two), ")"), " ", two[1]);
        }
    }
}

impl Print for BinaryStep {
    fn print(&self, p: &mut Printer) {
        let rank = Rank::of_binary(self.operator, p.dialect);
        // A sign cannot follow one of Kuzu's tests.
        let rank = if rank == Rank::Lookup { Rank::Sign } else { rank };
        put!(p, keyword(self.operator), " ", tighter_than(rank, &self.operand));
    }
}

impl Print for Test {
    fn print(&self, p: &mut Printer) {
        let kind = &self.predicate.kind;
        let is_colon = matches!(kind, PredicateKind::Labeled(_)) && !self.predicate.negated;
        let test =
            piece(|p| put!(p, tested(&self.operand, kind), when(!is_colon, " "), self.predicate));

        let has_bar = matches!(
            kind,
            PredicateKind::Labeled(LabelExpr::Or(_))
                | PredicateKind::Typed(Type { kind: TypeKind::Union(_), .. })
        );
        if has_bar && p.near_bar { put!(p, parenthesized(test)) } else { put!(p, test) }
    }
}

/// The operand of a test of this kind.
fn tested(expr: &Expr, kind: &PredicateKind) -> impl Print {
    use PredicateKind::*;
    let is_suffix_outside_cypher =
        matches!(kind, Null | Typed(_) | InList(_) | InSelect(_) | Between(_) | Like(_));

    piece(move |p| match kind {
        // The versions of Cypher rank a label test differently. This suits them all.
        Labeled(_) => put!(p, base(expr)),
        _ if matches!(p.dialect, Dialect::Kuzu | Dialect::Spanner) => put!(p, base(expr)),
        Truth(_) => put!(p, operand(expr, |rank| rank >= Rank::Truth)),
        _ if is_suffix_outside_cypher && !p.dialect.is_cypher() => put!(p, base(expr)),
        _ => put!(p, tighter_than(Rank::Predicate, expr)),
    })
}

impl Print for Predicate {
    fn print(&self, p: &mut Printer) {
        let is = if self.negated { "IS NOT " } else { "IS " };
        let not = when(self.negated, "NOT ");
        let tight = |expr| operand(expr, |rank| rank >= Rank::Sign);

        match &self.kind {
            PredicateKind::Null => put!(p, is, "NULL"),
            PredicateKind::InList(items) => put!(p, not, "IN (", commas(items), ")"),
            PredicateKind::InSelect(select) => put!(p, not, "IN (", select, ")"),
            PredicateKind::Between(range) => {
                put!(p, not, "BETWEEN ", tight(&range.low), " AND ", tight(&range.high))
            }
            PredicateKind::Like(pattern) => put!(p, not, "LIKE ", tight(pattern)),
            PredicateKind::DistinctFrom(other) => put!(p, is, "DISTINCT FROM ", tight(other)),
            PredicateKind::InQuery(query) => put!(p, not, "IN { ", query, " }"),
            PredicateKind::Typed(value_type) => put!(p, is, "TYPED ", value_type),
            PredicateKind::Truth(value) => put!(p, is, keyword(*value)),
            PredicateKind::Directed => put!(p, is, "DIRECTED"),
            PredicateKind::SourceOf(edge) => put!(p, is, "SOURCE OF ", edge),
            PredicateKind::DestinationOf(edge) => put!(p, is, "DESTINATION OF ", edge),
            PredicateKind::Normalized(form) => put!(p, is, keyword_then(*form), "NORMALIZED"),
            PredicateKind::Labeled(labels) if self.negated => put!(p, is, "LABELED ", labels),
            PredicateKind::Labeled(labels) => put!(p, ":", labels),
        }
    }
}

print_as! {
    Comparison => |chain| [first_compared(&chain.first), spaced(&chain.rest)];
    ComparisonStep => |step| [keyword(step.operator), " ", tighter_than(Rank::Comparison, &step.operand)];
    Property => |property| [dotted(&property.base), ".", property.key];
    Index => |index| [subscripted(&index.base), "[", index.index, "]"];
    Slice => |slice| [subscripted(&slice.base), "[", slice.from, "..", slice.to, "]"];
}
