-- Functions of character strings.
CREATE TABLE t (c CHAR(5), v VARCHAR(10), l CLOB(100), i VARCHAR_IGNORECASE(10), n INT, d DECIMAL(5,2))
INSERT INTO t VALUES ('ab', ' Ab c ', 'Hello', 'MiXed', 2, 2.7), (NULL, NULL, NULL, NULL, NULL, NULL)
--> count 2

-- Lengths
SELECT LENGTH(c), CHAR_LENGTH(v), CHARACTER_LENGTH(l), OCTET_LENGTH(c), OCTET_LENGTH(l), BIT_LENGTH(v), BIT_LENGTH(l) FROM t
--> C1 BIGINT | C2 BIGINT | C3 BIGINT | C4 BIGINT | C5 BIGINT | C6 BIGINT | C7 BIGINT
--> 5 | 6 | 5 | 10 | 10 | 96 | 80
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL
VALUES (LENGTH(''), LENGTH('😀'), CHAR_LENGTH('abc' USING OCTETS), CHAR_LENGTH('abc' USING CHARACTERS), BITLENGTH('a'), OCTETLENGTH('a'), LENGTH(NULL))
--> C1 BIGINT | C2 BIGINT | C3 BIGINT | C4 BIGINT | C5 BIGINT | C6 BIGINT | C7 BIGINT
--> 0 | 2 | 3 | 3 | 16 | 2 | NULL
VALUES (LENGTH(1))
--> error 42563
VALUES (LENGTH(X'00'))
--> error 42563
VALUES (OCTET_LENGTH(1))
--> error 42563
VALUES (BIT_LENGTH(TRUE))
--> error 42563
VALUES (LENGTH())
--> error 42581
VALUES (LENGTH('a', 'b'))
--> error 42581

-- Case
SELECT UPPER(c), LOWER(v), UCASE(l), LCASE(i), CASE WHEN UPPER(i) = 'mixed' THEN 1 END FROM t
--> C1 CHARACTER | C2 VARCHAR | C3 CLOB | C4 VARCHAR | C5 INTEGER
--> "AB   " | " ab c " | HELLO | mixed | 1
--> NULL | NULL | NULL | NULL | NULL
SELECT UPPER('straße'), LOWER('İΣ'), UPPER(NULL), UPPER('ǆŉ') FROM (VALUES 0)
--> C1 CHARACTER | C2 CHARACTER | C3 VARCHAR | C4 CHARACTER
--> STRASSE | i̇ς | NULL | ǄʼN
VALUES (UPPER(1))
--> error 42563
VALUES (LOWER(X'41'))
--> error 42563

