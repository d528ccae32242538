//! The patterns that `INSERT` takes.

use super::*;
use crate::ast::*;

impl Builder<'_> {
    /// `INSERT` takes only what it can make: single edges between nodes, with plain labels.
    pub(super) fn insert_paths(&mut self, parts: &mut Parts) -> Result<Vec<PathPattern>> {
        if parts.peek() == Some(Rule::insert_path) {
            return self.insert_paths_of_gql(parts);
        }
        let paths = self.path_patterns(parts)?;
        let refuse =
            |span: Span, what: &str| Err(invalid(span, format!("INSERT does not take {what}")));
        for path in &paths {
            if let Some(prefix) = &path.prefix {
                return refuse(prefix.span, "a path search or mode");
            }
            for (index, element) in path.elements.iter().enumerate() {
                let (labels, properties, filter) = match element {
                    PathElement::Node(node) if index % 2 == 0 => {
                        (&node.labels, &node.properties, &node.filter)
                    }
                    PathElement::Edge(edge) if index % 2 == 1 && edge.hops.is_none() => {
                        if !matches!(edge.labels, Some(LabelExpr::Name(_))) {
                            return refuse(edge.span, "a relationship without exactly one type");
                        }
                        (&edge.labels, &edge.properties, &edge.filter)
                    }
                    other => {
                        return refuse(
                            other.span(),
                            "anything but nodes with single edges between them",
                        );
                    }
                };
                let is_name = |label: &LabelExpr| matches!(label, LabelExpr::Name(_));
                match (labels, properties, filter) {
                    (_, _, Some(filter)) => return refuse(filter.span(), "a condition"),
                    (_, Some(Properties::Parameter(parameter)), _) => {
                        return refuse(parameter.span, "a parameter for all properties");
                    }
                    (Some(LabelExpr::And(and)), ..) if and.operands.iter().all(is_name) => {}
                    (Some(labels), ..) if !is_name(labels) => {
                        return refuse(labels.span(), "a label expression");
                    }
                    _ => {}
                }
            }
        }
        Ok(paths)
    }

    /// GQL's grammar has its own patterns for `INSERT`, which leaves only the arrows to check.
    fn insert_paths_of_gql(&mut self, parts: &mut Parts) -> Result<Vec<PathPattern>> {
        let paths = self.many(parts, Rule::insert_path, Self::path_pattern)?;
        for element in paths.iter().flat_map(|path| &path.elements) {
            if let PathElement::Edge(edge) = element
                && !matches!(
                    edge.direction,
                    Direction::Left | Direction::Right | Direction::Undirected
                )
            {
                return Err(invalid(edge.span, "a new edge points one way or is undirected")
                    .with_help("write `-[]->`, `<-[]-` or `~[]~`"));
            }
        }
        Ok(paths)
    }
}
