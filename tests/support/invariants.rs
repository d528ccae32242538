//! What must hold for any text at all. Every corpus, property test and fuzzer goes through here.

use std::collections::BTreeSet;
use std::hash::BuildHasher;

use graphpeg::__internals::{self as internals, Outline};
use graphpeg::ast::{self, Statement};
use graphpeg::{Dialect, ErrorKind, ParseError, Parser, Recovered, Span};

use super::engines::{self, Engine};

pub type Verdict = Result<Vec<Statement>, ParseError>;

macro_rules! ensure {
    ($condition:expr, $($message:tt)+) => {
        if !$condition {
            return Err(format!($($message)+));
        }
    };
}

/// What `parse_all` says of the text, or the invariant that broke.
pub fn check(text: &str, dialect: Dialect) -> Result<Verdict, String> {
    let verdict = graphpeg::parse_all(text, dialect);
    let by_pest = Engine::Pest.parser(dialect).parse_all(text);
    let is_too_deep =
        |verdict: &Verdict| verdict.as_ref().is_err_and(|error| error.kind() == ErrorKind::TooDeep);
    if is_too_deep(&verdict) && is_too_deep(&by_pest) {
        return Ok(verdict);
    }
    ensure!(verdict == by_pest, "the engines disagree:\n{verdict:?}\n{by_pest:?}");
    for read in [engines::pairs, engines::token_pairs, engines::lexemes] {
        let [fast, pest] = [Engine::Fast, Engine::Pest].map(|engine| read(text, dialect, engine));
        ensure!(fast == pest, "the engines give different pairs:\n{fast:?}\n{pest:?}");
    }
    let recovered = Parser::new(dialect).parse_recovering(text);
    ensure!(
        recovered.errors.first() == verdict.as_ref().err(),
        "recovery finds another first error: {:?}",
        recovered.errors
    );
    ensure!(
        recovered.errors.is_sorted_by_key(|error| error.span().start),
        "errors are out of order: {:?}",
        recovered.errors
    );
    recovered.errors.iter().try_for_each(|error| check_error(text, error))?;
    check_tokens(text, dialect)?;
    check_partial_trees(text, dialect, &recovered)?;
    if let Ok(statements) = &verdict {
        ensure!(*statements == recovered.statements, "recovery gives other statements");
        let tokens = Tokens::new(text, dialect);
        for statement in statements {
            let whole = Span::new(0, text.len() as u32);
            tokens.check_spans(
                &internals::outline(statement).unwrap(),
                whole,
                statement.dialect,
            )?;
            check_printing(statement)?;
            check_binding(text, statement)?;
        }
        let stored =
            ast::from_json(&ast::to_json(statements)).map_err(|error| error.to_string())?;
        ensure!(stored == *statements, "JSON gives other statements: {stored:?}");
        check_formatting(text, dialect, 80)?;
    }
    Ok(verdict)
}

/// Tokens are in order, and leave out nothing but whitespace.
fn check_tokens(text: &str, dialect: Dialect) -> Result<(), String> {
    let is_blank = |gap: &str| {
        gap.chars().all(|c| {
            c.is_whitespace() || matches!(c, '\u{1C}'..='\u{1F}' | '\u{180E}' | '\u{FEFF}')
        })
    };

    let mut done = 0;
    for token in Parser::new(dialect).tokens(text).unwrap() {
        let span = token.span.range();
        ensure!(
            text.get(span.clone()).is_some_and(|it| !it.is_empty()),
            "{token:?} is not in the text"
        );
        ensure!(
            text.get(done..span.start).is_some_and(is_blank),
            "{token:?} does not follow {done}"
        );
        done = span.end;
    }
    ensure!(is_blank(&text[done..]), "the tokens end at {done}");
    Ok(())
}

