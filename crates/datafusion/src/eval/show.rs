//! A term as text, for plans that people read.

use std::fmt::{self, Write};

use super::{Field, Operation, Term, Var};

const MAX_LENGTH: usize = 160;

impl Term {
    /// It is cut off where it grows long.
    pub(crate) fn show(&self, name: &dyn Fn(Var) -> String) -> String {
        let mut shown = Shown { text: String::new(), name };
        match shown.term(self) {
            Ok(()) => shown.text,
            Err(fmt::Error) => shown.text + "...",
        }
    }
}

impl Field {
    pub(crate) fn show(&self, holder: &str) -> String {
        let (before, after) = self.around();
        format!("{before}{holder}{after}")
    }

    fn around(&self) -> (&'static str, String) {
        let function = match self {
            Self::Property(key) => return ("", format!(".{}", key.escape_debug())),
            Self::Properties => "properties(",
            Self::Labels => "labels(",
            Self::Type => "type(",
            Self::Names => "names(",
            Self::Start => "startNode(",
            Self::End => "endNode(",
            Self::IsDirected => "isDirected(",
            Self::Length => "length(",
        };
        (function, ")".to_owned())
    }
}

struct Shown<'n> {
    text: String,
    name: &'n dyn Fn(Var) -> String,
}

/// Fails once it is full, which also bounds the recursion.
impl Write for Shown<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let room = MAX_LENGTH.saturating_sub(self.text.len());
        self.text.push_str(&text[..text.floor_char_boundary(room)]);
        if text.len() <= room { Ok(()) } else { Err(fmt::Error) }
    }
}

impl Shown<'_> {
    fn term(&mut self, term: &Term) -> fmt::Result {
        let (name, operands) = (self.name, &term.operands[..]);
        let commas = |_| ", ".to_owned();

        match &term.operation {
            Operation::Constant(value) => write!(self, "{value}"),
            Operation::Variable(variable) => self.write_str(&name(*variable)),
            Operation::List => self.joined("[", operands, commas, "]"),
            Operation::Map(keys) => {
                let key = |at: usize| {
                    keys.get(at).map_or(String::new(), |key| format!("{}: ", key.escape_debug()))
                };
                self.joined(
                    &format!("{{{}", key(0)),
                    operands,
                    |at| format!(", {}", key(at + 1)),
                    "}",
                )
            }
            Operation::Field(field) => {
                let (before, after) = field.around();
                self.joined(before, operands, commas, &after)
            }
            Operation::Index | Operation::Slice => {
                self.joined("", operands, |at| ["[", ".."][at].into(), "]")
            }

            Operation::Not => self.joined("NOT ", operands, commas, ""),
            Operation::And => self.joined("(", operands, |_| " AND ".into(), ")"),
            Operation::Or => self.joined("(", operands, |_| " OR ".into(), ")"),
            Operation::Binary(all) => {
                self.joined("(", operands, |at| format!(" {} ", all[at]), ")")
            }
            Operation::Compare(all) => {
                self.joined("(", operands, |at| format!(" {} ", all[at]), ")")
            }
            Operation::IsNull => self.joined("", operands, commas, " IS NULL"),
            Operation::IsTyped(of) => self.joined("", operands, commas, &format!(" IS :: {of}")),
            Operation::Cast(to) => self.joined("CAST(", operands, commas, &format!(" AS {to})")),
            Operation::HasName(names) => self.joined(
                "",
                operands,
                commas,
                &format!(" HAS {}", names.join("|").escape_debug()),
            ),
            Operation::HasComputedNames { .. } => self.joined("", operands, |_| " HAS ".into(), ""),

            Operation::Builtin(builtin) => self.call(builtin.name(), operands),
            Operation::Registered(callable) => self.call(&callable.name, operands),
            Operation::Path => self.call("path", operands),
            Operation::Coalesce => self.call("coalesce", operands),
            Operation::Case => self.call("case", operands),
            Operation::TrueOnError => self.call("true_on_error", operands),
            Operation::Reduce { .. } => self.call("reduce", operands),
            Operation::Let(item) => {
                self.joined(&format!("(LET {} = ", name(*item)), operands, |_| " IN ".into(), ")")
            }
            Operation::Comprehension(item) => self.joined(
                &format!("[{} IN ", name(*item)),
                operands,
                |at| [" WHERE ", " | "][at].into(),
                "]",
            ),
            Operation::Quantified(quantifier, item) => {
                let head = format!("{}({} IN ", quantifier, name(*item));
                self.joined(&head, operands, |_| " WHERE ".into(), ")")
            }
        }
    }

    fn call(&mut self, function: &str, arguments: &[Term]) -> fmt::Result {
        self.joined(&format!("{function}("), arguments, |_| ", ".to_owned(), ")")
    }

    fn joined(
        &mut self,
        before: &str,
        terms: &[Term],
        between: impl Fn(usize) -> String,
        after: &str,
    ) -> fmt::Result {
        self.write_str(before)?;
        for (index, term) in terms.iter().enumerate() {
            if index > 0 {
                self.write_str(&between(index - 1))?;
            }
            crate::stack::with_room(|| self.term(term))?;
        }
        self.write_str(after)
    }
}
