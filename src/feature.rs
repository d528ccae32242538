//! The one table of what each dialect has. The versions of Cypher share a grammar, so that the
//! builder can say where a construct belongs, which a grammar cannot. A vendor's dialect has
//! whatever syntax its own grammar takes, and so stands only in the rows of meaning.

use crate::Dialect::{self, *};
use crate::engine::Rule;

/// Syntax that some version of Cypher refuses.
pub(crate) struct Syntax {
    pub feature: Feature,
    pub name: &'static str,
    /// A pair of one of these rules is a use of the feature. The builder asks about the others.
    pub rules: &'static [Rule],
    /// What to write instead.
    pub help: &'static str,
}

/// A row of syntax lists the strict dialects that have it; [`Dialect::Cypher`] has it all. A row
/// of meaning, after the `===`, lists every dialect that it holds in.
macro_rules! features {
    (
        $($syntax:ident $name:literal in [$($strict:ident),*] $(by [$($rule:ident),*])? $(else $help:literal)?;)*
        ===
        $($meaning:ident in [$($dialect:ident),*];)*
    ) => {
        #[derive(Clone, Copy)]
        #[cfg_attr(not(feature = "bind"), allow(dead_code))]
        pub(crate) enum Feature { $($syntax,)* $($meaning,)* }

        /// For each feature, a bit for each dialect.
        const DIALECTS: &[u16] = &[
            $(1 << Cypher as u8 $(| 1 << $strict as u8)*,)*
            $(0 $(| 1 << $dialect as u8)*,)*
        ];

        /// In the order of [`Feature`].
        pub(crate) const SYNTAX: &[Syntax] = &[$(Syntax {
            feature: Feature::$syntax,
            name: $name,
            rules: &[$($(Rule::$rule),*)?],
            help: concat!($($help)?),
        }),*];
    };
}

impl Dialect {
    #[inline]
    pub(crate) const fn has(self, feature: Feature) -> bool {
        feature.dialect_bits() >> self as u8 & 1 == 1
    }
}

impl Feature {
    #[inline]
    pub(crate) const fn dialect_bits(self) -> u16 {
        DIALECTS[self as usize]
    }
}