/// Partial trees agree with recovery, lie in their own part of the text, and can be bound.
fn check_partial_trees(text: &str, dialect: Dialect, recovered: &Recovered) -> Result<(), String> {
    let pieces = Parser::new(dialect).parse_partial(text);
    let errors = pieces.iter().flat_map(|piece| &piece.errors);
    ensure!(errors.eq(&recovered.errors), "partial parsing gives other errors");
    let sound = pieces.iter().filter(|piece| !piece.is_partial).flat_map(|piece| &piece.statement);
    ensure!(sound.eq(&recovered.statements), "partial parsing gives other statements");

    for piece in pieces.iter().filter(|piece| piece.is_partial) {
        let Some(statement) = &piece.statement else { continue };
        let mut pending = vec![(internals::outline(statement).unwrap(), piece.span)];
        while let Some((node, parent)) = pending.pop() {
            let span = node.span.unwrap_or(parent);
            let is_inside = parent.start <= span.start && span.end <= parent.end;
            ensure!(
                is_inside && text.get(span.range()).is_some(),
                "{span:?} is outside {parent:?}"
            );
            pending.extend(node.children.into_iter().map(|child| (child, span)));
        }

        check_binding(text, statement)?;
        graphpeg::bind::Binder::new().scope_at(statement, piece.span.end);
    }
    Ok(())
}

pub fn check_printing(statement: &Statement) -> Result<(), String> {
    let printed = statement.to_string();
    let again = graphpeg::parse(&printed, statement.dialect).map_err(|error| {
        format!("the printed text does not parse:\n{}", error.format_with_source(&printed))
    })?;
    ensure!(again.same_tree(statement), "printing changed the tree: {printed}");
    let hasher = std::hash::RandomState::new();
    let [old, new] = [statement, &again].map(|tree| hasher.hash_one(ast::Spanless(tree)));
    ensure!(old == new, "printing changed the hash: {printed}");
    ensure!(again.to_string() == printed, "printing twice differs: {printed}");
    Ok(())
}

/// Binding and lowering end, blame only places in the text, and give plans that can be stored.
fn check_binding(text: &str, statement: &Statement) -> Result<(), String> {
    let bound = graphpeg::bind::Binder::new().bind(statement);
    let lowered = graphpeg::ir::lower(&bound);
    for fault in bound
        .diagnostics()
        .iter()
        .chain(lowered.as_ref().err().into_iter().flat_map(|error| error.diagnostics()))
    {
        ensure!(text.get(fault.span.range()).is_some(), "the span of {fault:?} is not in the text");
    }
    if let Ok(plan) = lowered {
        let stored = graphpeg::ir::GraphPlan::from_json(&plan.to_json());
        ensure!(
            stored.as_ref() == Ok(&plan),
            "JSON gives another plan: {stored:?}\n{}",
            plan.to_tree_string()
        );
    }
    Ok(())
}

/// The formatter's promises, for a text that parses.
pub fn check_formatting(text: &str, dialect: Dialect, width: usize) -> Result<(), String> {
    let formatter = graphpeg::Formatter::new(dialect).width(width);
    let formatted = formatter.format(text).map_err(|error| format!("cannot format: {error}"))?;
    let [before, after] = [text, &formatted].map(|text| graphpeg::parse_all(text, dialect));
    let (before, after) = (
        before.unwrap(),
        after.map_err(|error| {
            format!("formatting broke it:\n{}", error.format_with_source(&formatted))
        })?,
    );
    let is_same = before.len() == after.len()
        && before.iter().zip(&after).all(|(one, other)| one.same_tree(other));
    ensure!(is_same, "formatting changed the tree:\n{formatted}");
    let again = formatter.format(&formatted).unwrap();
    ensure!(again == formatted, "formatting twice differs:\n{formatted}\n{again}");

    let marks = |text: &str| -> Vec<char> {
        text.chars()
            .filter(|mark| {
                !mark.is_whitespace()
                    && !mark.is_control()
                    && *mark != '\u{180E}'
                    && *mark != '\u{FEFF}'
            })
            .collect()
    };
    let (old, mut new) = (marks(text), marks(&formatted));
    let is_kept = |(old, new): (&char, &char)| {
        old == new || old.to_ascii_uppercase() == *new || old.to_ascii_lowercase() == *new
    };
    if new.len() == old.len() + 1 {
        let added = old.iter().zip(&new).position(|marks| !is_kept(marks)).unwrap_or(old.len());
        ensure!(new.remove(added) == ';', "formatting added something:\n{formatted}");
    }
    ensure!(
        old.len() == new.len() && old.iter().zip(&new).all(is_kept),
        "formatting changed more than spaces and case:\n{formatted}"
    );
    Ok(())
}

