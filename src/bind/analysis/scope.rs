//! Which variable a name means.

use std::ops::Range;

use super::frame::{Frame, FrameKind};
use super::{Analysis, Fault};
use crate::Span;
use crate::ast::{Expr, Name, Text};
use crate::bind::{Id, ValueType, VarId, Variable, address};
use crate::feature::Feature;

/// Each is tried at every use. Any further spelling of a name must be repeated exactly.
const MOST_SPELLINGS: usize = 16;

/// A variable that a name can reach.
pub(super) struct Found {
    pub id: VarId,
    /// What hides it, if anything does.
    pub cover: Option<FrameKind>,
    /// Whether the name stands in a subquery or a pattern above that cover.
    pub is_across_subquery: bool,
}

/// Variables that are in scope for patterns, but have no value yet.
pub(super) enum Unavailable {
    /// By their numbers.
    BeingCreated(Range<usize>),
    WholePath(VarId),
}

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
        let (mut cover, mut has_left_row, mut is_across_subquery) = (None, false, false);
        let spellings = self.other_spellings(name);

        for frame in self.visible_frames() {
            let spelt_otherwise = || spellings.iter().find_map(|other| frame.names.get(other));
            if let Some(&id) = frame.names.get(name).or_else(spelt_otherwise) {
                // What an outer query gave is the same in every row, however they are merged.
                let is_constant = matches!(cover, Some(&FrameKind::Grouped(_)))
                    && self.is_beyond_grouping(name, id);
                return Some(Found {
                    id,
                    cover: cover.filter(|_| !is_constant).cloned(),
                    is_across_subquery,
                });
            }

            match frame.kind {
                FrameKind::Grouped(_) | FrameKind::Constant if cover.is_none() => {
                    (cover, is_across_subquery) = (Some(&frame.kind), has_left_row);
                }
                FrameKind::Row if matches!(cover, Some(FrameKind::Constant)) && self.is_neo4j() => {
                }
                FrameKind::Row => (cover, has_left_row) = (None, true),
                _ => {}
            }
        }
        None
    }

    fn other_spellings(&self, name: &str) -> &[Text] {
        match self.has(Feature::CaselessVariables) {
            true => self.spellings.get(&name.to_lowercase()).map_or(&[], Vec::as_slice),
            false => &[],
        }
    }

    /// The variable that a pattern joins on, and that a new variable would clash with.
    pub(super) fn visible(&self, name: &str) -> Option<VarId> {
        let found = self.find(name)?;
        let is_merged_away =
            matches!(&found.cover, Some(FrameKind::Grouped(grouping)) if grouping.is_in_tail);
        (!(is_merged_away && found.is_across_subquery && self.dialect.is_cypher()))
            .then_some(found.id)
    }

    /// The variable of this name that the query around the innermost one provides.
    pub(super) fn in_outer_query(&self, name: &str) -> Option<VarId> {
        let outside =
            self.visible_frames().skip_while(|frame| !matches!(frame.kind, FrameKind::Row)).skip(1);

        // A variable that was merged away is gone, so its name is free.
        let mut is_merged_away = false;
        for frame in outside {
            if let Some(&id) = frame.names.get(name).filter(|_| !is_merged_away) {
                return Some(id);
            }
            match &frame.kind {
                FrameKind::Grouped(grouping) => is_merged_away |= grouping.is_in_tail,
                FrameKind::Row => is_merged_away = false,
                _ => {}
            }
        }
        None
    }

    pub(super) fn is_from_outer_query(&self, name: &str, id: VarId) -> bool {
        self.in_outer_query(name) == Some(id)
    }

    /// Whether the variable is also in scope outside the query whose rows are being merged.
    fn is_beyond_grouping(&self, name: &str, id: VarId) -> bool {
        self.visible_frames()
            .skip_while(|frame| !matches!(frame.kind, FrameKind::Grouped(_)))
            .skip_while(|frame| !matches!(frame.kind, FrameKind::Row))
            .skip(1)
            .any(|frame| frame.names.get(name) == Some(&id))
    }

    /// The variable that an expression is, once it is bound.
    pub(super) fn variable_in(&self, expr: &Expr) -> Option<VarId> {
        let Expr::Variable(name) = expr else { return None };
        self.bound.notes.variables.get(&address(name)).copied()
    }

    pub(super) fn type_of(&self, id: VarId) -> ValueType {
        self.bound.variables[id.index()].value_type
    }

    pub(super) fn new_variable(&mut self, name: &str, span: Span, value_type: ValueType) -> VarId {
        if self.has(Feature::CaselessVariables) {
            let spellings = self.spellings.entry(name.to_lowercase()).or_default();
            if spellings.len() < MOST_SPELLINGS && !spellings.iter().any(|known| known == name) {
                spellings.push(name.into());
            }
        }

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
        self.note_name(name, id);
        id
    }

    /// The same for a name that must not be in scope yet.
    pub(super) fn declare(&mut self, name: &Name, value_type: ValueType) -> VarId {
        if let Some(earlier) =
            self.visible(name.as_str()).filter(|_| !self.has(Feature::Redeclaration))
        {
            self.already_bound(name.as_str(), name.span, earlier);
        }
        self.define(name, value_type)
    }

    pub(super) fn already_bound(&mut self, name: &str, span: Span, earlier: VarId) {
        if self.is_neo4j() && self.is_from_outer_query(name, earlier) {
            return self.shadows(name, span, earlier);
        }
        self.report(Fault::VariableAlreadyBound, span, format!("`{name}` is already defined"))
            .point_at_definition(earlier)
            .help("choose another name");
    }

    pub(super) fn shadows(&mut self, name: &str, span: Span, hidden: VarId) {
        self.report(
            Fault::VariableShadowing,
            span,
            format!("`{name}` would hide a variable of the outer query"),
        )
        .point_at_definition(hidden)
        .help("choose another name");
    }

    pub(super) fn record_use(&mut self, name: &Name, id: VarId) {
        self.bound.variables[id.index()].uses.push(name.span);
        self.note_name(name, id);
    }

    pub(super) fn note_name(&mut self, name: &Name, id: VarId) {
        self.bound.notes.variables.insert(address(name), id);
        self.bound.notes.named.push((name.span, id));
    }

    /// A name that is spelt as this variable, but gets its value from a column.
    pub(super) fn note_indirect_use(&mut self, span: Span, id: VarId) {
        self.bound.variables[id.index()].uses.push(span);
        self.bound.notes.named.push((span, id));
    }

    /// Resolves a use, and reports it if it fails.
    pub(super) fn resolve(&mut self, name: &Name) -> Option<VarId> {
        let id = match self.find(name.as_str()) {
            Some(Found { id, cover: None, .. }) => Some(id),
            Some(Found { id, cover: Some(FrameKind::Grouped(grouping)), is_across_subquery }) => {
                Some(self.through_grouping(name, id, &grouping, is_across_subquery))
            }
            Some(Found { id, cover: Some(_), .. }) => {
                self.report(
                    Fault::NonConstantExpression,
                    name.span,
                    "this value cannot depend on a row",
                )
                .help("use a number or a parameter");
                Some(id)
            }
            None => self.key_column_in_aggregate(name),
        };

        match id {
            Some(id) => self.record_use(name, id),
            None => self.undefined(name),
        }
        id
    }

    /// Runs `work` where these variables have no value.
    pub(super) fn withholding(&mut self, variables: Unavailable, work: impl FnOnce(&mut Self)) {
        let further_out = self.unavailable.replace(variables);
        crate::stack::with_room(|| work(self));
        self.unavailable = further_out;
    }

    pub(super) fn check_available(&mut self, name: &Name, id: VarId) {
        match &self.unavailable {
            Some(Unavailable::BeingCreated(numbers)) if numbers.contains(&id.index()) => {
                let message = format!("`{name}` is being created, so this clause cannot read it");
                self.report(Fault::InvalidUpdatePattern, name.span, message)
                    .help("create it in an earlier clause");
            }
            Some(Unavailable::WholePath(path)) if *path == id => {
                let message = format!("`{name}` is not defined inside its own parentheses");
                self.report(Fault::UndefinedVariable, name.span, message)
                    .help("test it in the WHERE of the MATCH");
            }
            _ => {}
        }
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
        let (help, near) = match earlier {
            _ if is_outside => {
                (format!("import it into the subquery: `CALL ({name}) {{ ... }}`"), None)
            }
            Some(_) => (
                "it is out of scope: a WITH or a subquery passes on only what it lists".to_owned(),
                None,
            ),
            None => {
                let in_scope = self.visible_frames().flat_map(|frame| frame.names.keys());
                let near = self.near_name(name.as_str(), in_scope.map(Text::as_str));
                ("define it in a pattern, or with AS".to_owned(), near)
            }
        };
        self.report(Fault::UndefinedVariable, name.span, format!("`{name}` is not defined"))
            .help(help)
            .suggest(near);
    }
}
