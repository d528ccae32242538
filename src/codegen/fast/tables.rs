//! The look-up tables of one language, and the expressions that read them.

use std::collections::BTreeMap;

use super::kinds::{Kinds, WIDE};

pub struct Tables {
    /// How many kinds there are.
    size: usize,
    /// Eight sets share a table, a bit each.
    sets: BTreeMap<Kinds, usize>,
    others: BTreeMap<Vec<u8>, usize>,
}

impl Tables {
    pub fn new(size: usize) -> Self {
        Self { size, sets: BTreeMap::new(), others: BTreeMap::new() }
    }

    /// A condition that holds if `kind` is in the set.
    pub fn test(&mut self, set: Kinds, kind: &str) -> String {
        match set.only() {
            _ if set == Kinds::ALL => "true".to_owned(),
            Some(only) => format!("{kind} == {only}"),
            None => {
                let next = self.sets.len();
                let id = *self.sets.entry(set).or_insert(next);
                format!("has(&S{}, {kind}, {})", id / 8, 1u8 << (id % 8))
            }
        }
    }

    /// A mask with a bit for each of the sets that `kind` is in.
    pub fn mask(&mut self, sets: &[Kinds], kind: &str) -> String {
        let width = sets.len().div_ceil(8).next_power_of_two();
        let mut bytes = vec![0u8; self.size * width];
        for (index, set) in sets.iter().enumerate() {
            for member in set.iter().take_while(|&member| member < self.size) {
                bytes[member * width + index / 8] |= 1 << (index % 8);
            }
        }
        format!("mask::<{width}>(&{}, {kind})", self.bytes(bytes))
    }

    /// A table with an entry for each byte.
    pub fn by_byte(&mut self, entry: impl Fn(usize) -> u8) -> String {
        self.bytes((0..256).map(|byte| entry(WIDE.min(byte))).collect())
    }

    fn bytes(&mut self, bytes: Vec<u8>) -> String {
        let next = self.others.len();
        format!("T{}", self.others.entry(bytes).or_insert(next))
    }

    pub fn declarations(&self) -> String {
        let mut shared = vec![vec![0u8; self.size]; self.sets.len().div_ceil(8)];
        for (set, id) in &self.sets {
            for member in set.iter().take_while(|&member| member < self.size) {
                shared[id / 8][member] |= 1 << (id % 8);
            }
        }
        let shared = shared.iter().enumerate().map(|(id, bytes)| declare('S', id, bytes));
        shared.chain(self.others.iter().map(|(bytes, &id)| declare('T', id, bytes))).collect()
    }
}

fn declare(letter: char, id: usize, bytes: &[u8]) -> String {
    format!("static {letter}{id}: [u8; {}] = *b\"{}\";\n", bytes.len(), bytes.escape_ascii())
}