/// The text with a comment of its own between each two tokens. `seed` picks their kinds.
pub fn with_comments(text: &str, dialect: Dialect, mut seed: usize) -> (String, usize) {
    let ends = internals::token_ends(text, dialect);
    let (mut commented, mut from) = (String::new(), 0);
    let line = if matches!(dialect, Dialect::Neumann | Dialect::Spanner) { "--" } else { "//" };
    for (number, &end) in ends.iter().enumerate() {
        seed = seed.wrapping_mul(1_103_515_245).wrapping_add(12_345);
        let kinds = [
            format!(" /* Note{number}. */"),
            format!(" {line} Note{number}.\n"),
            format!("\n{line} Note{number}.\n"),
            format!("\n/* Note{number}.\n */ "),
        ];
        commented += &text[from..end];
        commented += &kinds[(seed >> 16) % kinds.len()];
        from = end;
    }
    (commented + &text[from..], ends.len())
}

/// Whether the text still parses with comments everywhere, in which case they must all stay.
pub fn check_comments(text: &str, dialect: Dialect, seed: usize) -> Result<bool, String> {
    let (commented, count) = with_comments(text, dialect, seed);
    let Ok(formatted) = graphpeg::format(&commented, dialect) else { return Ok(false) };
    check_formatting(&commented, dialect, 80).map_err(|fault| format!("{commented}\n{fault}"))?;
    ensure!(
        (0..count).all(|number| formatted.contains(&format!("Note{number}."))),
        "a comment is lost:\n{formatted}"
    );
    Ok(true)
}

pub fn check_error(text: &str, error: &ParseError) -> Result<(), String> {
    ensure!(error.kind() != ErrorKind::Internal, "{error}");
    ensure!(text.get(error.span().range()).is_some(), "the span of {error:?} is not in the text");
    ensure!(
        error.format_with_source(text).contains(error.kind().code()),
        "{error:?} is rendered without its code"
    );
    Ok(())
}

/// Where the tokens of a text start and end.
struct Tokens<'t> {
    text: &'t str,
    starts: BTreeSet<u32>,
    ends: BTreeSet<u32>,
    /// Each bracket's offset, and how it changes the depth.
    brackets: Vec<(u32, i32)>,
    quoted: Vec<Span>,
}

impl<'t> Tokens<'t> {
    fn new(text: &'t str, dialect: Dialect) -> Self {
        let lexemes = engines::lexemes(text, dialect, Engine::Fast).unwrap();
        let pairs = engines::pairs(text, dialect, Engine::Fast).unwrap();
        let leaves = pairs
            .iter()
            .zip(pairs.iter().skip(1))
            .filter(|(pair, next)| next.2 <= pair.2)
            .map(|(pair, _)| pair);
        // Lexemes may lump what the grammar tells apart, as in `$0` or `<-`.
        let spans: Vec<Span> = lexemes.iter().chain(leaves).map(|(_, span, _)| *span).collect();
        let brackets = lexemes.iter().filter_map(|(rule, span, _)| match rule.as_str() {
            "lex_open" => Some((span.start, 1)),
            "lex_close" => Some((span.start, -1)),
            _ => None,
        });
        Self {
            text,
            starts: spans.iter().map(|span| span.start).collect(),
            ends: spans.iter().map(|span| span.end).collect(),
            brackets: brackets.collect(),
            quoted: lexemes
                .iter()
                .filter(|(rule, span, _)| {
                    rule == "lex_quoted" && text[span.range()].starts_with(['s', 'S'])
                })
                .map(|(_, span, _)| *span)
                .collect(),
        }
    }

