//! Kuzu's commands: which there are, and those about files and extensions.

mod query;
mod table;

use super::fault::unexpected;
use super::{Builder, Result};
use crate::ast::kuzu::{Attach, CopyFrom, Export, Extension, KuzuCommand};
use crate::ast::{
    CatalogName, CommandKind, CreateGraph, Describe, Described, DescribedKind, DropObject,
    GraphTypeSource, ObjectName,
};
use crate::engine::{Pair, Rule};

impl Builder<'_> {
    pub(super) fn kuzu_command(&mut self, pair: Pair) -> Result<CommandKind> {
        Ok(match pair.rule() {
            Rule::create_index | Rule::drop_graph => self.command(pair)?,
            Rule::create_role => CommandKind::CreateRole(self.vendor_role(pair)?),
            Rule::create_graph => CommandKind::CreateGraph(self.kuzu_graph(pair)?),
            Rule::drop_named => CommandKind::Drop(self.kuzu_drop(pair)?),
            Rule::comment_on => CommandKind::Describe(self.comment_on(pair)?),
            Rule::analyze_table => CommandKind::Analyze(self.analyze(pair)?),
            Rule::set_setting => CommandKind::ChangeSetting(self.change_setting(pair)?),
            _ => CommandKind::Kuzu(Box::new(self.own_kuzu_command(pair)?)),
        })
    }

    fn own_kuzu_command(&mut self, pair: Pair) -> Result<KuzuCommand> {
        use KuzuCommand::*;

        Ok(match pair.rule() {
            Rule::create_graph_table => CreateTable(self.graph_table_definition(pair)?),
            Rule::alter_table => AlterTable(self.alter_table(pair)?),
            Rule::create_sequence => CreateSequence(self.create_sequence(pair)?),
            Rule::create_type => CreateType(self.create_type(pair)?),
            Rule::create_macro => CreateMacro(self.create_macro(pair)?),
            Rule::copy_from => CopyFrom(self.copy_from(pair)?),
            Rule::copy_to => CopyTo(self.export(pair)?),
            Rule::export_database => ExportDatabase(self.export(pair)?),
            Rule::import_database => ImportDatabase(self.string(pair.parts().required()?)?),
            Rule::attach_database => Attach(self.attach(pair)?),
            Rule::detach_database => Detach(self.next_name(&mut pair.parts())?),
            Rule::extension_command => Extension(self.extension(pair)?),
            Rule::checkpoint => Checkpoint,
            _ => return Err(unexpected(pair)),
        })
    }

    fn kuzu_graph(&mut self, pair: Pair) -> Result<CreateGraph> {
        let name = self.next_name(&mut pair.parts())?;
        let name = CatalogName { span: name.span, ..CatalogName::new(name) };
        let graph_type =
            if pair.has(Rule::kw_any) { GraphTypeSource::Any } else { GraphTypeSource::Tables };
        Ok(CreateGraph { span: pair.span(), ..CreateGraph::new(name, graph_type) })
    }

    fn kuzu_drop(&mut self, pair: Pair) -> Result<DropObject> {
        let mut parts = pair.parts();
        Ok(DropObject {
            object: self.required_keyword(pair)?,
            if_exists: parts.flag(Rule::if_exists),
            name: ObjectName::Name(self.qualified_name(parts.required()?)?),
            span: pair.span(),
        })
    }

    fn comment_on(&mut self, pair: Pair) -> Result<Describe> {
        let mut parts = pair.parts();
        let table = self.next_name(&mut parts)?;
        let object =
            Described { span: table.span, ..Described::new(DescribedKind::Table, [table]) };
        Ok(Describe { object, text: Some(self.string(parts.required()?)?), span: pair.span() })
    }

    fn copy_from(&mut self, pair: Pair) -> Result<CopyFrom> {
        let mut parts = pair.parts();
        Ok(CopyFrom {
            table: self.next_name(&mut parts)?,
            columns: self.optional(&mut parts, Rule::copied_columns, |builder, list| {
                builder.names(&mut list.parts())
            })?,
            source: self.file_source(parts.required()?)?,
            settings: self.settings(&mut parts)?,
            span: pair.span(),
        })
    }

    fn export(&mut self, pair: Pair) -> Result<Export> {
        let mut parts = pair.parts();
        Ok(Export {
            query: self.optional(&mut parts, Rule::source_query, Self::query_block)?,
            path: self.string(parts.required()?)?,
            settings: self.settings(&mut parts)?,
            span: pair.span(),
        })
    }

    fn attach(&mut self, pair: Pair) -> Result<Attach> {
        let mut parts = pair.parts();
        Ok(Attach {
            path: self.string(parts.required()?)?,
            alias: pair.has(Rule::kw_as).then(|| self.next_name(&mut parts)).transpose()?,
            database_type: self.next_name(&mut parts)?,
            settings: self.settings(&mut parts)?,
            span: pair.span(),
        })
    }

    fn extension(&mut self, pair: Pair) -> Result<Extension> {
        let mut parts = pair.parts();
        Ok(Extension {
            action: self.phrase_without(pair, &[Rule::kw_from])?,
            name: self.next_object_name(&mut parts)?,
            repository: self.optional(&mut parts, Rule::string, Self::string)?,
            span: pair.span(),
        })
    }
}