-- Substrings
SELECT SUBSTRING(c FROM 2), SUBSTRING(v FROM n FOR n), SUBSTRING(v, d, d), CASE WHEN SUBSTR(i, 1, 2) = 'mi' THEN 1 END FROM t
--> C1 VARCHAR | C2 VARCHAR | C3 VARCHAR | C4 INTEGER
--> "b   " | Ab | Ab | 1
--> NULL | NULL | NULL | NULL
VALUES (SUBSTRING('hello' FROM 0 FOR 2), SUBSTRING('hello' FROM -1), SUBSTRING('hello' FROM -5 FOR 2), SUBSTRING('hello' FROM 9), SUBSTRING('hello' FROM 2 FOR 0), SUBSTRING('hello', 4, 99))
--> C1 VARCHAR | C2 VARCHAR | C3 VARCHAR | C4 VARCHAR | C5 VARCHAR | C6 VARCHAR
--> h | hello | "" | "" | "" | lo
VALUES (SUBSTRING('hello', 2), SUBSTRING('hello' FROM 2.9E0 FOR 3000000000), SUBSTRING(NULL FROM 1), SUBSTRING('a' FROM NULL))
--> C1 VARCHAR | C2 VARCHAR | C3 VARCHAR | C4 VARCHAR
--> ello | ello | NULL | NULL
VALUES (SUBSTR('hello', 2))
--> C1 VARCHAR
--> ello
VALUES (SUBSTR('hello', -2, 4), SUBSTR('hello', 0, 2))
--> C1 VARCHAR | C2 VARCHAR
--> h | h
VALUES (SUBSTRING('hello' FROM 2 FOR -1))
--> error 22011
VALUES (SUBSTRING(1 FROM 1))
--> error 42563
VALUES (SUBSTRING('a' FROM '1'))
--> error 42563
VALUES (SUBSTRING('a'))
--> error 42581
VALUES (SUBSTRING('hello' FROM 2 FOR 2 USING OCTETS))
--> C1 VARCHAR
--> el
SELECT LEFT(c, 3), RIGHT(c, 4), LEFT(v, n), RIGHT(v, d), CASE WHEN LEFT(i, 2) = 'mi' THEN 1 END FROM t
--> C1 CHARACTER | C2 CHARACTER | C3 VARCHAR | C4 VARCHAR | C5 INTEGER
--> "ab " | "b   " | " A" | "c " | 1
--> NULL | NULL | NULL | NULL | NULL
SELECT LEFT('abc', 0), LEFT('abc', 9), RIGHT('abc', 0), RIGHT('abc', 9), RIGHT('abc', -1), LEFT('', 1), LEFT(NULL, 1), LEFT('a', NULL) FROM (VALUES 0)
--> C1 CHARACTER | C2 CHARACTER | C3 CHARACTER | C4 CHARACTER | C5 CHARACTER | C6 VARCHAR | C7 VARCHAR | C8 CHARACTER
--> "" | abc | "" | abc | "" | "" | NULL | NULL
VALUES (LEFT('abc', -1))
--> error 22011
VALUES (LEFT(1, 1))
--> error 42561
VALUES (LEFT('a', 1E0))
--> error 42561
VALUES (RIGHT('a', '1'))
--> error 42561
SELECT LEFT('abc', 1) || '|', CAST(LEFT('abc', 1) AS VARCHAR(5)) || '|' FROM (VALUES 0)
--> C1 CHARACTER | C2 VARCHAR
--> "a|" | "a|"

-- Searching
SELECT POSITION('b' IN c), POSITION(l IN 'oHello'), POSITION('x' IN i), LOCATE(' ', v, n), INSTR(v, ' ', d) FROM t
--> C1 BIGINT | C2 BIGINT | C3 BIGINT | C4 BIGINT | C5 BIGINT
--> 2 | 2 | 0 | 4 | 4
--> NULL | NULL | NULL | NULL | NULL
VALUES (POSITION('' IN 'abc'), POSITION('' IN ''), POSITION('z' IN 'abc'), POSITION('c' IN 'abc' USING OCTETS), POSITION('c' IN 'abc' USING CHARACTERS), POSITION(NULL IN 'a'))
--> C1 BIGINT | C2 BIGINT | C3 BIGINT | C4 BIGINT | C5 BIGINT | C6 BIGINT
--> 1 | 1 | 0 | 6 | 3 | NULL
VALUES (LOCATE('a', 'banana', 3), LOCATE('a', 'banana', 0), LOCATE('a', 'banana', -2), LOCATE('a', 'banana', 7), LOCATE('', 'ab', 3), LOCATE('', 'ab', 4), INSTR('banana', 'na'), INSTR('banana', 'na', 4))
--> C1 BIGINT | C2 BIGINT | C3 BIGINT | C4 BIGINT | C5 BIGINT | C6 BIGINT | C7 BIGINT | C8 BIGINT
--> 4 | 2 | 2 | 0 | 3 | 0 | 3 | 5
VALUES (POSITION(1 IN 'a'))
--> error 42563
VALUES (LOCATE('a', 'a', '1'))
--> error 42563
VALUES (POSITION(NULL IN NULL))
--> error 42567
VALUES (POSITION('a' IN X'61'))
--> error 42563
VALUES (LOCATE('a'))
--> error 42581

