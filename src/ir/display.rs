//! A plan as indented text, for people.

use std::collections::HashMap;

use super::{
    Aggregate, Assignment, Branch, Choice, EdgeType, Entry, Expand, Expr, GraphPlan, Hops,
    LabelTest, NewElement, Op, Repeat, SortKey, Step, Update, When, Yielded,
};
use crate::ast::{self, Words};
use crate::bind::{KeyId, LabelId, Symbol, TypeId, VarId};
use crate::stack;

struct Writer<'p> {
    plan: &'p GraphPlan,
    labels: HashMap<LabelId, &'p str>,
    types: HashMap<TypeId, &'p str>,
    keys: HashMap<KeyId, &'p str>,
    text: String,
    depth: usize,
}

trait Show {
    fn show(&self, w: &mut Writer<'_>);
}

macro_rules! put {
    ($writer:expr, $($piece:expr),+) => {{ $(Show::show(&$piece, $writer);)+ }};
}

macro_rules! show_as {
    ($($ty:ty => |$value:ident, $w:ident| $body:expr;)*) => {$(
        impl Show for $ty {
            fn show(&self, $w: &mut Writer<'_>) {
                let $value = self;
                stack::with_room(|| $body)
            }
        }
    )*};
}

impl GraphPlan {
    /// The plan as indented text, an operator a line. Its layout may change.
    pub fn to_tree_string(&self) -> String {
        fn names<I: Copy + Eq + std::hash::Hash>(symbols: &[Symbol<I>]) -> HashMap<I, &str> {
            symbols.iter().map(|symbol| (symbol.id, symbol.name.as_str())).collect()
        }

        let text = format!("GraphPlan {} {} {}", self.ir_version, self.dialect, self.ontology_mode);
        let w = &mut Writer {
            plan: self,
            labels: names(&self.labels),
            types: names(&self.relationship_types),
            keys: names(&self.property_keys),
            text,
            depth: 0,
        };

        put!(
            w,
            after(" ontology ", &self.ontology_version),
            after(" needs ", &some(&self.feature_flags)),
            Block(&self.ops)
        );
        for column in &self.columns {
            put!(w, "\n  => ", column.name, " = ", column.variable);
        }
        std::mem::take(&mut w.text) + "\n"
    }
}

/// A pipeline, one level further in.
struct Block<'p>(&'p [Op]);
struct After<'p, T>(&'static str, &'p Option<T>);
struct Joined<'p, T>(&'p [T], &'static str);

fn after<'p, T>(text: &'static str, value: &'p Option<T>) -> After<'p, T> {
    After(text, value)
}

/// A column may be named by its whole expression, which would only clutter the plan.
fn plain_name(plan: &GraphPlan, id: VarId) -> Option<&str> {
    let name = plan.variables.get(id.index())?.as_deref()?;
    name.chars().all(|c| c == '_' || c.is_alphanumeric()).then_some(name)
}

/// The list, unless it is empty.
fn some<T>(items: &Vec<T>) -> Option<&Vec<T>> {
    Some(items).filter(|items| !items.is_empty())
}

fn when(is_so: bool, text: &str) -> &str {
    if is_so { text } else { "" }
}

impl Writer<'_> {
    fn line(&mut self, content: impl FnOnce(&mut Self)) {
        self.depth += 1;
        self.text.push('\n');
        self.text.extend(std::iter::repeat_n("  ", self.depth));
        content(self);
        self.depth -= 1;
    }
}

impl<T: Show> Show for After<'_, T> {
    fn show(&self, w: &mut Writer<'_>) {
        self.1.iter().for_each(|value| put!(w, self.0, *value));
    }
}

impl<T: Show> Show for Joined<'_, T> {
    fn show(&self, w: &mut Writer<'_>) {
        self.0.iter().enumerate().for_each(|(index, item)| put!(w, when(index > 0, self.1), *item));
    }
}

impl<T: Show> Show for Vec<T> {
    fn show(&self, w: &mut Writer<'_>) {
        Joined(self, ", ").show(w);
    }
}

impl<T: Show + ?Sized> Show for &T {
    fn show(&self, w: &mut Writer<'_>) {
        T::show(self, w);
    }
}

impl<T: Show> Show for Box<T> {
    fn show(&self, w: &mut Writer<'_>) {
        T::show(self, w);
    }
}

impl<O: Words> Show for Step<O> {
    fn show(&self, w: &mut Writer<'_>) {
        put!(w, " ", self.operator.spelling(), " ", self.operand);
    }
}

