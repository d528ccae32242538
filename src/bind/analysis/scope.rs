//! Which variable a name means.

use std::collections::HashMap;
use std::rc::Rc;

use super::grouping::Grouping;
use super::{Analysis, Fault};
use crate::Span;
use crate::ast::{Name, Text};
use crate::bind::{Column, Id, ValueType, VarId, Variable, address};
use crate::feature::Feature;

#[derive(Clone)]
pub(super) struct Frame {
    pub kind: FrameKind,
    pub names: HashMap<Text, VarId>,
    /// It also has columns that we cannot know, as after `YIELD *`.
    pub is_open: bool,
}

#[derive(Clone)]
pub(super) enum FrameKind {
    /// The working table of a query, which WITH replaces.
    Row,
    /// The variables of a comprehension or the like.
    Local,
    /// What a subquery imports. It hides all further out.
    Imports,
    /// Hides the row below it, whose rows have been merged, but from aggregates.
    Grouped(Rc<Grouping>),
    /// Hides the row below it from SKIP and LIMIT.
    Constant,
}

impl Frame {
    pub fn new(kind: FrameKind) -> Self {
        Self { kind, names: HashMap::new(), is_open: false }
    }

    pub fn of(kind: FrameKind, columns: &[Column]) -> Self {
        Self {
            names: columns
                .iter()
                .map(|column| (column.name.as_str().into(), column.variable))
                .collect(),
            ..Self::new(kind)
        }
    }

    pub fn emptied(&self) -> Self {
        Self { is_open: true, ..Self::new(self.kind.clone()) }
    }
}

/// A variable in scope, and what hides it if anything does.
pub(super) type Found = (VarId, Option<FrameKind>);

impl Analysis<'_, '_> {
    /// Runs `work` in a new innermost scope, and returns that too.
    pub(super) fn within<T>(
        &mut self,
        frame: Frame,
        work: impl FnOnce(&mut Self) -> T,
    ) -> (T, Frame) {
        self.outer.push(std::mem::replace(&mut self.frame, frame));
        let result = crate::stack::with_room(|| work(self));
        let around = self.outer.pop().unwrap_or_else(|| Frame::new(FrameKind::Row));
        (result, std::mem::replace(&mut self.frame, around))
    }

    pub(super) fn scoped<T>(&mut self, kind: FrameKind, work: impl FnOnce(&mut Self) -> T) -> T {
        self.within(Frame::new(kind), work).0
    }

    /// Innermost first.
    pub(super) fn visible_frames(&self) -> impl Iterator<Item = &Frame> {
        let mut is_past_imports = false;
        let frames = std::iter::once(&self.frame).chain(self.outer.iter().rev());
        frames.take_while(move |frame| {
            !std::mem::replace(&mut is_past_imports, matches!(frame.kind, FrameKind::Imports))
        })
    }

    pub(super) fn find(&self, name: &str) -> Option<Found> {
        let mut cover: Option<&FrameKind> = None;
        for frame in self.visible_frames() {
            if let Some(&id) = frame.names.get(name) {
                return Some((id, cover.cloned()));
            }
            match frame.kind {
                FrameKind::Grouped(_) | FrameKind::Constant => cover = cover.or(Some(&frame.kind)),
                FrameKind::Row => cover = None,
                _ => {}
            }
        }
        None
    }

    pub(super) fn type_of(&self, id: VarId) -> ValueType {
        self.bound.variables[id.index()].value_type
    }

    pub(super) fn new_variable(&mut self, name: &str, span: Span, value_type: ValueType) -> VarId {
        let id = VarId::at(self.bound.variables.len());
        self.bound.variables.push(Variable {
            id,
            name: name.to_owned(),
            value_type,
            span,
            uses: Vec::new(),
        });
        id
    }

    /// Defines a variable in the innermost scope, where it hides any other of its name.
    pub(super) fn define(&mut self, name: &Name, value_type: ValueType) -> VarId {
        let id = self.new_variable(name.as_str(), name.span, value_type);
        self.frame.names.insert(name.text.clone(), id);
        self.bound.notes.variables.insert(address(name), id);
        id
    }

    /// The same for a name that must not be in scope yet.
    pub(super) fn declare(&mut self, name: &Name, value_type: ValueType) -> VarId {
        if let Some((earlier, _)) =
            self.find(name.as_str()).filter(|_| !self.has(Feature::Redeclaration))
        {
            self.already_bound(name.as_str(), name.span, earlier);
        }
        self.define(name, value_type)
    }

    pub(super) fn already_bound(&mut self, name: &str, span: Span, earlier: VarId) {
        self.report(Fault::VariableAlreadyBound, span, format!("`{name}` is already defined"))
            .point_at_definition(earlier)
            .help("choose another name");
    }

    pub(super) fn record_use(&mut self, name: &Name, id: VarId) {
        self.bound.variables[id.index()].uses.push(name.span);
        self.bound.notes.variables.insert(address(name), id);
    }

    /// Resolves a use, and reports it if it fails.
    pub(super) fn resolve(&mut self, name: &Name) -> Option<VarId> {
        let Some((id, cover)) = self.find(name.as_str()) else {
            self.undefined(name);
            return None;
        };
        let id = match cover {
            Some(FrameKind::Grouped(grouping)) => self.through_grouping(name, id, &grouping),
            Some(_) => {
                self.report(
                    Fault::NonConstantExpression,
                    name.span,
                    "SKIP and LIMIT cannot depend on a row",
                )
                .help("use a number or a parameter");
                id
            }
            None => id,
        };
        self.record_use(name, id);
        Some(id)
    }

    pub(super) fn resolved_type(&mut self, name: &Name) -> ValueType {
        self.resolve(name).map_or(ValueType::ANY, |id| self.type_of(id))
    }

    fn undefined(&mut self, name: &Name) {
        if self.visible_frames().any(|frame| frame.is_open) {
            return self.doubt(name.span, "a column that only the server knows");
        }
        let is_outside = self.outer.iter().any(|frame| frame.names.contains_key(name.as_str()));
        let is_worth_searching = self.bound.diagnostics.len() < super::MAX_SUGGESTIONS;
        let earlier = self
            .bound
            .variables
            .iter()
            .rev()
            .take_while(|_| is_worth_searching)
            .find(|variable| variable.name == name.as_str());
        let help = match earlier {
            _ if is_outside => format!("import it into the subquery: `CALL ({name}) {{ ... }}`"),
            Some(_) => {
                "it is no longer in scope: a WITH or a subquery passes on only what it lists"
                    .to_owned()
            }
            None => self
                .suggestion(
                    name.as_str(),
                    self.visible_frames().flat_map(|frame| frame.names.keys().map(Text::as_str)),
                )
                .unwrap_or_else(|| "define it in a pattern, or with AS".to_owned()),
        };
        self.report(Fault::UndefinedVariable, name.span, format!("`{name}` is not defined"))
            .help(help);
    }
}
