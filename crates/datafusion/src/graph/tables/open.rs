//! Checks that a caller's tables make a graph, so that no count is ever silently wrong.

use std::sync::Arc;

use datafusion::functions_aggregate::expr_fn::count;
use datafusion::functions_window::expr_fn::row_number;
use datafusion::logical_expr::{JoinType, LogicalPlan, cast, ident, lit};
use datafusion::prelude::{DataFrame, SessionContext};

use super::checked::{CheckedNodes, CheckedRelationships, first_row, repeated};
use super::{NodeTable, RelationshipTable, TableGraph};
use crate::graph::{BatchTable, ROW_NUMBER, table_scan};
use crate::value::{Kind, Text, Value};
use crate::{Error, Result};

impl TableGraph {
    pub(crate) async fn open(
        session: &SessionContext,
        nodes: Vec<NodeTable>,
        relationships: Vec<RelationshipTable>,
    ) -> Result<Self> {
        let mut checked_nodes = Vec::new();
        for NodeTable { labels, table, key } in nodes {
            let title = if labels.is_empty() { "nodes".to_owned() } else { labels.join("&") };
            let checker = Checker { session, plan: table_scan(&title, table)?, title };
            let (rows, properties) = (checker.check_keys(&key).await?, checker.properties(&[]));
            checked_nodes.push(CheckedNodes { labels, plan: checker.plan, rows, key, properties });
        }

        let mut checked_relationships = Vec::new();
        for table in relationships {
            checked_relationships.push(checked(session, table, &checked_nodes).await?);
        }
        Self::of_checked(session, checked_nodes, checked_relationships).await
    }
}

async fn checked(
    session: &SessionContext,
    table: RelationshipTable,
    nodes: &[CheckedNodes],
) -> Result<CheckedRelationships> {
    let RelationshipTable { type_name, table, ends: [from, to], key } = table;
    let mut checker =
        Checker { session, plan: table_scan(&type_name, table)?, title: type_name.to_string() };
    if key.is_none() {
        checker.plan = checker.numbered().await?;
    }

    let key = key.unwrap_or_else(|| ROW_NUMBER.to_owned());
    let (rows, properties) =
        (checker.check_keys(&key).await?, checker.properties(&[&from.1, &to.1, ROW_NUMBER]));
    let ends = [checker.check_end(from, nodes).await?, checker.check_end(to, nodes).await?];
    Ok(CheckedRelationships {
        type_name,
        plan: checker.plan,
        rows,
        numbered: None,
        key,
        ends,
        properties,
    })
}

struct Checker<'s> {
    session: &'s SessionContext,
    plan: LogicalPlan,
    title: String,
}

impl Checker<'_> {
    fn fault(&self, code: &'static str, problem: String) -> Error {
        Error::bad_data(code, format!("in the table of {}, {problem}", self.title.escape_debug()))
    }

    fn rows(&self) -> DataFrame {
        DataFrame::new(self.session.state(), self.plan.clone())
    }

    fn properties(&self, hidden: &[&str]) -> Vec<(Text, String)> {
        let names = self.plan.schema().fields().iter().map(|field| field.name().as_str());
        names
            .filter(|name| !hidden.contains(name))
            .map(|name| (name.into(), name.to_owned()))
            .collect()
    }

    fn key_kind(&self, column: &str) -> Result<Kind> {
        let Ok(field) = self.plan.schema().field_with_unqualified_name(column) else {
            let columns = Vec::from_iter(
                self.plan.schema().fields().iter().map(|field| format!("{:?}", field.name())),
            );
            let fault = self.fault("MissingColumn", format!("there is no column {column:?}"));
            return Err(fault.with_help(format!("it has {}", columns.join(", "))));
        };

        match Kind::of_column(field.data_type()) {
            kind @ (Kind::Integer | Kind::String | Kind::Null) => Ok(kind),
            _ => Err(self.fault(
                "InvalidKey",
                format!("the keys in {column:?} are neither integers nor strings"),
            )),
        }
    }

    async fn numbered(&self) -> Result<LogicalPlan> {
        let numbered = self.rows().window(vec![row_number().alias(ROW_NUMBER)])?;
        let schema = numbered.schema().inner().clone();
        table_scan(
            &self.title,
            Arc::new(BatchTable { schema, rows: Arc::new(numbered.collect().await?) }),
        )
    }

    /// Gives the number of rows.
    async fn check_keys(&self, column: &str) -> Result<u64> {
        self.key_kind(column)?;
        let counts =
            first_row(self.rows().aggregate(vec![], vec![count(lit(1)), count(ident(column))])?)
                .await?;
        let Some(&[Value::Integer(rows), Value::Integer(keys)]) = counts.as_deref() else {
            return Err(Error::internal("a count gave no number"));
        };

        if keys < rows {
            return Err(
                self.fault("MissingKey", format!("{} rows have no key in {column:?}", rows - keys))
            );
        }
        match repeated(self.rows(), ident(column)).await? {
            Some(twice) => Err(self.fault(
                "DuplicateKey",
                format!("the key {twice} comes more than once in {column:?}"),
            )),
            None => Ok(rows as u64),
        }
    }

    /// Gives the position of the table in place of its label.
    async fn check_end(
        &self,
        (label, column): (String, String),
        nodes: &[CheckedNodes],
    ) -> Result<(usize, String)> {
        let having = Vec::from_iter(
            (0..nodes.len()).filter(|&it| nodes[it].labels.iter().any(|own| **own == *label)),
        );
        let [position] = having[..] else {
            let problem = format!(
                "an end needs one node table with the label {label:?}, but {} have it",
                having.len()
            );
            return Err(self.fault("AmbiguousEnd", problem));
        };

        let table = &nodes[position];
        let own = Kind::of_column(
            table.plan.schema().field_with_unqualified_name(&table.key)?.data_type(),
        );
        let common = if self.key_kind(&column)? == own { own } else { Kind::String }.data_type();
        let ends = self.rows().select(vec![
            ident(&column).alias("@key"),
            cast(ident(&column), common.clone()).alias("@end"),
        ])?;
        let known = DataFrame::new(self.session.state(), table.plan.clone())
            .select(vec![cast(ident(&table.key), common).alias("@known")])?;

        match first_row(known.join(ends, JoinType::RightAnti, &["@known"], &["@end"], None)?)
            .await?
        {
            Some(row) => Err(self.fault(
                "MissingNode",
                format!("{column:?} holds {}, which is the key of no {label} node", row[0]),
            )),
            None => Ok((position, column)),
        }
    }
}