-- Trimming
SELECT TRIM(c), TRIM(v), TRIM(LEADING FROM v), TRIM(TRAILING FROM v), TRIM(BOTH 'H' FROM l), LTRIM(v), RTRIM(c), RTRIM(l, 'o') FROM t
--> C1 VARCHAR | C2 VARCHAR | C3 VARCHAR | C4 VARCHAR | C5 CLOB | C6 VARCHAR | C7 VARCHAR | C8 CLOB
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
--> ab | Ab c | "Ab c " | " Ab c" | ello | "Ab c " | ab | Hell
VALUES (TRIM('x' FROM 'xxaxx'), TRIM(FROM ' a '), TRIM(LEADING 'x' FROM 'xxx'), LTRIM('xxa', 'x'), TRIM(''), TRIM(NULL), TRIM(U&'\0009a '))
--> C1 VARCHAR | C2 VARCHAR | C3 VARCHAR | C4 VARCHAR | C5 VARCHAR | C6 VARCHAR | C7 VARCHAR
--> a | a | "" | a | "" | NULL | "\ta"
VALUES (TRIM('ab' FROM 'abc'))
--> error 22027
VALUES (TRIM('' FROM 'abc'))
--> error 22027
VALUES (LTRIM('abc', 'ab'))
--> error 22027
VALUES (TRIM(1))
--> error 42563
VALUES (RTRIM(1))
--> error 42563
VALUES (TRIM(CAST(NULL AS CHAR) FROM 'a'))
--> C1 VARCHAR
--> NULL

