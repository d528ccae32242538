//! Planner hints and index searches in `MATCH`.

use super::pieces::{after, commas, joined, keyword, keyword_then, then_keyword, when};
use super::{Print, Printer};
use crate::ast::{ExpandHint, ExpandStep, Hint, IndexHint, JoinHint, ScanHint, Search};

impl Print for Hint {
    fn print(&self, p: &mut Printer) {
        match self {
            Self::Index(hint) => put!(p, hint),
            Self::Join(hint) => put!(p, hint),
            Self::Scan(hint) => put!(p, hint),
            Self::Expand(hint) => put!(p, hint),
            Self::IndexChoice(hint) => put!(p, hint),
            Self::HopsLimit(hops) => put!(p, "HOPS LIMIT ", hops),
            Self::Parallel(hint) => put!(p, hint),
            Self::JoinOrder(order) => put!(p, "HINT ", order),
            Self::Options(hint) => put!(p, hint),
        }
    }
}

print_as! {
    IndexHint => |hint| [
        "USING ", keyword_then(hint.index_kind), "INDEX ", when(hint.seek, "SEEK "), hint.variable, ":", hint.label,
        "(", commas(&hint.keys), ")",
    ];
    JoinHint => |hint| ["USING JOIN ON ", commas(&hint.variables)];
    ScanHint => |hint| ["USING SCAN ", hint.variable, ":", hint.label];
    ExpandHint => |hint| ["USING EXPAND", joined(&hint.steps, ",")];
    ExpandStep => |step| [then_keyword(step.mode), after(" FROM ", &step.from), after(" TO ", &step.to), after(" VIA ", &step.via)];
    Search => |search| [
        "SEARCH ", search.variable, " IN (", keyword(search.index_kind), " INDEX ", search.index, " FOR ", search.query,
        after(" WITH ANALYZER ", &search.analyzer), after(" WHERE ", &search.filter), after(" SKIP ", &search.skip),
        " LIMIT ", search.limit, ")", after(" SCORE AS ", &search.score),
    ];
}
