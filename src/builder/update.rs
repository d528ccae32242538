//! The clauses that write.

use super::fault::{invalid, opening, unexpected};
use super::{Builder, Result};
use crate::Span;
use crate::ast::{
    Create, Delete, Direction, EdgePattern, Expr, Foreach, Insert, LabelExpr, LabelUpdate, Merge,
    MergeAction, PathElement, PathPattern, Properties, Remove, RemoveItem, Set, SetItem,
    SetProperties, SetProperty,
};
use crate::engine::{Pair, Rule};
use crate::feature::Feature;

impl Builder<'_> {
    pub(super) fn create_clause(&mut self, pair: Pair) -> Result<Create> {
        let (mut parts, span) = (pair.parts(), pair.span());
        let unique = parts.at_keyword(Rule::kw_unique);
        if unique {
            self.require(Feature::CreateUnique, opening(span, self.text))?;
        }

        Ok(Create { unique, paths: self.path_patterns(&mut parts)?, span })
    }

    pub(super) fn insert_clause(&mut self, pair: Pair) -> Result<Insert> {
        let (mut parts, span) = (pair.parts(), pair.span());

        // GQL's grammar has its own patterns for INSERT, which leaves only the arrows to check.
        if parts.peek() == Some(Rule::insert_path) {
            let paths = self.many(&mut parts, Rule::insert_path, Self::path_pattern)?;
            paths.iter().flat_map(|path| &path.elements).try_for_each(check_new_arrow)?;
            return Ok(Insert { paths, span });
        }

        let paths = self.path_patterns(&mut parts)?;
        paths.iter().try_for_each(check_new_path)?;
        Ok(Insert { paths, span })
    }

    pub(super) fn merge_clause(&mut self, pair: Pair) -> Result<Merge> {
        let mut parts = pair.parts();
        Ok(Merge {
            path: self.path_pattern(parts.required()?)?,
            further_paths: self.path_patterns(&mut parts)?,
            actions: self.each(parts, Self::merge_action)?,
            span: pair.span(),
        })
    }

    fn merge_action(&mut self, pair: Pair) -> Result<MergeAction> {
        let set = self.set_clause(pair.parts().required()?)?;
        Ok(MergeAction { trigger: self.phrase(pair)?, set, span: pair.span() })
    }

    pub(super) fn set_clause(&mut self, pair: Pair) -> Result<Set> {
        Ok(Set { items: self.each(pair.parts(), Self::set_item)?, span: pair.span() })
    }

    fn set_item(&mut self, pair: Pair) -> Result<SetItem> {
        match pair.rule() {
            Rule::property_update if pair.has(Rule::adds_entries) => {
                self.set_property(pair).map(SetItem::AddToProperty)
            }
            Rule::set_property | Rule::property_update => {
                self.set_property(pair).map(SetItem::Property)
            }
            Rule::replace_properties => self.set_properties(pair).map(SetItem::ReplaceProperties),
            Rule::add_properties => self.set_properties(pair).map(SetItem::AddProperties),
            Rule::label_update => self.label_update(pair).map(SetItem::Labels),
            _ => Err(unexpected(pair)),
        }
    }

    fn set_property(&mut self, pair: Pair) -> Result<SetProperty> {
        let mut parts = pair.parts();
        let target = self.property_target(parts.required()?)?;
        parts.skip_if(Rule::adds_entries);
        Ok(SetProperty { target, value: self.next_expression(&mut parts)?, span: pair.span() })
    }

    fn set_properties(&mut self, pair: Pair) -> Result<SetProperties> {
        let mut parts = pair.parts();
        Ok(SetProperties {
            variable: self.next_name(&mut parts)?,
            value: self.next_expression(&mut parts)?,
            span: pair.span(),
        })
    }

    pub(super) fn remove_clause(&mut self, pair: Pair) -> Result<Remove> {
        let parts = pair.parts();
        Ok(Remove { items: self.each(parts, Self::remove_item)?, span: pair.span() })
    }

    fn remove_item(&mut self, pair: Pair) -> Result<RemoveItem> {
        match pair.rule() {
            Rule::label_update => self.label_update(pair).map(RemoveItem::Labels),
            Rule::property_target => self.property_target(pair).map(RemoveItem::Property),
            _ => Err(unexpected(pair)),
        }
    }

    fn property_target(&mut self, pair: Pair) -> Result<Expr> {
        match self.expression(pair)? {
            target @ (Expr::Property(_) | Expr::Index(_)) => Ok(target),
            other => Err(invalid(other.span(), "only a property can be set or removed")),
        }
    }

    fn label_update(&mut self, pair: Pair) -> Result<LabelUpdate> {
        let mut parts = pair.parts();
        let variable = self.next_name(&mut parts)?;
        if parts.at_keyword(Rule::kw_is) {
            self.require(Feature::LabelsAfterIs, pair.span())?;
        }

        Ok(LabelUpdate {
            variable,
            labels: self.each(parts, Self::label_primary)?,
            span: pair.span(),
        })
    }

    pub(super) fn delete_clause(&mut self, pair: Pair) -> Result<Delete> {
        let mut parts = pair.parts();
        Ok(Delete {
            mode: self.optional_keyword(pair),
            source: self
                .optional(&mut parts, Rule::delete_match, Self::match_clause)?
                .map(Box::new),
            items: self.expressions(parts)?,
            span: pair.span(),
        })
    }

    pub(super) fn foreach(&mut self, pair: Pair) -> Result<Foreach> {
        let mut parts = pair.parts();
        let variable = self.next_name(&mut parts)?;
        let list = self.next_expression(&mut parts)?;

        let clauses = self.each(parts, Self::clause)?;
        self.check_shows(&clauses, false)?;

        Ok(Foreach { variable, list, clauses, span: pair.span() })
    }
}

