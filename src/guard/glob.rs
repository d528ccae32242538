//! Patterns for names, as in Neo4j's privileges: `*` is any characters, and `?` is one.

#[derive(Clone, Debug, Default)]
pub(super) struct Globs(Vec<Vec<char>>);

impl Globs {
    pub fn push(&mut self, glob: String) {
        self.0.push(glob.chars().collect());
    }

    pub fn fit(&self, name: &str) -> bool {
        let name: Vec<char> = name.chars().collect();
        self.0.iter().any(|glob| fits(glob, &name))
    }
}

fn fits(glob: &[char], name: &[char]) -> bool {
    let is_same = |piece: &[char], text: &[char]| {
        piece.len() == text.len()
            && piece.iter().zip(text).all(|(&wanted, &found)| wanted == '?' || wanted == found)
    };

    let pieces: Vec<&[char]> = glob.split(|&character| character == '*').collect();
    let [first, middle @ .., last] = &pieces[..] else { return is_same(glob, name) };
    if name.len() < first.len() + last.len() {
        return false;
    }

    let (start, rest) = name.split_at(first.len());
    let (between, end) = rest.split_at(rest.len() - last.len());

    // The earliest place for each piece leaves the most room for the next.
    let after_middle =
        middle.iter().filter(|piece| !piece.is_empty()).try_fold(between, |rest, piece| {
            let place = rest.windows(piece.len()).position(|text| is_same(piece, text))?;
            Some(&rest[place + piece.len()..])
        });
    is_same(first, start) && is_same(last, end) && after_middle.is_some()
}
