//! A plan, and which of its columns hold each variable.

use std::collections::{BTreeMap, HashSet};
use std::sync::Arc;

use datafusion::arrow::datatypes::{Field as ArrowField, FieldRef};
use datafusion::common::DFSchema;
use datafusion::logical_expr::{EmptyRelation, Expr, LogicalPlan, Projection, SortExpr, ident};

use super::Planner;
use crate::eval::{Field, Known, Var};
use crate::value::Kind;
use crate::{Error, Result};

/// A column.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Slot {
    pub name: Arc<str>,
    pub kind: Kind,
}

/// A variable's value, and the fields that travel beside it.
#[derive(Clone, Debug)]
pub(super) struct Binding {
    pub value: Slot,
    pub fields: BTreeMap<Field, Slot>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct OrderKey {
    pub variable: Var,
    pub is_descending: bool,
    pub nulls_first: bool,
}

/// The order that the rows have in Cypher. They are sorted only where something can see it.
#[derive(Clone, Debug, Default)]
pub(super) struct Order {
    pub keys: Vec<OrderKey>,
    /// Whether no two rows tie.
    pub is_total: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Frame {
    pub(super) plan: LogicalPlan,
    pub(super) bindings: BTreeMap<Var, Binding>,
    pub(super) order: Order,
    /// An estimate.
    pub(super) rows: f64,
    /// An estimate of how many rows its plan handles in all.
    pub(crate) work: f64,
    /// Holds how many rows each row stands for, unless that is one.
    pub(super) weight: Option<Var>,
    /// Whether it surely has no more than one row.
    pub(super) is_single: bool,
    /// How many nodes the longest branch of the plan has.
    pub(super) depth: usize,
}

impl Slot {
    pub fn expr(&self) -> Expr {
        ident(&*self.name)
    }

    /// Gives a value this column's name.
    pub fn holding(&self, value: Expr) -> Expr {
        if value == self.expr() { value } else { value.alias(&*self.name) }
    }

    pub fn field(&self) -> FieldRef {
        Arc::new(ArrowField::new(&*self.name, self.kind.data_type(), true))
    }
}

impl Binding {
    pub fn slots(&self) -> impl Iterator<Item = &Slot> {
        [&self.value].into_iter().chain(self.fields.values())
    }

    pub fn field(&self, field: &Field) -> Option<&Slot> {
        self.fields.get(&own_field(field, self.value.kind))
    }
}

/// The field that holds another for this kind of element.
pub(super) fn own_field(field: &Field, kind: Kind) -> Field {
    match (field, kind) {
        (Field::Names, Kind::Node) => Field::Labels,
        (Field::Names, _) => Field::Type,
        _ => field.clone(),
    }
}

impl From<Slot> for Binding {
    fn from(value: Slot) -> Self {
        Self { value, fields: BTreeMap::new() }
    }
}

impl Order {
    pub fn by(variable: Var) -> Self {
        Self { keys: vec![OrderKey::ascending(variable)], is_total: true }
    }
}

impl OrderKey {
    pub fn ascending(variable: Var) -> Self {
        Self { variable, is_descending: false, nulls_first: false }
    }
}

impl Frame {
    /// One row without columns, which is what a query starts from.
    pub(crate) fn unit() -> Self {
        let plan = LogicalPlan::EmptyRelation(EmptyRelation {
            produce_one_row: true,
            schema: Arc::new(DFSchema::empty()),
        });
        Self { is_single: true, ..Self::new(plan, 1.0) }
    }

    pub(super) fn new(plan: LogicalPlan, rows: f64) -> Self {
        Self {
            plan,
            bindings: BTreeMap::new(),
            order: Order::default(),
            rows,
            work: rows,
            weight: None,
            is_single: false,
            depth: 1,
        }
    }

    pub(super) fn is_unit(&self) -> bool {
        matches!(self.plan, LogicalPlan::EmptyRelation(EmptyRelation { produce_one_row: true, .. }))
    }

    pub(crate) fn has(&self, variable: Var) -> bool {
        self.bindings.contains_key(&variable)
    }

    pub(super) fn binding(&self, variable: Var) -> Result<&Binding> {
        self.bindings
            .get(&variable)
            .ok_or_else(|| Error::internal(format!("the variable {} has no column", variable.0)))
    }

    pub(super) fn column(&self, variable: Var) -> Result<Expr> {
        self.binding(variable).map(|binding| binding.value.expr())
    }

    /// Each column that a variable has, once.
    pub(super) fn slots(&self) -> Vec<Slot> {
        let mut seen = HashSet::new();
        self.bindings
            .values()
            .flat_map(Binding::slots)
            .filter(|slot| seen.insert(&slot.name))
            .cloned()
            .collect()
    }