show_as! {
    str => |text, w| w.text.push_str(text);
    String => |text, w| w.text.push_str(text);
    Block<'_> => |block, w| block.0.iter().for_each(|op| w.line(|w| op.show(w)));
    VarId => |id, w| put!(w, plain_name(w.plan, *id).unwrap_or_default(), id.to_string());
    LabelId => |id, w| put!(w, w.labels.get(id).copied().unwrap_or_default(), id.to_string());
    TypeId => |id, w| put!(w, w.types.get(id).copied().unwrap_or_default(), id.to_string());
    KeyId => |id, w| put!(w, w.keys.get(id).copied().unwrap_or_default(), id.to_string());
    Hops => |hops, w| put!(w, hops.min.to_string(), "..", after("", &hops.max.map(|max| max.to_string())));
    EdgeType => |t, w| put!(w, t.id, when(t.transitive, " transitive"), when(t.symmetric, " symmetric"), after(" inverse ", &t.inverse));
    Expand => |expand, w| {
        put!(w, expand.from, " ", expand.direction.spelling(), " ", expand.to, " via ", expand.edge);
        put!(w, after(" :", &some(&expand.types)), after(" hops ", &expand.hops));
        put!(w, after(" unique in ", &expand.unique_in.map(|group| group.to_string())));
    };
    Repeat => |repeat, w| {
        put!(w, repeat.from, " to ", repeat.to, " hops ", repeat.hops);
        put!(w, " round ", repeat.round_from, " to ", repeat.round_to);
        put!(w, " lists ", repeat.lists, Block(&repeat.ops));
    };
    Assignment => |item, w| if item.value == Expr::Variable(item.variable) { put!(w, item.variable) } else { put!(w, item.variable, " = ", item.value) };
    Aggregate => |a, w| put!(w, a.variable, " = ", a.function, "(", when(a.distinct, "DISTINCT "), a.arguments, ")");
    SortKey => |key, w| put!(w, key.value, when(key.descending, " DESC"), if key.nulls_first { " NULLS FIRST" } else { " NULLS LAST" });
    Yielded => |output, w| put!(w, output.variable, " = ", output.output);
    Branch => |branch, w| w.line(|w| put!(w, "Branch ", branch.columns, after(" when ", &branch.condition), Block(&branch.ops)));
    Entry => |entry, w| put!(w, entry.key, ": ", entry.value);
    When => |branch, w| put!(w, " WHEN ", branch.condition, " THEN ", branch.result);
    NewElement => |element, w| match element {
        NewElement::Node { node, labels, properties } => put!(w, "(", node, when(!labels.is_empty(), ":"), Joined(labels, "&"), after(" ", properties), ")"),
        NewElement::Edge { edge, from, to, edge_type, properties, undirected } => {
            let [opening, closing] = if *undirected { ["~[", "]~"] } else { ["-[", "]->"] };
            put!(w, from, opening, edge, ":", edge_type, after(" ", properties), closing, to);
        }
    };
    Update => |update, w| match update {
        Update::Property { element, key, value } => put!(w, element, ".", key, " = ", value),
        Update::DynamicProperty { element, key, value } => put!(w, element, "[", key, "] = ", value),
        Update::Properties { element, value, replace } => put!(w, element, if *replace { " = " } else { " += " }, value),
        Update::Labels { node, labels } => put!(w, node, ":", Joined(labels, "&")),
    };
    LabelTest => |test, w| match test {
        LabelTest::Label(id) => put!(w, id),
        LabelTest::Type(id) => put!(w, id),
        LabelTest::Any => put!(w, "%"),
        LabelTest::Not(test) => put!(w, "!", test),
        LabelTest::And(tests) => put!(w, "(", Joined(tests, "&"), ")"),
        LabelTest::Or(tests) => put!(w, "(", Joined(tests, "|"), ")"),
        LabelTest::Dynamic { names, any } => put!(w, "$", when(*any, "any"), "(", names, ")"),
    };
}

