//! What can be said of a term before it is evaluated.

use graphpeg::ast::BinaryOperator;

use super::function::Returns;
use super::{Field, Operation, Term, Var};
use crate::stack::with_room;
use crate::value::{Kind, Value};

/// The kinds of the columns that a term may read.
pub(crate) trait Known {
    fn variable(&self, variable: Var) -> Option<Kind>;
    fn field(&self, variable: Var, field: &Field) -> Option<Kind>;
}

#[derive(Clone, Copy)]
pub(crate) struct Foresight {
    pub kind: Kind,
    /// If not, it may be computed for any row, even one that a later condition drops.
    pub may_fail: bool,
}

impl Foresight {
    fn sure(kind: Kind) -> Self {
        Self { kind, may_fail: false }
    }

    fn unsure(kind: Kind) -> Self {
        Self { kind, may_fail: true }
    }

    fn sure_if(is_sure: bool, kind: Kind) -> Self {
        Self { kind, may_fail: !is_sure }
    }

    /// Whether a filter can take it with no chance of an error.
    pub fn is_safe_condition(self) -> bool {
        !self.may_fail && is_truth(self.kind)
    }
}

fn is_truth(kind: Kind) -> bool {
    matches!(kind, Kind::Boolean | Kind::Null)
}

impl Term {
    pub(crate) fn foresee(&self, known: &dyn Known) -> Foresight {
        if let Some(kind) =
            self.as_field().and_then(|(variable, field)| known.field(variable, field))
        {
            return Foresight::sure(kind);
        }

        let operands: Vec<Foresight> =
            self.operands.iter().map(|operand| with_room(|| operand.foresee(known))).collect();
        let kinds: Vec<Kind> = operands.iter().map(|operand| operand.kind).collect();
        let own = self.foresee_operation(known, &kinds);

        let passes_errors_on = !matches!(self.operation, Operation::TrueOnError);
        let may_fail = own.may_fail || operands.iter().any(|operand| operand.may_fail);
        Foresight { kind: own.kind, may_fail: may_fail && passes_errors_on }
    }

    fn foresee_operation(&self, known: &dyn Known, kinds: &[Kind]) -> Foresight {
        let first = kinds.first().copied().unwrap_or(Kind::Null);
        let is_list = matches!(first, Kind::List(_));

        match &self.operation {
            Operation::Constant(value) => Foresight::sure(Kind::of(value)),
            Operation::Variable(variable) => {
                Foresight::sure(known.variable(*variable).unwrap_or(Kind::Any))
            }
            Operation::List => Foresight::sure(Kind::common(kinds.iter().copied()).list()),
            Operation::Map(_) => Foresight::sure(Kind::Any),
            Operation::Field(field) => of_field(first, field),
            Operation::Index => {
                Foresight::sure_if(is_list && kinds[1] == Kind::Integer, first.item())
            }
            Operation::Slice => Foresight::unsure(first.item().list()),
            Operation::Path => Foresight::sure_if(first == Kind::Node, Kind::Any),

            Operation::Not | Operation::And | Operation::Or => {
                Foresight::sure_if(kinds.iter().copied().all(is_truth), Kind::Boolean)
            }
            Operation::Compare(_)
            | Operation::IsNull
            | Operation::IsTyped(_)
            | Operation::HasName(_)
            | Operation::TrueOnError => Foresight::sure(Kind::Boolean),
            Operation::HasComputedNames { .. } | Operation::Quantified(..) => {
                Foresight::unsure(Kind::Boolean)
            }
            Operation::Binary(operators) => {
                let steps = operators.iter().zip(&self.operands[1..]).zip(&kinds[1..]);
                steps.fold(Foresight::sure(first), |left, ((&operator, operand), &right)| {
                    let step = of_operator(left.kind, operator, right, operand.as_constant());
                    Foresight { kind: step.kind, may_fail: left.may_fail || step.may_fail }
                })
            }

            Operation::Builtin(builtin) => {
                let kind = match builtin.returns {
                    Returns::Always(kind) => kind,
                    Returns::LikeArgument => first.computable(),
                    Returns::ItemOfArgument => first.item(),
                };
                Foresight::sure_if(kinds.iter().all(|&kind| (builtin.never_fails_for)(kind)), kind)
            }
            Operation::Coalesce => Foresight::sure(Kind::common(kinds.iter().copied())),
            Operation::Case => {
                let results = kinds.chunks(2).filter_map(<[Kind]>::last).copied();
                let has_truths = kinds.chunks_exact(2).all(|branch| is_truth(branch[0]));
                Foresight::sure_if(has_truths, Kind::common(results))
            }
            Operation::Let(_) => Foresight::sure(kinds[1].computable()),
            Operation::Comprehension(_) => Foresight::unsure(kinds[2].list()),
            Operation::Cast(_) | Operation::Registered(_) | Operation::Reduce { .. } => {
                Foresight::unsure(Kind::Any)
            }
        }
    }
}

fn of_field(holder: Kind, field: &Field) -> Foresight {
    let is_edge = holder == Kind::Relationship;
    match field {
        Field::Property(_) | Field::Properties | Field::Names => {
            Foresight::sure_if(holder.is_element(), Kind::Any)
        }
        Field::Labels => Foresight::sure_if(holder == Kind::Node, Kind::String.list()),
        Field::Type => Foresight::sure_if(is_edge, Kind::String),
        Field::Start | Field::End => Foresight::sure_if(is_edge, Kind::Node),
        Field::IsDirected => Foresight::sure_if(is_edge, Kind::Boolean),
        Field::Length => Foresight::unsure(Kind::Integer),
    }
}

fn of_operator(
    left: Kind,
    operator: BinaryOperator,
    right: Kind,
    constant: Option<&Value>,
) -> Foresight {
    use BinaryOperator::{
        Add, Concatenate, Contains, Divide, EndsWith, In, Matches, Modulo, Power, StartsWith, Xor,
    };

    match (left, operator, right) {
        (_, StartsWith | EndsWith | Contains, _) => Foresight::sure(Kind::Boolean),
        (_, In, _) => {
            Foresight::sure_if(matches!(right, Kind::List(_) | Kind::Null), Kind::Boolean)
        }
        (_, Xor, _) => Foresight::sure_if(is_truth(left) && is_truth(right), Kind::Boolean),
        (_, Matches, _) => Foresight::unsure(Kind::Boolean),

        (Kind::String, Add | Concatenate, Kind::String) => Foresight::sure(Kind::String),
        (Kind::List(_), Add | Concatenate, Kind::List(_)) => {
            Foresight::sure(Kind::common([left, right]))
        }
        (_, Concatenate, _) => Foresight::unsure(Kind::Any),

        (Kind::Integer, Divide | Modulo, Kind::Integer) => {
            Foresight::sure_if(matches!(constant, Some(Value::Integer(1..))), Kind::Integer)
        }
        (Kind::Integer, _, Kind::Integer) if operator != Power => Foresight::unsure(Kind::Integer),
        _ if left.is_number() && right.is_number() => Foresight::sure(Kind::Float),
        _ => Foresight::unsure(Kind::Any),
    }
}
