//! Function calls, and the functions that have a syntax of their own.

use super::name::variable;
use super::operator::parenthesized;
use super::*;

/// In Cypher these take a keyword, not a variable, as their last argument.
const TAKE_A_KEYWORD: &str = "normalize vector vector_distance vector_norm property_exists";
/// GQL's functions that a property or a null test can follow.
const PRIMARY: &str = "avg count max min sum collect_list stddev_samp stddev_pop percentile_cont \
    percentile_disc nullif coalesce element_id";
/// GQL's functions that take only arithmetic.
const OF_NUMBERS: &str = "sin cos tan cot sinh cosh tanh asin acos atan degrees radians log10 ln exp \
    sqrt floor ceil ceiling mod log power percentile_cont percentile_disc";
/// GQL's other functions that may stand in such arithmetic.
const GIVE_NUMBERS: &str =
    "abs size cardinality char_length character_length byte_length octet_length path_length";

print_as! {
    Trim => |call| ["trim(", word_then(call.side), around("", call.characters.as_ref(), " "), "FROM ", call.source, ")"];
    Normalize => |call| ["normalize(", call.value, ", ", word(call.form), ")"];
    Vector => |call| ["vector(", call.value, ", ", call.dimension, ", ", call.coordinate_type, ")"];
    VectorDistance => |call| ["vector_distance(", call.left, ", ", call.right, ", ", word(call.metric), ")"];
    VectorNorm => |call| ["vector_norm(", call.value, ", ", word(call.metric), ")"];
    PropertyExists => |call| ["property_exists(", variable(&call.variable), ", ", variable(&call.key), ")"];
    Cast => |cast| ["CAST(", cast.value, " AS ", cast.target, ")"];
    DurationBetween => |call| ["DURATION_BETWEEN(", call.from, ", ", call.to, ")", then_word(call.qualifier)];
    TemporalLiteral => |literal| [word(literal.kind), " ", string(&literal.text)];
    IntervalLiteral => |literal| [
        "INTERVAL ", when(literal.negative, "-"), string(&literal.text), " ", literal.start, after(" TO ", &literal.end),
    ];
    IntervalField => |field| [word(field.unit), listed("(", &field.precisions), when(!field.precisions.is_empty(), ")")];
}

fn string(text: &str) -> impl Print {
    piece(move |p| p.string(text))
}

pub(super) fn is_primary(call: &FunctionCall) -> bool {
    is_among(call.name.name.as_str(), PRIMARY)
}

impl Printer {
    /// Whether GQL takes it as it stands where it wants a number.
    fn is_arithmetic(&self, expr: &Expr) -> bool {
        use BinaryOperator::*;
        crate::stack::with_room(|| match expr {
            Expr::Unary(unary) => {
                unary.operator != UnaryOperator::Not && self.is_arithmetic(&unary.operand)
            }
            Expr::Binary(binary) => {
                let is_sound = |step: &BinaryStep| {
                    matches!(step.operator, Add | Subtract | Multiply | Divide)
                        && self.is_arithmetic(&step.operand)
                };
                self.is_arithmetic(&binary.first) && binary.rest.iter().all(is_sound)
            }
            Expr::Call(call) => [PRIMARY, OF_NUMBERS, GIVE_NUMBERS]
                .iter()
                .any(|names| is_among(call.name.name.as_str(), names)),
            Expr::Literal(_) => true,
            other => self.is_primary(other),
        })
    }
}

impl Print for FunctionCall {
    fn print(&self, p: &mut Printer) {
        let (name, is_gql) = (self.name.name.as_str(), p.dialect == Dialect::Gql);
        match self.arguments.as_slice() {
            _ if !self.name.namespace.is_empty() => put!(p, self.name),
            _ if is_gql && p.dialect.reserves(name) => put!(p, name),
            [_, .., Expr::Variable(_)]
                if p.dialect.is_cypher() && is_among(name, TAKE_A_KEYWORD) =>
            {
                p.name(name, true)
            }
            _ => put!(p, self.name),
        }
        put!(p, "(", word_then(self.quantifier));
        for (index, argument) in self.arguments.iter().enumerate() {
            let wants_number = is_gql
                && (is_among(name, OF_NUMBERS)
                    || (index == 1 && is_among(name, "left right trim")));
            put!(p, when(index > 0, ", "));
            if wants_number && !p.is_arithmetic(argument) {
                put!(p, parenthesized(argument))
            } else {
                put!(p, argument)
            }
        }
        put!(p, ")");
    }
}
