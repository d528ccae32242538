//! Writes. They go row by row, each row seeing what those before it have written.
//!
//! MERGE must search anew for each row, and a plan of DataFusion's for each would take far too
//! long. So the writer has a small matcher of its own, over the same patterns and terms as MATCH.

mod change;
mod matcher;
mod rows;
mod transaction;

use std::fmt;
use std::sync::{Arc, Mutex, PoisonError};

use rows::{Rows, Writer};
pub(crate) use transaction::Transaction;

use crate::eval::{Memory, Shared, Var};
use crate::operator::{Channel, Operator, Task};
use crate::program::{Pattern, Purpose, Step, Way, Write};
use crate::session::Collected;
use crate::stack::with_room;
use crate::value::column::{self, Reader};
use crate::value::{Kind, Value};
use crate::{Result, value};

pub(crate) type SharedTransaction = Arc<Mutex<Transaction>>;

/// Whether the writer can run a step by itself.
pub(crate) fn is_row_wise(step: &Step) -> bool {
    let all = |steps: &[Step]| with_room(|| steps.iter().all(is_row_wise));
    match step {
        Step::Filter(_) | Step::Extend(_) | Step::Unwind { .. } => true,
        Step::Match(pattern) => has_only_stated_hops(pattern),
        Step::Nested { steps, .. } => all(steps),
        Step::Write(Write::Merge { search, on_match, on_create, .. }) => {
            all(search) && all(on_match) && all(on_create)
        }
        Step::Write(_) => true,
        _ => false,
    }
}

fn has_only_stated_hops(pattern: &Pattern) -> bool {
    pattern.links.iter().all(
        |link| matches!(&link.way, Way::Hop(hop) if !hop.types.iter().any(|it| it.has_rules())),
    )
}

/// The variables that a step which is row-wise gives values to.
pub(crate) fn added_by(step: &Step) -> Vec<(Var, Kind)> {
    let any = |variable: Var| (variable, Kind::Any);
    match step {
        Step::Extend(items) => items.iter().map(|item| any(item.0)).collect(),
        Step::Unwind { item: variable, .. }
        | Step::Nested { purpose: Purpose::Summary(variable, _), .. } => vec![any(*variable)],
        Step::Nested { purpose: Purpose::Rows { columns, .. }, .. } => {
            columns.iter().copied().map(any).collect()
        }
        Step::Match(pattern) => pattern.variables().into_iter().map(any).collect(),
        Step::Write(Write::Create(elements) | Write::Merge { create: elements, .. }) => elements
            .iter()
            .map(|new| {
                (new.variable, if new.ends.is_some() { Kind::Relationship } else { Kind::Node })
            })
            .collect(),
        _ => Vec::new(),
    }
}

/// The operator. Its last column numbers the rows.
#[derive(Debug)]
pub(crate) struct WriteRows {
    pub steps: Vec<Step>,
    /// Each variable, with the position and the kind of its column.
    pub inputs: Vec<(Var, usize, Kind)>,
    /// The one that holds the order of the input.
    pub place: Option<Var>,
    pub outputs: Vec<(Var, Kind)>,
    /// How many the program has.
    pub variables: usize,
    pub transaction: SharedTransaction,
    pub shared: Arc<Shared>,
}

impl fmt::Display for WriteRows {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut names = Vec::from_iter(self.steps.iter().filter_map(|step| match step {
            Step::Write(Write::Create(_)) => Some("create"),
            Step::Write(Write::Merge { .. }) => Some("merge"),
            Step::Write(Write::Update(_)) => Some("update"),
            Step::Write(Write::Delete { .. }) => Some("delete"),
            Step::Nested { .. } => Some("for each row"),
            _ => None,
        }));
        names.dedup();
        formatter.write_str(&names.join(", "))
    }
}

impl Operator for WriteRows {
    fn name(&self) -> &'static str {
        "Write"
    }

    fn is_partitioned(&self) -> bool {
        false
    }

    fn prepare(self: Arc<Self>, _: Vec<Collected>) -> Result<Arc<dyn Task>> {
        Ok(self)
    }
}

impl Task for WriteRows {
    fn run(&self, channel: &mut Channel) -> Result<()> {
        let input = self.input(channel)?;
        let rows = {
            let mut transaction = self.transaction.lock().unwrap_or_else(PoisonError::into_inner);
            let mut writer = Writer {
                transaction: &mut transaction,
                shared: &self.shared,
                memory: Memory::new(self.variables),
                reservation: &channel.memory,
                created: channel.memory.new_empty(),
            };
            writer.pipeline(&self.steps, input)?
        };

        let positions = rows.positions(self.outputs.iter().map(|output| output.0))?;
        let mut numbers = 0..;
        for batch in rows.values.chunks(channel.batch_size) {
            let column = |(&(_, kind), &position): (&(Var, Kind), &usize)| {
                column::array(kind, batch.iter().map(|row| &row[position]))
            };
            let mut columns: Vec<_> =
                self.outputs.iter().zip(&positions).map(column).collect::<Result<_>>()?;

            let numbers = Vec::from_iter(numbers.by_ref().take(batch.len()).map(Value::Integer));
            columns.push(column::array(Kind::Integer, &numbers)?);
            channel.send(columns, batch.len())?;
        }
        Ok(())
    }
}

impl WriteRows {
    fn input(&self, channel: &mut Channel) -> Result<Rows> {
        let mut rows = Rows {
            variables: self.inputs.iter().map(|input| input.0).collect(),
            values: Vec::new(),
        };
        while let Some(batch) = channel.receive()? {
            let readers = Vec::from_iter(
                self.inputs
                    .iter()
                    .map(|&(_, column, kind)| Reader::new(batch.column(column), kind)),
            );
            for row in 0..batch.num_rows() {
                let values: Vec<Value> =
                    readers.iter().map(|reader| reader.get(row)).collect::<Result<_>>()?;
                channel.memory.try_grow(values.iter().map(Value::bytes).sum())?;
                rows.values.push(values);
            }
        }

        for position in rows.positions(self.place)? {
            rows.values.sort_by_cached_key(|row| value::order_key(&row[position]));
        }
        Ok(rows)
    }
}
