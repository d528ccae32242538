//! Label expressions.

use super::*;

impl Print for LabelExpr {
    fn print(&self, p: &mut Printer) {
        let (operands, separator) = match self {
            Self::Name(name) => return name.print(p),
            Self::Any(_) => return put!(p, "%"),
            Self::Dynamic(label) => {
                return put!(p, "$", when(label.any, "any"), operator::parenthesized(&label.value));
            }
            Self::Not(not) => (std::slice::from_ref(&not.operand), "!"),
            Self::And(and) => (
                &*and.operands,
                if (and.colons && p.dialect != Dialect::Gql) || p.dialect == Dialect::Minigdb {
                    ":"
                } else {
                    "&"
                },
            ),
            Self::Or(or) => (&*or.operands, "|"),
        };
        for (index, operand) in operands.iter().enumerate() {
            let needs_group = match operand {
                Self::Or(_) => true,
                Self::And(_) => separator != "|",
                _ => false,
            };
            put!(p, when(index > 0 || separator == "!", separator), when(needs_group, "("));
            crate::stack::with_room(|| put!(p, operand, when(needs_group, ")")));
        }
    }
}