impl Show for Op {
    fn show(&self, w: &mut Writer<'_>) {
        match self {
            Op::NodeScan { node, labels } => put!(w, "NodeScan ", node, after(" :", &some(labels))),
            Op::EdgeScan(expand) => put!(w, "EdgeScan ", expand),
            Op::Expand(expand) => put!(w, "Expand ", expand),
            Op::Repeat(repeat) => put!(w, "Repeat ", repeat),
            Op::Search { ops, path, search, count } => {
                put!(w, "Search ", search.spelling(), after(" ", count), " ", path, Block(ops))
            }
            Op::Filter { condition } => put!(w, "Filter ", condition),
            Op::Extend { items } => put!(w, "Extend ", items),
            Op::Project { items } => put!(w, "Project", after(" ", &some(items))),
            Op::Aggregate { keys, aggregates } => {
                put!(w, "Aggregate", after(" ", &some(aggregates)), after(" by ", &some(keys)))
            }
            Op::Distinct {} => put!(w, "Distinct"),
            Op::Sort { keys } => put!(w, "Sort ", keys),
            Op::Limit { skip, count } => put!(w, "Limit", after(" ", count), after(" skip ", skip)),
            Op::Unwind { list, item } => put!(w, "Unwind ", item, " in ", list),
            Op::LoadCsv { source, record, with_headers, field_terminator } => put!(
                w,
                "LoadCsv ",
                record,
                " in ",
                source,
                when(*with_headers, " with headers"),
                after(" split at ", field_terminator)
            ),
            Op::Optional { ops } => put!(w, "Optional", Block(ops)),
            Op::Subquery { ops, columns } => put!(w, "Subquery", after(" ", columns), Block(ops)),
            Op::Union { branches, columns } => put!(w, "Union ", columns, Joined(branches, "")),
            Op::Choice(Choice { branches, columns, unique_in, distinct, .. }) => put!(
                w,
                if *distinct { "Choice distinct " } else { "Choice " },
                columns,
                after(" unique in ", &unique_in.map(|group| group.to_string())),
                Joined(branches, "")
            ),
            Op::Conditional { branches, columns } => {
                put!(w, "Conditional ", columns, Joined(branches, ""))
            }
            Op::Call { procedure, arguments, yields, returns_all } => put!(
                w,
                "Call ",
                procedure,
                after("(", arguments),
                when(arguments.is_some(), ")"),
                after(" yields ", &some(yields)),
                when(*returns_all, " returns all")
            ),
            Op::Create { elements } => put!(w, "Create ", elements),
            Op::Merge { search, create, on_match, on_create } => put!(
                w,
                "Merge ",
                create,
                after(" on match ", &some(on_match)),
                after(" on create ", &some(on_create)),
                Block(search)
            ),
            Op::Set { items } => put!(w, "Set ", items),
            Op::Remove { items } => put!(w, "Remove ", items),
            Op::Delete { items, detach } => put!(w, "Delete ", when(*detach, "detach "), items),
        }
    }
}

show_as! {
    Expr => |expr, w| match expr {
        Expr::Literal(value) => put!(w, ast::Expr::literal(value.clone()).to_string()),
        Expr::Variable(id) => put!(w, id),
        Expr::Parameter(name) => put!(w, "$", name),
        Expr::List(items) => put!(w, "[", items, "]"),
        Expr::Map { base, all_properties, entries } => put!(w, after("", base), "{", when(*all_properties, ".* "), entries, "}"),
        Expr::Property { base, key } => put!(w, base, ".", key),
        Expr::Index { base, index } => put!(w, base, "[", index, "]"),
        Expr::Slice { base, from, to } => put!(w, base, "[", after("", from), "..", after("", to), "]"),
        Expr::Unary { operator, operand } => put!(w, "(", operator.spelling(), " ", operand, ")"),
        Expr::Binary { first, rest } => put!(w, "(", first, Joined(rest, ""), ")"),
        Expr::Comparison { first, rest } => put!(w, "(", first, Joined(rest, ""), ")"),
        Expr::IsNull(operand) => put!(w, "(", operand, " IS NULL)"),
        Expr::IsTyped { operand, value_type } => put!(w, "(", operand, " IS :: ", value_type.to_string(), ")"),
        Expr::Cast { operand, value_type } => put!(w, "CAST(", operand, " AS ", value_type.to_string(), ")"),
        Expr::HasLabels { element, test } => put!(w, element, ":", test),
        Expr::Call { function, arguments } => put!(w, function, "(", arguments, ")"),
        Expr::Case { branches, otherwise } => put!(w, "CASE", Joined(branches, ""), after(" ELSE ", otherwise), " END"),
        Expr::Let { item, body } => put!(w, "LET ", item, " IN ", body, " END"),
        Expr::Comprehension { each, filter, mapping } => put!(w, "[", each.variable, " IN ", each.value, after(" WHERE ", filter), after(" | ", mapping), "]"),
        Expr::Quantified { quantifier, each, condition } => put!(w, quantifier.spelling(), "(", each.variable, " IN ", each.value, " WHERE ", condition, ")"),
        Expr::Reduce { accumulator, each, step } => put!(w, "reduce(", accumulator, ", ", each.variable, " IN ", each.value, " | ", step, ")"),
        Expr::Path { start, edges } => put!(w, "PATH[", start, after(", ", &some(edges)), "]"),
        Expr::Spanned { value, .. } => put!(w, value),
        Expr::Subquery { kind, ops, value } => {
            put!(w, kind.spelling(), after(" ", value), " {", Block(ops), "\n", "  ".repeat(w.depth), "}");
        }
    };
}
