//! Reading a part of a value: a property, an item or a slice.

use std::collections::HashMap;
use std::rc::Rc;

use super::{Analysis, Fault};
use crate::ast::{
    Expr, Index, Map, MapProjection, MapSelector, Name, Property, PropertyExists, Slice, Text,
};
use crate::bind::{ValueType, VarId, address};
use crate::feature::Feature;

const WITH_KEYS: ValueType = ValueType::ELEMENT.or(ValueType::MAP);
const WITH_PROPERTIES: ValueType =
    WITH_KEYS.or(ValueType::TEMPORAL).or(ValueType::DURATION).or(ValueType::POINT);

/// The types of the values in the maps of which Neo4j knows them.
#[derive(Default)]
pub(super) struct KnownFields {
    /// By the literal's address.
    of_literals: HashMap<usize, Fields>,
    of_variables: HashMap<VarId, Fields>,
}

#[derive(Clone)]
enum Fields {
    Listed(Rc<HashMap<Text, ValueType>>),
    /// A row of LOAD CSV WITH HEADERS.
    AllStrings,
}

impl<'ast> Analysis<'ast, '_> {
    pub(super) fn remember_fields(&mut self, map: &Map, fields: Vec<(&Name, ValueType)>) {
        if self.is_neo4j() {
            let listed = fields.into_iter().map(|(key, value_type)| (key.text.clone(), value_type));
            self.known_fields
                .of_literals
                .insert(address(map), Fields::Listed(Rc::new(listed.collect())));
        }
    }

    pub(super) fn remember_csv_row(&mut self, row: VarId) {
        if self.is_neo4j() {
            self.known_fields.of_variables.insert(row, Fields::AllStrings);
        }
    }

    /// `variable` holds the value of `source`, which is bound.
    pub(super) fn pass_fields_on(&mut self, source: &Expr, variable: VarId) {
        if let Some(fields) = self.fields_of(source).cloned() {
            self.known_fields.of_variables.insert(variable, fields);
        }
    }

    fn fields_of(&self, map: &Expr) -> Option<&Fields> {
        match map {
            Expr::Map(literal) => self.known_fields.of_literals.get(&address(literal)),
            _ => self.known_fields.of_variables.get(&self.variable_in(map)?),
        }
    }

    pub(super) fn property_of(&mut self, property: &'ast Property) -> ValueType {
        let base = self.expr(&property.base);
        let variable = self.variable_in(&property.base);
        self.key(&property.key);

        if !self.dialect.is_cypher() && variable.is_some_and(|id| self.group_lists.contains(&id)) {
            self.doubt(property.span, "a property of a repeated variable");
            return ValueType::ANY;
        }
        if base == ValueType::RELATIONSHIP.list() && self.has(Feature::PropertyOfChain) {
            self.bound.notes.chain_properties.insert(address(property));
            return ValueType::LIST;
        }

        if !self.has(Feature::LooseValues) {
            self.expect(base, WITH_PROPERTIES, property.base.span());
        } else if !base.overlaps(WITH_PROPERTIES) {
            self.doubt(property.span, "a property of a value that has none");
        }

        let known = match self.fields_of(&property.base) {
            Some(Fields::Listed(fields)) => fields.get(&property.key.text).copied(),
            Some(Fields::AllStrings) => Some(ValueType::STRING),
            None => self.property_types.get(&address(property)).copied(),
        };
        let is_stored =
            self.is_neo4j() && matches!(base, ValueType::NODE | ValueType::RELATIONSHIP);
        known.unwrap_or(if is_stored { ValueType::STORABLE } else { ValueType::ANY })
    }

    pub(super) fn subscript(&mut self, index: &'ast Index) -> ValueType {
        let base = self.typed(&index.base, ValueType::LIST | WITH_KEYS);

        let wanted = match base {
            _ if base.is_within(ValueType::LIST) => ValueType::INTEGER,
            _ if base == ValueType::ANY || !self.is_neo4j() => ValueType::ANY,
            _ if base.overlaps(ValueType::LIST) && !base.overlaps(WITH_KEYS) => ValueType::INTEGER,
            _ if base.overlaps(ValueType::LIST) => ValueType::INTEGER | ValueType::STRING,
            _ => ValueType::STRING,
        };
        self.typed(&index.index, wanted);

        if base.is_within(ValueType::ELEMENT) {
            self.check_computed_token(&index.index);
        }
        base.item()
    }

    pub(super) fn slice(&mut self, slice: &'ast Slice) -> ValueType {
        let base = self.typed(&slice.base, ValueType::LIST);

        let position = if self.is_neo4j() { ValueType::INTEGER } else { ValueType::NUMBER };
        slice.from.iter().chain(&slice.to).for_each(|bound| _ = self.typed(bound, position));
        if slice.from.is_none() && slice.to.is_none() && self.is_neo4j() {
            self.report(Fault::UnexpectedSyntax, slice.span, "a slice needs a start or an end")
                .help("leave out `[..]`");
        }
        base.item().list()
    }

    pub(super) fn map_projection(&mut self, map: &'ast MapProjection) -> ValueType {
        let base = self.variable(&map.variable);
        self.expect(base, WITH_KEYS, map.variable.span);

        for selector in &map.selectors {
            match selector {
                MapSelector::Property(key) if base.is_within(ValueType::ELEMENT) => self.key(key),
                MapSelector::Variable(name) => _ = self.variable(name),
                MapSelector::Entry(entry) => _ = self.expr(&entry.value),
                MapSelector::Property(_) | MapSelector::AllProperties(_) => {}
            }
        }
        ValueType::MAP
    }

    pub(super) fn property_exists(&mut self, test: &PropertyExists) -> ValueType {
        let base = self.variable(&test.variable);
        if self.is_neo4j() {
            self.expect(base, ValueType::ELEMENT, test.variable.span);
        }
        ValueType::BOOLEAN
    }
}
