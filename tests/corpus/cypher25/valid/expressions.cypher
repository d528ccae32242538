RETURN n IS NOT A, n IS LABELED %, n IS LABELED A|B, CASE a WHEN IN [1], CONTAINS 'b', :A THEN 1 END, $1a, ******;
RETURN s'a{b + 1}\{\'', S"{f("c;")}d", [x IN s'{a}' | x], (s'{a}');
RETURN allReduce(s = 0, x IN xs | s + x, s < 9), property_exists(n, name), `property_exists`(n, name);
RETURN vector(a, 2, INT8), vector(a, 2, SIGNED INTEGER), vector_distance(a, b, COSINE), vector_norm(a, MANHATTAN);
RETURN a :: VECTOR | VECTOR<INT16!>(2) | VECTOR(-1, INT32) | UUID | INT64 | INTEGER64 | FLOAT64;
RETURN a :: VECTOR<INTEGER8> | VECTOR<INTEGER16> | VECTOR<INTEGER32> | VECTOR<FLOAT32> | VECTOR<INT8>;
RETURN trim(s'{a}' FROM b);
