//! Finds the id for a key.

use std::fmt;
use std::hash::BuildHasher;

use datafusion::arrow::array::{Array, ArrayRef, AsArray, Int64Array, StringViewArray};
use datafusion::arrow::compute::{CastOptions, cast_with_options};
use datafusion::arrow::datatypes::{DataType, Int64Type};
use foldhash::fast::RandomState;
use hashbrown::HashTable;
use hashbrown::hash_table::Entry;

use crate::Result;
use crate::value::Id;

const ABSENT: u32 = u32::MAX;

pub(crate) enum Keys {
    /// For integers that lie close together.
    Dense {
        least: i64,
        ids: Vec<u32>,
    },
    Sparse(foldhash::HashMap<i64, u32>),
    /// The table holds positions in the other two.
    Texts {
        table: HashTable<u32>,
        texts: StringViewArray,
        ids: Vec<u32>,
        hasher: RandomState,
    },
}

impl Keys {
    /// From integers or string views without nulls, and the id of each. Fails with the position of
    /// a key that has come before.
    pub fn new(keys: &ArrayRef, ids: Vec<u32>) -> Result<Self, usize> {
        match keys.as_primitive_opt::<Int64Type>() {
            Some(numbers) => Self::of_numbers(numbers.values(), &ids),
            None => Self::of_texts(keys.as_string_view().clone(), ids),
        }
    }

    /// For the numbers from zero on.
    pub fn by_position(ids: Vec<u32>) -> Self {
        Self::Dense { least: 0, ids }
    }

    fn of_numbers(numbers: &[i64], given: &[u32]) -> Result<Self, usize> {
        let least = numbers.iter().min().copied().unwrap_or(0);
        let span = numbers.iter().max().map_or(0, |greatest| greatest.abs_diff(least));
        let mut pairs = numbers.iter().zip(given);

        if span <= 4 * numbers.len() as u64 {
            let mut ids = vec![ABSENT; span as usize + 1];
            let repeated = pairs.position(|(key, &id)| {
                std::mem::replace(&mut ids[key.abs_diff(least) as usize], id) != ABSENT
            });
            return repeated.map_or(Ok(Self::Dense { least, ids }), Err);
        }

        let mut ids = foldhash::HashMap::default();
        ids.reserve(numbers.len());
        let repeated = pairs.position(|(&key, &id)| ids.insert(key, id).is_some());
        repeated.map_or(Ok(Self::Sparse(ids)), Err)
    }

    fn of_texts(texts: StringViewArray, ids: Vec<u32>) -> Result<Self, usize> {
        let (hasher, mut table) = (RandomState::default(), HashTable::with_capacity(ids.len()));
        let text = |position: &u32| texts.value(*position as usize);

        for position in 0..ids.len() as u32 {
            let (hash, rehash) =
                (hasher.hash_one(text(&position)), |it: &u32| hasher.hash_one(text(it)));
            match table.entry(hash, |known| text(known) == text(&position), rehash) {
                Entry::Occupied(_) => return Err(position as usize),
                Entry::Vacant(free) => _ = free.insert(position),
            }
        }
        Ok(Self::Texts { table, texts, ids, hasher })
    }

    #[inline]
    fn of_number(&self, key: i64) -> Option<u32> {
        match self {
            Self::Dense { least, ids } => {
                let position = usize::try_from(key.checked_sub(*least)?).ok()?;
                ids.get(position).copied().filter(|&id| id != ABSENT)
            }
            Self::Sparse(ids) => ids.get(&key).copied(),
            Self::Texts { .. } => self.of_text(&key.to_string()),
        }
    }

    fn of_text(&self, key: &str) -> Option<u32> {
        let Self::Texts { table, texts, ids, hasher } = self else {
            return self.of_number(whole_number(key.as_bytes())?);
        };
        let position = table.find(hasher.hash_one(key), |&it| texts.value(it as usize) == key)?;
        Some(ids[*position as usize])
    }

    /// Null for a key that is unknown. An integer is the same key as its digits.
    pub fn ids(&self, keys: &ArrayRef) -> Result<Int64Array> {
        let checked = CastOptions { safe: false, ..CastOptions::default() };
        if keys.data_type().is_integer() {
            let keys = cast_with_options(keys, &DataType::Int64, &checked)?;
            let keys = keys.as_primitive::<Int64Type>();
            return Ok(keys.unary_opt(|key| self.of_number(key).map(Id::from)));
        }

        let keys = cast_with_options(keys, &DataType::Utf8View, &checked)?;
        Ok(keys.as_string_view().iter().map(|key| self.of_text(key?).map(Id::from)).collect())
    }

    pub fn bytes(&self) -> usize {
        match self {
            Self::Dense { ids, .. } => size_of_val(&ids[..]),
            Self::Sparse(ids) => ids.capacity() * 20,
            Self::Texts { table, texts, ids, .. } => {
                table.allocation_size() + texts.len() * size_of::<u128>() + size_of_val(&ids[..])
            }
        }
    }
}

impl fmt::Debug for Keys {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("Keys")
    }
}

/// The integer that is printed just like this. So `007` and `+7` are none, and nothing is lost.
#[inline]
pub(crate) fn whole_number(text: &[u8]) -> Option<i64> {
    const MAX_DIGITS: usize = 19;
    let (is_negative, digits) = text.strip_prefix(b"-").map_or((false, text), |rest| (true, rest));
    if digits.is_empty() || digits.len() > MAX_DIGITS || (digits[0] == b'0' && text.len() > 1) {
        return None;
    }

    let size = digits.iter().try_fold(0u64, |size, digit| {
        digit.is_ascii_digit().then(|| size * 10 + u64::from(digit - b'0'))
    })?;
    if is_negative { 0i64.checked_sub_unsigned(size) } else { i64::try_from(size).ok() }
}
