//! Gathers the names in a statement, each by what it names.

use std::convert::Infallible;
use std::ops::ControlFlow;

use super::{Access, Summary};
use crate::Span;
use crate::ast::neumann::NeumannKind;
use crate::ast::{
    CommandKind, EdgePattern, ElementKind, ElementType, Expr, FunctionCall, GraphTypeElement, Hint,
    LabelExpr, Literal, Map, MapSelector, Match, Name, Parameter, PrivilegeResource, ProcedureCall,
    Properties, QualifiedName, SchemaProperty, SchemaTarget, SetProperties, SimplifiedExpr,
    Statement, Value,
};
use crate::visit::{self, Visit};

type Flow = ControlFlow<Infallible>;

pub(super) fn of(statement: &Statement, access: Access, access_span: Option<Span>) -> Summary {
    let summary = Summary {
        access,
        access_span,
        labels: Vec::new(),
        relationship_types: Vec::new(),
        has_dynamic_labels: false,
        property_keys: Vec::new(),
        parameters: Vec::new(),
        functions: Vec::new(),
        procedures: Vec::new(),
    };
    let mut gatherer = Gatherer { summary, element: ElementKind::Node, edge_variables: Vec::new() };
    let ControlFlow::Continue(()) = gatherer.visit_statement(statement);
    let mut summary = gatherer.summary;
    for names in [&mut summary.labels, &mut summary.relationship_types, &mut summary.property_keys]
    {
        names.sort_by_key(|name| name.span);
    }
    summary.parameters.sort_by_key(|parameter| parameter.span);
    summary.functions.sort_by_key(|name| name.span);
    summary
}

struct Gatherer<'ast> {
    summary: Summary,
    /// What the label expression being visited is about.
    element: ElementKind,
    /// The edges of the last `MATCH`, which tell what its hints are about.
    edge_variables: Vec<&'ast str>,
}

impl<'ast> Gatherer<'ast> {
    fn labels(&mut self, element: ElementKind, names: impl IntoIterator<Item = &'ast Name>) {
        self.summary.add(element, names);
    }

    fn keys(&mut self, keys: impl IntoIterator<Item = &'ast Name>) {
        self.summary.property_keys.extend(keys.into_iter().cloned());
    }

    fn keys_of(&mut self, map: &'ast Map) {
        self.keys(map.entries.iter().map(|entry| &entry.key));
    }

    fn about(&mut self, element: ElementKind, walk: impl FnOnce(&mut Self) -> Flow) -> Flow {
        let outer = std::mem::replace(&mut self.element, element);
        walk(self)?;
        self.element = outer;
        ControlFlow::Continue(())
    }

    fn hinted(&mut self, variable: &Name, label: &'ast Name) {
        let is_edge = self.edge_variables.contains(&variable.as_str());
        self.labels(if is_edge { ElementKind::Edge } else { ElementKind::Node }, [label]);
    }

    /// A function with a syntax of its own starts with its name.
    fn special_function(&mut self, name: &str, call: Span) {
        let span =
            Span::new(call.start, call.end.min(call.start.saturating_add(name.len() as u32)));
        self.summary
            .functions
            .push(QualifiedName { span, ..QualifiedName::new(Name { span, ..Name::new(name) }) });
    }

    fn element_type(&mut self, element: ElementKind, content: &'ast ElementType) {
        self.labels(element, content.key_labels.iter().flatten().chain(&content.labels));
        self.keys(content.properties.iter().flatten().map(|field| &field.name));
    }
}

