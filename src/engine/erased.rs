//! pest's combinators, taking function pointers in place of closures. See
//! `codegen/pest_engine.rs`.

use pest::{Atomicity, ParseResult, ParserState, RuleType};

type State<'t, R> = Box<ParserState<'t, R>>;
type Outcome<'t, R> = ParseResult<State<'t, R>>;
type Step<'t, R> = fn(State<'t, R>) -> Outcome<'t, R>;

macro_rules! combinators {
    ($($name:ident($($argument:ident: $type:ty)?);)*) => {$(
        pub(super) fn $name<'t, R: RuleType>(
            state: State<'t, R>,
            $($argument: $type,)?
            step: Step<'t, R>,
        ) -> Outcome<'t, R> {
            state.$name($($argument,)? step)
        }
    )*};
}

combinators! {
    rule(rule: R);
    sequence();
    optional();
    repeat();
    lookahead(is_positive: bool);
    atomic(atomicity: Atomicity);
}
