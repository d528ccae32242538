//! Calls of functions and procedures.

use graphpeg::ast::ComparisonOperator;
use graphpeg::bind::{Signature, ValueType};
use graphpeg::ir::{Expr, Yielded};

use super::compiler::{Compiler, var};
use super::{Branch, Direction, Hop, Link, NameTest, Pattern, SortKey, Step, Way};
use crate::eval::function::Builtin;
use crate::eval::function::internal::KEYS;
use crate::eval::{Field, Operation, Term, Var};
use crate::temporal::{comparison_named, is_timeless};
use crate::{Error, ErrorClass, Result};

/// The procedures that list the graph's names, each with its one output.
const CATALOG: [(&str, &str); 3] = [
    ("db.labels", "label"),
    ("db.relationshipTypes", "relationshipType"),
    ("db.propertyKeys", "propertyKey"),
];

pub(crate) fn catalog_signatures() -> impl Iterator<Item = Signature> {
    CATALOG.into_iter().map(|(name, output)| Signature::new(name).output(output, ValueType::STRING))
}

pub(super) fn unknown_function(name: &str) -> Error {
    let message = format!("there is no function `{}`", name.escape_debug());
    Error::new(ErrorClass::SyntaxError, "UnknownFunction", message).at_compile_time()
}

/// `iso_compare` as an operator where it can be one, since only that is pushed down or joined on.
fn plain_comparison(arguments: &[Term]) -> Option<Term> {
    let [left, right, sign] = arguments else { return None };
    let operator = comparison_named(sign.as_constant()?)?;
    let operands = [left.clone(), right.clone()];

    let operands = if operands.iter().filter_map(Term::as_constant).any(is_timeless) {
        operands
    } else if operator == ComparisonOperator::Equal {
        let canonical = Builtin::named("iso_canonical")?;
        operands.map(|operand| Term::call(canonical, [operand]))
    } else {
        return None;
    };
    Some(Term::new(Operation::Compare(vec![operator]), operands))
}

