//! A fast search of short texts, which every name and string goes through.

/// Whether the text has one of these bytes. It tests eight at a time, since a loop over the bytes
/// of a name ends where the processor does not expect it.
#[inline(always)]
pub(super) fn contains_any<const N: usize>(text: &str, wanted: [u8; N]) -> bool {
    let bytes = text.as_bytes();
    let is_in = |eight: u64| wanted.iter().fold(0, |found, &byte| found | marks(eight, byte)) != 0;

    if let Some(&last) = bytes.last_chunk() {
        // The last eight overlap the whole chunks, and cover what those leave over.
        let mut chunks = bytes.as_chunks().0.iter();
        return is_in(u64::from_le_bytes(last))
            || chunks.any(|&chunk| is_in(u64::from_le_bytes(chunk)));
    }
    !bytes.is_empty() && is_in(spread(bytes))
}

/// Not zero if one of the eight bytes is `byte`.
#[inline(always)]
fn marks(eight: u64, byte: u8) -> u64 {
    const ONES: u64 = u64::from_le_bytes([1; 8]);
    const HIGH_BITS: u64 = ONES << 7;

    // A byte that matches becomes zero, and only a zero gains its high bit when one is taken from it.
    let difference = eight ^ (ONES * u64::from(byte));
    difference.wrapping_sub(ONES) & !difference & HIGH_BITS
}

/// Eight bytes that cover a text of one to seven, some of them twice.
#[inline(always)]
fn spread(bytes: &[u8]) -> u64 {
    let (head, tail) = match (bytes.first_chunk(), bytes.last_chunk()) {
        (Some(&head), Some(&tail)) => (head, tail),
        _ => {
            let last = bytes.len() - 1;
            let four = [bytes[0], bytes[last / 2], bytes[last], bytes[0]];
            (four, four)
        }
    };
    u64::from(u32::from_le_bytes(head)) << 32 | u64::from(u32::from_le_bytes(tail))
}

#[test]
fn a_byte_is_found_wherever_it_stands() {
    for length in 0..20 {
        let clean = "#".repeat(length);
        assert!(!contains_any(&clean, [b'$', b'\\']));

        for at in 0..length {
            let text = format!("{}${}", &clean[..at], &clean[at + 1..]);
            assert!(contains_any(&text, [b'\\', b'$']), "{text}");
        }
    }
}
