RETURN a OR b XOR c AND NOT d;
RETURN 0 <= a < 9, a = b <> c, a > b >= c;
RETURN a + b - c * d / e % f ^ -g ^ +h;
RETURN a IN b, a STARTS WITH b, a ENDS WITH b, a CONTAINS b, a =~ b;
RETURN a IS NULL, a IS NOT NULL, n:A|B, n IS A;
RETURN a.b.c, a[0], a[1..2], a[..2], a[1..], a[..];
