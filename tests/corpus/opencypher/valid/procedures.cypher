CALL library.count;
CALL library.count() YIELD *;
CALL library.find('Ada', 2) YIELD title AS t, year WHERE year > 1800 RETURN t;
