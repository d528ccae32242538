//! The rules of one language, as the compiled engine and the errors need them.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use pest_meta::ast::{Expr, Rule, RuleType};
use pest_meta::optimizer::{OptimizedExpr, OptimizedRule};
use pest_meta::parser::Rule as Meta;

use super::language::{Language, files_under};

/// Where an engine can start, in the order of `engine::Entry`.
pub const ENTRIES: [&str; 3] = ["entry_statement", "entry_expression", "entry_lexemes"];

/// What pest skips between tokens.
pub const TRIVIA: [&str; 2] = ["WHITESPACE", "COMMENT"];

/// Rules defined in a file of this name show in errors but make no pair.
const PUNCTUATION_FILE: &str = "punctuation.pest";

const LONGEST_LIST: usize = 16;

/// One rule as it stands in its file.
pub struct Definition {
    pub name: String,
    source: String,
    /// Its `///` comment: what an error calls this rule.
    label: Option<String>,
    is_punctuation: bool,
    references: Vec<String>,
}

/// The rules of one language that its entries reach.
pub struct Grammar {
    pub language: &'static str,
    pub is_vendors: bool,
    pub rules: Vec<OptimizedRule>,
    index: BTreeMap<String, usize>,
    definitions: BTreeMap<String, Definition>,
}

impl Language {
    /// Every rule in the language's files, reachable or not. `root` is the folder `grammar/`.
    pub fn definitions(&self, root: &Path) -> Result<BTreeMap<String, Definition>, String> {
        let mut definitions = definitions_in(&self.files(root)?)?;
        for layer in self.layers {
            definitions.extend(definitions_in(&files_under(&root.join(layer), "pest")?)?);
        }
        Ok(definitions)
    }

    /// The rules that its entries reach, as plain pest.
    pub fn source(&self, root: &Path) -> Result<String, String> {
        let definitions = self.definitions(root)?;
        Ok(reachable(&definitions)
            .iter()
            .map(|name| format!("{}\n", definitions[name].source))
            .collect())
    }
}

fn definitions_in(files: &[PathBuf]) -> Result<BTreeMap<String, Definition>, String> {
    let mut definitions = BTreeMap::new();
    for file in files {
        for definition in read_definitions(file)? {
            if let Some(twin) = definitions.insert(definition.name.clone(), definition) {
                return Err(format!("{}: `{}` is defined twice", file.display(), twin.name));
            }
        }
    }
    Ok(definitions)
}

impl Definition {
    /// pest's optimiser takes time with the cube of a choice's length, so a long silent list of
    /// rules is cut into short ones.
    fn source_for_pest(&self) -> String {
        let Self { name, source, references, .. } = self;
        let plain_list = format!("{name}=_{{{}}}", references.join("|"));
        if references.len() <= LONGEST_LIST || source.replace(char::is_whitespace, "") != plain_list
        {
            return format!("{source}\n");
        }
        let (mut names, mut parts) = (Vec::new(), String::new());
        for (index, part) in references.chunks(LONGEST_LIST).enumerate() {
            names.push(format!("{name}_part_{index}"));
            parts += &format!("{name}_part_{index} = _{{ {} }}\n", part.join(" | "));
        }
        format!("{name} = _{{ {} }}\n{parts}", names.join(" | "))
    }
}

impl Grammar {
    /// Leaves out the rules that no entry reaches, so that a language does not compile the
    /// keywords of the others.
    pub fn load(language: &Language) -> Result<Self, String> {
        let mut definitions = language.definitions(Path::new("grammar"))?;
        let reachable = reachable(&definitions);
        definitions.retain(|name, _| reachable.contains(name));
        let source: String = definitions.values().map(Definition::source_for_pest).collect();
        let (language, is_vendors) = (language.name, !language.layers.is_empty());
        let rules = optimize(&source).map_err(|errors| {
            let errors: Vec<String> = errors.iter().map(ToString::to_string).collect();
            format!("in the {language} grammar:\n{}", errors.join("\n"))
        })?;
        let index = rules.iter().enumerate().map(|(at, rule)| (rule.name.clone(), at)).collect();
        Ok(Self { language, is_vendors, rules, index, definitions })
    }

    /// `None` for pest's built-in rules.
    pub fn rule(&self, name: &str) -> Option<&OptimizedRule> {
        self.index.get(name).map(|&at| &self.rules[at])
    }

