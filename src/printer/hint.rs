//! Planner hints and index searches in `MATCH`.

use super::*;

print_variants! {
    Hint: Index, Join, Scan, Expand;
}

print_as! {
    IndexHint => |hint| [
        "USING ", word_then(hint.index_kind), "INDEX ", when(hint.seek, "SEEK "), hint.variable, ":", hint.label,
        "(", commas(&hint.keys), ")",
    ];
    JoinHint => |hint| ["USING JOIN ON ", commas(&hint.variables)];
    ScanHint => |hint| ["USING SCAN ", hint.variable, ":", hint.label];
    ExpandHint => |hint| ["USING EXPAND", joined(&hint.steps, ",")];
    ExpandStep => |step| [then_word(step.mode), after(" FROM ", &step.from), after(" TO ", &step.to), after(" VIA ", &step.via)];
    Search => |search| [
        "SEARCH ", search.variable, " IN (", word(search.index_kind), " INDEX ", search.index, " FOR ", search.query,
        after(" WITH ANALYZER ", &search.analyzer), after(" WHERE ", &search.filter), after(" SKIP ", &search.skip),
        " LIMIT ", search.limit, ")", after(" SCORE AS ", &search.score),
    ];
}
