//! Reading rows from files, in Memgraph and Kuzu.

use super::{Builder, Result};
use crate::ast::{FileSource, LoadFile};
use crate::engine::{Pair, Rule};

impl Builder<'_> {
    pub(super) fn load_file(&mut self, pair: Pair) -> Result<LoadFile> {
        let mut parts = pair.parts();
        Ok(LoadFile {
            format: self.optional_keyword(pair),
            columns: self
                .optional(&mut parts, Rule::field_types, Self::field_types)?
                .unwrap_or_default(),
            source: self.file_source(parts.required()?)?,
            config: self.config(&mut parts)?,
            settings: self.settings(&mut parts)?,
            variable: self.optional_name(&mut parts)?,
            filter: self.filter(&mut parts)?,
            span: pair.span(),
        })
    }

    pub(super) fn file_source(&mut self, pair: Pair) -> Result<FileSource> {
        Ok(match pair.rule() {
            Rule::file_glob => FileSource::Glob(self.string(pair.parts().required()?)?),
            Rule::source_query => FileSource::Query(self.query_block(pair)?),
            Rule::column_files => FileSource::Columns(self.each(pair.parts(), Self::string)?),
            Rule::source_value => FileSource::Value(self.expression(pair)?),
            _ => FileSource::Value(self.primary(pair)?),
        })
    }
}