    fn is_not_in(&self, span: Span, dialect: Dialect) -> bool {
        let alone = graphpeg::parse_expression(&self.text[span.range()], dialect);
        matches!(alone, Ok(graphpeg::ast::Expr::Unary(not)) if not.operand.span() == not.span)
    }

    fn check_spans(&self, node: &Outline, parent: Span, dialect: Dialect) -> Result<(), String> {
        let span = node.span.unwrap_or(parent);
        // `NODE Book` has a name and no content.
        if node.span.is_some()
            && !(node.title == "ElementType" && span.start == span.end && node.children.is_empty())
        {
            let (title, covered) = (&node.title, self.text.get(span.range()));
            ensure!(
                parent.start <= span.start && span.end <= parent.end,
                "{title} {span:?} is outside its parent {parent:?}"
            );
            ensure!(
                self.is_whole_tokens(span),
                "{title} covers {covered:?}, which is not whole tokens"
            );
            // After an operator `NOT (a)` is a call, which it would not be on its own.
            let is_name_not = title != "NOT"
                && covered.unwrap().get(..3).is_some_and(|word| word.eq_ignore_ascii_case("not"));
            // `a NOT IN b` is `NOT (a IN b)`, whose inner part has no text of its own.
            let is_in_not_in = title == "Binary" && span == parent && self.is_not_in(span, dialect);
            if node.type_name == "Expr"
                && !is_name_not
                && !is_in_not_in
                && stands_alone(title, covered.unwrap(), dialect)
            {
                let alone = graphpeg::parse_expression(covered.unwrap(), dialect).ok();
                let alone = alone.as_ref().and_then(internals::expression_outline);
                ensure!(
                    alone.is_some_and(|alone| is_alike(&alone, node)),
                    "{title} covers {covered:?}, which is another expression"
                );
            }
        }
        let mut siblings: Vec<Span> = node.children.iter().filter_map(|child| child.span).collect();
        // In `CONSTRAINT UNIQUE ON :A(k)` the label stands in the middle of the requirement.
        let is_split = dialect == Dialect::Minigdb && node.title.contains("Constraint");
        // In `*$n` one parameter is both bounds.
        let is_split = is_split || node.title == "HopRange";
        let is_list = node.title.is_empty();
        if !is_list {
            siblings.sort();
        }
        ensure!(
            is_split || siblings.windows(2).all(|two| two[0].end <= two[1].start),
            "the parts of {} overlap: {siblings:?}",
            node.title
        );
        node.children.iter().try_for_each(|child| self.check_spans(child, span, dialect))
    }

    fn is_whole_tokens(&self, span: Span) -> bool {
        // The expressions in an interpolated string are inside one lexeme.
        if self.quoted.iter().any(|quoted| quoted.start < span.start && span.end < quoted.end) {
            return true;
        }
        let first = self.brackets.partition_point(|(at, _)| *at < span.start);
        let inside = self.brackets[first..].iter().take_while(|(at, _)| *at < span.end);
        let depth = inside
            .map(|(_, step)| step)
            .try_fold(0, |depth, step| Some(depth + step).filter(|depth| *depth >= 0));
        span.start < span.end
            && self.starts.contains(&span.start)
            && self.ends.contains(&span.end)
            && depth == Some(0)
    }
}

/// Whether the text of such an expression is one anywhere, and not only in its own place.
fn stands_alone(title: &str, text: &str, dialect: Dialect) -> bool {
    // A configuration has strings as keys, and only SET takes Kuzu's empty map.
    let is_special_map = matches!(dialect, Dialect::Memgraph | Dialect::Kuzu) && title == "Map";
    let is_left_out = dialect == Dialect::Kuzu && text == ",";
    !(is_special_map
        || is_left_out
        || matches!(title, "Wildcard" | "Lambda" | "NamedArgument" | "MapEntry"))
}

fn is_alike(one: &Outline, other: &Outline) -> bool {
    one.title == other.title
        && one.children.len() == other.children.len()
        && one.children.iter().zip(&other.children).all(|(one, other)| is_alike(one, other))
}
