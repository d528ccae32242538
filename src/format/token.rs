//! A token, with all that its spacing and its case depend on.

use crate::Span;
use crate::engine::Rule;

#[derive(Clone, Copy)]
pub(super) struct Token {
    pub span: Span,
    pub rule: Rule,
    pub parent: Rule,
    pub mark: Mark,
    /// Zero for a rule that matched nothing.
    pub first_byte: u8,
    pub last_byte: u8,
}

/// Which piece of punctuation a token is.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Mark {
    /// It is no punctuation, but a word, a literal or an operator.
    None,
    OpenParen,
    CloseParen,
    OpenBracket,
    CloseBracket,
    OpenBrace,
    CloseBrace,
    Comma,
    Semicolon,
    Colon,
    Dot,
    DotDot,
    Dollar,
    At,
    Equals,
    Star,
    Bang,
    Ampersand,
    Bar,
    Less,
    Greater,
    FatArrow,
    Slash,
    Other,
}

impl Mark {
    #[inline]
    fn of(punctuation: &[u8]) -> Self {
        match punctuation {
            b"(" => Self::OpenParen,
            b")" => Self::CloseParen,
            b"[" => Self::OpenBracket,
            b"]" => Self::CloseBracket,
            b"{" => Self::OpenBrace,
            b"}" => Self::CloseBrace,
            b"," => Self::Comma,
            b";" => Self::Semicolon,
            b":" => Self::Colon,
            b"." => Self::Dot,
            b".." => Self::DotDot,
            b"$" => Self::Dollar,
            b"@" => Self::At,
            b"=" => Self::Equals,
            b"*" => Self::Star,
            b"!" => Self::Bang,
            b"&" => Self::Ampersand,
            b"|" => Self::Bar,
            b"<" => Self::Less,
            b">" => Self::Greater,
            b"=>" => Self::FatArrow,
            b"/" => Self::Slash,
            _ => Self::Other,
        }
    }

    pub fn opens(self) -> bool {
        matches!(self, Self::OpenParen | Self::OpenBracket | Self::OpenBrace)
    }

    pub fn closes(self) -> bool {
        matches!(self, Self::CloseParen | Self::CloseBracket | Self::CloseBrace)
    }
}

impl Token {
    #[inline(always)]
    pub fn new(text: &str, span: Span, rule: Rule, parent: Rule) -> Self {
        let bytes = &text.as_bytes()[span.range()];
        Self {
            span,
            rule,
            parent,
            mark: if rule == Rule::punctuation { Mark::of(bytes) } else { Mark::None },
            first_byte: bytes.first().copied().unwrap_or(0),
            last_byte: bytes.last().copied().unwrap_or(0),
        }
    }

    /// A `;` that is not in the text.
    pub fn semicolon(at: u32) -> Self {
        let token = Self::new(";", Span::new(0, 1), Rule::punctuation, Rule::statement);
        Self { span: Span::new(at, at), ..token }
    }

    pub fn is_keyword(&self) -> bool {
        self.rule.is_keyword()
            || among!(
                self.rule,
                op_or
                    | op_xor
                    | op_and
                    | op_not
                    | misplaced_not
                    | op_in
                    | op_contains
                    | distinct
                    | all
                    | group_by_all
                    | filter_where
                    | graph_word
                    | labeled_word
                    | trim_side
                    | interval_word
            )
    }

    /// Whether it ends something that is indented.
    pub fn ends_block(&self) -> bool {
        self.mark.closes() || among!(self.rule, kw_end | edge_close)
    }

    pub fn is_separator(&self) -> bool {
        matches!(self.mark, Mark::Comma | Mark::Semicolon)
    }
}
