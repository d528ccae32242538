//! Turns the bytes of a file into text, however it was saved, and back.

use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};

#[derive(Clone, Copy, PartialEq)]
pub enum Charset {
    Utf8,
    Utf16LittleEndian,
    Utf16BigEndian,
    /// A guess, made for whatever is not Unicode.
    Windows1252,
}

#[derive(Clone, Copy)]
pub struct Encoding {
    pub charset: Charset,
    pub has_mark: bool,
}

/// The text without its byte-order mark, or what is wrong with the bytes.
pub fn decode(mut bytes: Vec<u8>) -> Result<(String, Encoding), String> {
    let (charset, mark) = match bytes.as_slice() {
        [0xFF, 0xFE, 0, 0, ..]
        | [0, 0, 0xFE, 0xFF, ..]
        | [1..=255, 0, 0, 0, ..]
        | [0, 0, 0, 1..=255, ..] => {
            return Err("it is UTF-32; save it as UTF-8".to_owned());
        }
        [0xEF, 0xBB, 0xBF, ..] => (Charset::Utf8, 3),
        [0xFF, 0xFE, ..] => (Charset::Utf16LittleEndian, 2),
        [0xFE, 0xFF, ..] => (Charset::Utf16BigEndian, 2),
        // A query starts with an ASCII character, whose other byte in UTF-16 is zero.
        [1..=255, 0, ..] => (Charset::Utf16LittleEndian, 0),
        [0, 1..=255, ..] => (Charset::Utf16BigEndian, 0),
        _ => (Charset::Utf8, 0),
    };
    bytes.drain(..mark);
    let mut encoding = Encoding { charset, has_mark: mark > 0 };
    let text = match charset {
        Charset::Utf16LittleEndian | Charset::Utf16BigEndian => {
            let decoder = if charset == Charset::Utf16BigEndian { UTF_16BE } else { UTF_16LE };
            let text = decoder.decode_without_bom_handling_and_without_replacement(&bytes);
            text.ok_or_else(|| {
                format!("it looks like {} but is damaged; save it as UTF-8", decoder.name())
            })?
            .into_owned()
        }
        _ => match String::from_utf8(bytes) {
            Ok(text) => text,
            Err(error) if encoding.has_mark => {
                return Err(format!(
                    "it is marked as UTF-8, but byte {} is not",
                    error.utf8_error().valid_up_to() + mark
                ));
            }
            Err(error) => {
                encoding.charset = Charset::Windows1252;
                WINDOWS_1252.decode_without_bom_handling(error.as_bytes()).0.into_owned()
            }
        },
    };
    Ok((text, encoding))
}

impl Encoding {
    /// The bytes of a text whose characters were decoded from this encoding, or are ASCII.
    pub fn encode(self, text: &str) -> Vec<u8> {
        let text = if self.has_mark { format!("\u{FEFF}{text}") } else { text.to_owned() };
        match self.charset {
            Charset::Utf8 => text.into_bytes(),
            Charset::Utf16LittleEndian => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            Charset::Utf16BigEndian => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            Charset::Windows1252 => WINDOWS_1252.encode(&text).0.into_owned(),
        }
    }
}