-- Replacing
SELECT OVERLAY(c PLACING 'XY' FROM 2), OVERLAY(v PLACING 'XY' FROM n FOR 0), INSERT(v, n, 1, 'XY') FROM t
--> C1 VARCHAR | C2 VARCHAR | C3 VARCHAR
--> "aXY  " | " XYAb c " | " XYb c "
--> NULL | NULL | NULL
SELECT OVERLAY('hello' PLACING 'X' FROM 9), OVERLAY('hello' PLACING 'X' FROM 3 FOR -1), OVERLAY('hello' PLACING '' FROM 1 FOR 9), OVERLAY('hello' PLACING 'X' FROM 2 FOR -5), OVERLAY('hello' PLACING 'X' FROM 1 USING CHARACTERS) FROM (VALUES 0)
--> C1 VARCHAR | C2 VARCHAR | C3 VARCHAR | C4 VARCHAR | C5 VARCHAR
--> helloX | heXello | "" | hXhello | Xello
VALUES (OVERLAY('hello' PLACING 'X' FROM 0))
--> error 22011
VALUES (OVERLAY('hello' PLACING 1 FROM 1))
--> error 42563
VALUES (INSERT('hello', '1', 1, 'x'))
--> error 42563
VALUES (INSERT('hello', 1, NULL, 'x'))
--> C1 VARCHAR
--> NULL
SELECT REPLACE(c, ' ', '_'), REPLACE(v, ' '), REPLACE(i, 'x', '!') FROM t
--> C1 VARCHAR | C2 VARCHAR | C3 VARCHAR
--> NULL | NULL | NULL
--> ab___ | Abc | MiXed
VALUES (REPLACE('aaa', 'aa', 'b'), REPLACE('abc', '', 'x'), REPLACE('abc', 'b', '$&$1\'), REPLACE('abc', 'b', NULL), REPLACE('', 'a', 'b'))
--> C1 VARCHAR | C2 VARCHAR | C3 VARCHAR | C4 VARCHAR | C5 VARCHAR
--> ba | abc | a$&$1\c | NULL | ""
VALUES (REPLACE(1, '1', '2'))
--> error 42561
SELECT TRANSLATE(c, 'ab', 'x'), TRANSLATE(v, v, 'xyz') FROM t
--> C1 CHARACTER | C2 VARCHAR
--> "x   " | yz
--> NULL | NULL
SELECT TRANSLATE('banana', 'aan', 'xy'), TRANSLATE('abc', '', ''), TRANSLATE('abc', 'a', NULL) FROM (VALUES 0)
--> C1 CHARACTER | C2 CHARACTER | C3 CHARACTER
--> byyy | abc | NULL
VALUES (TRANSLATE(1, 'a', 'b'))
--> error 42563
SELECT TRANSLATE(l, 'a', 'b') FROM t
--> error 42563
SELECT REVERSE(c), REVERSE(v) FROM t
--> C1 CHARACTER | C2 VARCHAR
--> "   ba" | " c bA "
--> NULL | NULL
VALUES (REVERSE('a😀b'), REVERSE(''), REVERSE(NULL))
--> C1 CHARACTER | C2 CHARACTER | C3 VARCHAR
--> b😀a | "" | NULL
VALUES (REVERSE(1))
--> error 42561
SELECT REVERSE(l) FROM t
--> error 42561

-- Padding and repeating
SELECT LPAD(c, 4), RPAD(v, 7, '*'), LPAD(v, n), RPAD(v, n), LPAD(l, 7, 'xy'), LPAD(n, 3, '0'), RPAD(d, 6, '0') FROM t
--> C1 VARCHAR | C2 VARCHAR | C3 VARCHAR | C4 VARCHAR | C5 CLOB | C6 VARCHAR | C7 VARCHAR
--> "  ab" | Ab c*** | " c" | Ab | xyHello | 002 | 2.7000
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL
VALUES (LPAD('abc', 8, 'xy'), RPAD('abc', 8, 'xy'), LPAD('abc', 0), LPAD('abc', 5, ''), LPAD('', 2, 'x'), LPAD('a', NULL), LPAD(DATE '2020-01-02', 11, '*'), LPAD(TRUE, 5), LPAD(1E0, 6), LPAD(X'0a', 4))
--> C1 VARCHAR | C2 VARCHAR | C3 VARCHAR | C4 VARCHAR | C5 VARCHAR | C6 VARCHAR | C7 VARCHAR | C8 VARCHAR | C9 VARCHAR | C10 VARCHAR
--> xyxyxabc | abcxyxyx | "" | "  abc" | xx | NULL | *2020-01-02 | " TRUE" | " 1.0E0" | "  0a"
VALUES (LPAD('abc', -1))
--> error S1000
VALUES (RPAD('abc', -1))
--> error S1000
VALUES (LPAD('abc', 2.0))
--> error 42561
VALUES (LPAD('abc', 5, 0))
--> error 42561
SELECT REPEAT(c, n), REPEAT(v, d), SPACE(n) FROM t
--> C1 VARCHAR | C2 VARCHAR | C3 VARCHAR
--> "ab   ab   " | " Ab c  Ab c " | "  "
--> NULL | NULL | NULL
VALUES (REPEAT('ab', 0), REPEAT('', 5), REPEAT('', -1), SPACE(0), SPACE(NULL), LENGTH(REPEAT('ab', 100000)))
--> C1 VARCHAR | C2 VARCHAR | C3 VARCHAR | C4 VARCHAR | C5 VARCHAR | C6 BIGINT
--> "" | "" | "" | "" | NULL | 200000
VALUES (REPEAT('ab', -1))
--> error S1000
VALUES (SPACE(-1))
--> error S1000
VALUES (SPACE(1.0))
--> error 42561
VALUES (REPEAT(1, 1))
--> error 42561
VALUES (REPEAT('a', 1E0))
--> error 42561
VALUES (SPACE(3000000000))
--> error 22003

-- Joining
SELECT CONCAT(c, v), CONCAT(c, c), CONCAT(v, n), CONCAT(c, '-', v, '-', n), CONCAT(l, v) FROM t
--> C1 VARCHAR | C2 CHARACTER | C3 VARCHAR | C4 VARCHAR | C5 CLOB
--> "ab    Ab c " | "ab   ab   " | " Ab c 2" | ab   - Ab c -2 | "Hello Ab c "
--> NULL | NULL | NULL | NULL | NULL
VALUES (CONCAT('a', NULL))
--> C1 VARCHAR
--> NULL
VALUES (CONCAT('a'))
--> error 42581
VALUES (CONCAT(X'01', X'02', X'03'))
--> C1 VARBINARY
--> 010203
VALUES (CONCAT(ARRAY[1], ARRAY[2]))
--> C1 INTEGER ARRAY[2097152]
--> ARRAY[1,2]
VALUES (CONCAT('a', DATE '2020-01-01', TRUE))
--> C1 VARCHAR
--> a2020-01-01TRUE
SELECT CONCAT_WS('-', c, v, NULL, 'z') FROM t
--> C1 VARCHAR
--> ab   - Ab c -z
--> z
SELECT CONCAT_WS(v, 'a', 'b') FROM t
--> C1 VARCHAR
--> NULL
--> a Ab c b
SELECT CONCAT_WS(',', v, v) FROM t
--> C1 VARCHAR
--> " Ab c , Ab c "
--> ""
SELECT CONCAT_WS(',', n, d) FROM t
--> C1 VARCHAR
--> ""
--> 2,2.70
SELECT CONCAT_WS(',', l, v) FROM t
--> C1 VARCHAR
--> ""
--> "Hello, Ab c "
VALUES (CONCAT_WS('-', 'a'))
--> error 42581
VALUES (CONCAT_WS('-', '', 'a', ''))
--> C1 VARCHAR
--> -a-
VALUES (CONCAT_WS('-'))
--> error 42581

-- Character codes
SELECT ASCII(c), ASCII(l), CHAR(n + 63), CHAR(d + 63) FROM t
--> C1 INTEGER | C2 INTEGER | C3 VARCHAR | C4 VARCHAR
--> 97 | 72 | A | A
--> NULL | NULL | NULL | NULL
VALUES (ASCII(''), ASCII('é'), ASCII('😀'), CHR(8364), CHAR(65601), ASCII(CHAR(0)), CHAR(NULL))
--> C1 INTEGER | C2 INTEGER | C3 INTEGER | C4 VARCHAR | C5 VARCHAR | C6 INTEGER | C7 VARCHAR
--> NULL | 233 | 55357 | € | A | 0 | NULL
VALUES (CHAR(-1))
--> error 22511
VALUES (CHAR(1114112))
--> error 22511
VALUES (CHAR(65E0))
--> error 42561
VALUES (ASCII(1))
--> error 42561
SELECT ASCIISTR('aé\€ ~'), ASCIISTR(''), UNISTR('a\00e9\\\20AC'), UNISTR(NULL) FROM (VALUES 0)
--> C1 VARCHAR | C2 VARCHAR | C3 CHARACTER | C4 VARCHAR
--> a\00E9\005C\20AC ~ | "" | aé\€ | NULL
VALUES (UNISTR('\00'))
--> error 42586
VALUES (UNISTR('\zzzz'))
--> error 42586
VALUES (UNISTR('a\'))
--> error 42586
VALUES (ASCIISTR(1))
--> error 42561

-- Sounds
VALUES (SOUNDEX('Washington'), SOUNDEX('Ashcraft'), SOUNDEX('Tymczak'), SOUNDEX('Pfister'), SOUNDEX(''), SOUNDEX('1 lee'), SOUNDEX('Honeyman'), SOUNDEX('élan'), SOUNDEX(NULL), SOUNDEX('b-b b'))
--> C1 VARCHAR | C2 VARCHAR | C3 VARCHAR | C4 VARCHAR | C5 VARCHAR | C6 VARCHAR | C7 VARCHAR | C8 VARCHAR | C9 VARCHAR | C10 VARCHAR
--> W252 | A261 | T522 | P236 | 0000 | L000 | H555 | L500 | NULL | B000
VALUES (SOUNDEX(1))
--> error 42561
VALUES (DIFFERENCE('Smith', 'Smyth'), DIFFERENCE('Green', 'Blotchet'), DIFFERENCE('', ''), DIFFERENCE('Robert', 'Rubin'), DIFFERENCE('Rubin', 'Robert'), DIFFERENCE('abcd', 'acdb'), DIFFERENCE('acdb', 'abcd'), DIFFERENCE('a', NULL))
--> C1 INTEGER | C2 INTEGER | C3 INTEGER | C4 INTEGER | C5 INTEGER | C6 INTEGER | C7 INTEGER | C8 INTEGER
--> 4 | 0 | 4 | 2 | 2 | 3 | 2 | NULL

-- With CONCAT NULLS off
SET DATABASE SQL CONCAT NULLS FALSE
SELECT CONCAT(v, 'x'), CONCAT(v, v), CONCAT('x', v, 'y') FROM t
--> C1 VARCHAR | C2 VARCHAR | C3 VARCHAR
--> " Ab c x" | " Ab c  Ab c " | x Ab c y
--> x | NULL | xy
