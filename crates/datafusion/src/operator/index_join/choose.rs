//! Finds the joins of a logical plan that an index can run.

use std::cmp::Ordering;
use std::collections::HashSet;
use std::fmt;
use std::sync::Arc;

use datafusion::arrow::datatypes::Schema;
use datafusion::catalog::Session;
use datafusion::common::tree_node::{Transformed, TreeNode};
use datafusion::common::{DFSchema, DFSchemaRef, Result, internal_datafusion_err};
use datafusion::logical_expr::expr_rewriter::unnormalize_col;
use datafusion::logical_expr::utils::{conjunction, split_conjunction_owned};
use datafusion::logical_expr::{
    BinaryExpr, Expr, Extension, Join, JoinType, LogicalPlan, Operator, Projection,
    UserDefinedLogicalNodeCore,
};
use datafusion::physical_plan::ExecutionPlan;

use super::sieve::Sieve;
use super::{Condition, IndexJoin, IndexJoinExec, Source};
use crate::graph::resident::{Indexed, Shape};

/// Stands for such a join while DataFusion plans the rest.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(in crate::operator) struct IndexJoinNode {
    input: LogicalPlan,
    scan: LogicalPlan,
    join_type: JoinType,
    /// By the names of the input's columns.
    keys: [Option<String>; 2],
    condition: Option<Expr>,
    schema: DFSchemaRef,
    intersects: bool,
}

/// Those are the joins whose right side is a resident table, and whose keys are its nodes.
pub(in crate::operator) fn with_index_joins(
    plan: LogicalPlan,
    intersects: bool,
) -> Result<LogicalPlan> {
    let rewritten = plan.transform_down(|node| {
        // A projection above a join says which of its columns need to be made at all.
        let (join, projection) = match &node {
            LogicalPlan::Join(join) => (join, None),
            LogicalPlan::Projection(it) if let LogicalPlan::Join(join) = &*it.input => {
                (join, Some(it))
            }
            _ => return Ok(Transformed::no(node)),
        };
        let read = projection
            .map(|it| it.expr.iter().flat_map(Expr::column_refs).map(|it| &*it.name).collect());
        let Some(chosen) = IndexJoinNode::of(join, read, intersects)? else {
            return Ok(Transformed::no(node));
        };

        let chosen = LogicalPlan::Extension(Extension { node: Arc::new(chosen) });
        let is_plain = |it: &Projection| {
            it.expr.iter().map(|it| it.try_as_col().map(|it| &it.name)).eq(chosen
                .schema()
                .fields()
                .iter()
                .map(|it| Some(it.name())))
        };
        match projection.filter(|it| !is_plain(it)).cloned() {
            Some(mut projection) => {
                projection.input = Arc::new(chosen);
                Ok(Transformed::yes(LogicalPlan::Projection(projection)))
            }
            None => Ok(Transformed::yes(chosen)),
        }
    });
    Ok(rewritten?.data)
}

impl IndexJoinNode {
    fn of(join: &Join, read: Option<HashSet<&str>>, intersects: bool) -> Result<Option<Self>> {
        use JoinType::{Inner, Left, LeftAnti, LeftSemi};
        let (LogicalPlan::TableScan(scan), Inner | Left | LeftSemi | LeftAnti) =
            (&*join.right, join.join_type)
        else {
            return Ok(None);
        };
        let Some(table) = Indexed::scanned_by(&join.right).filter(|_| scan.fetch.is_none()) else {
            return Ok(None);
        };

        let indexed = if table.shape == Shape::Relationships { 2 } else { 1 };
        let (mut keys, mut conditions) = ([None, None], scan.filters.clone());
        for (left, right) in &join.on {
            let position = right.try_as_col().and_then(|it| table.schema.index_of(&it.name).ok());
            match (left.try_as_col(), position) {
                (Some(key), Some(position)) if position < indexed && keys[position].is_none() => {
                    keys[position] = Some(key.name.clone());
                }
                _ => conditions.push(left.clone().eq(right.clone())),
            }
        }
        if keys == [None, None] {
            return Ok(None);
        }

        let kept = join
            .schema
            .iter()
            .filter(|(_, it)| read.as_ref().is_none_or(|read| read.contains(&**it.name())));
        let kept = kept.map(|(table, field)| (table.cloned(), field.clone())).collect();
        Ok(Some(Self {
            input: (*join.left).clone(),
            scan: (*join.right).clone(),
            join_type: join.join_type,
            keys,
            condition: conjunction(conditions.into_iter().chain(join.filter.clone()))
                .map(unnormalize_col),
            schema: Arc::new(DFSchema::new_with_metadata(kept, join.schema.metadata().clone())?),
            intersects,
        }))
    }

