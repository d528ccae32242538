//! `GRANT`, `DENY` and `REVOKE`.

use super::fault::unexpected;
use super::{Builder, Result};
use crate::ast::{
    ElementKind, GraphSegment, Name, PrivilegeAction, PrivilegeCommand, PrivilegeResource,
    PrivilegeScope,
};
use crate::engine::{Pair, Parts, Rule};
use crate::feature::Feature;

impl Builder<'_> {
    pub(super) fn privilege_command(&mut self, pair: Pair) -> Result<PrivilegeCommand> {
        let (mut parts, span) = (pair.parts(), pair.span());
        let verb = self.phrase_without(pair, &[Rule::kw_immutable, Rule::kw_to, Rule::kw_from])?;
        let immutable = pair.has(Rule::kw_immutable);

        // What may be done, as in `READ {name}`.
        let mut privilege = parts.required()?.parts();
        let deed = privilege.required()?;
        let action = self.privilege_action(deed)?;
        let resource = deed.parts().next().map(|part| self.privilege_resource(part)).transpose()?;

        // Where, as in `ON GRAPH g NODES Person`.
        let scope = self.privilege_scope(privilege.required()?)?;
        let segment = self.graph_segment(&mut privilege)?;
        privilege.skip_if(Rule::whole_segment);

        let roles = self.object_names(&mut parts)?;
        Ok(PrivilegeCommand { verb, immutable, action, resource, scope, segment, roles, span })
    }

    fn privilege_action(&mut self, pair: Pair) -> Result<PrivilegeAction> {
        use PrivilegeAction::*;
        // Functions are user-defined whether or not the command says so.
        let filler: &[Rule] =
            if pair.has(Rule::kw_execute) { &[Rule::kw_user, Rule::kw_defined] } else { &[] };
        let action = self.phrase_without(pair, filler)?;

        let alters_database = matches!(
            action,
            AlterDatabase | AlterCompositeDatabase | SetDatabaseAccess | SetDatabaseDefaultLanguage
        );
        if alters_database && pair.rule() == Rule::database_action {
            self.require(Feature::NewPrivilege, pair.span())?;
        }
        Ok(action)
    }

    fn privilege_resource(&mut self, pair: Pair) -> Result<PrivilegeResource> {
        let mut parts = pair.parts();
        Ok(match pair.rule() {
            Rule::star => PrivilegeResource::All,
            Rule::of_labels => PrivilegeResource::Labels(self.names(&mut parts)?),
            Rule::of_properties => PrivilegeResource::Properties(self.names(&mut parts)?),
            Rule::user_names => PrivilegeResource::Users(self.object_names(&mut parts)?),
            Rule::globs => PrivilegeResource::Globs(self.each(parts, Self::glob)?),
            _ => PrivilegeResource::Secret(self.primary(pair)?),
        })
    }

    /// Backticks only let a glob hold other characters, so they are dropped.
    fn glob(&mut self, pair: Pair) -> Result<Name> {
        let mut text = String::new();
        for part in pair.parts() {
            match part.rule() {
                Rule::quoted_glob_part => text.push_str(&self.unquote(part)?),
                _ => text.push_str(self.text(part)),
            }
        }
        Ok(Name { text: text.into(), span: pair.span() })
    }

    fn privilege_scope(&mut self, pair: Pair) -> Result<PrivilegeScope> {
        use PrivilegeScope::*;
        let mut parts = pair.parts();
        let is_graph = pair.rule() == Rule::graph_scope;
        let pick = |database: PrivilegeScope, graph: PrivilegeScope| {
            if is_graph { graph } else { database }
        };

        Ok(match pair.rule() {
            Rule::dbms_scope => Dbms,
            Rule::load_scope if pair.has(Rule::kw_url) => Url(self.next_primary(&mut parts)?),
            Rule::load_scope if pair.has(Rule::kw_cidr) => Cidr(self.next_primary(&mut parts)?),
            Rule::load_scope => AllData,
            _ if pair.has(Rule::kw_home) => pick(HomeDatabase, HomeGraph),
            _ if parts.flag(Rule::old_default) => pick(DefaultDatabase, DefaultGraph),
            _ if parts.flag(Rule::star) => pick(AllDatabases, AllGraphs),
            Rule::graph_scope => Graphs(self.object_names(&mut parts)?),
            _ => Databases(self.object_names(&mut parts)?),
        })
    }

    fn graph_segment(&mut self, parts: &mut Parts) -> Result<Option<GraphSegment>> {
        match parts.next_if(Rule::element_segment) {
            Some(pair) => self.element_segment(pair).map(Some),
            None => self.optional(parts, Rule::pattern_segment, Self::pattern_segment),
        }
    }

    /// `NODES A, B` or `ELEMENTS *`
    fn element_segment(&mut self, pair: Pair) -> Result<GraphSegment> {
        let mut parts = pair.parts();
        parts.skip_if(Rule::star);

        Ok(GraphSegment {
            element: self.optional_keyword(pair),
            labels: self.names(&mut parts)?,
            span: pair.span(),
            ..GraphSegment::new()
        })
    }

    /// `FOR (n:A) WHERE n.public`
    fn pattern_segment(&mut self, pair: Pair) -> Result<GraphSegment> {
        let pattern = pair.parts().required()?;
        let element = match pattern.rule() {
            Rule::segment_node => ElementKind::Node,
            _ => ElementKind::Edge,
        };

        let mut segment =
            GraphSegment { element: Some(element), span: pair.span(), ..GraphSegment::new() };
        for part in pattern.parts() {
            match part.rule() {
                Rule::element_variable => segment.variable = Some(self.name(part)?),
                Rule::segment_labels => segment.labels = self.names(&mut part.parts())?,
                Rule::map => segment.properties = Some(self.map(part)?),
                Rule::where_clause => segment.filter = Some(self.inner_expression(part)?),
                // A privilege covers an edge whichever way it is drawn.
                Rule::points_left | Rule::points_right => {}
                _ => return Err(unexpected(part)),
            }
        }
        Ok(segment)
    }
}
