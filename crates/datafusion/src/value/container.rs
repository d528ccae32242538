//! Lists and maps. Both are cheap to clone, and know their size.

use std::collections::BTreeMap;
use std::fmt;
use std::ops::Deref;
use std::sync::Arc;

use super::{Text, Value};

/// Kept with each container, so that limits can be checked without walking it.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Extent {
    pub depth: u32,
    pub bytes: usize,
}

impl Extent {
    fn around<'v>(values: impl Iterator<Item = &'v Value>) -> Self {
        values.fold(Self { depth: 1, bytes: 0 }, |extent, value| Self {
            depth: extent.depth.max(value.depth().saturating_add(1)),
            bytes: extent.bytes.saturating_add(value.bytes()),
        })
    }
}

/// Values in order. It derefs to a slice, and is made with `collect`.
#[derive(Clone, Default, PartialEq)]
pub struct List(Arc<(Extent, Vec<Value>)>);

impl List {
    pub(super) fn extent(&self) -> Extent {
        self.0.0
    }
}

impl Deref for List {
    type Target = [Value];

    fn deref(&self) -> &[Value] {
        &self.0.1
    }
}

impl FromIterator<Value> for List {
    fn from_iter<I: IntoIterator<Item = Value>>(items: I) -> Self {
        let items = Vec::from_iter(items);
        Self(Arc::new((Extent::around(items.iter()), items)))
    }
}

impl fmt::Debug for List {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_list().entries(self.iter()).finish()
    }
}

/// Values by name, in the order of the names. It is made with `collect`, and a later entry wins.
#[derive(Clone, Default, PartialEq)]
pub struct Map(Arc<(Extent, BTreeMap<Text, Value>)>);

impl Map {
    /// The value of a key.
    pub fn get(&self, key: &str) -> Option<&Value> {
        self.0.1.get(key)
    }

    /// The keys and their values.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (&str, &Value)> {
        self.0.1.iter().map(|(key, value)| (&**key, value))
    }

    /// How many keys it has.
    pub fn len(&self) -> usize {
        self.0.1.len()
    }

    /// Whether it has no keys.
    pub fn is_empty(&self) -> bool {
        self.0.1.is_empty()
    }

    pub(crate) fn entries(&self) -> impl Iterator<Item = (Text, Value)> {
        self.0.1.iter().map(|(key, value)| (key.clone(), value.clone()))
    }

    pub(crate) fn without_nulls(&self) -> Self {
        self.entries().filter(|(_, value)| !value.is_null()).collect()
    }

    pub(super) fn extent(&self) -> Extent {
        self.0.0
    }
}

impl<K: Into<Arc<str>>> FromIterator<(K, Value)> for Map {
    fn from_iter<I: IntoIterator<Item = (K, Value)>>(entries: I) -> Self {
        let mut map = BTreeMap::new();
        map.extend(entries.into_iter().map(|(key, value)| (key.into(), value)));
        Self(Arc::new((Extent::around(map.values()), map)))
    }
}

impl fmt::Debug for Map {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_map().entries(self.iter()).finish()
    }
}
