//! Runs a program up to its last plan.
//!
//! What follows a write is planned only once the write has run, since it changes the columns that
//! the graph has, and their types.

use std::sync::{Arc, PoisonError};

use datafusion::logical_expr::{JoinType, LogicalPlan};
use datafusion::physical_plan::ExecutionPlan;
use futures::FutureExt;
use futures::future::BoxFuture;

use crate::eval::Var;
use crate::plan::{Frame, Lifetimes, Live, Outer, Planner, Repeats, Stage, Staged};
use crate::program::{Branch, Program, Purpose, Step, variables_in};
use crate::session::{Made, Session};
use crate::stack::{polled_with_room, with_room};
use crate::write::{SharedTransaction, is_row_wise};
use crate::{Error, Result};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Mode {
    Run,
    /// Runs, and keeps the plans.
    Profile,
    /// Only plans.
    Explain,
}

/// One of a statement's plans, optimized.
pub(crate) struct Planned {
    pub name: String,
    pub logical: LogicalPlan,
    pub physical: Arc<dyn ExecutionPlan>,
}

pub(crate) struct Execution<'e> {
    pub planner: Planner,
    pub sessions: &'e Made,
    pub mode: Mode,
    pub transaction: Option<SharedTransaction>,
    pub plans: Vec<Planned>,
}

/// A plan, and the session that suits it.
pub(crate) struct Placed<'e> {
    pub plan: LogicalPlan,
    pub session: &'e Session,
}

impl<'e> Execution<'e> {
    /// Gives the plan of the result. All that it scans is ready.
    pub async fn run(&mut self, program: &Program) -> Result<Placed<'e>> {
        let columns = Vec::from_iter(program.columns.iter().map(|column| column.1));
        let frame = self.pipeline(Frame::unit(), &program.steps, &columns, None).await?;
        let session = self.sessions.for_work(frame.work);
        let plan = self.planner.result_plan(frame, &program.columns)?;

