//! Indexes, enums and triggers.

use crate::ast::memgraph::{AlterEnum, CreateEnum, CreateTrigger};
use crate::ast::{CreateIndex, DropIndexOn, ElementKind, SchemaProperty, SchemaTarget};
use crate::builder::fault::invalid;
use crate::builder::{Builder, Result};
use crate::engine::{Pair, Parts, Rule};

impl Builder<'_> {
    pub(super) fn create_label_index(&mut self, pair: Pair) -> Result<CreateIndex> {
        let mut parts = pair.parts();
        let name = self.optional_object_name(&mut parts)?;
        let index = CreateIndex {
            name,
            index_kind: self.optional_keyword(pair),
            span: pair.span(),
            ..CreateIndex::new(self.indexed_labels(parts.required()?, pair)?)
        };
        let index = CreateIndex {
            properties: self.nested_keys(&mut parts)?,
            options: self.config(&mut parts)?,
            ..index
        };

        check_index(&index, pair).map(|()| index)
    }

    pub(super) fn drop_label_index(&mut self, pair: Pair) -> Result<DropIndexOn> {
        let CreateIndex { index_kind, target, properties, options, span, .. } =
            self.create_label_index(pair)?;
        Ok(DropIndexOn { index_kind, target, properties, options, span })
    }

    fn indexed_labels(&mut self, pair: Pair, command: Pair) -> Result<SchemaTarget> {
        let element =
            if command.has(Rule::kw_edge) { ElementKind::Edge } else { ElementKind::Node };
        let names = pair.parts().filter(|part| part.rule() != Rule::label_and);
        Ok(SchemaTarget {
            labels: names.map(|name| self.name(name)).collect::<Result<_>>()?,
            all_labels: pair.has(Rule::label_and),
            span: pair.span(),
            ..SchemaTarget::new(element)
        })
    }

    pub(super) fn nested_keys(&mut self, parts: &mut Parts) -> Result<Vec<SchemaProperty>> {
        self.many(parts, Rule::nested_key, |builder, pair| {
            let mut keys = pair.parts();
            let key = builder.next_name(&mut keys)?;
            Ok(SchemaProperty {
                variable: None,
                key,
                nested_keys: builder.names(&mut keys)?,
                span: pair.span(),
            })
        })
    }

    pub(super) fn create_enum(&mut self, pair: Pair) -> Result<CreateEnum> {
        let mut parts = pair.parts();
        Ok(CreateEnum {
            name: self.next_name(&mut parts)?,
            values: self.names(&mut parts)?,
            span: pair.span(),
        })
    }

    pub(super) fn alter_enum(&mut self, pair: Pair) -> Result<AlterEnum> {
        let mut parts = pair.parts();
        Ok(AlterEnum {
            name: self.next_name(&mut parts)?,
            change: self.required_keyword(pair)?,
            value: self.next_name(&mut parts)?,
            new_value: self.optional_name(&mut parts)?,
            span: pair.span(),
        })
    }

    pub(super) fn create_trigger(&mut self, pair: Pair) -> Result<CreateTrigger> {
        let mut parts = pair.parts();
        let name = self.next_name(&mut parts)?;
        let element = match (parts.flag(Rule::on_nodes), parts.flag(Rule::on_edges)) {
            (true, _) => Some(ElementKind::Node),
            (_, is_edge) => is_edge.then_some(ElementKind::Edge),
        };

        // The command's own CREATE is no event.
        let mut keywords = pair.children().skip(1).filter(|word| word.rule().is_keyword());
        Ok(CreateTrigger {
            name,
            security: self.optional_keyword(pair),
            element,
            event: keywords.find_map(|word| self.text_as_keyword(word)),
            phase: self.required_keyword(pair)?,
            body: self.query(&mut parts)?,
            span: pair.span(),
        })
    }
}

/// One rule reads every kind of index, although they differ in which parts they may leave out.
fn check_index(index: &CreateIndex, pair: Pair) -> Result<()> {
    let (labels, is_vector) = (index.target.labels.len(), pair.has(Rule::kw_vector));
    let is_global = pair.has(Rule::kw_global);

    let problem = if is_global && labels > 0 {
        "a global index has no relationship type"
    } else if !is_global && !is_vector && labels != 1 {
        "this index needs exactly one label or relationship type"
    } else if index.properties.is_empty() && (is_global || is_vector || pair.has(Rule::kw_point)) {
        "this index needs a property"
    } else {
        return Ok(());
    };
    Err(invalid(index.target.span, problem))
}
