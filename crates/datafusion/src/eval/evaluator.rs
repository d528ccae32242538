//! Computes the value of a term.

use std::collections::HashMap;

use graphpeg::ast::{BinaryOperator, ComparisonOperator, ListQuantifier};

use super::operator::{binary, comparison, truth};
use super::regex::Matcher;
use super::{Context, Field, Operation, Term, Var, access, types};
use crate::stack::with_room;
use crate::value::{ElementKind, Id, List, Map, Text, Value, check_size};
use crate::{Error, Result};

pub(crate) struct Evaluator<'e> {
    context: Context<'e>,
    /// The value of each variable, by its number.
    pub variables: &'e mut [Value],
    matcher: &'e mut Matcher,
}

/// What an evaluator keeps from one row to the next.
#[derive(Default)]
pub(crate) struct Memory {
    pub variables: Vec<Value>,
    matcher: Matcher,
}

impl Memory {
    pub fn new(variables: usize) -> Self {
        Self { variables: vec![Value::Null; variables], matcher: Matcher::default() }
    }
}

impl<'e> Evaluator<'e> {
    pub fn new(context: Context<'e>, memory: &'e mut Memory) -> Self {
        Self { context, variables: &mut memory.variables, matcher: &mut memory.matcher }
    }

    pub fn value(&mut self, term: &Term) -> Result<Value> {
        match &term.operation {
            Operation::Constant(value) => Ok(value.clone()),
            Operation::Variable(variable) => Ok(self.variables[variable.0].clone()),
            _ => with_room(|| self.computed(term))
                .and_then(Value::within_limits)
                .and_then(|value| self.context.shared.check_room(value.bytes()).map(|()| value))
                .map_err(|error| error.at(term.span)),
        }
    }

    /// `None` is null.
    pub fn truth(&mut self, term: &Term) -> Result<Option<bool>> {
        truth(&self.value(term)?).map_err(|error| error.at(term.span))
    }

    pub fn holds(&mut self, term: &Term) -> Result<bool> {
        Ok(self.truth(term)? == Some(true))
    }

    pub fn look_up(&self, element: ElementKind, id: Id, field: &Field) -> Result<Value> {
        self.context.look_up(element, id, field)
    }

    fn values(&mut self, terms: &[Term]) -> Result<Vec<Value>> {
        terms.iter().map(|term| self.value(term)).collect()
    }

    fn computed(&mut self, term: &Term) -> Result<Value> {
        let context = self.context;
        Ok(match (&term.operation, &term.operands[..]) {
            (Operation::List, items) => self.values(items)?.into(),
            (Operation::Map(keys), values) => {
                keys.iter().cloned().zip(self.values(values)?).collect::<Map>().into()
            }
            (Operation::Field(field), [holder]) => {
                access::field(context, &self.value(holder)?, field)?
            }
            (Operation::Index, [holder, index]) => {
                access::index(context, &self.value(holder)?, &self.value(index)?)?
            }
            (Operation::Slice, [list, from, to]) => {
                access::slice(&self.value(list)?, &self.value(from)?, &self.value(to)?)?
            }
            (Operation::Path, [start, edges @ ..]) => {
                access::path(context, &self.value(start)?, &self.values(edges)?)?
            }

            (Operation::Not, [operand]) => self.truth(operand)?.map(|truth| !truth).into(),
            (Operation::And, operands) => self.until(false, operands)?.into(),
            (Operation::Or, operands) => self.until(true, operands)?.into(),
            (Operation::Binary(operators), [first, rest @ ..]) => {
                self.binary(first, operators, rest)?
            }
            (Operation::Compare(operators), [first, rest @ ..]) => {
                self.compare(first, operators, rest)?
            }
            (Operation::IsNull, [operand]) => self.value(operand)?.is_null().into(),
            (Operation::IsTyped(of), [operand]) => types::is_of(&self.value(operand)?, of).into(),
            (Operation::Cast(to), [operand]) => types::cast(context, self.value(operand)?, to)?,
            (Operation::HasName(wanted), [names]) => match self.value(names)? {
                Value::Null => Value::Null,
                names => access::names(&names).any(|name| wanted.contains(name)).into(),
            },
            (Operation::HasComputedNames { any, sublabels }, [names, wanted]) => {
                has_computed_names(&self.value(names)?, &self.value(wanted)?, *any, sublabels)?
            }

            (Operation::Builtin(builtin), arguments) => {
                builtin.call(context, &self.values(arguments)?)?
            }
            (Operation::Registered(callable), arguments) => {
                callable.call(context, &self.values(arguments)?)?
            }
            _ => self.controlled(term)?,
        })
    }

