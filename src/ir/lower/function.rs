//! Functions, whether they are written as calls or have a syntax of their own.

use super::build::{binary, call, case, compare, is_null, literal, not};
use super::temporal::temporal_literal;
use super::{Lowered, Lowering, unsupported};
use crate::ast::{
    self, BinaryOperator, ComparisonOperator, CurrentKind, DurationQualifier, InterpolationPart,
    SetQuantifier, TrimSide, Value, Words,
};
use crate::bind::address;
use crate::feature::Feature;
use crate::ir::{Expr, LabelTest, Step};

/// What Samyama and minigdb call a function, and its name in a plan.
const SYNONYMS: [(&str, &str); 7] = [
    ("toUpperCase", "toUpper"),
    ("toLowerCase", "toLower"),
    ("uppercase", "toUpper"),
    ("lowercase", "toLower"),
    ("to_string", "toString"),
    ("to_integer", "toInteger"),
    ("to_float", "toFloat"),
];

/// The functions of minigdb that make something of a node's id, as they would of any string.
const TAKE_IDS: [&str; 11] = [
    "toString",
    "toUpper",
    "toLower",
    "split",
    "replace",
    "substring",
    "left",
    "right",
    "startsWith",
    "endsWith",
    "contains",
];

impl Lowering<'_> {
    pub(super) fn function(&mut self, expr: &ast::Expr) -> Lowered<Expr> {
        use ast::Expr as Ast;
        Ok(match expr {
            Ast::Call(written) => self.call(written)?,
            Ast::CountStar(count) if !count.distinct => self.aggregate("count", false, Vec::new()),
            Ast::PropertyExists(test) => {
                let element = Expr::Variable(self.id(&test.variable)?);
                let key = self.catalog.key(test.key.as_str());
                self.unless_null(element, |element| {
                    call("exists", [Expr::Property { base: Box::new(element), key }])
                })
            }
            Ast::Temporal(temporal) => temporal_literal(temporal),
            Ast::Current(current) => call(current_function(current.kind), []),
            Ast::DurationBetween(between) => {
                let units = between.qualifier.unwrap_or(DurationQualifier::DayToSecond);
                self.call_with_keyword(
                    "duration_between",
                    [&between.from, &between.to],
                    units.spelling(),
                )?
            }
            Ast::Trim(trim) => self.trim(trim)?,
            Ast::Normalize(normalize) => {
                self.call_with_keyword("normalize", [&normalize.value], normalize.form.spelling())?
            }
            Ast::Interpolation(text) => self.interpolation(text)?,
            Ast::Vector(vector) => {
                let coordinates = vector.coordinate_type.to_string();
                self.call_with_keyword("vector", [&vector.value, &vector.dimension], &coordinates)?
            }
            Ast::VectorDistance(distance) => {
                let metric = distance.metric.spelling();
                self.call_with_keyword(
                    "vector_distance",
                    [&distance.left, &distance.right],
                    metric,
                )?
            }
            Ast::VectorNorm(norm) => {
                self.call_with_keyword("vector_norm", [&norm.value], norm.metric.spelling())?
            }
            Ast::Path(path) => call("path", self.exprs(&path.elements)?),
            _ => return unsupported(expr.span(), "this kind of expression"),
        })
    }

    /// A keyword among the arguments becomes a string after them.
    fn call_with_keyword<const N: usize>(
        &mut self,
        function: &str,
        arguments: [&ast::Expr; N],
        keyword: &str,
    ) -> Lowered<Expr> {
        let values = arguments.into_iter().map(|argument| self.expr(argument));
        Ok(call(function, values.chain([Ok(literal(keyword))]).collect::<Lowered<Vec<_>>>()?))
    }

    fn trim(&mut self, trim: &ast::Trim) -> Lowered<Expr> {
        let function = match trim.side {
            Some(TrimSide::Leading) => "ltrim",
            Some(TrimSide::Trailing) => "rtrim",
            _ => "btrim",
        };
        let mut arguments = vec![self.expr(&trim.source)?];
        arguments.extend(self.optional(trim.characters.as_ref())?);
        Ok(call(function, arguments))
    }

    fn interpolation(&mut self, text: &ast::Interpolation) -> Lowered<Expr> {
        let mut parts = text.parts.iter().map(|part| match part {
            InterpolationPart::Text(text) => Ok(Expr::Literal(text.value.clone())),
            InterpolationPart::Value(value) => Ok(call("toString", [self.expr(value)?])),
        });
        let first = parts.next().transpose()?.unwrap_or(literal(""));
        let step = |operand| Step { operator: BinaryOperator::Add, operand };
        let rest: Vec<_> = parts.map(|part| part.map(step)).collect::<Lowered<_>>()?;
        Ok(if rest.is_empty() { first } else { Expr::Binary { first: Box::new(first), rest } })
    }

    fn call(&mut self, written: &ast::FunctionCall) -> Lowered<Expr> {
        let notes = &self.bound.notes;
        let Some(known) = notes.functions.get(&address(written)) else {
            return Ok(call(&written.name.dotted(), self.exprs(&written.arguments)?));
        };
        if let ("exists", [pattern @ ast::Expr::Pattern(_)]) =
            (&*known.name, &written.arguments[..])
        {
            return self.expr(pattern);
        }
        if let Some(&(item, list)) = notes.along_paths.get(&address(written)) {
            return self.aggregate_along_path(known, written, item, list);
        }

        let mut arguments = self.exprs(&written.arguments)?;
        if known.is_aggregate && self.keeps_spans {
            // An aggregate has no span of its own, so that of its call goes around each argument.
            arguments = arguments.into_iter().map(|it| Expr::spanned(written.span, it)).collect();
        }

        let distinct = written.quantifier == Some(SetQuantifier::Distinct);
        Ok(match (known.is_aggregate, known.is_built_in) {
            (true, _) => self.known_aggregate(known, distinct, arguments),
            (false, true) => self.built_in(&known.name, arguments),
            (false, false) => call(&known.name, arguments),
        })
    }

    /// Says what another engine's function does in Cypher's terms.
    fn built_in(&mut self, name: &str, mut arguments: Vec<Expr>) -> Expr {
        let name = SYNONYMS.iter().find(|(own, _)| *own == name).map_or(name, |&(_, usual)| usual);
        if self.has(Feature::StringIds) && TAKE_IDS.contains(&name) {
            arguments = arguments.into_iter().map(|argument| self.with_ids(argument)).collect();
        }

        if self.differs_for_numbers(name) {
            return self.numeric_function(name, arguments);
        }
        if self.differs_for_text(name) {
            return self.text_function(name, arguments);
        }

        let arguments = match <[Expr; 1]>::try_from(arguments) {
            Ok([value]) => return self.built_in_of_one(name, value),
            Err(arguments) => arguments,
        };
        match <[Expr; 2]>::try_from(arguments) {
            Ok([first, second]) => self.built_in_of_two(name, first, second),
            Err(none) if none.is_empty() && name == "coalesce" => Expr::Literal(Value::Null),
            Err(arguments) => call(name, arguments),
        }
    }

    fn built_in_of_one(&mut self, name: &str, value: Expr) -> Expr {
        match name {
            "isNull" | "is_null" => is_null(value),
            "exists" if self.has(Feature::TwoValuedLogic) => not(is_null(value)),
            "id" | "elementId" if self.has(Feature::StringIds) => self.string_id(value),
            // No value is a path there.
            "length" if self.has(Feature::StringIds) => call("size", [value]),
            _ => call(name, [value]),
        }
    }

    fn built_in_of_two(&mut self, name: &str, first: Expr, second: Expr) -> Expr {
        match name {
            "startsWith" => binary(first, BinaryOperator::StartsWith, second),
            "endsWith" => binary(first, BinaryOperator::EndsWith, second),
            "contains" => binary(first, BinaryOperator::Contains, second),
            "hasLabels" => {
                self.features.insert("dynamic_labels");
                let test = LabelTest::Dynamic { names: Box::new(second), any: false };
                Expr::HasLabels { element: Box::new(first), test }
            }
            "range" if self.has(Feature::RangeCountsDown) => self.range_either_way(first, second),
            _ => call(name, [first, second]),
        }
    }

    fn range_either_way(&mut self, from: Expr, to: Expr) -> Expr {
        self.shared(from, |this, from| {
            this.shared(to, |_, to| {
                let is_down = compare(from.clone(), ComparisonOperator::Greater, to.clone());
                call("range", [from, to, case(is_down, literal(-1), Some(literal(1)))])
            })
        })
    }
}

fn current_function(kind: CurrentKind) -> &'static str {
    match kind {
        CurrentKind::Date => "date",
        CurrentKind::Time => "time",
        CurrentKind::Timestamp => "datetime",
        CurrentKind::LocalTime => "localtime",
        CurrentKind::LocalTimestamp => "localdatetime",
        CurrentKind::SessionUser => "session_user",
    }
}
