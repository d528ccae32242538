//! Terms as columns and as filters.

use std::collections::HashMap;
use std::sync::Arc;

use datafusion::arrow::datatypes::DataType;
use datafusion::logical_expr::utils::conjunction;
use datafusion::logical_expr::{Expr, Filter, LogicalPlan, ScalarUDF, lit, when};

use super::Planner;
use super::frame::{Binding, Frame, Row, Slot};
use crate::Result;
use crate::eval::function::internal::{TRAIL_LENGTH, TRUTH, WITHOUT_NULLS};
use crate::eval::{Field, Operation, Term, Var};
use crate::operator::{Evaluate, Formula, Output};
use crate::program::Assignment;
use crate::value::{Kind, Value, column};

/// DataFusion recurses through an expression, so a larger term is left whole to the evaluator.
const MAX_NATIVE_PARTS: usize = 48;
const MAX_CONJUNCTS: usize = 24;

impl Planner {
    pub(super) fn expression(&mut self, row: Row<'_>, term: &Term) -> Result<(Expr, Kind)> {
        let kind = term.foresee(&row).kind;
        let is_small = term.parts().nth(MAX_NATIVE_PARTS).is_none();
        match if is_small { self.native(row, term, kind)? } else { None } {
            Some(native) => Ok((native, kind)),
            None => {
                Ok((self.evaluated(row, term, Output::Value(kind.computable())), kind.computable()))
            }
        }
    }

    /// In a column of a kind that can hold it.
    pub(super) fn expression_as(&mut self, row: Row<'_>, term: &Term, kind: Kind) -> Result<Expr> {
        let foresight = term.foresee(&row);
        match foresight.kind {
            Kind::Null if !foresight.may_fail => constant(kind, &Value::Null),
            own if own == kind => self.expression(row, term).map(|(expr, _)| expr),
            _ => Ok(self.evaluated(row, term, Output::Value(kind))),
        }
    }

    /// What DataFusion can sort and group by in the term's place.
    pub(super) fn order_key(&mut self, row: Row<'_>, term: &Term) -> Result<Expr> {
        let kind = term.foresee(&row).kind;
        let is_temporal = |slot: &Slot| {
            matches!(row.data_type(slot), Some(DataType::Date32 | DataType::Timestamp(..)))
        };

        match slot_of(row, term) {
            _ if kind.is_own_key() => self.expression(row, term).map(|(expr, _)| expr),
            Some(slot) if is_temporal(slot) => Ok(slot.expr()),
            // Arrow tells the signs of zero apart, and those of NaN.
            Some(slot) if kind == Kind::Float => {
                Ok(when(slot.expr().gt_eq(lit(f64::NEG_INFINITY)), slot.expr() + lit(0.0))
                    .when(slot.expr().is_not_null(), lit(f64::NAN))
                    .end()?)
            }
            _ => Ok(self.evaluated(row, term, Output::OrderKey)),
        }
    }

    pub(super) fn evaluated(&mut self, row: Row<'_>, term: &Term, output: Output) -> Expr {
        let (function, arguments) = self.evaluator(row, term, output);
        ScalarUDF::from(function).call(arguments.iter().map(Slot::expr).collect())
    }

    /// The function that computes a term, and the columns that it takes.
    pub(super) fn evaluator(
        &mut self,
        row: Row<'_>,
        term: &Term,
        output: Output,
    ) -> (Evaluate, Vec<Slot>) {
        let is_movable = !term.is_volatile() && !term.foresee(&row).may_fail;
        let shown = term.show(&|variable| self.name_of(variable));

        // Each column gets a variable that the program does not have.
        let (mut arguments, mut numbers) = (Vec::new(), HashMap::new());
        let first = self.variables.len();
        let mut over_columns = term.clone();
        over_columns.rewrite(&mut |part| {
            let Some(slot) = slot_of(row, part) else { return };
            let number = *numbers.entry(slot).or_insert(arguments.len());
            arguments.extend((number == arguments.len()).then(|| slot.clone()));

            let column = Term::from(Var(first + number)).at(part.span);
            let is_table_row = matches!(part.operation, Operation::Field(Field::Properties));
            *part = if is_table_row { Term::call(&WITHOUT_NULLS, [column]) } else { column };
        });

        let kinds = Vec::from_iter(arguments.iter().map(|slot| slot.kind));
        let reads_graph = self.note_lookups(&over_columns, &kinds, output);
        let (term, variables) =
            over_columns.renumbered(&Vec::from_iter((first..first + kinds.len()).map(Var)));

        let formula =
            Formula { term, variables, arguments: kinds, output, shown, is_movable, reads_graph };
        (
            Evaluate::new(
                formula,
                self.environment.source.clone(),
                self.environment.shared.clone(),
            ),
            arguments,
        )
    }