    /// Its index in `rules`.
    pub fn place_of(&self, name: &str) -> Option<usize> {
        self.index.get(name).copied()
    }

    /// The rules that this one names.
    pub fn references(&self, name: &str) -> impl Iterator<Item = &str> {
        let definition = self.definitions.get(name);
        definition.into_iter().flat_map(|rule| &rule.references).map(String::as_str)
    }

    /// The keywords that this rule names, in lower case.
    pub fn keywords_in(&self, name: &str) -> impl Iterator<Item = &str> {
        self.references(name).filter_map(|name| name.strip_prefix("kw_"))
    }

    pub fn label(&self, name: &str) -> Option<&str> {
        self.definitions.get(name)?.label.as_deref()
    }

    pub fn makes_pair(&self, rule: &OptimizedRule) -> bool {
        rule.ty != RuleType::Silent && !self.definitions[&rule.name].is_punctuation
    }
}

/// Each rule is optimised alone. Given them all, pest searches the whole grammar for stack
/// operations at every choice.
fn optimize(source: &str) -> Result<Vec<OptimizedRule>, Vec<pest::error::Error<Meta>>> {
    let pairs =
        pest_meta::parser::parse(Meta::grammar_rules, source).map_err(|error| vec![error])?;
    pest_meta::validator::validate_pairs(pairs.clone())?;
    // pest leaves `a+` as it is if another crate in the build turns on its `grammar-extras`.
    let unroll = |expr: Expr| match expr {
        Expr::RepOnce(once) => Expr::RepMin(once, 1),
        other => other,
    };
    let rules = pest_meta::parser::consume_rules(pairs)?.into_iter();
    let rules = rules.map(|rule| Rule { expr: rule.expr.map_bottom_up(unroll), ..rule });
    Ok(rules.flat_map(|rule| pest_meta::optimizer::optimize(vec![rule])).collect())
}

pub fn is_keyword(name: &str) -> bool {
    name.starts_with("kw_")
}

/// A token is matched without implicit whitespace.
pub fn is_token(rule: &OptimizedRule) -> bool {
    matches!(rule.ty, RuleType::Atomic | RuleType::CompoundAtomic)
}

/// The text that a token starts with, if that is fixed.
pub fn spelling(expr: &OptimizedExpr) -> Option<&str> {
    match expr {
        OptimizedExpr::Str(text) | OptimizedExpr::Insens(text) => Some(text),
        OptimizedExpr::Seq(first, _) | OptimizedExpr::Choice(first, _) => spelling(first),
        _ => None,
    }
}

fn read_definitions(file: &Path) -> Result<Vec<Definition>, String> {
    let path = file.display().to_string();
    let text = fs::read_to_string(file).map_err(|error| format!("{path}: {error}"))?;
    let pairs = pest_meta::parser::parse(Meta::grammar_rules, &text).map_err(|error| {
        error.renamed_rules(pest_meta::parser::rename_meta_rule).with_path(&path).to_string()
    })?;
    let mut definitions = Vec::new();
    let mut label = None;
    for pair in pairs.filter(|pair| pair.as_rule() == Meta::grammar_rule) {
        if let Some(doc) = pair.as_str().strip_prefix("///") {
            label = Some(doc.trim().to_owned());
            continue;
        }
        let source = pair.as_str().to_owned();
        let mut names = pair
            .into_inner()
            .flatten()
            .filter(|inner| inner.as_rule() == Meta::identifier)
            .map(|inner| inner.as_str().to_owned());
        definitions.push(Definition {
            name: names.next().ok_or_else(|| format!("{path}: a rule has no name"))?,
            source,
            label: label.take(),
            is_punctuation: file.ends_with(PUNCTUATION_FILE),
            references: names.collect(),
        });
    }
    Ok(definitions)
}

fn reachable(definitions: &BTreeMap<String, Definition>) -> BTreeSet<String> {
    let mut pending: Vec<&str> = ENTRIES.into_iter().chain(TRIVIA).collect();
    let mut reached = BTreeSet::new();
    while let Some(name) = pending.pop() {
        if let Some(definition) = definitions.get(name)
            && reached.insert(name.to_owned())
        {
            pending.extend(definition.references.iter().map(String::as_str));
        }
    }
    reached
}
