//! `GRANT`, `DENY` and `REVOKE`.

use crate::ast::{
    BinaryOperator, Expr, GraphSegment, Literal, PredicateKind, PrivilegeAction, PrivilegeCommand,
    PrivilegeScope, PrivilegeVerb, UnaryOperator, Value,
};
use crate::bind::analysis::Analysis;
use crate::feature::Feature;
use crate::words::is_among;

impl Analysis<'_, '_> {
    pub(super) fn privilege(&mut self, privilege: &PrivilegeCommand) {
        let denies = matches!(privilege.verb, PrivilegeVerb::Deny | PrivilegeVerb::RevokeDeny);
        if denies && privilege.action == PrivilegeAction::Merge {
            self.invalid_command(privilege.span, "MERGE cannot be denied")
                .help("deny SET PROPERTY and CREATE");
        }

        if let PrivilegeScope::Url(url) = &privilege.scope {
            self.invalid_command(url.span(), "LOAD cannot be limited by a URL")
                .help("write ON CIDR, or ON ALL DATA");
        }

        if let Some(segment) = &privilege.segment
            && (segment.properties.is_some() || segment.filter.is_some())
        {
            self.property_rule(segment, privilege.action);
        }
    }

    fn property_rule(&mut self, segment: &GraphSegment, action: PrivilegeAction) {
        if !matches!(
            action,
            PrivilegeAction::Traverse | PrivilegeAction::Read | PrivilegeAction::Match
        ) {
            self.invalid_command(
                segment.span,
                "only TRAVERSE, READ and MATCH can depend on a property",
            );
        }

        let has_simple_map = segment
            .properties
            .as_ref()
            .is_none_or(|map| matches!(&map.entries[..], [only] if is_constant(&only.value)));
        let has_simple_filter =
            segment.filter.as_ref().is_none_or(|filter| self.is_simple_rule(filter));
        if !has_simple_map || !has_simple_filter {
            self.invalid_command(segment.span, "a rule compares one property with one constant")
                .help("write it as `n.key = 'value'`, `n.key IN [1, 2]` or `n.key IS NULL`");
        }
    }

    fn is_simple_rule(&self, condition: &Expr) -> bool {
        let test = match condition {
            Expr::Unary(not) if not.operator == UnaryOperator::Not => &not.operand,
            _ => condition,
        };

        let is_mirrored = |left: &Expr, right: &Expr| {
            !self.has(Feature::PropertyFirstInRule) && is_constant(left) && is_property(right)
        };
        match test {
            Expr::Test(test) => {
                is_property(&test.operand) && test.predicate.kind == PredicateKind::Null
            }
            Expr::Comparison(chain) if let [step] = &chain.rest[..] => {
                (is_property(&chain.first) && is_constant(&step.operand))
                    || is_mirrored(&chain.first, &step.operand)
            }
            Expr::Binary(run) if let [step] = &run.rest[..] => {
                let is_list = match &step.operand {
                    Expr::List(list) => list
                        .items
                        .iter()
                        .all(|item| is_constant(item) || matches!(item, Expr::Literal(_))),
                    other => matches!(other, Expr::Parameter(_) | Expr::Call(_)),
                };
                step.operator == BinaryOperator::In
                    && ((is_property(&run.first) && is_list)
                        || is_mirrored(&run.first, &step.operand))
            }
            _ => false,
        }
    }
}

fn is_property(expr: &Expr) -> bool {
    matches!(expr, Expr::Property(_))
}

/// The server works out a call such as `date('2024-01-01')` when it stores the rule.
fn is_constant(expr: &Expr) -> bool {
    match expr {
        Expr::Literal(Literal { value, .. }) => !matches!(value, Value::Null | Value::NaN),
        Expr::Call(call) => is_among(
            &call.name.dotted(),
            "date datetime duration localdatetime localtime point time",
        ),
        _ => matches!(expr, Expr::Parameter(_)),
    }
}
