//! Label expressions, and what the ontology says of a relationship type.

use super::{Lowered, Lowering};
use crate::ast::{DynamicLabel, LabelExpr};
use crate::bind::LabelId;
use crate::ir::{EdgeType, LabelTest};

/// What a label expression is tested on, which decides whether its names are labels or types.
#[derive(Clone, Copy)]
pub(super) enum Holder {
    Node,
    Edge,
    Either,
}

impl Holder {
    pub fn of((may_be_node, may_be_edge): (bool, bool)) -> Self {
        match (may_be_node, may_be_edge) {
            (true, true) => Self::Either,
            (true, false) => Self::Node,
            (false, _) => Self::Edge,
        }
    }
}

impl Lowering<'_> {
    fn edge_type(&mut self, test: &LabelTest) -> Option<EdgeType> {
        let &LabelTest::Type(id) = test else { return None };
        let ontology = self.catalog.ontology.clone();
        let Some(declared) = ontology.declared_type(id) else {
            return Some(EdgeType { id, transitive: false, symmetric: false, inverse: None });
        };

        // What holds of a type holds of its inverse.
        let both = [Some(declared), declared.inverse.and_then(|id| ontology.declared_type(id))];
        let inverse =
            declared.inverse.map(|inverse| self.catalog.edge_type(ontology.type_name(inverse)));
        Some(EdgeType {
            id,
            transitive: both.iter().flatten().any(|declared| declared.transitive),
            symmetric: both.iter().flatten().any(|declared| declared.symmetric),
            inverse,
        })
    }

    pub(super) fn label_test(&mut self, labels: &LabelExpr, holder: Holder) -> Lowered<LabelTest> {
        let each = |this: &mut Self, operands: &[LabelExpr]| {
            operands.iter().map(|operand| this.label_test(operand, holder)).collect::<Lowered<_>>()
        };

        crate::stack::with_room(|| {
            Ok(match labels {
                LabelExpr::Name(name) => self.named_test(name.as_str(), holder),
                LabelExpr::Any(_) => LabelTest::Any,
                LabelExpr::Not(not) => {
                    LabelTest::Not(Box::new(self.label_test(&not.operand, holder)?))
                }
                LabelExpr::And(all) => LabelTest::And(each(self, &all.operands)?),
                LabelExpr::Or(any) => LabelTest::Or(each(self, &any.operands)?),
                LabelExpr::Dynamic(dynamic) => self.dynamic_test(dynamic)?,
            })
        })
    }

    pub(super) fn optional_label_test(
        &mut self,
        labels: &Option<LabelExpr>,
        holder: Holder,
    ) -> Lowered<Option<LabelTest>> {
        labels.as_ref().map(|labels| self.label_test(labels, holder)).transpose()
    }

    fn named_test(&mut self, name: &str, holder: Holder) -> LabelTest {
        match holder {
            Holder::Node => LabelTest::Label(self.catalog.label(name)),
            Holder::Edge => LabelTest::Type(self.catalog.edge_type(name)),
            Holder::Either => LabelTest::Or(vec![
                self.named_test(name, Holder::Node),
                self.named_test(name, Holder::Edge),
            ]),
        }
    }

    fn dynamic_test(&mut self, dynamic: &DynamicLabel) -> Lowered<LabelTest> {
        self.features.insert("dynamic_labels");
        Ok(LabelTest::Dynamic { names: self.boxed(&dynamic.value)?, any: dynamic.any })
    }

    /// The types of `A|B`, if that is all the test asks, so that an expansion can take it over.
    pub(super) fn plain_types(&mut self, test: &LabelTest) -> Option<Vec<EdgeType>> {
        let choices =
            if let LabelTest::Or(tests) = test { tests } else { std::slice::from_ref(test) };
        choices.iter().map(|test| self.edge_type(test)).collect()
    }
}

/// The labels of `A&B`, if that is all the test asks, so that a scan can take it over.
pub(super) fn plain_labels(test: &LabelTest) -> Option<Vec<LabelId>> {
    let all = if let LabelTest::And(tests) = test { tests } else { std::slice::from_ref(test) };
    all.iter().map(|test| if let LabelTest::Label(id) = test { Some(*id) } else { None }).collect()
}
