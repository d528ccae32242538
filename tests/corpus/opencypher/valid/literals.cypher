RETURN [0, 1_000, 0x1e5, 0X_FF, 0o17, 010, 9223372036854775807, -9223372036854775808];
RETURN [1.5, .5, 1e3, 1.5E-3, 2.5f, 1_0.0_1d, -0.0, Inf, -Infinity, NaN];
RETURN [true, FALSE, null, [], {}, {a: 1, `b c`: [2]}];
RETURN ['it''s', "say ""hi""", '\\ \' \" \` \t \b \n \r \f', '\u00e9 \uD83C\uDF32 \U01F332'];
RETURN [$name, $0, $`a b`];