    pub(super) fn position(&self, slot: &Slot) -> Result<usize> {
        Ok(self.plan.schema().as_arrow().index_of(&slot.name)?)
    }

    /// Forgets the other variables, unless they hold the order or the weight.
    pub(crate) fn retain(&mut self, is_kept: impl Fn(Var) -> bool) {
        let keys = &self.order.keys;
        self.bindings.retain(|&variable, _| {
            is_kept(variable)
                || self.weight == Some(variable)
                || keys.iter().any(|key| key.variable == variable)
        });
    }

    /// For rows that outlast a write, which may change what their fields hold.
    pub(crate) fn without_fields(mut self) -> Self {
        self.bindings.values_mut().for_each(|binding| binding.fields.clear());
        self
    }

    pub(super) fn without_rows(self) -> Self {
        let schema = self.plan.schema().clone();
        let plan = LogicalPlan::EmptyRelation(EmptyRelation { produce_one_row: false, schema });
        Self { plan, rows: 0.0, depth: 1, ..self }
    }

    pub(super) fn unordered(self) -> Self {
        Self { order: Order::default(), ..self }
    }

    pub(super) fn is_ordered(&self) -> bool {
        !self.order.keys.is_empty() && !self.is_single
    }

    pub(super) fn sort_exprs(&self) -> Result<Vec<SortExpr>> {
        let sort = |key: &OrderKey| {
            Ok(self.column(key.variable)?.sort(!key.is_descending, key.nulls_first))
        };
        self.order.keys.iter().map(sort).collect()
    }

    /// Puts one more node on top of the plan.
    pub(super) fn under(
        self,
        node: impl FnOnce(Arc<LogicalPlan>) -> datafusion::error::Result<LogicalPlan>,
    ) -> Result<Self> {
        Ok(Self { plan: node(Arc::new(self.plan))?, depth: self.depth + 1, ..self })
    }
}

/// The columns of one frame, or of the two sides of a join.
#[derive(Clone, Copy)]
pub(super) struct Row<'r>(pub &'r [&'r Frame]);

impl<'r> Row<'r> {
    pub fn value(self, variable: Var) -> Option<&'r Slot> {
        self.0.iter().find_map(|frame| frame.bindings.get(&variable)).map(|binding| &binding.value)
    }

    pub fn slot(self, variable: Var, field: &Field) -> Option<&'r Slot> {
        self.0.iter().find_map(|frame| frame.bindings.get(&variable)?.field(field))
    }

    pub fn data_type(self, slot: &Slot) -> Option<&'r datafusion::arrow::datatypes::DataType> {
        let field = self
            .0
            .iter()
            .find_map(|frame| frame.plan.schema().field_with_unqualified_name(&slot.name).ok());
        field.map(|field| field.data_type())
    }
}

impl Known for Row<'_> {
    fn variable(&self, variable: Var) -> Option<Kind> {
        self.value(variable).map(|slot| slot.kind)
    }

    /// A row of a table as properties has nulls that are yet to be taken out.
    fn field(&self, variable: Var, field: &Field) -> Option<Kind> {
        self.slot(variable, field)
            .map(|slot| if *field == Field::Properties { Kind::Any } else { slot.kind })
    }
}

impl Planner {
    /// The frame's columns are then exactly those of its variables. `computed` gives the new ones.
    pub(super) fn project(&mut self, frame: Frame, computed: Vec<(Slot, Expr)>) -> Result<Frame> {
        let mut computed: std::collections::HashMap<Slot, Expr> = computed.into_iter().collect();
        let column =
            |slot: Slot| slot.holding(computed.remove(&slot).unwrap_or_else(|| slot.expr()));
        let columns = frame.slots().into_iter().map(column).collect();
        self.project_exactly(frame, columns)
    }

    pub(super) fn project_exactly(&mut self, frame: Frame, columns: Vec<Expr>) -> Result<Frame> {
        self.count_columns(columns.len())?;
        frame.under(|input| Projection::try_new(columns, input).map(LogicalPlan::Projection))
    }

    /// Adds a column under a new variable.
    pub(super) fn with_column(
        &mut self,
        mut frame: Frame,
        name: &str,
        value: Expr,
        kind: Kind,
    ) -> Result<(Frame, Var)> {
        let variable = self.fresh(name);
        let slot = self.slot(&self.name_of(variable), kind);
        frame.bindings.insert(variable, slot.clone().into());
        Ok((self.project(frame, vec![(slot, value)])?, variable))
    }
}
