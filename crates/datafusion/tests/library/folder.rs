//! A folder of files for one test.

use std::path::PathBuf;

use datafusion::arrow::array::ArrayRef;
use datafusion::arrow::record_batch::RecordBatch;
use datafusion::parquet::arrow::ArrowWriter;
use datafusion::parquet::file::properties::WriterProperties;
use graphpeg_datafusion::{Engine, Files, Graph, Result};
use tempfile::TempDir;

pub struct Folder(TempDir);

impl Folder {
    /// The mapping gets its `version`.
    pub fn new(mapping: &str) -> Self {
        Self(TempDir::new().unwrap()).with("graph.yaml", format!("version: 1\n{mapping}"))
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn with(self, name: &str, content: impl AsRef<[u8]>) -> Self {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), content).unwrap();
        self
    }

    /// In row groups of two, so that even a small file has several.
    pub fn with_parquet<'c>(
        self,
        name: &str,
        columns: impl IntoIterator<Item = (&'c str, ArrayRef)>,
    ) -> Self {
        let batch = RecordBatch::try_from_iter_with_nullable(
            columns.into_iter().map(|(name, array)| (name, array, true)),
        )
        .unwrap();
        let settings = WriterProperties::builder().set_max_row_group_row_count(Some(2)).build();

        let mut writer = ArrowWriter::try_new(Vec::new(), batch.schema(), Some(settings)).unwrap();
        writer.write(&batch).unwrap();
        self.with(name, writer.into_inner().unwrap())
    }

    pub fn mapping(&self) -> String {
        self.path("graph.yaml").to_str().unwrap().to_owned()
    }

    pub async fn open(&self, is_in_place: bool) -> Result<Graph> {
        Files::new(self.mapping()).in_place(is_in_place).open().await
    }

    /// One with resident tables, and one without.
    pub async fn engines(&self) -> [Engine; 2] {
        [self.open(false).await, self.open(true).await].map(|graph| Engine::new(graph.unwrap()))
    }

    /// The code and the message, which must not depend on whether the tables are resident.
    pub async fn fault(&self) -> String {
        let [resident, in_place] = [self.open(false).await, self.open(true).await].map(|graph| {
            let error = graph.unwrap_err();
            format!("{}: {}", error.code(), self.relative(&error.diagnostic().message))
        });
        assert_eq!(resident, in_place);
        resident
    }

    pub fn relative(&self, text: &str) -> String {
        text.replace(self.path("").to_str().unwrap(), "")
    }
}
