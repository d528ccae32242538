//! pest's derived parser for each language, to which the tests hold the compiled engine.

include!(concat!(env!("OUT_DIR"), "/parsers.rs"));
