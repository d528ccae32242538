//! Clauses that write.

use super::label::Holder;
use super::{Lowered, Lowering, unsupported};
use crate::ast::{
    self, Direction, LabelExpr, MergeTrigger, PathElement, Properties, RemoveItem, SetItem, Value,
};
use crate::bind::VarId;
use crate::feature::Feature;
use crate::ir::{Assignment, Expr, LabelTest, NewElement, Op, Update};

/// The actions of a MERGE spell its path out at each use, which a short text can multiply.
const MAX_SPELLED_ELEMENTS: usize = 10_000;

impl Lowering<'_> {
    pub(super) fn create(&mut self, paths: &[ast::PathPattern]) -> Lowered {
        let mut elements = Vec::new();
        let values: Vec<Expr> = paths
            .iter()
            .map(|path| self.new_path(path, false, &mut elements))
            .collect::<Lowered<_>>()?;
        // minigdb's UNWIND ... INSERT is its bulk load, which looks for nothing.
        if self.has(Feature::Upsert) && !matches!(self.ops.last(), Some(Op::Unwind { .. })) {
            self.upsert(elements)?;
        } else {
            self.push(Op::Create { elements });
        }

        paths
            .iter()
            .zip(&values)
            .try_for_each(|(path, value)| self.name_path(path.variable.as_ref(), value))
    }

    pub(super) fn merge(&mut self, merge: &ast::Merge) -> Lowered {
        let (mut create, before) = (Vec::new(), self.definitions.len());
        let path = self.new_path(&merge.path, true, &mut create)?;
        // The search gives values to the same variables.
        self.forget_definitions(before);
        let (search, _) = self.pipeline(|this| this.pattern(&merge.path))?;

        self.merged_path = self.path_for_actions(merge, &path)?;
        let (mut on_match, mut on_create) = (Vec::new(), Vec::new());
        for action in &merge.actions {
            let updates = self.updates(&action.set)?;
            match action.trigger {
                MergeTrigger::Match => on_match.extend(updates),
                _ => on_create.extend(updates),
            }
        }
        self.merged_path = None;

        self.push(Op::Merge { search, create, on_match, on_create });
        self.name_path(merge.path.variable.as_ref(), &path)
    }

    fn path_for_actions(&self, merge: &ast::Merge, path: &Expr) -> Lowered<Option<Assignment>> {
        let Some(name) = &merge.path.variable else { return Ok(None) };
        let variable = self.id(name)?;
        let uses = &self.bound.variables()[variable.index()].uses;
        let uses = uses.iter().filter(|used| used.end <= merge.span.end).count();
        if uses.saturating_mul(merge.path.ungrouped().len()) > MAX_SPELLED_ELEMENTS {
            return unsupported(name.span, "so many uses of so long a path in one MERGE");
        }
        Ok(Some(Assignment { variable, value: path.clone() }))
    }

    pub(super) fn set(&mut self, set: &ast::Set) -> Lowered {
        let mut items = self.updates(set)?;
        if self.has(Feature::SimultaneousSet) {
            self.compute_ahead(&mut items);
        }
        self.push(Op::Set { items });
        Ok(())
    }

    /// Moves the values before the write, so that none sees what any row or item has written.
    fn compute_ahead(&mut self, updates: &mut [Update]) {
        let mut items = Vec::new();
        for update in updates {
            if let Update::Property { value, .. } | Update::Properties { value, .. } = update
                && !matches!(value.without_span(), Expr::Literal(_) | Expr::Parameter(_))
            {
                let variable = self.fresh();
                // The write still needs the span, for a value that cannot be stored.
                let computed = match value {
                    Expr::Spanned { span, .. } => Expr::spanned(*span, Expr::Variable(variable)),
                    _ => Expr::Variable(variable),
                };
                let value = std::mem::replace(value, computed);
                items.push(Assignment { variable, value });
            }
        }
        self.extend(items);
    }

    /// Adds what is new to `elements`, each relationship after both its nodes. Gives the path.
    fn new_path(
        &mut self,
        path: &ast::PathPattern,
        is_merge: bool,
        elements: &mut Vec<NewElement>,
    ) -> Lowered<Expr> {
        let [first, hops @ ..] = path.ungrouped() else {
            return unsupported(path.span, "an empty pattern");
        };

        let start = self.new_node(first, elements)?;
        let (mut left, mut edges) = (start, Vec::new());
        for hop in hops.chunks(2) {
            let [element @ PathElement::Edge(edge), node] = hop else {
                return unsupported(hop[0].span(), "this pattern to create");
            };
            let right = self.new_node(node, elements)?;
            let (from, to) = match edge.direction {
                Direction::Left => (right, left),
                Direction::Right => (left, right),
                _ if is_merge => (left, right),
                Direction::Undirected => (left, right),
                _ => return unsupported(edge.span, "creating an edge that may point either way"),
            };
            let undirected = edge.direction == Direction::Undirected;
            self.features.extend(undirected.then_some("undirected_edges"));

            let types = self.new_labels(edge.labels.as_slice(), Holder::Edge)?;
            let (Ok([edge_type]), None) = (<[LabelTest; 1]>::try_from(types), &edge.hops) else {
                return unsupported(edge.span, "creating an edge without exactly one type");
            };
            let properties = self.properties(edge.properties.as_ref())?;

            let id = self.element_id(element, edge.variable.as_ref())?;
            self.define(id);
            elements.push(NewElement::Edge {
                edge: id,
                from,
                to,
                edge_type,
                properties,
                undirected,
            });
            edges.push(id);
            left = right;
        }
        Ok(Expr::Path { start, edges })
    }

    fn new_node(
        &mut self,
        element: &PathElement,
        elements: &mut Vec<NewElement>,
    ) -> Lowered<VarId> {
        let PathElement::Node(pattern) = element else {
            return unsupported(element.span(), "this pattern to create");
        };

        let node = self.element_id(element, pattern.variable.as_ref())?;
        if self.define(node) {
            elements.push(NewElement::Node {
                node,
                labels: self.new_labels(pattern.labels.as_slice(), Holder::Node)?,
                properties: self.properties(pattern.properties.as_ref())?,
            });
        }
        Ok(node)
    }

    fn new_labels(&mut self, labels: &[LabelExpr], holder: Holder) -> Lowered<Vec<LabelTest>> {
        let mut all = Vec::new();
        for label in labels {
            match label {
                LabelExpr::And(and) => all.extend(self.new_labels(&and.operands, holder)?),
                LabelExpr::Name(_) | LabelExpr::Dynamic(_) => {
                    all.push(self.label_test(label, holder)?)
                }
                _ => return unsupported(label.span(), "writing a choice of labels"),
            }
        }
        Ok(all)
    }

    fn properties(&mut self, properties: Option<&Properties>) -> Lowered<Option<Expr>> {
        Ok(match properties {
            Some(Properties::Map(map)) => Some(self.map(map).map(|it| self.spanned(map.span, it))?),
            Some(Properties::Parameter(parameter)) => {
                Some(self.parameter(parameter).map(|it| self.spanned(parameter.span, it))?)
            }
            None => None,
        })
    }

    fn updates(&mut self, set: &ast::Set) -> Lowered<Vec<Update>> {
        let update = |item: &SetItem| match item {
            SetItem::Property(item) => {
                self.blamed(&item.value).and_then(|value| self.property_update(&item.target, value))
            }
            SetItem::ReplaceProperties(all) | SetItem::AddProperties(all) => {
                Ok(Update::Properties {
                    element: self
                        .spanned(all.variable.span, Expr::Variable(self.id(&all.variable)?)),
                    value: self.blamed(&all.value)?,
                    replace: matches!(item, SetItem::ReplaceProperties(_)),
                })
            }
            SetItem::Labels(update) => self.label_update(update),
            SetItem::AddToProperty(item) => unsupported(item.span, "`+=` on a property"),
        };
        set.items.iter().map(update).collect()
    }

    pub(super) fn remove(&mut self, remove: &ast::Remove) -> Lowered {
        let update = |item: &RemoveItem| match item {
            RemoveItem::Property(target) => {
                self.property_update(target, Expr::Literal(Value::Null))
            }
            RemoveItem::Labels(update) => self.label_update(update),
        };

        let items = remove.items.iter().map(update).collect::<Lowered<_>>()?;
        self.push(Op::Remove { items });
        Ok(())
    }

    pub(super) fn delete(&mut self, delete: &ast::Delete) -> Lowered {
        if let Some(source) = &delete.source {
            self.match_clause(source)?;
        }

        let items = delete.items.iter().map(|item| self.blamed(item)).collect::<Lowered<_>>()?;
        let detach =
            delete.mode == Some(ast::DeleteMode::Detach) || self.has(Feature::DeleteDetaches);
        self.push(Op::Delete { items, detach });
        Ok(())
    }

    fn property_update(&mut self, target: &ast::Expr, value: Expr) -> Lowered<Update> {
        let place = match self.expr(target)? {
            Expr::Spanned { value, .. } => *value,
            place => place,
        };

        let element = |base: Box<Expr>| self.spanned(target.span(), *base);
        match place {
            Expr::Property { base, key } => {
                Ok(Update::Property { element: element(base), key, value })
            }
            Expr::Index { base, index } => {
                Ok(Update::DynamicProperty { element: element(base), key: *index, value })
            }
            _ => unsupported(target.span(), "writing to this"),
        }
    }

    fn label_update(&mut self, update: &ast::LabelUpdate) -> Lowered<Update> {
        let node = self.id(&update.variable)?;
        if !self.bound.variables()[node.index()].value_type.overlaps(crate::bind::ValueType::NODE) {
            return unsupported(update.span, "changing the labels of an edge");
        }
        Ok(Update::Labels { node, labels: self.new_labels(&update.labels, Holder::Node)? })
    }
}
