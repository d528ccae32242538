//! Function calls, and the functions that have a syntax of their own.

use super::expr::set_quantifier;
use super::*;
use crate::ast::*;

/// Each one's name and number of arguments. Where the dialect lacks it, it is an ordinary function.
const KEYWORD_FUNCTIONS: [(&str, usize, Feature); 5] = [
    ("normalize", 2, Feature::NormalForm),
    ("vector", 3, Feature::Vector),
    ("vector_distance", 3, Feature::Vector),
    ("vector_norm", 2, Feature::Vector),
    ("property_exists", 2, Feature::PropertyExists),
];

impl Builder<'_> {
    pub(super) fn call(&mut self, pair: Pair) -> Result<Expr> {
        match self.call_with_keyword(pair)? {
            Some(special) => Ok(special),
            None => self.function_call(pair).map(Expr::from),
        }
    }

    #[inline]
    pub(super) fn function_call(&mut self, pair: Pair) -> Result<FunctionCall> {
        let mut parts = pair.parts();
        let name = self.qualified_name(parts.required()?)?;
        let quantifier = set_quantifier(&mut parts);
        let arguments = self.each(parts, |builder, part| match part.rule() {
            Rule::coordinate_type => {
                Err(invalid(part.span(), "a type can only be the third argument of `vector`"))
            }
            _ => builder.expression(part),
        })?;
        Ok(FunctionCall { name, quantifier, arguments, span: pair.span() })
    }

    /// A call whose last argument is a keyword or a key, not a value: `normalize(s, NFC)`.
    fn call_with_keyword(&mut self, pair: Pair) -> Result<Option<Expr>> {
        let (mut parts, span) = (pair.parts(), pair.span());
        let name = parts.required()?;
        let spelling = self.text(name);
        let found = KEYWORD_FUNCTIONS.iter().find(|(name, ..)| spelling.eq_ignore_ascii_case(name));
        let fits = |&&(_, arguments, feature): &&(&str, usize, Feature)| {
            self.has(feature)
                && parts.peek() == Some(Rule::expression)
                && parts.remaining() == arguments
        };
        let Some((&(function, ..), last)) =
            found.filter(fits).zip(found.and_then(|_| parts.clone().last()))
        else {
            return Ok(None);
        };
        let last_word = self.text(last);
        let word = || std::iter::once(last_word);
        let is_name = |argument: Pair| argument.children().map(Pair::rule).eq([Rule::variable]);

        let special: Expr = if function == "normalize"
            && let Some(form) = NormalForm::from_words(word())
        {
            Normalize { value: self.next_expression(&mut parts)?, form, span }.into()
        } else if function == "vector_distance"
            && let Some(metric) = VectorMetric::from_words(word())
        {
            let left = self.next_expression(&mut parts)?;
            VectorDistance { left, right: self.next_expression(&mut parts)?, metric, span }.into()
        } else if function == "vector_norm"
            && let Some(metric) = VectorMetric::from_words(word())
        {
            VectorNorm { value: self.next_expression(&mut parts)?, metric, span }.into()
        } else if function == "vector"
            && let Some(coordinate_type) = self.coordinate_argument(last)?
        {
            let value = self.next_expression(&mut parts)?;
            Vector { value, dimension: self.next_expression(&mut parts)?, coordinate_type, span }
                .into()
        } else if function == "property_exists" && parts.clone().all(is_name) {
            let variable = self.next_name(&mut parts.required()?.parts())?;
            PropertyExists { variable, key: self.name(last)?, span }.into()
        } else {
            return Ok(None);
        };
        name.pass_over();
        last.pass_over();
        Ok(Some(special))
    }

    fn coordinate_argument(&mut self, pair: Pair) -> Result<Option<Type>> {
        if pair.rule() == Rule::coordinate_type {
            return self.coordinate_type(pair).map(Some);
        }
        use TypeName::*;
        let name = TypeName::from_words(std::iter::once(self.text(pair)));
        let name = name.filter(|name| {
            matches!(
                name,
                Integer | Integer8 | Integer16 | Integer32 | Integer64 | Float | Float32 | Float64
            )
        });
        Ok(name.map(|name| Type {
            kind: TypeKind::Named(name),
            not_null: false,
            span: pair.span(),
        }))
    }

    pub(super) fn trim(&mut self, pair: Pair) -> Result<Expr> {
        let mut parts = pair.parts();
        let side = parts
            .next_if(Rule::trim_side)
            .and_then(|side| TrimSide::from_words(std::iter::once(self.text(side))));
        if !pair.has(Rule::kw_from) {
            return self.built_in(pair);
        }
        let characters =
            if parts.remaining() == 2 { Some(self.next_expression(&mut parts)?) } else { None };
        Ok(Trim { side, characters, source: self.next_expression(&mut parts)?, span: pair.span() }
            .into())
    }

    /// One of GQL's functions, whose name is a keyword. It is kept in lower case.
    pub(super) fn built_in(&mut self, pair: Pair) -> Result<Expr> {
        let keyword = pair.children().next().ok_or_else(|| unexpected(pair))?;
        let name = Name { text: Text::lower_case(self.text(keyword)), span: keyword.span() };
        let name = QualifiedName::from(name);
        let mut parts = pair.parts();
        let quantifier = set_quantifier(&mut parts);
        Ok(FunctionCall {
            name,
            quantifier,
            arguments: self.expressions(parts)?,
            span: pair.span(),
        }
        .into())
    }

    pub(super) fn normalize(&mut self, pair: Pair) -> Result<Expr> {
        match self.word(pair) {
            Some(form) => {
                Ok(Normalize { value: self.inner_expression(pair)?, form, span: pair.span() }
                    .into())
            }
            None => self.built_in(pair),
        }
    }

    pub(super) fn property_exists(&mut self, pair: Pair) -> Result<Expr> {
        let mut parts = pair.parts();
        Ok(PropertyExists {
            variable: self.next_name(&mut parts)?,
            key: self.next_name(&mut parts)?,
            span: pair.span(),
        }
        .into())
    }

    pub(super) fn cast(&mut self, pair: Pair) -> Result<Expr> {
        let mut parts = pair.parts();
        let value = self.next_expression(&mut parts)?;
        Ok(Cast { value, target: self.value_type(parts.required()?)?, span: pair.span() }.into())
    }

    pub(super) fn duration_between(&mut self, pair: Pair) -> Result<Expr> {
        let mut parts = pair.parts();
        let (from, to) = (self.next_expression(&mut parts)?, self.next_expression(&mut parts)?);
        let qualifier = parts.next().map(|qualifier| self.words(qualifier, &[])).transpose()?;
        Ok(DurationBetween { from, to, qualifier, span: pair.span() }.into())
    }

    pub(super) fn temporal_literal(&mut self, pair: Pair) -> Result<Expr> {
        Ok(TemporalLiteral {
            kind: self.words(pair, &[])?,
            text: self.unquote(pair.parts().required()?)?,
            span: pair.span(),
        }
        .into())
    }

    pub(super) fn interval_literal(&mut self, pair: Pair) -> Result<Expr> {
        let field = |builder: &mut Self, pair: Pair| {
            Ok(IntervalField {
                unit: builder.words(pair, &[])?,
                precisions: builder.each(pair.parts(), Self::unsigned)?,
                span: pair.span(),
            })
        };
        let mut parts = pair.parts();
        parts.flag(Rule::op_plus);
        Ok(IntervalLiteral {
            negative: parts.flag(Rule::op_minus),
            text: self.unquote(parts.required()?)?,
            start: field(self, parts.required()?)?,
            end: self.optional(&mut parts, Rule::interval_field, field)?,
            span: pair.span(),
        }
        .into())
    }
}