    /// Gives whether there are any.
    fn note_lookups(&mut self, term: &Term, arguments: &[Kind], output: Output) -> bool {
        let is_element = |kind: &Kind| kind.is_element() || kind.item().is_element();
        let is_tagged = |kind: &Kind| matches!(kind, Kind::Any | Kind::List(Kind::Any));
        if !arguments
            .iter()
            .any(|kind| is_element(kind) || (self.has_tagged_elements && is_tagged(kind)))
        {
            return false;
        }
        self.has_tagged_elements |= matches!(output, Output::Value(kind) if is_tagged(&kind));

        let mut fields = Vec::new();
        for part in term.parts() {
            match &part.operation {
                Operation::Field(field) => fields.push(field.clone()),
                Operation::Path => fields.extend([Field::Start, Field::End]),
                Operation::Index
                    if !matches!(part.operands[1].as_constant(), Some(Value::Integer(_))) =>
                {
                    fields.push(Field::Properties);
                }
                Operation::Builtin(builtin) if !builtin.reads_elements => {}
                Operation::Builtin(_) | Operation::Registered(_) => {
                    fields.extend([Field::Properties, Field::Start, Field::End]);
                }
                _ => {}
            }
        }

        let has_any = !fields.is_empty();
        self.lookups.extend(fields);
        has_any
    }

    /// Gives variables their values. One that is only another name needs no column of its own.
    pub(super) fn assign(&mut self, mut frame: Frame, items: Vec<Assignment>) -> Result<Frame> {
        let (mut bound, mut computed) = (Vec::new(), Vec::new());
        for (variable, term) in &items {
            let row = Row(&[&frame]);
            let binding = match (term.as_variable(), slot_of(row, term)) {
                (Some(source), _) => frame.binding(source)?.clone(),
                (_, Some(slot))
                    if !matches!(term.operation, Operation::Field(Field::Properties)) =>
                {
                    slot.clone().into()
                }
                _ => self.computed_binding(row, *variable, term, &mut computed)?,
            };
            bound.push((*variable, binding));
        }

        frame.bindings.extend(bound);
        if computed.is_empty() { Ok(frame) } else { self.project(frame, computed) }
    }

    /// A path that is only measured is never put together.
    fn computed_binding(
        &mut self,
        row: Row<'_>,
        variable: Var,
        term: &Term,
        computed: &mut Vec<(Slot, Expr)>,
    ) -> Result<Binding> {
        let name = self.name_of(variable);
        let mut column = |this: &mut Self, name: &str, term: &Term| -> Result<Slot> {
            let (value, kind) = this.expression(row, term)?;
            let slot = this.slot(name, kind);
            computed.push((slot.clone(), value));
            Ok(slot)
        };

        let is_measured = self.demand.fields(variable).any(|field| *field == Field::Length);
        if !is_measured || !matches!(term.operation, Operation::Path) {
            return column(self, &name, term).map(Binding::from);
        }
        let is_only_measured =
            !self.demand.is_used_as_value(variable) && self.demand.fields(variable).count() == 1;
        let length = column(
            self,
            &Field::Length.show(&name),
            &Term::call(&TRAIL_LENGTH, &term.operands[1..]),
        )?;
        let value = if is_only_measured { length.clone() } else { column(self, &name, term)? };
        Ok(Binding { value, fields: [(Field::Length, length)].into() })
    }

