//! Two statements that mean different things never share a tree.

mod support;

use std::collections::BTreeSet;
use std::fmt::Write;

use support::engines::{Engine, lexemes};

/// Takes each word in turn out of each corpus statement. Unless that is an error or another tree,
/// the word meant nothing, and the snapshot lists it with its neighbours.
#[test]
fn only_noise_words_can_be_left_out() {
    let mut noise = BTreeSet::new();
    for file in support::corpus().iter().filter(|file| file.is_valid) {
        for statement in graphpeg::parse_all(&file.text, file.dialect).unwrap() {
            let text = &file.text[statement.span.range()];
            let tokens: Vec<_> = lexemes(text, file.dialect, Engine::Fast)
                .unwrap()
                .into_iter()
                .map(|(_, span, _)| span)
                .collect();
            for (index, span) in tokens.iter().enumerate() {
                let without =
                    format!("{} {}", &text[..span.start as usize], &text[span.end as usize..]);
                if graphpeg::parse(&without, file.dialect)
                    .is_ok_and(|other| other.same_tree(&statement))
                {
                    let neighbour =
                        |at: usize| tokens.get(at).map_or("", |span| &text[span.range()]);
                    let language = support::language_of(file.dialect);
                    noise.insert(format!(
                        "{language}: {} «{}» {}",
                        neighbour(index.wrapping_sub(1)),
                        neighbour(index),
                        neighbour(index + 1)
                    ));
                }
            }
        }
    }
    let listing = noise.iter().fold(String::new(), |mut listing, line| {
        writeln!(listing, "{}", line.trim_end()).unwrap();
        listing
    });
    insta::assert_snapshot!(listing);
}