fn check_new_arrow(element: &PathElement) -> Result<()> {
    let PathElement::Edge(edge) = element else { return Ok(()) };
    match edge.direction {
        Direction::Left | Direction::Right | Direction::Undirected => Ok(()),
        _ => Err(invalid(edge.span, "a new edge points one way or is undirected")
            .with_help("write `-[]->`, `<-[]-` or `~[]~`")),
    }
}

/// `INSERT` takes only what it can make: single edges between nodes, with plain labels.
fn check_new_path(path: &PathPattern) -> Result<()> {
    if let Some(prefix) = &path.prefix {
        return not_in_insert(prefix.span, "a path search or mode");
    }

    for (index, element) in path.elements.iter().enumerate() {
        let wants_node = index % 2 == 0;
        match element {
            PathElement::Node(node) if wants_node => {
                check_new_content(&node.labels, &node.properties, &node.filter)?
            }
            PathElement::Edge(edge) if !wants_node && edge.hops.is_none() => check_new_edge(edge)?,
            other => {
                not_in_insert(other.span(), "anything but nodes with single edges between them")?
            }
        }
    }
    Ok(())
}

fn check_new_edge(edge: &EdgePattern) -> Result<()> {
    match edge.labels {
        Some(LabelExpr::Name(_)) => check_new_content(&edge.labels, &edge.properties, &edge.filter),
        _ => not_in_insert(edge.span, "a relationship without exactly one type"),
    }
}

fn check_new_content(
    labels: &Option<LabelExpr>,
    properties: &Option<Properties>,
    filter: &Option<Box<Expr>>,
) -> Result<()> {
    if let Some(filter) = filter {
        return not_in_insert(filter.span(), "a condition");
    }
    if let Some(Properties::Parameter(parameter)) = properties {
        return not_in_insert(parameter.span, "a parameter for all properties");
    }

    let is_name = |label: &LabelExpr| matches!(label, LabelExpr::Name(_));
    match labels {
        None | Some(LabelExpr::Name(_)) => Ok(()),
        Some(LabelExpr::And(all)) if all.operands.iter().all(is_name) => Ok(()),
        Some(other) => not_in_insert(other.span(), "a label expression"),
    }
}

fn not_in_insert(span: Span, what: &str) -> Result<()> {
    Err(invalid(span, format!("INSERT does not take {what}")))
}