    /// Gives a variable that holds the term's value.
    pub(super) fn stored(&mut self, frame: Frame, name: &str, term: Term) -> Result<(Frame, Var)> {
        let variable = self.fresh(name);
        Ok((self.assign(frame, vec![(variable, term)])?, variable))
    }

    /// A condition that may fail sees only the rows that pass those before it, and all that cannot.
    pub(super) fn filter(&mut self, frame: Frame, conditions: Vec<Term>) -> Result<Frame> {
        let mut conjuncts = Vec::new();
        conditions.into_iter().for_each(|condition| condition.into_conjuncts(&mut conjuncts));
        conjuncts.retain(|condition| condition.as_constant() != Some(&true.into()));
        let rows = frame.rows * conjuncts.iter().map(selectivity).product::<f64>();

        let (safe, risky): (Vec<Term>, Vec<Term>) =
            conjuncts.into_iter().partition(|condition| is_safe(Row(&[&frame]), condition));
        let predicate = self.predicate(Row(&[&frame]), safe)?;
        let mut frame = predicate.into_iter().try_fold(frame, keep_where)?;

        // DataFusion would merge two filters, but does not move one through such a column.
        if !risky.is_empty() {
            self.risky_filters += 1;
            let condition = Term::all(risky);
            let span = condition.span;
            let verdict = self.evaluated(
                Row(&[&frame]),
                &Term::call(&TRUTH, [condition]).at(span),
                Output::Value(Kind::Boolean),
            );
            let (with_verdict, passes) =
                self.with_column(frame, "passes", verdict, Kind::Boolean)?;
            let passing = with_verdict.column(passes)?;
            frame = keep_where(with_verdict, passing)?;
            frame.bindings.remove(&passes);
        }
        Ok(Frame { rows, ..frame })
    }

    /// The AND of conditions that are safe.
    pub(super) fn predicate(
        &mut self,
        row: Row<'_>,
        mut conditions: Vec<Term>,
    ) -> Result<Option<Expr>> {
        if conditions.len() > MAX_CONJUNCTS {
            let rest = Term::all(conditions.split_off(MAX_CONJUNCTS));
            conditions.push(rest);
        }
        let conjuncts =
            conditions.iter().map(|condition| self.expression_as(row, condition, Kind::Boolean));
        Ok(conjunction(conjuncts.collect::<Result<Vec<Expr>>>()?))
    }
}

/// Whether a condition may be computed for any row, and any number of times.
pub(super) fn is_safe(row: Row<'_>, condition: &Term) -> bool {
    condition.foresee(&row).is_safe_condition() && !condition.is_volatile()
}

pub(super) fn keep_where(frame: Frame, predicate: Expr) -> Result<Frame> {
    frame
        .under(|input: Arc<LogicalPlan>| Filter::try_new(predicate, input).map(LogicalPlan::Filter))
}

/// The column that a term only reads.
pub(super) fn slot_of<'r>(row: Row<'r>, term: &Term) -> Option<&'r Slot> {
    match term.as_field() {
        Some((holder, field)) => row.slot(holder, field),
        None => row.value(term.as_variable()?),
    }
}

pub(super) fn constant(kind: Kind, value: &Value) -> Result<Expr> {
    column::scalar(kind, value).map(lit)
}

/// A guess at the share of rows that pass.
pub(super) fn selectivity(condition: &Term) -> f64 {
    use graphpeg::ast::{BinaryOperator, ComparisonOperator};

    match &condition.operation {
        Operation::TrueOnError => selectivity(&condition.operands[0]),
        Operation::Compare(operators) if operators[0] == ComparisonOperator::Equal => 0.02,
        Operation::Compare(operators) if operators[0] == ComparisonOperator::NotEqual => 0.95,
        Operation::Binary(operators) if operators[0] == BinaryOperator::In => 0.1,
        Operation::Not | Operation::Builtin(_) => 0.9,
        _ => 0.3,
    }
}