        self.run_stages().await?;
        Ok(Placed { plan, session })
    }

    pub async fn planned(
        &mut self,
        name: String,
        Placed { plan, session }: Placed<'_>,
    ) -> Result<Arc<dyn ExecutionPlan>> {
        let logical = with_room(|| session.optimized(plan))?;
        let physical = session.physical(&logical).await?;
        if self.mode != Mode::Run {
            self.plans.push(Planned { name, logical, physical: physical.clone() });
        }
        Ok(physical)
    }

    async fn run_stages(&mut self) -> Result<()> {
        if self.mode != Mode::Explain && !self.planner.lookups.is_empty() {
            self.planner
                .environment
                .source
                .prepare(&self.planner.lookups, self.sessions.for_work(f64::MAX))
                .await?;
        }

        for Stage { name, plan, work, rows } in std::mem::take(&mut self.planner.stages) {
            let session = self.sessions.for_work(work);
            let physical = self.planned(name, Placed { plan, session }).await?;
            if self.mode != Mode::Explain {
                let collected = session.collect_physical(physical).await?;
                rows.collected
                    .set(collected)
                    .map_err(|_| Error::internal("a stage has run twice"))?;
            }
        }
        Ok(())
    }

    fn pipeline<'p>(
        &'p mut self,
        mut frame: Frame,
        steps: &'p [Step],
        kept: &'p [Var],
        outer: Option<&'p Outer>,
    ) -> BoxFuture<'p, Result<Frame>> {
        polled_with_room(async move {
            let lifetimes = Lifetimes::new(
                steps,
                kept.iter().copied().chain(outer.map(|outer| outer.row)),
                Repeats::Kept,
            );
            let mut position = 0;

            while let Some(step) = steps.get(position) {
                let last = position + written_together(&steps[position..]).saturating_sub(1);
                let live = lifetimes.after(last);
                frame = match step {
                    _ if !step.writes() => self.planner.step(frame, step, live, outer)?,
                    Step::Union { branches, columns } => {
                        self.union(frame, branches, columns, live, outer).await?
                    }
                    Step::Nested { steps, purpose } if !is_row_wise(step) => {
                        self.for_each_row(frame, steps, purpose, live).await?
                    }
                    _ => self.write(frame, &steps[position..=last], live).await?,
                };
                position = last + 1;
            }
            Ok(frame)
        })
        .boxed()
    }

    async fn write(&mut self, frame: Frame, steps: &[Step], live: Live<'_>) -> Result<Frame> {
        let transaction = self
            .transaction
            .clone()
            .ok_or_else(|| Error::internal("a write has no transaction"))?;
        let written = self.planner.write(frame, steps, live, transaction.clone())?;
        self.run_stages().await?;

        self.planner
            .read_from(transaction.lock().unwrap_or_else(PoisonError::into_inner).store.snapshot());
        self.planner.read(&written, &|_| true)
    }

    async fn collected(&mut self, frame: Frame) -> Result<Staged> {
        let staged = self.planner.stage(frame)?;
        self.run_stages().await.map(|()| staged)
    }

    /// Each branch sees what those before it have written.
    async fn union(
        &mut self,
        frame: Frame,
        branches: &[Branch],
        columns: &[Var],
        live: Live<'_>,
        outer: Option<&Outer>,
    ) -> Result<Frame> {
        let input = self.collected(frame.without_fields()).await?;
        let mut results = Vec::new();

        for branch in branches {
            let taken = self.planner.branch_input(Some(&input), branch, outer)?;
            let taken = self.collected(taken).await?;
            if branch.condition.is_none() || taken.row_count() != Some(0) {
                let start = self.planner.read(&taken, &|_| true)?;
                let result = self.pipeline(start, &branch.steps, &branch.columns, outer).await?;
                results.push((self.collected(result).await?, &branch.columns[..]));
            }
        }

        let results = results
            .iter()
            .map(|(rows, columns)| Ok((self.planner.read(rows, &|_| true)?, *columns)));
        let results = results.collect::<Result<_>>()?;
        self.planner.concatenated(results, columns, live, outer)
    }

    /// A pipeline that both reads and writes, and is too much for the writer. Each row must see what
    /// those before it have written, so it is planned and run for each.
    async fn for_each_row(
        &mut self,
        frame: Frame,
        steps: &[Step],
        purpose: &Purpose,
        live: Live<'_>,
    ) -> Result<Frame> {
        let all = self.planner.outer(frame.without_fields())?;
        self.run_stages().await?;
        let (columns, join_type) = match purpose {
            Purpose::Rows { columns, is_optional } => {
                (&columns[..], if *is_optional { JoinType::Left } else { JoinType::Inner })
            }
            Purpose::Effects => (&[][..], JoinType::Left),
            _ => return Err(Error::unsupported("a write inside an expression")),
        };

        let (mut used, restore) = (variables_in(steps), self.planner.checkpoint());
        used.extend(columns);
        let rows = if self.mode == Mode::Explain {
            vec![all.rows.clone()]
        } else {
            all.rows.each_row().collect()
        };
        let mut results = Vec::new();

        for rows in rows {
            restore(&mut self.planner);
            let outer = Outer { row: all.row, rows };
            let start = self.planner.inside(&outer, &used)?;
            let result = self.pipeline(start, steps, columns, Some(&outer)).await?;
            let result = self.planner.for_gathering(result, columns, all.row)?;
            results.push(self.collected(result).await?);
        }

        let outer = self.planner.read(&all.rows, &|variable| {
            variable == all.row || (live.contains(variable) && !columns.contains(&variable))
        })?;
        if matches!(purpose, Purpose::Effects) {
            return Ok(outer);
        }
        let inner = self.planner.gathered(&results, columns, all.row)?;
        self.planner.paired(outer, inner, join_type, Vec::new())
    }
}

/// How many of the steps, from the first on, one writer takes. None if the first is not for it.
fn written_together(steps: &[Step]) -> usize {
    let is_for_writer =
        |step: &Step| matches!(step, Step::Write(_)) || (step.writes() && is_row_wise(step));
    if !steps.first().is_some_and(is_for_writer) {
        return 0;
    }

    let run = steps.iter().take_while(|step| {
        is_for_writer(step) || matches!(step, Step::Extend(_) | Step::Filter(_))
    });
    run.enumerate().filter(|(_, step)| step.writes()).last().map_or(0, |(last, _)| last + 1)
}