impl<'ast> Visit<'ast> for Gatherer<'ast> {
    type Break = Infallible;

    fn visit_match(&mut self, clause: &'ast Match) -> Flow {
        self.edge_variables.clear();
        visit::walk_match(self, clause)
    }

    fn visit_edge_pattern(&mut self, edge: &'ast EdgePattern) -> Flow {
        self.edge_variables.extend(edge.variable.as_ref().map(Name::as_str));
        self.keys(edge.hops.iter().flat_map(|hops| &hops.weight));
        self.about(ElementKind::Edge, |gatherer| visit::walk_edge_pattern(gatherer, edge))
    }

    fn visit_label_expr(&mut self, labels: &'ast LabelExpr) -> Flow {
        match labels {
            LabelExpr::Name(name) => self.labels(self.element, [name]),
            LabelExpr::Dynamic(_) => self.summary.has_dynamic_labels = true,
            _ => {}
        }
        visit::walk_label_expr(self, labels)
    }

    fn visit_simplified_expr(&mut self, labels: &'ast SimplifiedExpr) -> Flow {
        if let SimplifiedExpr::Label(name) = labels {
            self.labels(ElementKind::Edge, [name]);
        }
        visit::walk_simplified_expr(self, labels)
    }

    fn visit_properties(&mut self, properties: &'ast Properties) -> Flow {
        if let Properties::Map(map) = properties {
            self.keys_of(map);
        }
        visit::walk_properties(self, properties)
    }

    fn visit_set_properties(&mut self, set: &'ast SetProperties) -> Flow {
        if let Expr::Map(map) = &set.value {
            self.keys_of(map);
        }
        visit::walk_set_properties(self, set)
    }

    fn visit_expr(&mut self, expr: &'ast Expr) -> Flow {
        match expr {
            Expr::Property(property) => self.keys([&property.key]),
            Expr::Index(index) => {
                if let Expr::Literal(Literal { value: Value::String(key), span }) = &index.index {
                    self.summary.property_keys.push(Name { text: key.clone(), span: *span });
                }
            }
            Expr::PropertyExists(test) => {
                self.keys([&test.key]);
                self.special_function("property_exists", test.span);
            }
            Expr::CountStar(call) => self.special_function("count", call.span),
            Expr::Trim(call) => self.special_function("trim", call.span),
            Expr::Normalize(call) => self.special_function("normalize", call.span),
            Expr::Vector(call) => self.special_function("vector", call.span),
            Expr::VectorDistance(call) => self.special_function("vector_distance", call.span),
            Expr::VectorNorm(call) => self.special_function("vector_norm", call.span),
            Expr::DurationBetween(call) => self.special_function("duration_between", call.span),
            _ => {}
        }
        self.about(ElementKind::Node, |gatherer| visit::walk_expr(gatherer, expr))
    }

    fn visit_map_selector(&mut self, selector: &'ast MapSelector) -> Flow {
        if let MapSelector::Property(key) = selector {
            self.keys([key]);
        }
        visit::walk_map_selector(self, selector)
    }

    fn visit_parameter(&mut self, parameter: &'ast Parameter) -> Flow {
        self.summary.parameters.push(parameter.clone());
        ControlFlow::Continue(())
    }

    fn visit_function_call(&mut self, call: &'ast FunctionCall) -> Flow {
        self.summary.functions.push(call.name.clone());
        visit::walk_function_call(self, call)
    }

    fn visit_procedure_call(&mut self, call: &'ast ProcedureCall) -> Flow {
        self.summary.procedures.push(call.name.clone());
        visit::walk_procedure_call(self, call)
    }

    fn visit_hint(&mut self, hint: &'ast Hint) -> Flow {
        match hint {
            Hint::Index(hint) => {
                self.hinted(&hint.variable, &hint.label);
                self.keys(&hint.keys);
            }
            Hint::Scan(hint) => self.hinted(&hint.variable, &hint.label),
            Hint::IndexChoice(hint) => self.labels(ElementKind::Node, [&hint.label]),
            Hint::Join(_)
            | Hint::Expand(_)
            | Hint::HopsLimit(_)
            | Hint::Parallel(_)
            | Hint::JoinOrder(_)
            | Hint::Options(_) => {}
        }
        visit::walk_hint(self, hint)
    }

    fn visit_schema_target(&mut self, target: &'ast SchemaTarget) -> Flow {
        self.labels(target.element, &target.labels);
        ControlFlow::Continue(())
    }

    fn visit_schema_property(&mut self, property: &'ast SchemaProperty) -> Flow {
        self.keys(std::iter::once(&property.key).chain(&property.nested_keys));
        ControlFlow::Continue(())
    }

    fn visit_graph_type_element(&mut self, element: &'ast GraphTypeElement) -> Flow {
        match element {
            GraphTypeElement::Node(node) => self.element_type(ElementKind::Node, &node.content),
            GraphTypeElement::Edge(edge) => {
                self.element_type(ElementKind::Node, &edge.source);
                self.element_type(ElementKind::Edge, &edge.content);
                self.element_type(ElementKind::Node, &edge.target);
            }
            GraphTypeElement::Constraint(_) | GraphTypeElement::ConstraintName(_) => {}
        }
        visit::walk_graph_type_element(self, element)
    }

    fn visit_neumann_kind(&mut self, command: &'ast NeumannKind) -> Flow {
        super::neumann::add_names(command, &mut self.summary);
        visit::walk_neumann_kind(self, command)
    }

    fn visit_command_kind(&mut self, command: &'ast CommandKind) -> Flow {
        super::vendor::add_names(command, &mut self.summary);
        match command {
            CommandKind::ImportCsv(import) => self.labels(import.element, &import.label),
            CommandKind::CreateHierarchyIndex(index) => {
                self.labels(ElementKind::Edge, &index.types);
                self.labels(ElementKind::Node, &index.measure_label);
                self.keys(&index.measure);
            }
            CommandKind::Privilege(privilege) => {
                match &privilege.resource {
                    Some(PrivilegeResource::Labels(labels)) => {
                        self.labels(ElementKind::Node, labels)
                    }
                    Some(PrivilegeResource::Properties(keys)) => self.keys(keys),
                    _ => {}
                }
                if let Some(segment) = &privilege.segment {
                    let elements = [ElementKind::Node, ElementKind::Edge].into_iter();
                    for element in elements
                        .filter(|&element| segment.element.is_none_or(|only| only == element))
                    {
                        self.labels(element, &segment.labels);
                    }
                    segment.properties.iter().for_each(|map| self.keys_of(map));
                }
            }
            _ => {}
        }
        visit::walk_command_kind(self, command)
    }
}