impl Compiler<'_> {
    pub(super) fn call_function(&mut self, name: &str, mut arguments: Vec<Term>) -> Result<Term> {
        let lowered = name.to_lowercase();
        if let Some(function) = self.settings.registry.functions.get(&lowered) {
            return Ok(Term::new(Operation::Registered(function.callable.clone()), arguments));
        }

        let field = match (lowered.as_str(), arguments.len()) {
            ("coalesce", _) => return Ok(Term::new(Operation::Coalesce, arguments)),
            ("confidence", 0) if let Some(confidence) = self.confidence_so_far() => {
                return Ok(confidence);
            }
            ("iso_compare", 3) if let Some(test) = plain_comparison(&arguments) => return Ok(test),
            ("false_on_error", 1) => {
                let test =
                    Term::new(Operation::Coalesce, [arguments.remove(0), Term::constant(false)]);
                return Ok(Term::new(Operation::TrueOnError, [test.negated()]).negated());
            }
            ("session_user", 0) => return Err(Error::unsupported("SESSION_USER")),
            ("linenumber" | "file", 0) => return Ok(self.csv_place(lowered == "file")),
            ("keys", 1) => {
                return Ok(Term::call(&KEYS, [arguments.remove(0).field(Field::Properties)]));
            }
            ("properties", 1) => Field::Properties,
            ("labels", 1) => Field::Labels,
            ("type", 1) => Field::Type,
            ("startnode", 1) => Field::Start,
            ("endnode", 1) => Field::End,
            ("isdirected", 1) => Field::IsDirected,
            ("length" | "path_length", 1) => Field::Length,
            _ => {
                return Ok(Term::call(
                    Builtin::named(name).ok_or_else(|| unknown_function(name))?,
                    arguments,
                ));
            }
        };
        Ok(arguments.remove(0).field(field))
    }

    /// By way of a step, so that a condition on it waits for the whole of its pattern.
    fn confidence_so_far(&mut self) -> Option<Term> {
        let (confidence, copy) = (self.pipeline.confidence?, self.fresh());
        self.push(Step::Extend(vec![(copy, confidence.into())]));
        Some(copy.into())
    }

    pub(super) fn call_procedure(
        &mut self,
        name: &str,
        arguments: Option<&[Expr]>,
        yields: &[Yielded],
        returns_all: bool,
    ) -> Result<()> {
        let fault = |code, problem: String| {
            let message = format!("the procedure `{}` {problem}", name.escape_debug());
            Error::new(ErrorClass::ProcedureError, code, message).at_compile_time()
        };

        let outputs = if let Some(procedure) = self.settings.registry.procedures.get(name) {
            let arguments = match arguments {
                Some(written) => self.exprs(written)?,
                None => procedure
                    .arguments
                    .iter()
                    .map(|(name, _)| self.parameter(name))
                    .collect::<Result<_>>()?,
            };
            if arguments.len() != procedure.arguments.len() {
                return Err(fault(
                    "InvalidNumberOfArguments",
                    format!("takes {} arguments", procedure.arguments.len()),
                ));
            }

            let (list, row) =
                (Term::new(Operation::Registered(procedure.callable()), arguments), self.fresh());
            self.push(Step::Unwind { list, item: row });
            let outputs = procedure.outputs.iter().enumerate();
            outputs
                .map(|(position, (name, _))| (name.clone(), Term::from(row).item(position)))
                .collect()
        } else if let Some((_, output)) = CATALOG.iter().find(|known| known.0 == name) {
            vec![(output.to_string(), self.list_names(output)?.into())]
        } else {
            return Err(fault("ProcedureNotFound", "is not registered".to_owned()));
        };

        let mut items = Vec::new();
        for yielded in yields {
            let missing =
                || fault("UnknownProcedureOutput", format!("has no output {:?}", yielded.output));
            let (_, value) =
                outputs.iter().find(|(name, _)| *name == yielded.output).ok_or_else(missing)?;
            items.push((var(yielded.variable), value.clone()));
        }
        self.pipeline.own.extend(items.iter().map(|item| item.0));
        self.push(Step::Extend(items));

        if returns_all {
            self.columns =
                Some(outputs.into_iter().map(|(name, value)| (name, self.stored(value))).collect());
        }
        Ok(())
    }

    /// Pairs each row with each label, type or key that is in use.
    fn list_names(&mut self, output: &str) -> Result<Var> {
        let name = self.fresh();
        let (inner, ()) = self.within(Default::default(), |this| {
            let keys = |element: Term| Term::call(&KEYS, [element.field(Field::Properties)]);
            let branches = match output {
                "label" => vec![this.names_of(false, |node| node.field(Field::Labels))],
                "relationshipType" => vec![this.names_of(true, |edge| edge.field(Field::Type))],
                _ => vec![this.names_of(false, keys), this.names_of(true, keys)],
            };
            this.push(Step::Union { branches, columns: vec![name] });
            this.distinct(vec![name]);
            this.push(Step::Sort(vec![SortKey {
                value: name.into(),
                is_descending: false,
                nulls_first: false,
            }]));
            Ok(())
        })?;

        self.pair_with(inner, vec![name], false);
        self.pipeline.own.pop();
        Ok(name)
    }

    fn names_of(&mut self, is_relationship: bool, names: impl Fn(Term) -> Term) -> Branch {
        let [from, edge, to, item] = [(); 4].map(|()| self.fresh());
        let mut pattern = Pattern { nodes: vec![(from, NameTest::ALWAYS)], ..Pattern::default() };
        if is_relationship {
            let direction = Direction { forward: true, backward: false, undirected: true };
            pattern.nodes.push((to, NameTest::ALWAYS));
            pattern.links.push(Link {
                from,
                to,
                way: Way::Hop(Hop { edge, types: Vec::new(), direction }),
            });
        }

        let list = names(if is_relationship { edge } else { from }.into());
        Branch {
            condition: None,
            steps: vec![Step::Match(pattern), Step::Unwind { list, item }],
            columns: vec![item],
        }
    }
}
