//! A vector whose clones share the chunks that neither has changed.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError};

use datafusion::arrow::array::ArrayRef;

use crate::Result;
use crate::value::Id;

const CHUNK_LENGTH: usize = 1024;

#[derive(Clone, Debug)]
pub(super) struct Chunked<T>(Vec<Arc<Chunk<T>>>);

#[derive(Debug)]
pub(super) struct Chunk<T> {
    pub first: Id,
    pub items: Vec<T>,
    /// The Arrow columns that scans have made of the items, by a name that says how.
    columns: Mutex<HashMap<String, ArrayRef>>,
}

impl<T: Clone> Clone for Chunk<T> {
    fn clone(&self) -> Self {
        Self { first: self.first, items: self.items.clone(), columns: Mutex::default() }
    }
}

impl<T> Chunk<T> {
    pub fn column(&self, name: &str, make: impl FnOnce() -> Result<ArrayRef>) -> Result<ArrayRef> {
        let mut columns = self.columns.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(column) = columns.get(name) {
            return Ok(column.clone());
        }

        let column = make()?;
        columns.insert(name.to_owned(), column.clone());
        Ok(column)
    }
}

impl<T> Default for Chunked<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T: Clone> Chunked<T> {
    pub fn chunks(&self) -> impl Iterator<Item = &Chunk<T>> {
        self.0.iter().map(|chunk| &**chunk)
    }

    pub fn get(&self, id: Id) -> Option<&T> {
        let index = usize::try_from(id).ok()?;
        self.0.get(index / CHUNK_LENGTH)?.items.get(index % CHUNK_LENGTH)
    }

    pub fn get_mut(&mut self, id: Id) -> Option<&mut T> {
        let index = usize::try_from(id).ok()?;
        changing(self.0.get_mut(index / CHUNK_LENGTH)?).items.get_mut(index % CHUNK_LENGTH)
    }

    pub fn push(&mut self, item: T) -> Id {
        if self.0.last().is_none_or(|last| last.items.len() == CHUNK_LENGTH) {
            let first = (self.0.len() * CHUNK_LENGTH) as Id;
            self.0.push(Arc::new(Chunk { first, items: Vec::new(), columns: Mutex::default() }));
        }

        let position = self.0.len() - 1;
        let last = changing(&mut self.0[position]);
        last.items.push(item);
        last.first + last.items.len() as Id - 1
    }
}

fn changing<T: Clone>(chunk: &mut Arc<Chunk<T>>) -> &mut Chunk<T> {
    let chunk = Arc::make_mut(chunk);
    chunk.columns.get_mut().unwrap_or_else(PoisonError::into_inner).clear();
    chunk
}
