//! Operands: everything in an expression but its operators.

use super::literal::short_number;
use super::*;
use crate::ast::*;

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

    #[inline(never)]
    fn any_primary(&mut self, pair: Pair) -> Result<Expr> {
        let span = pair.span();
        let literal = |value: Value| Ok(Expr::Literal(Literal { value, span }));
        match pair.rule() {
            Rule::variable => self.name(pair).map(Expr::Variable),
            Rule::number | Rule::unsigned_integer => self.number(pair, None).map(Expr::Literal),
            Rule::string => self.string(pair).map(Expr::Literal),
            Rule::parameter | Rule::braced_parameter => self.parameter(pair).map(Expr::Parameter),
            Rule::literal_true => literal(Value::Boolean(true)),
            Rule::literal_false => literal(Value::Boolean(false)),
            Rule::literal_null => literal(Value::Null),
            Rule::literal_infinity => literal(Value::Infinity),
            Rule::literal_unknown => literal(Value::Unknown),
            Rule::byte_string => self.byte_string(pair).map(Expr::Literal),
            Rule::temporal_literal => self.temporal_literal(pair),
            Rule::interval_literal => self.interval_literal(pair),
            Rule::current_value | Rule::session_user => {
                Ok(Current { kind: self.words(pair, &[])?, span }.into())
            }
            Rule::wildcard => Ok(Wildcard { span }.into()),
            Rule::all_columns => {
                Ok(AllColumns { table: self.next_name(&mut pair.parts())?, span }.into())
            }
            Rule::literal_nan => literal(Value::NaN),
            Rule::literal_obfuscated => literal(Value::Obfuscated),
            Rule::count_star => Ok(CountStar { distinct: false, span }.into()),
            Rule::count_distinct_star => Ok(CountStar { distinct: true, span }.into()),
            _ => self.compound(pair),
        }
    }

    #[inline(never)]
    fn compound(&mut self, pair: Pair) -> Result<Expr> {
        let lower: fn(&mut Self, Pair) -> Result<Expr> = match pair.rule() {
            Rule::parenthesized => Self::inner_expression,
            Rule::list => Self::list,
            Rule::string_list => |builder, pair| {
                Ok(List { items: builder.each(pair.parts(), Self::primary)?, span: pair.span() }
                    .into())
            },
            Rule::interpolated_string => Self::interpolation,
            Rule::trim_call => Self::trim,
            Rule::all_reduce => Self::all_reduce,
            Rule::map => |builder, pair| builder.map(pair).map(Expr::Map),
            Rule::function_call => Self::call,
            Rule::map_projection => Self::map_projection,
            Rule::case_expression => Self::case,
            Rule::list_comprehension | Rule::old_comprehension => Self::list_comprehension,
            Rule::pattern_comprehension => Self::pattern_comprehension,
            Rule::quantified_predicate => Self::list_predicate,
            Rule::reduce => |builder, pair| {
                Ok(Reduce { span: pair.span(), ..builder.reduction(&mut pair.parts())? }.into())
            },
            Rule::pattern_expression => |builder, pair| builder.path_pattern(pair).map(Expr::from),
            Rule::shortest_path => |builder, pair| builder.shortest_path(pair).map(Expr::from),
            Rule::record => |builder, pair| {
                Ok(Map { span: pair.span(), ..builder.map(pair.parts().required()?)? }.into())
            },
            Rule::path_value => |builder, pair| {
                Ok(PathValue { elements: builder.expressions(pair.parts())?, span: pair.span() }
                    .into())
            },
            Rule::graph_value => |builder, pair| {
                Ok(GraphValue {
                    graph: builder.graph_ref(pair.parts().required()?)?,
                    span: pair.span(),
                }
                .into())
            },
            Rule::table_value => |builder, pair| {
                Ok(TableValue {
                    table: builder.table_ref(pair.parts().required()?)?,
                    span: pair.span(),
                }
                .into())
            },
            Rule::let_expression => Self::let_expression,
            Rule::cast => Self::cast,
            Rule::tuple => Self::tuple,
            Rule::exists_select => Self::exists_select,
            Rule::numeric_function
            | Rule::other_function
            | Rule::primary_function
            | Rule::identity_test => Self::built_in,
            Rule::normalize_call => Self::normalize,
            Rule::property_exists => Self::property_exists,
            Rule::duration_between => Self::duration_between,
            Rule::subquery | Rule::value_subquery => Self::subquery,
            _ => return Err(unexpected(pair)),
        };
        self.nested(pair.span(), |builder| lower(builder, pair))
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

    #[inline]
    pub(super) fn map_entry(&mut self, pair: Pair) -> Result<MapEntry> {
        let mut parts = pair.parts();
        let key = self.next_name(&mut parts)?;
        Ok(MapEntry { key, value: self.next_expression(&mut parts)?, span: pair.span() })
    }

    fn interpolation(&mut self, pair: Pair) -> Result<Expr> {
        let parts = self.each(pair.parts(), |builder, part| {
            let quote = match part.rule() {
                Rule::single_quoted_text => '\'',
                Rule::double_quoted_text => '"',
                _ => return builder.inner_expression(part).map(InterpolationPart::Value),
            };
            let text =
                builder.unescape(builder.text(part), part.span().start as usize, quote, true)?;
            Ok(InterpolationPart::Text(Literal { value: Value::String(text), span: part.span() }))
        })?;
        Ok(Interpolation { parts, span: pair.span() }.into())
    }

    fn map_projection(&mut self, pair: Pair) -> Result<Expr> {
        let mut parts = pair.parts();
        let variable = self.next_name(&mut parts)?;
        let selectors = self.each(parts, |builder, part| match part.rule() {
            Rule::all_properties => {
                Ok(MapSelector::AllProperties(AllProperties { span: part.span() }))
            }
            Rule::selected_property => {
                builder.next_name(&mut part.parts()).map(MapSelector::Property)
            }
            Rule::map_entry => builder.map_entry(part).map(MapSelector::Entry),
            Rule::name => builder.name(part).map(MapSelector::Variable),
            _ => Err(unexpected(part)),
        })?;
        Ok(MapProjection { variable, selectors, span: pair.span() }.into())
    }

    fn case(&mut self, pair: Pair) -> Result<Expr> {
        let mut parts = pair.parts();
        let has_operand = parts.peek() != Some(Rule::searched_when);
        let operand = has_operand.then(|| self.next_expression(&mut parts)).transpose()?;
        let rule = if operand.is_some() { Rule::simple_when } else { Rule::searched_when };
        let branches = self.many(&mut parts, rule, Self::case_branch)?;
        let otherwise = self.optional_expression(&mut parts, Rule::case_else)?;
        Ok(Case { operand, branches, otherwise, span: pair.span() }.into())
    }

    fn case_branch(&mut self, pair: Pair) -> Result<CaseBranch> {
        let mut parts = pair.parts();
        let count = parts.remaining().saturating_sub(1);
        let mut tests = Vec::with_capacity(count);
        for part in parts.by_ref().take(count) {
            tests.push(self.case_test(part)?);
        }
        Ok(CaseBranch { tests, result: self.next_expression(&mut parts)?, span: pair.span() })
    }

    fn list_comprehension(&mut self, pair: Pair) -> Result<Expr> {
        let (mut parts, span) = (pair.parts(), pair.span());
        let membership = parts.required()?;
        if parts.peek() == Some(Rule::expression) {
            // A comma came next: it is a list, and its first item a test.
            return Ok(List { items: self.expressions(pair.parts())?, span }.into());
        }
        let mut source = membership.parts();
        let variable = self.next_name(&mut source)?;
        source.next_if(Rule::op_in);
        let list = self.operator_run(source)?;
        let filter = self.optional_expression(&mut parts, Rule::filter)?;
        let mapping = self.optional_expression(&mut parts, Rule::mapping)?;
        Ok(ListComprehension { variable, list, filter, mapping, span }.into())
    }

    fn pattern_comprehension(&mut self, pair: Pair) -> Result<Expr> {
        let mut parts = pair.parts();
        let variable = self.path_variable(&mut parts)?;
        let mut path = self.path_pattern(parts.required()?)?;
        path.span.start = variable.as_ref().map_or(path.span.start, |name| name.span.start);
        path.variable = variable;
        let filter = self.optional_expression(&mut parts, Rule::filter)?;
        let mapping = self.inner_expression(parts.required()?)?;
        Ok(PatternComprehension { path, filter, mapping, span: pair.span() }.into())
    }

    fn list_predicate(&mut self, pair: Pair) -> Result<Expr> {
        let mut parts = pair.parts();
        Ok(ListPredicate {
            quantifier: self.words(pair, &[Rule::kw_in])?,
            variable: self.next_name(&mut parts)?,
            list: self.next_expression(&mut parts)?,
            filter: self.filter(&mut parts)?,
            span: pair.span(),
        }
        .into())
    }

    fn reduction(&mut self, parts: &mut Parts) -> Result<Reduce> {
        let accumulator = self.next_name(parts)?;
        let (initial, variable, list) =
            (self.next_expression(parts)?, self.next_name(parts)?, self.next_expression(parts)?);
        let mapping = parts.required()?;
        let span = accumulator.span.to(mapping.span());
        Ok(Reduce {
            accumulator,
            initial,
            variable,
            list,
            step: self.inner_expression(mapping)?,
            span,
        })
    }

    fn all_reduce(&mut self, pair: Pair) -> Result<Expr> {
        let mut parts = pair.parts();
        let reduce = self.reduction(&mut parts)?;
        Ok(AllReduce { reduce, condition: self.next_expression(&mut parts)?, span: pair.span() }
            .into())
    }

    fn let_expression(&mut self, pair: Pair) -> Result<Expr> {
        let mut parts = pair.parts();
        let items = self.many(&mut parts, Rule::let_item, Self::let_item)?;
        Ok(LetExpr { items, body: self.next_expression(&mut parts)?, span: pair.span() }.into())
    }

    fn subquery(&mut self, pair: Pair) -> Result<Expr> {
        let (mut parts, kind) = (pair.parts(), self.words(pair, &[])?);
        if kind != SubqueryKind::Exists {
            self.require(Feature::CountSubquery, opening(pair.span(), self.text))?;
        }
        let body = if let Some(pattern) = parts.next_if(Rule::bare_match) {
            SubqueryBody::Pattern(self.match_clause(pattern)?)
        } else if let Some(block) = parts.next_if(Rule::match_block) {
            SubqueryBody::Query(
                LinearQuery {
                    clauses: self.each(block.parts(), Self::clause)?,
                    span: block.span(),
                }
                .into(),
            )
        } else if kind == SubqueryKind::Exists {
            SubqueryBody::Query(self.existential_query(&mut parts)?)
        } else {
            SubqueryBody::Query(self.query(&mut parts)?)
        };
        Ok(Subquery { kind, body, span: pair.span() }.into())
    }
}

#[inline]
pub(super) fn set_quantifier(parts: &mut Parts) -> Option<SetQuantifier> {
    let quantifier = match parts.peek()? {
        Rule::distinct => SetQuantifier::Distinct,
        Rule::all => SetQuantifier::All,
        _ => return None,
    };
    parts.next().map(|_| quantifier)
}
