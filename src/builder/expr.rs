//! Operands: everything in an expression but its operators.

use super::fault::{opening, unexpected};
use super::number::short_number;
use super::string::Quote;
use super::{Builder, Result};
use crate::ast::{
    AllProperties, CountStar, Expr, GraphValue, Interpolation, InterpolationPart, LetExpr,
    LinearQuery, List, Literal, Map, MapEntry, MapProjection, MapSelector, Name, PathValue, Query,
    SetQuantifier, Subquery, SubqueryBody, SubqueryKind, TableValue, Value, Wildcard,
};
use crate::engine::{Pair, Parts, Rule};
use crate::feature::Feature;

impl Builder<'_> {
    /// The commonest operands are built where they are returned, which spares copying them.
    pub(super) fn primary(&mut self, pair: Pair) -> Result<Expr> {
        let span = pair.span();
        match pair.rule() {
            Rule::variable if let Some(text) = self.plain_name(pair) => {
                Ok(Expr::Variable(Name { text: text.into(), span }))
            }
            Rule::number if let Some(value) = short_number(self.text(pair), false) => {
                Ok(Expr::Literal(Literal { value, span }))
            }
            Rule::string if let Some(text) = self.plain_string(pair) => {
                Ok(Expr::Literal(Literal { value: Value::String(text.into()), span }))
            }
            _ => self.any_primary(pair),
        }
    }

    /// Apart from `primary`, which is then small enough to be cheap.
    #[inline(never)]
    fn any_primary(&mut self, pair: Pair) -> Result<Expr> {
        let span = pair.span();
        let literal = |value: Value| Ok(Expr::Literal(Literal { value, span }));
        match pair.rule() {
            Rule::variable => self.name(pair).map(Expr::Variable),
            Rule::parameter | Rule::braced_parameter => self.parameter(pair).map(Expr::Parameter),

            Rule::number | Rule::unsigned_integer => self.number(pair, None).map(Expr::Literal),
            Rule::string => self.string(pair).map(Expr::Literal),
            Rule::prefixed_string => self.prefixed_string(pair).map(Expr::Literal),
            Rule::enum_value => self.enum_value(pair),
            Rule::byte_string => self.byte_string(pair).map(Expr::Literal),
            Rule::temporal_literal => self.temporal_literal(pair),
            Rule::interval_literal => self.interval_literal(pair),
            Rule::literal_true => literal(Value::Boolean(true)),
            Rule::literal_false => literal(Value::Boolean(false)),
            Rule::literal_null => literal(Value::Null),
            Rule::literal_unknown => literal(Value::Unknown),
            Rule::literal_infinity => literal(Value::Infinity),
            Rule::literal_nan => literal(Value::NaN),
            Rule::literal_obfuscated => literal(Value::Obfuscated),

            Rule::current_value | Rule::session_user => self.current_value(pair),
            Rule::wildcard => Ok(Wildcard { span }.into()),
            Rule::all_columns => self.all_columns(pair),
            Rule::count_star => Ok(CountStar { distinct: false, span }.into()),
            Rule::count_distinct_star => Ok(CountStar { distinct: true, span }.into()),
            _ => self.compound(pair),
        }
    }

    /// An operand that holds expressions, and so is a level of nesting. It is called through a
    /// pointer, so that a level costs the stack of one kind of operand and not that of all.
    #[inline(never)]
    fn compound(&mut self, pair: Pair) -> Result<Expr> {
        let build: fn(&mut Self, Pair) -> Result<Expr> = match pair.rule() {
            Rule::parenthesized => Self::inner_expression,
            Rule::tuple => Self::tuple,
            Rule::list if pair.has(Rule::list_hole) => Self::list_with_holes,
            Rule::list => Self::list,
            Rule::string_list => Self::string_list,
            Rule::map | Rule::config_map => |builder, pair| builder.map(pair).map(Expr::Map),
            Rule::record => Self::record,
            Rule::map_projection => Self::map_projection,
            Rule::interpolated_string => Self::interpolation,
            Rule::case_expression => Self::case,
            Rule::let_expression => Self::let_expression,

            Rule::function_call => Self::call,
            Rule::numeric_function
            | Rule::other_function
            | Rule::primary_function
            | Rule::identity_test => Self::built_in,
            Rule::trim_call => Self::trim,
            Rule::normalize_call => Self::normalize,
            Rule::property_exists => Self::property_exists,
            Rule::duration_between => Self::duration_between,
            Rule::cast => Self::cast,

            Rule::list_comprehension | Rule::old_comprehension => Self::list_comprehension,
            Rule::pattern_comprehension => Self::pattern_comprehension,
            Rule::quantified_predicate => Self::list_predicate,
            Rule::reduce => Self::reduce,
            Rule::all_reduce => Self::all_reduce,

            Rule::pattern_expression => |builder, pair| builder.path_pattern(pair).map(Expr::from),
            Rule::shortest_path => |builder, pair| builder.shortest_path(pair).map(Expr::from),
            Rule::subquery | Rule::value_subquery => Self::subquery,
            Rule::exists_select => Self::exists_select,
            Rule::path_value => Self::path_value,
            Rule::graph_value => Self::graph_value,
            Rule::table_value => Self::table_value,
            Rule::lambda => |builder, pair| builder.lambda(pair).map(Expr::from),
            Rule::named_argument => Self::named_argument,
            Rule::struct_value
            | Rule::typed_value
            | Rule::interval_value
            | Rule::extract_call
            | Rule::array_subquery => Self::spanner_operand,
            _ => return Err(unexpected(pair)),
        };
        self.nested(pair.span(), |builder| build(builder, pair))
    }

    /// The expression in a rule such as `WHERE expression`.
    pub(super) fn inner_expression(&mut self, pair: Pair) -> Result<Expr> {
        self.next_expression(&mut pair.parts())
    }

    /// The expression inside the next part, if that is `rule`.
    #[inline]
    pub(super) fn optional_expression(
        &mut self,
        parts: &mut Parts,
        rule: Rule,
    ) -> Result<Option<Expr>> {
        self.inside(parts, rule, Self::expression)
    }

    /// The literal, parameter or map that comes next.
    pub(super) fn next_primary(&mut self, parts: &mut Parts) -> Result<Expr> {
        self.primary(parts.required()?)
    }

    pub(super) fn expressions(&mut self, parts: Parts) -> Result<Vec<Expr>> {
        self.each(parts, Self::expression)
    }

    /// What stands in a list, a row of values or the like.
    pub(super) fn items(&mut self, pair: Pair) -> Result<Vec<Expr>> {
        self.expressions(pair.parts())
    }

    fn list(&mut self, pair: Pair) -> Result<Expr> {
        Ok(List { items: self.items(pair)?, span: pair.span() }.into())
    }

    pub(super) fn map(&mut self, pair: Pair) -> Result<Map> {
        Ok(Map { entries: self.each(pair.parts(), Self::map_entry)?, span: pair.span() })
    }

    pub(super) fn map_entry(&mut self, pair: Pair) -> Result<MapEntry> {
        let mut parts = pair.parts();
        let key = self.next_name(&mut parts)?;
        Ok(MapEntry { key, value: self.next_expression(&mut parts)?, span: pair.span() })
    }

    fn string_list(&mut self, pair: Pair) -> Result<Expr> {
        let items = self.each(pair.parts(), Self::primary)?;
        Ok(List { items, span: pair.span() }.into())
    }

    /// `RECORD {a: 1}` is a map that starts earlier.
    fn record(&mut self, pair: Pair) -> Result<Expr> {
        let map = self.map(pair.parts().required()?)?;
        Ok(Map { span: pair.span(), ..map }.into())
    }

    fn interpolation(&mut self, pair: Pair) -> Result<Expr> {
        let parts = self.each(pair.parts(), Self::interpolation_part)?;
        Ok(Interpolation { parts, span: pair.span() }.into())
    }

    fn interpolation_part(&mut self, pair: Pair) -> Result<InterpolationPart> {
        let mark = match pair.rule() {
            Rule::single_quoted_text => '\'',
            Rule::double_quoted_text => '"',
            _ => return self.inner_expression(pair).map(InterpolationPart::Value),
        };

        let span = pair.span();
        let quote = Quote { mark, is_interpolated: true };
        let text = self.unescape(self.text(pair), span.start as usize, quote)?;
        Ok(InterpolationPart::Text(Literal { value: Value::String(text), span }))
    }

    fn map_projection(&mut self, pair: Pair) -> Result<Expr> {
        let mut parts = pair.parts();
        let variable = self.next_name(&mut parts)?;
        let selectors = self.each(parts, Self::map_selector)?;
        Ok(MapProjection { variable, selectors, span: pair.span() }.into())
    }

    fn map_selector(&mut self, pair: Pair) -> Result<MapSelector> {
        let span = pair.span();
        match pair.rule() {
            Rule::all_properties => Ok(MapSelector::AllProperties(AllProperties { span })),
            Rule::selected_property => self.next_name(&mut pair.parts()).map(MapSelector::Property),
            Rule::map_entry => self.map_entry(pair).map(MapSelector::Entry),
            Rule::name => self.name(pair).map(MapSelector::Variable),
            _ => Err(unexpected(pair)),
        }
    }

    fn path_value(&mut self, pair: Pair) -> Result<Expr> {
        Ok(PathValue { elements: self.items(pair)?, span: pair.span() }.into())
    }

    fn graph_value(&mut self, pair: Pair) -> Result<Expr> {
        let graph = self.graph_ref(pair.parts().required()?)?;
        Ok(GraphValue { graph, span: pair.span() }.into())
    }

    fn table_value(&mut self, pair: Pair) -> Result<Expr> {
        let table = self.table_ref(pair.parts().required()?)?;
        Ok(TableValue { table, span: pair.span() }.into())
    }

    fn let_expression(&mut self, pair: Pair) -> Result<Expr> {
        let mut parts = pair.parts();
        let items = self.many(&mut parts, Rule::let_item, Self::let_item)?;
        Ok(LetExpr { items, body: self.next_expression(&mut parts)?, span: pair.span() }.into())
    }

    fn subquery(&mut self, pair: Pair) -> Result<Expr> {
        let kind = self.phrase(pair)?;
        if kind != SubqueryKind::Exists {
            self.require(Feature::CountSubquery, opening(pair.span(), self.text))?;
        }

        let mut parts = pair.parts();
        let body = match parts.peek() {
            Some(Rule::bare_match) => SubqueryBody::Pattern(self.match_clause(parts.required()?)?),
            Some(Rule::match_block) => SubqueryBody::Query(self.match_block(parts.required()?)?),
            _ if kind == SubqueryKind::Exists => {
                SubqueryBody::Query(self.existential_query(&mut parts)?)
            }
            _ => SubqueryBody::Query(self.query(&mut parts)?),
        };
        Ok(Subquery { kind, body, span: pair.span() }.into())
    }

    fn match_block(&mut self, pair: Pair) -> Result<Query> {
        let clauses = self.each(pair.parts(), Self::clause)?;
        Ok(LinearQuery { clauses, span: pair.span() }.into())
    }
}

/// Takes `DISTINCT` or `ALL`, if one comes next.
#[inline]
pub(super) fn set_quantifier(parts: &mut Parts) -> Option<SetQuantifier> {
    let quantifier = match parts.peek()? {
        Rule::distinct => SetQuantifier::Distinct,
        Rule::all => SetQuantifier::All,
        _ => return None,
    };
    parts.next().map(|_| quantifier)
}
