//! Indexes and constraints.

use super::modifiers::{create, if_not_exists, options};
use super::pieces::{after, around, commas, joined, keyword_then, listed, piece, when};
use super::{Print, Printer};
use crate::ast::{
    CommandKind, ConstraintKind, CreateConstraint, CreateHierarchyIndex, CreateIndex,
    DropConstraintOn, DropIndexOn, ElementKind, IndexKind, Requirement, SchemaProperty,
    SchemaTarget,
};

print_as! {
    CreateConstraint => |constraint| [
        create(constraint.or_replace), "CONSTRAINT", after(" ", &constraint.name), if_not_exists(constraint.if_not_exists),
        " FOR ", constraint.target, " REQUIRE ", constraint.requirement,
    ];
    DropConstraintOn => |drop| ["DROP CONSTRAINT ON ", drop.target, " ASSERT ", drop.requirement];
    Requirement => |rule| [property_list(&rule.properties), " IS ", keyword_then(rule.element), rule.kind, options(&rule.options)];
    SchemaProperty => |property| [around("", property.variable.as_ref(), "."), property.key, when(!property.nested_keys.is_empty(), "."), joined(&property.nested_keys, ".")];
    CreateHierarchyIndex => |index| [
        "CREATE HIERARCHY INDEX ", index.name, " ON ()", when(index.reversed, "<"), "-[:", joined(&index.types, "|"), "]-",
        when(!index.reversed, ">"), "()", when(index.measure.is_some(), " MEASURE "),
        around("", index.measure_label.as_ref(), "."), index.measure, listed(" AGGREGATE ", &index.aggregates),
    ];
}

fn property_list(properties: &[SchemaProperty]) -> impl Print {
    piece(move |p| match properties {
        [only] => put!(p, only),
        several => put!(p, "(", commas(several), ")"),
    })
}

fn label_and_keys(target: &SchemaTarget, properties: &[SchemaProperty]) -> impl Print {
    piece(move |p| put!(p, ":", joined(&target.labels, "|"), "(", commas(properties), ")"))
}

/// minigdb's form, which has no variable.
pub(super) fn keyed_constraint(target: &SchemaTarget, requirement: &Requirement) -> impl Print {
    piece(move |p| {
        match &requirement.kind {
            ConstraintKind::Typed(value_type) => put!(p, " CONSTRAINT TYPE IS ", value_type),
            kind => put!(p, " CONSTRAINT ", kind),
        }
        put!(p, " ON ", label_and_keys(target, &requirement.properties));
    })
}

impl Print for CreateIndex {
    fn print(&self, p: &mut Printer) {
        if self.target.variable.is_none() {
            return put!(p, "CREATE INDEX ON ", label_and_keys(&self.target, &self.properties));
        }

        put!(p, create(self.or_replace), keyword_then(self.index_kind));
        put!(p, "INDEX", after(" ", &self.name));
        put!(p, if_not_exists(self.if_not_exists), " FOR ", self.target, " ON ");
        match (&self.lookup, self.index_kind) {
            (Some(function), _) => put!(p, "EACH ", function),
            (None, Some(IndexKind::Fulltext)) => put!(p, "EACH [", commas(&self.properties), "]"),
            (None, _) => put!(p, "(", commas(&self.properties), ")"),
        }

        if !self.filter_properties.is_empty() {
            put!(p, " WITH [", commas(&self.filter_properties), "]");
        }
        put!(p, options(&self.options));
        put!(p, listed(" OPTIONS {", &self.settings), when(!self.settings.is_empty(), "}"));
    }
}

impl Print for DropIndexOn {
    fn print(&self, p: &mut Printer) {
        put!(p, "DROP ", keyword_then(self.index_kind));
        match self.target.variable {
            Some(_) => put!(p, "INDEX FOR ", self.target, " ON (", commas(&self.properties), ")"),
            None => put!(p, "INDEX ON ", label_and_keys(&self.target, &self.properties)),
        }
        put!(p, options(&self.options));
    }
}

/// Prints a constraint in the form `ON ... ASSERT`, if that can say it.
pub(super) fn asserted(command: &CommandKind, p: &mut Printer) -> bool {
    let (verb, target, requirement) = match command {
        CommandKind::CreateConstraint(new) if new.name.is_none() => {
            ("CREATE", &new.target, &new.requirement)
        }
        CommandKind::DropConstraintOn(old) => ("DROP", &old.target, &old.requirement),
        _ => return false,
    };

    let start = piece(|p| put!(p, verb, " CONSTRAINT ON ", target, " ASSERT "));
    match (&requirement.kind, &requirement.properties[..]) {
        (ConstraintKind::NotNull, [only]) => put!(p, start, "EXISTS (", only, ")"),
        (ConstraintKind::NotNull, _) => return false,
        (kind, properties) => put!(p, start, commas(properties), " IS ", kind),
    }
    true
}

impl Print for SchemaTarget {
    fn print(&self, p: &mut Printer) {
        let (open, close) =
            if self.element == ElementKind::Node { ("(", ")") } else { ("()-[", "]->()") };
        put!(p, open, self.variable, when(!self.labels.is_empty(), ":"));
        put!(p, joined(&self.labels, "|"), when(self.identifying, " =>"), close);
    }
}

impl Print for ConstraintKind {
    fn print(&self, p: &mut Printer) {
        match self {
            Self::Unique => put!(p, "UNIQUE"),
            Self::Key => put!(p, "KEY"),
            Self::NotNull => put!(p, "NOT NULL"),
            Self::Typed(value_type) => put!(p, "TYPED ", value_type),
        }
    }
}
