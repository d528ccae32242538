//! LOAD CSV, and the functions that tell where its record stands.

use std::path::Path;
use std::sync::Arc;

use graphpeg::bind::VarId;
use graphpeg::ir::Expr;

use super::Step;
use super::compiler::{Compiler, var};
use crate::eval::{Term, Var};
use crate::value::Value;
use crate::{Error, ErrorClass, Result};

#[derive(Clone, Debug)]
pub(crate) struct CsvSource {
    pub folder: Arc<Path>,
    pub source: Term,
    pub has_header: bool,
    pub separator: u8,
    pub record: Var,
    pub line: Var,
    pub file: Var,
}

impl Compiler<'_> {
    pub(super) fn load_csv(
        &mut self,
        source: &Expr,
        record: VarId,
        has_header: bool,
        terminator: Option<&Expr>,
    ) -> Result<()> {
        let source = self.expr(source)?;
        let Some(folder) = self.settings.csv_folder.cloned() else {
            let error = Error::new(
                ErrorClass::Unsupported,
                "ForbiddenFile",
                "LOAD CSV has no folder that it may read",
            );
            return Err(error
                .with_help("name one with `--csv-folder`, or `Engine::csv_folder`")
                .at(source.span)
                .at_compile_time());
        };

        let terminator = self.expr_or(terminator, Term::constant(","))?;
        let separator = match terminator.as_constant() {
            Some(Value::String(text)) if text.len() == 1 && !"\"\r\n".contains(&**text) => {
                text.as_bytes()[0]
            }
            _ => {
                return Err(Error::unsupported(
                    "a FIELDTERMINATOR that is not one ASCII character, or is a quote or a line break",
                ));
            }
        };

        let (record, line, file) = (var(record), self.fresh(), self.fresh());
        self.pipeline.own.push(record);
        self.csv_place = Some([line, file]);
        self.push(Step::LoadCsv(Box::new(CsvSource {
            folder,
            source,
            has_header,
            separator,
            record,
            line,
            file,
        })));
        Ok(())
    }

    /// `linenumber()` or `file()`.
    pub(super) fn csv_place(&self, is_file: bool) -> Term {
        self.csv_place.map_or(Term::null(), |place| place[usize::from(is_file)].into())
    }
}