    pub fn planned(
        &self,
        input: Arc<dyn ExecutionPlan>,
        session: &dyn Session,
    ) -> Result<Arc<dyn ExecutionPlan>> {
        let table =
            Indexed::scanned_by(&self.scan).ok_or_else(|| internal_datafusion_err!("no index"))?;
        let own = input.schema();
        let key = |key: &Option<String>| key.as_ref().map(|name| own.index_of(name)).transpose();
        let keys = [key(&self.keys[0])?, key(&self.keys[1])?];

        // Every column of a statement has a name of its own.
        let source = |name: &str| match own.index_of(name) {
            Ok(column) => Ok((Source::Input(column), own.field(column).clone())),
            Err(_) => table
                .schema
                .index_of(name)
                .map(|it| (Source::Table(it), table.schema.field(it).clone())),
        };
        let output = self.schema.fields().iter().map(|field| source(field.name()).map(|it| it.0));
        let mut join = IndexJoin {
            join_type: self.join_type,
            keys,
            condition: None,
            output: output.collect::<Result<_, _>>()?,
            schema: self.schema.inner().clone(),
            sieve: Sieve::default(),
            title: self.to_string(),
            table: table.clone(),
        };

        let mut conditions =
            self.condition.clone().map(split_conjunction_owned).unwrap_or_default();
        let found = join.found_column().map(|column| table.schema.field(column).name());
        let other = |condition: &Expr| own.index_of(differs_from(condition, found?)?).ok();
        if let Some(position) = conditions.iter().position(|condition| other(condition).is_some()) {
            join.sieve.differs_from = other(&conditions.remove(position));
        }

        let condition = conjunction(conditions).map(|condition| -> Result<Condition> {
            let found = condition.column_refs().into_iter().map(|column| source(&column.name));
            let (columns, fields): (Vec<_>, Vec<_>) = found.collect::<Result<_, _>>()?;
            let schema = Arc::new(Schema::new(fields));
            let test = session
                .create_physical_expr(condition.clone(), &DFSchema::try_from(schema.clone())?)?;
            Ok(Condition { test, columns, schema })
        });
        join.condition = condition.transpose()?;
        Ok(Arc::new(if self.intersects {
            IndexJoinExec::intersecting(join, input)
        } else {
            IndexJoinExec::new(Arc::new(join), input)
        }))
    }
}

/// The other column of a condition that one column differs from another.
fn differs_from<'c>(condition: &'c Expr, name: &str) -> Option<&'c str> {
    let Expr::BinaryExpr(BinaryExpr { left, op: Operator::NotEq, right }) = condition else {
        return None;
    };
    let (left, right) = (&left.try_as_col()?.name, &right.try_as_col()?.name);
    [(left, right), (right, left)]
        .into_iter()
        .find(|pair| pair.0 == name)
        .map(|pair| pair.1.as_str())
}

impl fmt::Display for IndexJoinNode {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}", self.join_type)?;
        if let LogicalPlan::TableScan(scan) = &self.scan {
            write!(formatter, " with {}", scan.table_name)?;
        }
        write!(
            formatter,
            " by {}",
            Vec::from_iter(self.keys.iter().flatten().cloned()).join(" and ")
        )?;
        self.condition.iter().try_for_each(|condition| write!(formatter, ", filter={condition}"))
    }
}

impl PartialOrd for IndexJoinNode {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        (self == other).then_some(Ordering::Equal)
    }
}

impl UserDefinedLogicalNodeCore for IndexJoinNode {
    fn name(&self) -> &str {
        "IndexJoin"
    }

    fn inputs(&self) -> Vec<&LogicalPlan> {
        vec![&self.input]
    }

    fn schema(&self) -> &DFSchemaRef {
        &self.schema
    }

    fn expressions(&self) -> Vec<Expr> {
        Vec::new()
    }

    fn fmt_for_explain(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "IndexJoin: {self}")
    }

    fn with_exprs_and_inputs(&self, _: Vec<Expr>, mut inputs: Vec<LogicalPlan>) -> Result<Self> {
        Ok(Self { input: inputs.swap_remove(0), ..self.clone() })
    }
}
