//! Label expressions, and what the ontology says of a relationship type.

use super::{Lowered, Lowering};
use crate::ast::LabelExpr;
use crate::ir::{EdgeType, LabelTest};

impl Lowering<'_> {
    pub(super) fn edge_type(&mut self, test: &LabelTest) -> Option<EdgeType> {
        let &LabelTest::Type(id) = test else { return None };
        let ontology = self.catalog.ontology.clone();
        let Some(declared) = ontology.declared_type(id) else {
            return Some(EdgeType { id, transitive: false, symmetric: false, inverse: None });
        };
        let inverse =
            declared.inverse.map(|inverse| self.catalog.edge_type(ontology.type_name(inverse)));
        Some(EdgeType {
            id,
            transitive: declared.transitive,
            symmetric: declared.symmetric,
            inverse,
        })
    }

    /// `holder` says whether the element may be a node, and whether a relationship.
    pub(super) fn label_test(
        &mut self,
        labels: &LabelExpr,
        holder: (bool, bool),
    ) -> Lowered<LabelTest> {
        let each = |this: &mut Self, operands: &[LabelExpr]| {
            operands.iter().map(|operand| this.label_test(operand, holder)).collect::<Lowered<_>>()
        };
        crate::stack::with_room(|| {
            Ok(match labels {
                LabelExpr::Name(name) => match holder {
                    (true, false) => LabelTest::Label(self.catalog.label(name.as_str())),
                    (false, _) => LabelTest::Type(self.catalog.edge_type(name.as_str())),
                    _ => LabelTest::Or(vec![
                        self.label_test(labels, (true, false))?,
                        self.label_test(labels, (false, true))?,
                    ]),
                },
                LabelExpr::Any(_) => LabelTest::Any,
                LabelExpr::Not(not) => {
                    LabelTest::Not(Box::new(self.label_test(&not.operand, holder)?))
                }
                LabelExpr::And(all) => LabelTest::And(each(self, &all.operands)?),
                LabelExpr::Or(any) => LabelTest::Or(each(self, &any.operands)?),
                LabelExpr::Dynamic(dynamic) => {
                    self.features.insert("dynamic_labels");
                    LabelTest::Dynamic { names: self.boxed(&dynamic.value)?, any: dynamic.any }
                }
            })
        })
    }
}

/// The operands of an `Or` or an `And`, as asked, or else the one test.
pub(super) fn listed(test: &LabelTest, is_choice: bool) -> Option<&[LabelTest]> {
    match test {
        LabelTest::Or(tests) => is_choice.then_some(tests),
        LabelTest::And(tests) => (!is_choice).then_some(tests),
        _ => Some(std::slice::from_ref(test)),
    }
}
