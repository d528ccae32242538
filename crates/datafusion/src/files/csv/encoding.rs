//! Finds a file's encoding, and reads it as UTF-8.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::path::Path;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;

use super::records::{Fault, line_breaks};

const CHUNK: u64 = 1 << 18;
/// The detector is slow, and has made up its mind by then.
const GUESSED_BYTES: usize = 1 << 20;

pub(super) struct Detected {
    pub encoding: &'static Encoding,
    pub is_guessed: bool,
}

/// It reads the whole file, since the first letter outside ASCII may come late.
pub(super) fn detect(path: &Path, named: Option<&'static Encoding>) -> Result<Detected, Fault> {
    let unreadable = |error: io::Error| (0, error.to_string());
    let mut head = Vec::new();
    File::open(path).and_then(|file| file.take(4).read_to_end(&mut head)).map_err(unreadable)?;

    let stated = Encoding::for_bom(&head).map(|mark| mark.0).or(named);
    let mut found = Detected { encoding: UTF_8, is_guessed: false };
    found.encoding = match head[..] {
        [0xFF, 0xFE, 0, 0] | [0, 0, 0xFE, 0xFF] => {
            return Err((0, "it is in UTF-32; save it as UTF-8".to_owned()));
        }
        _ if let Some(stated) = stated => stated,
        [1..=255, 0, ..] | [_, _, 1..=255, 0] => UTF_16LE,
        [0, 1..=255, ..] | [_, _, 0, 1..=255] => UTF_16BE,
        _ => UTF_8,
    };

    let mut stray = first_stray(path, found.encoding).map_err(unreadable)?;
    if stray.is_some()
        && stated.is_none()
        && found.encoding == UTF_8
        && let Some(encoding) = guess(path).map_err(unreadable)?
    {
        found = Detected { encoding, is_guessed: true };
        stray = first_stray(path, encoding).map_err(unreadable)?;
    }

    let Some(offset) = stray else { return Ok(found) };
    let line = line_at(path, found.encoding, offset).map_err(unreadable)?;
    Err((line, format!("a byte is not valid {}", found.encoding.name())))
}

fn each_chunk(mut input: impl Read, mut take: impl FnMut(&[u8]) -> bool) -> io::Result<()> {
    let mut chunk = Vec::new();
    loop {
        chunk.clear();
        (&mut input).take(CHUNK).read_to_end(&mut chunk)?;
        if !take(&chunk) || chunk.is_empty() {
            return Ok(());
        }
    }
}

/// How much text comes before the first byte that is not valid.
fn first_stray(path: &Path, encoding: &'static Encoding) -> io::Result<Option<u64>> {
    let mut decoder = encoding.new_decoder_with_bom_removal();
    let (mut text, mut length, mut is_valid) = (vec![0; 4 * CHUNK as usize], 0, true);

    each_chunk(File::open(path)?, |chunk| {
        let (result, _, written) =
            decoder.decode_to_utf8_without_replacement(chunk, &mut text, chunk.is_empty());
        length += written as u64;
        is_valid = result == DecoderResult::InputEmpty;
        is_valid
    })?;
    Ok((!is_valid).then_some(length))
}

/// None if most of what is not ASCII is UTF-8, so that the file is damaged and not in a code page.
fn guess(path: &Path) -> io::Result<Option<&'static Encoding>> {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    let (mut fed, mut sound, mut stray) = (0, 0, 0);

    each_chunk(File::open(path)?, |chunk| {
        if fed > 0 || !chunk.is_ascii() {
            detector.feed(chunk, chunk.is_empty());
            fed += chunk.len();
        }
        for part in chunk.utf8_chunks() {
            sound += part.valid().chars().filter(|letter| !letter.is_ascii()).count();
            stray += part.invalid().len();
        }
        fed < GUESSED_BYTES
    })?;
    Ok((stray > sound).then(|| detector.guess(None, Utf8Detection::Deny)))
}

fn line_at(path: &Path, encoding: &'static Encoding, offset: u64) -> io::Result<u64> {
    let (mut line, mut ended_in_return) = (1, false);
    each_chunk(open(path, encoding, 0)?.take(offset), |chunk| {
        line += line_breaks(chunk) - u64::from(ended_in_return && chunk.starts_with(b"\n"));
        ended_in_return = chunk.ends_with(b"\r");
        true
    })?;
    Ok(line)
}

/// The text from an offset on.
pub(super) fn open(
    path: &Path,
    encoding: &'static Encoding,
    offset: u64,
) -> io::Result<Box<dyn Read + Send>> {
    let mut file = File::open(path)?;
    if encoding != UTF_8 {
        let mut text =
            DecodeReaderBytesBuilder::new().encoding(Some(encoding)).strip_bom(true).build(file);
        io::copy(&mut (&mut text).take(offset), &mut io::sink())?;
        return Ok(Box::new(text));
    }

    let mut head = Vec::new();
    (&mut file).take(3).read_to_end(&mut head)?;
    file.seek(SeekFrom::Start(offset + Encoding::for_bom(&head).map_or(0, |mark| mark.1 as u64)))?;
    Ok(Box::new(file))
}