features! {
    // Tokens
    DoubledQuote "a doubled quote in a string" in [OpenCypher] else "put a backslash before the quote";
    DollarInName "`$` inside a name" in [Cypher5] else "put the name in backticks";
    UpperCaseHex "`0X`" in [OpenCypher] else "write `0x`";
    LeadingZero "a leading zero" in [OpenCypher] else "leave it out, or write `0o` for octal";
    ZeroParameter "a parameter's name that starts with a zero" in [OpenCypher, Cypher25] else "put the name in backticks";
    TypographicArrow "a typographic dash or arrowhead" in [Cypher5, Cypher25] else "write `-`, `<` and `>`";
    Interpolation "string interpolation" in [Cypher25] by [interpolated_string];
    Obfuscated "`******`" in [Cypher5, Cypher25] by [literal_obfuscated];

    // Expressions
    BangEqual "`!=`" in [Cypher5, Cypher25] by [op_bang_equal] else "write `<>`";
    Concatenation "`||`" in [Cypher5, Cypher25] by [op_concatenate] else "write `+`";
    TypeTest "a type predicate" in [Cypher5, Cypher25] by [type_test, type_test_before_bar];
    NormalizedTest "IS NORMALIZED" in [Cypher5, Cypher25] by [normalized_test];
    Labeled "IS LABELED" in [Cypher25] by [labeled_word] else "write `n:Label`";
    IsNotLabel "IS NOT before a label" in [Cypher25] else "write `NOT n:Label` for a label, `NOT value IN list` for a list, or IS NOT NULL";
    ExtendedCase "a comparison after WHEN" in [Cypher5, Cypher25] by [partial_test];
    CaseMembership "IN, CONTAINS or a label after WHEN" in [Cypher25];
    CountSubquery "a COUNT or COLLECT subquery" in [Cypher5, Cypher25];
    SetQuantifierAll "ALL before the columns" in [OpenCypher, Cypher25] else "leave it out: duplicates are kept anyway";
    TrimFrom "trim with FROM" in [Cypher5, Cypher25] by [trim_call];
    NormalForm "a normal form" in [Cypher5, Cypher25];
    AllReduce "allReduce" in [Cypher25] by [all_reduce];
    Vector "the VECTOR type" in [Cypher25] by [vector_type, coordinate_type];
    PropertyExists "property_exists" in [Cypher25];
    SizedType "this type" in [Cypher25];

    // Patterns
    DynamicLabel "a dynamic label" in [Cypher5, Cypher25] by [dynamic_label];
    MatchMode "a match mode" in [Cypher25] by [match_mode];
    PathMode "a path mode" in [Cypher25] by [path_mode];
    PathCountParameter "a parameter as the number of paths" in [OpenCypher, Cypher25];

    // Clauses
    CallSubquery "a CALL subquery" in [Cypher5, Cypher25] by [call_subquery];
    OptionalCall "OPTIONAL CALL" in [Cypher5, Cypher25];
    DisjointBy "DISJOINT BY" in [Cypher25] by [disjoint_by];
    Foreach "FOREACH" in [Cypher5, Cypher25] by [foreach_clause];
    LoadCsv "LOAD CSV" in [Cypher5, Cypher25] by [load_csv_clause];
    Use "USE" in [Cypher5, Cypher25] by [use_clause];
    Finish "FINISH" in [Cypher5, Cypher25] by [finish_clause];
    Insert "INSERT" in [Cypher5, Cypher25] by [insert_clause] else "write CREATE";
    NoDetach "NODETACH" in [Cypher5, Cypher25] by [kw_nodetach] else "leave it out";
    LabelsAfterIs "IS in SET and REMOVE" in [Cypher5, Cypher25] else "write `:`";
    PagingClause "ORDER BY, SKIP or LIMIT on its own" in [Cypher5, Cypher25] by [paging_clause] else "ORDER BY comes before SKIP, and SKIP before LIMIT; away from RETURN and WITH, put `WITH *` before it";
    Hint "a planner hint" in [Cypher5, Cypher25] by [index_hint, join_hint, scan_hint, expand_hint];
    Search "SEARCH" in [Cypher25] by [search];
    Let "LET" in [Cypher25] by [let_clause] else "write `WITH *, value AS name`";
    Filter "FILTER" in [Cypher25] by [filter_clause] else "write `WITH * WHERE condition`";
    For "FOR" in [Cypher25] by [for_clause] else "write `UNWIND list AS name`";
    GroupBy "GROUP BY" in [Cypher25] by [group_by] else "leave it out: rows are grouped by the columns that are not aggregates";

    // Queries
    Preamble "EXPLAIN, PROFILE or CYPHER before a query" in [Cypher5, Cypher25] by [preamble];
    // Neo4j reports this only when it checks the meaning, as our binder does.
    ClauseAfterReturn "a clause after RETURN" in [Cypher5, Cypher25, Memgraph, FalkorDb];
    Next "NEXT" in [Cypher25] by [next_operator];
    Conditional "a WHEN query" in [Cypher25] by [conditional_query];
    Block "a query in braces" in [Cypher25] else "leave these braces out; a template may have doubled them";
    LocalDefinition "DEFINE" in [Cypher25] by [local_procedure, local_function];

    // Schema and administration
    Command "a schema or administration command" in [Cypher5, Cypher25] by [command, show_clause, terminate_clause];
    ComposedShow "SHOW or TERMINATE among other clauses" in [Cypher25];
    ComputedShowPaging "an expression after SKIP or LIMIT in YIELD" in [Cypher25];
    PropertyUniqueness "PROPERTY UNIQUENESS" in [Cypher25] else "write UNIQUENESS";
    GraphType "a graph type" in [Cypher25] by [alter_graph_type, show_graph_type];
    WideVectorIndex "a vector index with several labels or with WITH" in [Cypher25] by [filter_properties];
    EarlySet "SET in CREATE DATABASE" in [Cypher25] by [early_set] else "leave it out";
    Shards "sharding" in [Cypher25] by [graph_shard, property_shards, altered_graph_shard, altered_property_shards, replica_topology];
    Replica "a replica database" in [Cypher25];
    CredentialForwarding "credential forwarding" in [Cypher25] by [credential_forwarding];
    AuthRule "an authorisation rule" in [Cypher25] by [kw_rule, kw_rules];
    UserTags "a user's tags" in [Cypher25] by [alter_users, set_tags, add_tags, remove_tags];
    UsersAsCommands "AS COMMANDS for users and roles" in [Cypher25] by [as_commands];
    HolderWord "USERS after TO or FROM" in [Cypher25] else "leave it out";
    NewPrivilege "this privilege" in [Cypher25] by [kw_secret, kw_secrets, kw_metadata, kw_credentials];
    WholeSegment "`(*)` after a privilege" in [Cypher5] by [whole_segment] else "leave it out";

    // Neo4j 3 and 4
    OldVersion "this version of Cypher" in [] else "write `CYPHER 5` or `CYPHER 25`";
    PeriodicCommit "USING PERIODIC COMMIT" in [] by [periodic_commit] else "write `CALL { ... } IN TRANSACTIONS`";
    BracedParameter "`{name}` as a parameter" in [] by [braced_parameter] else "write `$name`, or `{key: value}` for a map";
    OldComprehension "filter or extract" in [] by [old_comprehension] else "write `[x IN list WHERE condition | value]`";
    CreateUnique "CREATE UNIQUE" in [] else "write MERGE";
    CreateIndexOn "CREATE INDEX ON" in [] by [create_index_on] else "write `CREATE INDEX FOR (n:Label) ON (n.property)`";
    DropOn "dropping by label and property" in [] by [drop_index_on, drop_constraint_on] else "drop it by its name, which SHOW INDEXES and SHOW CONSTRAINTS list";
    Assert "ON ... ASSERT" in [] by [old_on, assertion] else "write `CREATE CONSTRAINT FOR ... REQUIRE ...`";
    Btree "BTREE" in [] by [kw_btree] else "write RANGE, TEXT or POINT";
    ShowOutput "BRIEF or VERBOSE" in [] by [show_output] else "write `YIELD *` for every column";
    ShowExists "EXISTS CONSTRAINTS" in [] else "write EXISTENCE CONSTRAINTS";
    DefaultScope "ON DEFAULT" in [] by [old_default] else "write ON HOME";

    // Samyama, GraphForge and cypher-shell
    NotIn "NOT IN" in [] by [op_not_in] else "write `NOT value IN list`";
    DoubleEqual "`==`" in [] by [op_double_equal] else "write `=`";
    StringKey "a string as a key" in [] by [string_key] else "write the key bare, or in backticks";
    RepeatedSign "a sign before a sign" in [] else "put the inner one in parentheses";
    MisplacedNot "NOT straight after this operator" in [] by [misplaced_not] else "put NOT and its operand in parentheses";
    CountDistinctStar "`count(DISTINCT *)`" in [] by [count_distinct_star] else "write `WITH DISTINCT *` before `count(*)`";
    LateStar "`*` after other columns" in [] by [late_star] else "put `*` first";
    LooseWhere "WHERE after UNWIND or a subquery" in [] by [loose_where] else "put `WITH *` before it";
    Hierarchy "a hierarchy index" in [] by [kw_hierarchy];
    Shell "a cypher-shell command" in [] by [shell_statement, auto_commit] else "the dialect `cypher` reads scripts for cypher-shell";

    ===

    // Strings, names and comments
    Escapes in [Cypher, OpenCypher, Cypher5, Cypher25, Gql, Neumann, Memgraph, FalkorDb, Kuzu, Spanner];
    // `\0`, `\n`, `\r`, `\t`, the quotes and the backslash, and no other.
    FewEscapes in [Neumann];
    // `\U` and an escaped backtick.
    LongUnicodeEscape in [Cypher, OpenCypher, Gql];
    EightDigitEscape in [Cypher];
    // A backslash that escapes nothing stays, which regular expressions such as '\d+' rely on.
    UnknownEscape in [Cypher, Cypher5, Cypher25, FalkorDb];
    // In a quoted name only `\u` is an escape.
    RawBackslashInName in [Cypher, Cypher5, Cypher25];
    // The server replaces `\u` escapes before it looks for tokens.
    EarlyUnicodeEscape in [Cypher, Cypher5, Cypher25];
    // A quoted name has no escapes at all.
    VerbatimName in [Memgraph, FalkorDb, Kuzu];
    // `\N` is `\n`, and `\U` is `\u` or takes eight digits.
    CaselessEscape in [Memgraph, Kuzu];
    // `\x41` stays as it is, for a cast to bytes.
    KeptHexEscape in [Kuzu];
    // A keyword of the grammar's `reserved` is no label or key either.
    ReservedEverywhere in [Gql, Kuzu, Spanner];
    // Engines of this dialect differ in where a comment or a name ends, or have not said.
    UncertainLexing in [Cypher, OpenCypher, Gql, Memgraph, FalkorDb, Kuzu, Spanner];
    SlashComment in [Cypher, OpenCypher, Cypher5, Cypher25, Gql, Minigdb, Neumann, Memgraph, FalkorDb, Kuzu];
    DashComment in [Gql, Neumann, Spanner];
    HashComment in [Spanner];
    // In a block comment a star takes the character after it, so `**/` is not its end.
    PairedStars in [Kuzu];
    NestedComment in [Neumann];
    // Only LF ends a line comment.
    CommentPastCr in [Minigdb, Neumann];

    // Numbers and operators
    BinaryNumber in [Gql];
    NumberSuffix in [Gql];
    // An integer beyond 64 bits keeps its digits.
    WideInteger in [Kuzu];
    OctalByZero in [Cypher, Memgraph];
    // `(n:A:B)` is a node of either table.
    ColonMeansOr in [Kuzu];
    // `a < b < c` is `a < b AND b < c`.
    ChainedComparison in [Cypher, OpenCypher, Cypher5, Cypher25, Memgraph, FalkorDb];
    // `a < b < c` is `(a < b) < c`.
    FoldedComparison in [Neumann];

    // What the binder allows
    // One vendor's Cypher, whose every rule is known. The others get the benefit of the doubt.
    KnownRules in [OpenCypher, Cypher5, Cypher25];
    ListAsCondition in [Cypher, FalkorDb];
    NewVariableInCondition in [Cypher, Kuzu];
    // The TCK leaves a bad subscript to be found at run time.
    LateSubscriptCheck in [OpenCypher];
    // Types, patterns, imports and shadowing are checked as Neo4j does.
    Neo4jChecks in [Cypher5, Cypher25];
    // Neo4j's checker leaves the temporal functions to the server.
    LateTemporalCheck in [Cypher, Cypher5, Cypher25];
    // Up to Neo4j 4, what stands beside an aggregate is a grouping key too.
    ImplicitGrouping in [Cypher, Memgraph, Kuzu];
    // ORDER BY and WHERE can repeat a column's aggregate, but have none of their own.
    OnlyProjectedAggregates in [OpenCypher, Cypher5];
    AggregateAfterDistinct in [Cypher, Cypher25, Memgraph, FalkorDb, Kuzu];
    NoRandomAggregate in [OpenCypher];
    // A pattern that creates cannot read any of its clause's new variables.
    NoPropertyOfNewElement in [Cypher25];
    SetFromMapOnly in [Cypher25];
    StaticLabelTest in [Cypher5];
    IndexProvider in [Cypher5];
    DotsSeparateNames in [Cypher5];
    PropertyFirstInRule in [Cypher5];
    NewShowColumns in [Cypher25];
    // An item of LET does not see those before it.
    SimultaneousLet in [Cypher25];
    // `N` is the variable `n`.
    CaselessVariables in [Kuzu, Spanner];
    // A value of another type may be converted, in ways that a plan does not know.
    ImplicitCasts in [Kuzu, Spanner];
    // The column `n.name` is called `name`.
    ColumnNamedByKey in [Spanner];
    // An aggregate in LET or WHERE runs over an array.
    AggregateOfArray in [Spanner];
    // A CALL without YIELD passes every column on.
    ImplicitYield in [Gql, Minigdb, Kuzu, Spanner, FalkorDb];
    // One relationship type or direction may be left to the schema, and a node that exists may be described again.
    SchemaFillsIn in [Kuzu];
    WithAfterWrite in [OpenCypher, Cypher5];
    UniqueEdgeVariable in [OpenCypher];
    AggregateAlongPath in [Gql, Spanner];
    Redeclaration in [Gql, Minigdb];
    // A function without a namespace is either built in or registered.
    KnownFunctions in [Cypher, OpenCypher, Cypher5, Cypher25, Minigdb, Memgraph, FalkorDb];
    // Any value is a condition and has properties, and surplus arguments are ignored.
    LooseValues in [Minigdb];
    // `r.weight` of a chain of relationships is the list of their weights.
    PropertyOfChain in [Minigdb];
    // Beside an aggregate, any variable has its value in the first row of the group.
    FirstRowOfGroup in [Minigdb];
    RepeatedColumnName in [Minigdb, Kuzu, Spanner];
    // The branches of a UNION may return different columns.
    RaggedUnion in [Minigdb, Spanner];
    ColumnsByPosition in [Gql, Kuzu];
    // Without aggregates, ORDER BY runs before the columns are made and before DISTINCT.
    SortBeforeColumns in [Minigdb];
    // Of several LIMITs or OFFSETs the last counts, and a negative one is zero.
    LooseRowCounts in [Minigdb];
    // A node that stands alone in INSERT is a new variable, and reuses a node that fits it.
    Upsert in [Minigdb];

    // What a plan does
    // A path may repeat relationships unless it says otherwise. Without a bound it is cut off.
    WalkByDefault in [Minigdb];
    // The same, without minigdb's limits.
    RepeatableByDefault in [Kuzu, Spanner];
    // Without an upper bound, a path has at most 30 relationships.
    ThirtyHops in [Kuzu];
    // Nulls sort as the least of all values.
    NullsAreLeast in [Spanner];
    DeleteDetaches in [FalkorDb];
    // In a list, and after WHEN, null is a value like any other.
    NullIsAnItem in [Kuzu];
    // The quotient of two integers is a float.
    FloatDivision in [Spanner];
    // A list starts at one, or has no negative positions.
    OtherSubscripts in [Kuzu, Spanner];
    // A relationship of variable length is a path, and not a list.
    ChainIsPath in [Kuzu];
    // A SIMPLE path does not even end where it began.
    SimpleIsAcyclic in [Minigdb];
    // Null equals null, and a comparison, AND, OR and IN are never null.
    TwoValuedLogic in [Minigdb];
    // SET computes all its values before it writes any.
    SimultaneousSet in [Gql, Minigdb];
    // One ALL keeps the duplicates of a whole run of UNIONs.
    UnionAllSpreads in [Minigdb];
    // The sum of no values is null.
    NullSum in [Gql, Minigdb, Kuzu, Spanner];
    // Without a step, `range(3, 1)` counts down.
    RangeCountsDown in [Minigdb];
    // The deviation of no values is null, and that of a sample of one.
    NullDeviation in [Gql];
    // `left` and `right` give null for a null length.
    NullLength in [Gql];
    // A negative position or length in a string is zero, and `substring` ignores a null length.
    LooseStringBounds in [Minigdb];
    // Rounding an integer gives that integer.
    RoundingKeepsIntegers in [Gql, Minigdb];
    // A float cannot be divided by zero either.
    NoZeroDivisor in [Gql, Minigdb, Spanner];
    // A function of numbers fails rather than give NaN or infinity.
    FiniteResults in [Gql];
    // `round`, `sign`, `split` and the conversions do as Rust's methods do.
    RustFunctions in [Minigdb];
    // Zoned values compare as instants, and durations by their length.
    ComparedInTime in [Gql];
    // Arithmetic takes only numbers, not even null, and an error in WHERE drops the row.
    ErrorIsFalse in [Minigdb];
    // A node's or a relationship's id is a string.
    StringIds in [Minigdb];
}
