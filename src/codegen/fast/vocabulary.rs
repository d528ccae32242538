//! A grammar's keywords, and the perfect hash that gives each its kind.

use std::collections::BTreeMap;

use super::class::{Class, Wide};
use super::kinds::{FIRST_KEYWORD, Kinds, MOST_KINDS};

/// These and `hash` agree with `engine::fast::words`.
const BUCKETS: usize = 256;
const WINDOW: usize = 16;

/// A rule of the form `@{ ^"WORD" ~ !word_char }`.
pub struct Keyword {
    pub rule: String,
    /// In lower case.
    pub text: String,
}

pub struct Vocabulary {
    /// The characters that may not follow a keyword.
    pub word_class: Class,
    /// How many kinds there are: a power of two.
    pub size: usize,
    by_kind: BTreeMap<usize, Keyword>,
    by_rule: BTreeMap<String, usize>,
    multiplier: u64,
    displacements: Vec<usize>,
}

impl Vocabulary {
    /// Leaves out the keywords that cannot be read as one word. They stay ordinary tokens.
    pub fn new(word_class: Class, mut keywords: Vec<Keyword>) -> Result<Self, String> {
        let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || byte == b'_';
        if (0..128).any(|byte| word_class.admits(byte) != is_plain(byte)) {
            return Err("in ASCII, a word must consist of letters, digits and `_`".to_owned());
        }
        keywords.retain(|Keyword { text, .. }| {
            text.starts_with(char::is_lowercase) && text.bytes().all(is_plain) && text.len() < 256
        });
        keywords.sort_by(|left, right| left.text.cmp(&right.text));
        keywords.dedup_by(|left, right| left.text == right.text);

        // Every table of the engine has a row for each kind, so the smallest size is worth a search.
        let smallest = (FIRST_KEYWORD + keywords.len()).next_power_of_two();
        let sizes = [smallest, 2 * smallest].into_iter().filter(|&size| size <= MOST_KINDS);
        let multipliers = (1..200u64).map(|seed| seed.wrapping_mul(0x9E37_79B9_7F4A_7C15) | 1);
        let mut tries = sizes.flat_map(|size| multipliers.clone().map(move |it| (size, it)));
        let (size, multiplier, (kinds, displacements)) = tries
            .find_map(|(size, multiplier)| {
                Some((size, multiplier, place(&keywords, size, multiplier)?))
            })
            .ok_or("the keywords do not fit the fast engine's table")?;

        let by_kind: BTreeMap<usize, Keyword> = kinds.into_iter().zip(keywords).collect();
        let by_rule = by_kind.iter().map(|(&kind, word)| (word.rule.clone(), kind)).collect();
        Ok(Self { word_class, size, by_kind, by_rule, multiplier, displacements })
    }

    pub fn kind_of_rule(&self, rule: &str) -> Option<usize> {
        self.by_rule.get(rule).copied()
    }

    pub fn rule_of_kind(&self, kind: usize) -> Option<&str> {
        self.by_kind.get(&kind).map(|keyword| keyword.rule.as_str())
    }

    /// The kinds where a member of the class may come next.
    pub fn may_start_with(&self, class: &Class) -> Kinds {
        let bytes = Kinds::of_bytes(class.ascii, class.wide != Wide::None);
        bytes.or(self.keywords_where(|[lower, upper]| class.admits(lower) || class.admits(upper)))
    }

    /// The kinds where a word comes next, and starts with a member of the class.
    pub fn words_that_start_with(&self, class: &Class) -> Kinds {
        let starts = self.word_class.without(&Class::range('0', '9'));
        Kinds::of_bytes(class.ascii & starts.ascii, false)
            .or(self.keywords_where(|[lower, upper]| class.admits(lower) && class.admits(upper)))
    }

    fn keywords_where(&self, initials: impl Fn([u8; 2]) -> bool) -> Kinds {
        let chosen = self.by_kind.iter().filter(|(_, word)| initials(word.initials()));
        chosen.fold(Kinds::NONE, |kinds, (&kind, _)| kinds.with(kind))
    }

    /// The bytes that may come next at these kinds.
    pub fn first_bytes(&self, kinds: Kinds) -> Kinds {
        let keywords = kinds.iter().filter_map(|kind| self.by_kind.get(&kind));
        keywords
            .flat_map(Keyword::initials)
            .fold(kinds.bytes(), |bytes, byte| bytes.with(byte.into()))
    }

    /// The fields of `engine::fast::Words`.
    pub fn fields(&self) -> String {
        let slots = || (0..self.size).map(|kind| self.by_kind.get(&kind));
        let short = |word: &&Keyword| word.text.len() < WINDOW;
        let keys: Vec<u128> = slots().map(|word| word.filter(short).map_or(0, key)).collect();
        let rules: String = slots()
            .map(|word| format!("Rule::{},", word.map_or("punctuation", |word| &word.rule)))
            .collect();
        let long = self.by_kind.iter().filter(|(_, word)| !short(word));
        let long: Vec<(&str, &usize)> = long.map(|(kind, word)| (&*word.text, kind)).collect();
        format!(
            "multiplier: {}, displacements: {:?},\nkeys: {keys:?},\nrules: [{rules}],\n\
             long: &{long:?}, is_wide_member: |c| {},",
            self.multiplier,
            self.displacements,
            self.word_class.condition()
        )
    }
}

impl Keyword {
    fn initials(&self) -> [u8; 2] {
        let lower = self.text.as_bytes()[0];
        [lower, lower.to_ascii_uppercase()]
    }
}

fn key(word: &Keyword) -> u128 {
    word.text.bytes().take(WINDOW).rev().fold(0, |key, byte| key << 8 | u128::from(byte | 0x20))
}

/// The bucket, and the kind before the bucket's displacement is added.
fn hash(key: u128, multiplier: u64) -> (usize, usize) {
    let hash = (key as u64 ^ ((key >> 64) as u64).rotate_left(3)).wrapping_mul(multiplier);
    ((hash >> 56) as usize, (hash >> 40) as usize)
}

/// Hash and displace: moves each bucket, fullest first, until its words fall on free kinds. Gives
/// the kind of each keyword, and the displacement of each bucket.
fn place(keywords: &[Keyword], size: usize, multiplier: u64) -> Option<(Vec<usize>, Vec<usize>)> {
    let mut buckets: Vec<Vec<(usize, usize)>> = vec![Vec::new(); BUCKETS];
    let mut long = Vec::new();
    for (index, word) in keywords.iter().enumerate() {
        let (bucket, start) = hash(key(word), multiplier);
        match word.text.len() < WINDOW {
            true => buckets[bucket].push((index, start)),
            false => long.push(index),
        }
    }
    let mut order: Vec<usize> = (0..BUCKETS).collect();
    order.sort_by_key(|&bucket| std::cmp::Reverse(buckets[bucket].len()));

    let mut is_free: Vec<bool> = (0..size).map(|kind| kind >= FIRST_KEYWORD).collect();
    let (mut kinds, mut displacements) = (vec![0; keywords.len()], vec![0; BUCKETS]);
    for bucket in order {
        let words = &buckets[bucket];
        let fits = |by: &usize| words.iter().all(|(_, start)| is_free[(start + by) % size]);
        displacements[bucket] = (0..size).find(fits)?;
        for &(index, start) in words {
            kinds[index] = (start + displacements[bucket]) % size;
            std::mem::take(&mut is_free[kinds[index]]).then_some(())?;
        }
    }
    let mut free = (0..size).filter(|&kind| is_free[kind]);
    for index in long {
        kinds[index] = free.next()?;
    }
    Some((kinds, displacements))
}
