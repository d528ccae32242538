//! Each language's reserved words, so that the printer and the errors need no list of their own.

use pest_meta::optimizer::OptimizedExpr;

use crate::grammar::Grammar;

pub fn generate(grammars: &[Grammar]) -> String {
    let constant = |grammar: &Grammar| {
        let names = grammar.rule("reserved").into_iter().flat_map(|rule| rule.expr.iter_top_down());
        let mut words: Vec<String> = names
            .filter_map(|expr| match expr {
                OptimizedExpr::Ident(name) => name.strip_prefix("kw_").map(str::to_owned),
                _ => None,
            })
            .collect();
        words.sort();
        format!("const {}: &[&str] = &{words:?};\n", grammar.language.to_uppercase())
    };
    grammars.iter().map(constant).collect()
}
