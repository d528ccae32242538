//! Function calls.

use super::{Analysis, Fault};
use crate::ast::{Expr, FunctionCall, Map, SetQuantifier};
use crate::bind::{BoundCall, Signature, ValueType, address, builtins};
use crate::feature::Feature;
use crate::words::is_among;
use crate::{Dialect, Span};

impl<'ast, 'b> Analysis<'ast, 'b> {
    pub(super) fn signature(&self, call: &FunctionCall) -> Option<&'b Signature> {
        let name = call.name.dotted().to_lowercase();
        let registered = self.binder.functions.get(&name);
        let found = registered.or_else(|| builtins::functions(self.dialect).get(&name));
        found.filter(|_| !self.local_functions.contains(&name))
    }

    fn is_built_in(&self, signature: &Signature) -> bool {
        !self.binder.functions.contains_key(&signature.name.to_lowercase())
    }

    pub(super) fn function_call(&mut self, call: &'ast FunctionCall) -> ValueType {
        let Some(signature) = self.signature(call) else { return self.unknown_function(call) };
        let is_aggregate = self.is_aggregate(call);
        let is_built_in = self.is_built_in(signature);
        let note = BoundCall { name: signature.name.clone(), is_aggregate, is_built_in };
        self.bound.notes.functions.insert(address(call), note);

        if is_aggregate && self.is_aggregate_of_array() {
            self.doubt(call.span, "an aggregate of an array");
            self.arguments(call);
            return ValueType::ANY;
        }
        if is_aggregate {
            self.refuse_random(call);
            return self.aggregate(call.span, |this| this.apply(signature, call));
        }
        if signature.is_aggregate {
            return self.aggregate_along_path(signature, call);
        }

        if call.quantifier == Some(SetQuantifier::Distinct) {
            let message = format!("DISTINCT needs an aggregate, which `{}` is not", signature.name);
            self.report(Fault::InvalidAggregation, call.span, message);
        }
        if let ("exists", [argument]) = (signature.name.as_str(), &call.arguments[..]) {
            self.exists(argument);
            return ValueType::BOOLEAN;
        }
        self.apply(signature, call)
    }

    fn exists(&mut self, argument: &'ast Expr) {
        if matches!(argument, Expr::Pattern(_)) {
            return self.condition(argument);
        }

        self.expr(argument);
        if self.is_neo4j() {
            self.report(
                Fault::InvalidArgumentType,
                argument.span(),
                "`exists` takes only a pattern",
            )
            .help("test a property with IS NOT NULL");
        }
    }

    pub(super) fn apply(&mut self, signature: &Signature, call: &'ast FunctionCall) -> ValueType {
        let types = self.arguments(call);
        let reported = self.bound.diagnostics.len();
        let fits = self.check_arguments(signature, &call.arguments, &types, call.name.span);
        if !self.is_built_in(signature) {
            return signature.returns;
        }

        if !fits {
            if self.is_typed_by_server(signature.returns) {
                self.only_warn_from(reported);
            }
            return signature.returns;
        }

        if self.is_neo4j() {
            self.check_literal_arguments(&signature.name, &call.arguments);
        }
        self.result_from_arguments(&signature.name, &types).unwrap_or(signature.returns)
    }

    /// For the built-in functions whose result depends on what they are given.
    fn result_from_arguments(&self, function: &str, types: &[ValueType]) -> Option<ValueType> {
        let first = *types.first()?;
        match function {
            "collect" | "collect_list" => Some(first.list()),
            "head" | "last" => Some(first.item()),
            _ if !self.is_neo4j() => None,
            "coalesce" => types.iter().copied().reduce(ValueType::or),
            "min" | "max" | "reverse" => Some(first),
            "tail" => Some(first.item().list()),
            _ => None,
        }
    }

    fn check_literal_arguments(&mut self, function: &str, arguments: &[Expr]) {
        match arguments {
            [_, percentile] if function.starts_with("percentile") => {
                self.expect_within(percentile, 0.0..=1.0, "a number from 0 to 1");
            }
            [Expr::Map(map)] if function == "point" && !describes_point(map) => {
                self.report(Fault::InvalidArgumentValue, map.span, "this map describes no point")
                    .help("give it `x` and `y`, or `latitude` and `longitude`");
            }
            _ => {}
        }
    }

    /// Gives whether they will do.
    pub(super) fn check_arguments(
        &mut self,
        signature: &Signature,
        arguments: &[Expr],
        types: &[ValueType],
        span: Span,
    ) -> bool {
        let has_surplus = arguments.len() > signature.arguments.len() && signature.rest.is_none();
        if has_surplus && self.has(Feature::LooseValues) && self.is_built_in(signature) {
            self.doubt(span, "more arguments than the function uses");
        } else if has_surplus && self.dialect.vendor().is_some() && self.is_built_in(signature) {
            self.doubt(span, "more arguments than Cypher's function takes");
        } else if arguments.len() < signature.required || has_surplus {
            let message =
                format!("`{}` takes {}, not {}", signature.name, arity(signature), arguments.len());
            self.report(Fault::InvalidNumberOfArguments, span, message);
            return false;
        }

        let mut all_fit = true;
        let wanted = signature.arguments.iter().chain(signature.rest.iter().cycle());
        for ((argument, &found), &wanted) in arguments.iter().zip(types).zip(wanted) {
            // An integer serves for a float.
            let wanted = if wanted.overlaps(ValueType::FLOAT) {
                wanted | ValueType::INTEGER
            } else {
                wanted
            };

            if !self.expect(found, wanted, argument.span()) {
                all_fit = false;
                self.maybe_help(conversion_help(&signature.name, found, wanted).map(str::to_owned));
            }
        }
        all_fit
    }

    fn unknown_function(&mut self, call: &'ast FunctionCall) -> ValueType {
        let name = call.name.dotted();
        let is_local = self.local_functions.contains(&name.to_lowercase());

        if self.has(Feature::KnownFunctions) && !name.contains('.') && !is_local {
            self.refuse_function(&name, call.name.span);
        } else if self.is_neo4j() && is_among(&name, "graph.byName graph.byElementId") {
            self.report(
                Fault::InvalidClauseComposition,
                call.name.span,
                format!("`{name}` belongs after USE"),
            );
        }

        // It may be an aggregate, whose arguments see the rows before they are merged.
        if name.contains(".agg") || call.quantifier.is_some() {
            self.doubt(call.span, "an aggregate that is not registered");
            self.ungrouped(|this| this.arguments(call));
        } else {
            self.arguments(call);
        }
        ValueType::ANY
    }

    fn refuse_function(&mut self, name: &str, span: Span) {
        let reported = self.bound.diagnostics.len();
        let advice = crate::diagnose::instead_of(name).map(str::to_owned);
        let near = advice.is_none().then(|| self.near_function(name)).flatten();
        self.report(Fault::UnknownFunction, span, format!("there is no function `{name}`"))
            .maybe_help(advice);

        let is_newer = builtins::functions(Dialect::Cypher25).contains_key(&name.to_lowercase());
        if is_newer && self.dialect == Dialect::Cypher5 {
            self.help("it needs Cypher 25").only_warn_from(reported);
        } else {
            self.suggest(near);
        }
    }

    fn near_function(&self, name: &str) -> Option<String> {
        let known =
            self.binder.functions.values().chain(builtins::functions(self.dialect).values());
        self.near_name(name, known.map(|signature| signature.name.as_str()))
    }
}

fn arity(signature: &Signature) -> String {
    let (least, most) = (signature.required, signature.arguments.len());
    match signature.rest {
        Some(_) => format!("{least} or more arguments"),
        None if least < most => format!("{least} to {most} arguments"),
        None => format!("{least} argument{}", if least == 1 { "" } else { "s" }),
    }
}

fn conversion_help(function: &str, found: ValueType, wanted: ValueType) -> Option<&'static str> {
    match function {
        "length" if found.overlaps(ValueType::STRING | ValueType::LIST) => {
            Some("use `size` for a string or a list")
        }
        "size" if found == ValueType::PATH => Some("use `length` for a path"),
        _ if found == ValueType::FLOAT && wanted == ValueType::INTEGER => {
            Some("convert it with `toInteger`")
        }
        _ => None,
    }
}

fn describes_point(map: &Map) -> bool {
    let has = |key: &str| map.entries.iter().any(|entry| entry.key == key);
    (has("x") && has("y")) || (has("latitude") && has("longitude"))
}
