//! The operators that write.

use graphpeg::ir::{self, LabelTest, Op};

use super::compiler::{Compiler, Pipeline, var};
use super::{Change, NewElement, Step, Update, Write};
use crate::eval::Term;
use crate::{Error, Result};

impl Compiler<'_> {
    pub(super) fn write(&mut self, op: &Op) -> Result<()> {
        match op {
            Op::Create { elements, .. } => self.create(elements),
            Op::Merge { search, create, on_match, on_create, .. } => {
                self.merge(search, create, on_match, on_create)
            }
            Op::Set { items, .. } => self.update(items, false),
            Op::Remove { items, .. } => self.update(items, true),
            Op::Delete { items, detach, .. } => self
                .exprs(items)
                .map(|items| self.push(Step::Write(Write::Delete { items, detach: *detach }))),
            _ => Err(Error::unsupported("this kind of operator")),
        }
    }

    /// A subquery may use an element that is created before its own, so the write is cut there.
    fn create(&mut self, written: &[ir::NewElement]) -> Result<()> {
        let mut elements = Vec::new();
        for element in written {
            let (steps, element) = self.apart(|this| this.new_element(element))?;
            if !steps.is_empty() && !elements.is_empty() {
                self.push(Step::Write(Write::Create(std::mem::take(&mut elements))));
            }
            self.pipeline.steps.extend(steps);
            elements.push(element);
        }
        self.push(Step::Write(Write::Create(elements)));
        Ok(())
    }

    fn merge(
        &mut self,
        search: &[Op],
        create: &[ir::NewElement],
        on_match: &[ir::Update],
        on_create: &[ir::Update],
    ) -> Result<()> {
        let create =
            create.iter().map(|element| self.new_element(element)).collect::<Result<_>>()?;

        // MERGE makes what the graph does not hold, whatever the ontology implies.
        let infers = std::mem::take(&mut self.settings.infers);
        let search = self.within(Pipeline::default(), |this| this.ops(search))?.0.steps;
        self.settings.infers = infers;

        let (on_match, ()) = self.apart(|this| this.update(on_match, false))?;
        let (on_create, ()) = self.apart(|this| this.update(on_create, false))?;
        self.push(Step::Write(Write::Merge { search, create, on_match, on_create }));
        Ok(())
    }

    fn new_element(&mut self, written: &ir::NewElement) -> Result<NewElement> {
        let (variable, names, properties, ends, is_directed) = match written {
            ir::NewElement::Node { node, labels, properties, .. } => {
                (node, &labels[..], properties, None, true)
            }
            ir::NewElement::Edge { edge, from, to, edge_type, properties, undirected, .. } => (
                edge,
                std::slice::from_ref(edge_type),
                properties,
                Some([var(*from), var(*to)]),
                !undirected,
            ),
            _ => return Err(Error::unsupported("creating this kind of element")),
        };

        self.pipeline.own.push(var(*variable));
        let properties = properties.as_ref().map(|properties| self.expr(properties)).transpose()?;
        Ok(NewElement {
            variable: var(*variable),
            names: self.names(names)?,
            properties,
            ends,
            is_directed,
        })
    }

    fn names(&mut self, written: &[LabelTest]) -> Result<Vec<Term>> {
        let name = |test: &LabelTest| match test {
            LabelTest::Label(id) => Ok(Term::constant(self.labels[id].clone())),
            LabelTest::Type(id) => Ok(Term::constant(self.types[id].clone())),
            LabelTest::Dynamic { names, .. } => self.expr(names),
            _ => Err(Error::unsupported("writing a choice of labels")),
        };
        written.iter().map(name).collect()
    }

    fn update(&mut self, written: &[ir::Update], remove: bool) -> Result<()> {
        let updates: Vec<Update> =
            written.iter().map(|item| self.change(item, remove)).collect::<Result<_>>()?;
        if !updates.is_empty() {
            self.push(Step::Write(Write::Update(updates)));
        }
        Ok(())
    }

    fn change(&mut self, written: &ir::Update, remove: bool) -> Result<Update> {
        let (element, change) = match written {
            ir::Update::Property { element, key, value, .. } => {
                let key = Term::constant(self.keys[key].clone());
                (self.expr(element)?, Change::Property { key, value: self.expr(value)? })
            }
            ir::Update::DynamicProperty { element, key, value, .. } => (
                self.expr(element)?,
                Change::Property { key: self.expr(key)?, value: self.expr(value)? },
            ),
            ir::Update::Properties { element, value, replace, .. } => (
                self.expr(element)?,
                Change::Properties { value: self.expr(value)?, replace: *replace },
            ),
            ir::Update::Labels { node, labels, .. } => {
                (var(*node).into(), Change::Labels { names: self.names(labels)?, remove })
            }
            _ => return Err(Error::unsupported("this kind of update")),
        };
        Ok(Update { span: element.span, element, change })
    }
}