    /// The operations that choose which operands are computed, or how often.
    fn controlled(&mut self, term: &Term) -> Result<Value> {
        match (&term.operation, &term.operands[..]) {
            (Operation::Coalesce, operands) => (operands.iter().map(|operand| self.value(operand)))
                .find(|value| !matches!(value, Ok(Value::Null)))
                .unwrap_or(Ok(Value::Null)),
            (Operation::Case, [branches @ .., otherwise]) => {
                for branch in branches.chunks_exact(2) {
                    if self.holds(&branch[0])? {
                        return self.value(&branch[1]);
                    }
                }
                self.value(otherwise)
            }
            (Operation::Let(variable), [value, body]) => {
                self.variables[variable.0] = self.value(value)?;
                self.value(body)
            }
            (Operation::TrueOnError, [condition]) => {
                Ok(self.holds(condition).unwrap_or(true).into())
            }

            (&Operation::Comprehension(item), [list, filter, mapping]) => {
                self.over(list, |this, items| this.comprehension(item, &items, filter, mapping))
            }
            (&Operation::Quantified(quantifier, item), [list, condition]) => {
                self.over(list, |this, items| this.quantified(quantifier, item, &items, condition))
            }
            (&Operation::Reduce { accumulator, item }, [first, list, step]) => {
                let first = self.value(first)?;
                self.over(list, |this, items| {
                    items.iter().try_fold(first, |so_far, value| {
                        this.variables[accumulator.0] = so_far;
                        this.next_item(item, value)?;
                        this.value(step)
                    })
                })
            }
            _ => Err(Error::internal("an operation has the wrong number of operands")),
        }
    }

    /// AND and OR, which stop at the first operand that decides.
    fn until(&mut self, decisive: bool, operands: &[Term]) -> Result<Option<bool>> {
        let mut verdict = Some(!decisive);
        for operand in operands {
            match self.truth(operand)? {
                Some(truth) if truth == decisive => return Ok(Some(decisive)),
                Some(_) => {}
                None => verdict = None,
            }
        }
        Ok(verdict)
    }

    fn binary(
        &mut self,
        first: &Term,
        operators: &[BinaryOperator],
        rest: &[Term],
    ) -> Result<Value> {
        let mut result = self.value(first)?;
        for (&operator, operand) in operators.iter().zip(rest) {
            let operand = self.value(operand)?;
            result = binary(&result, operator, &operand, self.matcher)?.within_limits()?;
        }
        Ok(result)
    }

    fn compare(
        &mut self,
        first: &Term,
        operators: &[ComparisonOperator],
        rest: &[Term],
    ) -> Result<Value> {
        let (mut left, mut verdict) = (self.value(first)?, Some(true));
        for (&operator, operand) in operators.iter().zip(rest) {
            let right = self.value(operand)?;
            match comparison(&left, operator, &right) {
                Some(false) => return Ok(false.into()),
                Some(true) => {}
                None => verdict = None,
            }
            left = right;
        }
        Ok(verdict.into())
    }

    /// Null if the list is. Any other value is a list of itself, as in Neo4j.
    fn over(
        &mut self,
        list: &Term,
        work: impl FnOnce(&mut Self, List) -> Result<Value>,
    ) -> Result<Value> {
        match self.value(list)? {
            Value::Null => Ok(Value::Null),
            Value::List(items) => work(self, items),
            other => work(self, List::from_iter([other])),
        }
    }

    fn next_item(&mut self, item: Var, value: &Value) -> Result<()> {
        self.variables[item.0] = value.clone();
        self.context.shared.go_on()
    }

    fn comprehension(
        &mut self,
        item: Var,
        items: &[Value],
        filter: &Term,
        mapping: &Term,
    ) -> Result<Value> {
        let (mut mapped, mut bytes) = (Vec::new(), 0);
        for value in items {
            self.next_item(item, value)?;
            if self.holds(filter)? {
                let value = self.value(mapping)?;
                bytes += value.bytes();
                check_size(bytes).and_then(|()| self.context.shared.check_room(bytes))?;
                mapped.push(value);
            }
        }
        Ok(mapped.into())
    }

    fn quantified(
        &mut self,
        quantifier: ListQuantifier,
        item: Var,
        items: &[Value],
        condition: &Term,
    ) -> Result<Value> {
        let (mut trues, mut has_null) = (0, false);
        for value in items {
            self.next_item(item, value)?;
            match (self.truth(condition)?, quantifier) {
                (None, _) => has_null = true,
                (Some(true), ListQuantifier::Any) => return Ok(true.into()),
                (Some(true), ListQuantifier::None) | (Some(false), ListQuantifier::All) => {
                    return Ok(false.into());
                }
                (Some(true), ListQuantifier::Single) if trues == 1 => return Ok(false.into()),
                (Some(truth), _) => trues += usize::from(truth),
            }
        }

        Ok(match quantifier {
            _ if has_null => Value::Null,
            ListQuantifier::Single => (trues == 1).into(),
            _ => (quantifier != ListQuantifier::Any).into(),
        })
    }
}

/// The labels or types that `$(...)` stands for.
pub(crate) fn computed_names(value: &Value) -> Result<Vec<Text>> {
    let all = if let Value::List(items) = value { items } else { std::slice::from_ref(value) };
    let name = |name: &Value| match name {
        Value::String(name) if !name.is_empty() => Ok(name.clone()),
        Value::String(_) => Err(Error::bad_argument("a label or a type cannot be empty")),
        _ => Err(name.is_not("a string as a label or a type")),
    };
    all.iter().map(name).collect()
}

fn has_computed_names(
    names: &Value,
    wanted: &Value,
    any: bool,
    sublabels: &HashMap<Text, Vec<Text>>,
) -> Result<Value> {
    if names.is_null() {
        return Ok(Value::Null);
    }

    let has = |wanted: &Text| {
        let is_narrower = |name| sublabels.get(wanted).is_some_and(|all| all.contains(name));
        access::names(names).any(|name| name == wanted || is_narrower(name))
    };
    let wanted = computed_names(wanted)?;
    Ok(if any { wanted.iter().any(has) } else { wanted.iter().all(has) }.into())
}
