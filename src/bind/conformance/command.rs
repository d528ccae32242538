//! The labels and properties that commands name.

use super::Conformance;
use super::possible::Possible;
use crate::ast::{
    CommandKind, ElementKind, Expr, Name, PrivilegeCommand, PrivilegeResource, SchemaProperty,
    SchemaTarget,
};
use crate::bind::ValueType;
use crate::bind::analysis::find;

impl Conformance<'_, '_> {
    /// A graph type is left alone: it says what the names shall be.
    pub(super) fn command(&mut self, command: &CommandKind) {
        match command {
            CommandKind::CreateIndex(index) => {
                self.schema(&index.target, index.properties.iter().chain(&index.filter_properties));
            }
            CommandKind::DropIndexOn(index) => self.schema(&index.target, &index.properties),
            CommandKind::CreateConstraint(it) => {
                self.schema(&it.target, &it.requirement.properties)
            }
            CommandKind::DropConstraintOn(it) => {
                self.schema(&it.target, &it.requirement.properties)
            }
            CommandKind::ImportCsv(import) => {
                _ = self.any_label_of(&import.label, Some(import.element))
            }
            CommandKind::CreateHierarchyIndex(index) => {
                self.any_label_of(&index.types, Some(ElementKind::Edge));
                let holder = self.any_label_of(&index.measure_label, Some(ElementKind::Node));
                index.measure.iter().for_each(|key| _ = self.key(key, &holder));
            }
            CommandKind::Privilege(privilege) => self.privilege(privilege),
            _ => {}
        }
    }

    fn schema<'p>(
        &mut self,
        target: &SchemaTarget,
        properties: impl IntoIterator<Item = &'p SchemaProperty>,
    ) {
        let holder = self.any_label_of(&target.labels, Some(target.element));
        properties.into_iter().for_each(|property| _ = self.key(&property.key, &holder));
    }

    fn privilege(&mut self, privilege: &PrivilegeCommand) {
        let segment = privilege.segment.as_ref();
        let holder =
            segment.map(|it| self.any_label_of(&it.labels, it.element)).unwrap_or_default();

        match &privilege.resource {
            Some(PrivilegeResource::Labels(labels)) => {
                _ = self.any_label_of(labels, Some(ElementKind::Node))
            }
            Some(PrivilegeResource::Properties(keys)) => {
                keys.iter().for_each(|key| _ = self.key(key, &holder))
            }
            _ => {}
        }
        if let Some(map) = segment.and_then(|segment| segment.properties.as_ref()) {
            self.property_map(&map.entries, &holder);
        }

        // A rule tests one property.
        let filter = segment.and_then(|segment| segment.filter.as_ref());
        let tested = filter.and_then(|it| find(it, |part| matches!(part, Expr::Property(_))));
        if let Some(Expr::Property(property)) = tested {
            self.key(&property.key, &holder);
        }
    }

    /// Checks the names, and gives an element that has one of them.
    fn any_label_of<'n>(
        &mut self,
        names: impl IntoIterator<Item = &'n Name>,
        element: Option<ElementKind>,
    ) -> Possible {
        let holder = match element {
            Some(ElementKind::Node) => ValueType::NODE,
            Some(ElementKind::Edge) => ValueType::RELATIONSHIP,
            None => ValueType::ELEMENT,
        };

        let each = names.into_iter().map(|name| {
            self.check_label(name, holder);
            self.named(name.as_str(), holder)
        });
        each.reduce(|one, other| one.or(&other)).unwrap_or_default()
    }
}
