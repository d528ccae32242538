RETURN a != b, a || b, a = NOT (b), count(ALL a), '\d+', inf.sum(1);
RETURN a IS NORMALIZED, a IS NOT NFKC NORMALIZED, a IS NFKD NORMALIZED, a IS NFD NORMALIZED, a IS NFC NORMALIZED;
RETURN CASE a WHEN > 1, IS NULL, STARTS WITH 'a' THEN 1 WHEN :: STRING THEN 2 END;
RETURN trim(a), trim(FROM a), trim(LEADING '0' FROM a), trim(TRAILING FROM a), trim(BOTH from FROM a.from);
RETURN normalize(a), normalize(a, nfc), vector(a, 2, int);
