-- Patterns follow Java's rules.
VALUES (REGEXP_MATCHES('abc', 'a.c'), REGEXP_LIKE('abc', 'b'), REGEXP_MATCHES('ab', 'a|ab'), REGEXP_MATCHES('', ''), REGEXP_MATCHES(NULL, 'a'), REGEXP_MATCHES('a', NULL))
--> C1 BOOLEAN | C2 BOOLEAN | C3 BOOLEAN | C4 BOOLEAN | C5 BOOLEAN | C6 BOOLEAN
--> TRUE | FALSE | TRUE | TRUE | NULL | NULL
VALUES (REGEXP_COUNT('banana', 'an'), REGEXP_COUNT('abc', ''), REGEXP_COUNT('baab', 'a*'), REGEXP_INSTR('banana', 'n.'), REGEXP_INSTR('banana', 'x'), REGEXP_SUBSTR('a12b3', '\d+'), REGEXP_SUBSTRING('a', '\d'), REGEXP_SUBSTRING_ARRAY('a12b3', '\d+'), REGEXP_SUBSTRING_ARRAY('a', '\d'))
--> C1 INTEGER | C2 INTEGER | C3 INTEGER | C4 INTEGER | C5 INTEGER | C6 VARCHAR | C7 VARCHAR | C8 VARCHAR ARRAY | C9 VARCHAR ARRAY
--> 2 | 4 | 4 | 3 | 0 | 12 | NULL | ARRAY['12','3'] | ARRAY[]
VALUES (REGEXP_MATCHES(1, '1'))
--> error 42561
VALUES (REGEXP_MATCHES('a', '('))
--> error S1000
VALUES (REGEXP_MATCHES('a', '[a'))
--> error S1000
VALUES (REGEXP_MATCHES('a', '*'))
--> error S1000
VALUES (REGEXP_MATCHES('a', 'a{'))
--> error S1000
VALUES (REGEXP_MATCHES('a', '\y'))
--> error S1000
VALUES (REGEXP_MATCHES('a', '\p{Nothing}'))
--> error S1000
VALUES (REGEXP_MATCHES('a', '[z-a]'))
--> error S1000
VALUES (REGEXP_MATCHES('a', 'a)'))
--> error S1000

-- Replacing
VALUES (REGEXP_REPLACE('a1b22', '\d+', '#'), REGEXP_REPLACE('a1b22', '\d'), REGEXP_REPLACE('a1b22', '\d', '#', 1, 1), REGEXP_REPLACE('a1b22', '\d', '#', 3), REGEXP_REPLACE('aA', 'a', '#', 1, 0, 'i'), REGEXP_REPLACE('abc', '', '-'), REGEXP_REPLACE('a', 'a', NULL))
--> C1 VARCHAR | C2 VARCHAR | C3 VARCHAR | C4 VARCHAR | C5 VARCHAR | C6 VARCHAR | C7 VARCHAR
--> a#b# | ab | a#b22 | a#b## | ## | -a-b-c- | NULL
VALUES (REGEXP_REPLACE('john doe', '(\w+) (\w+)', '$2, $1 \$1 \\ $0 $12'), REGEXP_REPLACE('ab', '(?<first>a)(x)?', '[${first}$2]'), REGEXP_REPLACE(U&'a\000ab', '^', '>', 1, 0, 'm'), REGEXP_REPLACE(U&'a\000ab', 'a.b', '#', 1, 0, 'n'), REGEXP_REPLACE('éÉ', 'é', '#', 1, 0, 'i'), REGEXP_REPLACE('éÉ', 'é', '#', 1, 0, 'ci'), REGEXP_REPLACE('aA', 'a', '#', 1, 0, 'ic'))
--> C1 VARCHAR | C2 VARCHAR | C3 VARCHAR | C4 VARCHAR | C5 VARCHAR | C6 VARCHAR | C7 VARCHAR
--> doe, john $1 \ john doe john2 | [a]b | ">a\n>b" | # | #É | ## | #A
VALUES (REGEXP_REPLACE('ab', 'a', '$1'))
--> error S1000
VALUES (REGEXP_REPLACE('ab', 'a', '$'))
--> error S1000
VALUES (REGEXP_REPLACE('ab', 'a', '\'))
--> error S1000
VALUES (REGEXP_REPLACE('ab', 'x', '$'))
--> C1 VARCHAR
--> ab
VALUES (REGEXP_REPLACE('ab', 'a', '', 0))
--> error 22003
VALUES (REGEXP_REPLACE('ab', 'a', '', 2))
--> error 22003
VALUES (REGEXP_REPLACE('ab', 'a', '', 1, 2))
--> error 22511
VALUES (REGEXP_REPLACE('ab', 'a', '', 1, -1))
--> error 22003
VALUES (REGEXP_REPLACE('ab', 'a', '', 1, 0, 'z'))
--> error 22511

-- Syntax that JavaScript spells differently or lacks
VALUES (REGEXP_MATCHES('ABC', '(?i)abc'), REGEXP_MATCHES('aBc', 'a(?i)b(?-i)c'), REGEXP_MATCHES('aBC', 'a(?i:b)c'), REGEXP_MATCHES('Q', '(?i)[a-z]'), REGEXP_MATCHES('Q', '(?i)[^a-z]'), REGEXP_MATCHES('É', '(?i)é'), REGEXP_MATCHES('É', '(?iu)[à-ï]'), REGEXP_MATCHES('aA', '(?i)(a)\1'), REGEXP_MATCHES('ab', '(?x) a b # note'))
--> C1 BOOLEAN | C2 BOOLEAN | C3 BOOLEAN | C4 BOOLEAN | C5 BOOLEAN | C6 BOOLEAN | C7 BOOLEAN | C8 BOOLEAN | C9 BOOLEAN
--> TRUE | TRUE | FALSE | TRUE | FALSE | FALSE | TRUE | TRUE | TRUE
VALUES (REGEXP_MATCHES('a.b', '\Qa.b\E'), REGEXP_MATCHES('a..', 'a\Q.\E+'), REGEXP_MATCHES('-_ "', '\-\_\ \"'), REGEXP_MATCHES(']}', ']}'), REGEXP_MATCHES(']', '[]a]'), REGEXP_MATCHES('-', '[\w-.]'), REGEXP_MATCHES('AAAA', '\0101\x41\x{41}\u0041'), REGEXP_MATCHES(U&'\001b\0007\0001', '\e\a\cA'), REGEXP_MATCHES('😀', '\uD83D\uDE00'), REGEXP_MATCHES('😀', '.'))
--> C1 BOOLEAN | C2 BOOLEAN | C3 BOOLEAN | C4 BOOLEAN | C5 BOOLEAN | C6 BOOLEAN | C7 BOOLEAN | C8 BOOLEAN | C9 BOOLEAN | C10 BOOLEAN
--> TRUE | TRUE | TRUE | TRUE | TRUE | TRUE | TRUE | TRUE | TRUE | TRUE
VALUES (REGEXP_SUBSTRING_ARRAY('abcde', '[a-e&&[^bc]]'), REGEXP_SUBSTRING_ARRAY('abcde', '[a[de]]'), REGEXP_SUBSTRING_ARRAY('abcde', '[^a[de]]'), REGEXP_SUBSTRING_ARRAY('abcde', '[a-d&&c-e]'), REGEXP_SUBSTRING_ARRAY('a1 b', '[\S&&\D]'), REGEXP_SUBSTRING_ARRAY('a1 _', '[^\W\d]'), REGEXP_SUBSTRING_ARRAY('a:1x', '[[:alpha:]]'))
--> C1 VARCHAR ARRAY | C2 VARCHAR ARRAY | C3 VARCHAR ARRAY | C4 VARCHAR ARRAY | C5 VARCHAR ARRAY | C6 VARCHAR ARRAY | C7 VARCHAR ARRAY
--> ARRAY['a','d','e'] | ARRAY['a','d','e'] | ARRAY['b','c'] | ARRAY['c','d'] | ARRAY['a','b'] | ARRAY['a','_'] | ARRAY['a',':']
VALUES (REGEXP_SUBSTRING_ARRAY('aé1!Я', '\p{Alpha}'), REGEXP_SUBSTRING_ARRAY('aé1!Я', '\p{L}'), REGEXP_SUBSTRING_ARRAY('aé1!Я', '\PL'), REGEXP_SUBSTRING_ARRAY('aé1!Я', '\p{Punct}|\p{IsCyrillic}'), REGEXP_SUBSTRING_ARRAY('aé1!Я', '\p{InBasicLatin}'), REGEXP_SUBSTRING_ARRAY('aé1!Я', '\p{javaLowerCase}'), REGEXP_SUBSTRING_ARRAY('aé1!Я', '\p{IsAlphabetic}'), REGEXP_SUBSTRING_ARRAY('aé1!Я', '(?U)\w'), REGEXP_SUBSTRING_ARRAY('aé1!Я', '\p{IsLu}|\p{sc=Latin}'), REGEXP_SUBSTRING_ARRAY('aé1!Я', '(?i)\p{Upper}'))
--> C1 VARCHAR ARRAY | C2 VARCHAR ARRAY | C3 VARCHAR ARRAY | C4 VARCHAR ARRAY | C5 VARCHAR ARRAY | C6 VARCHAR ARRAY | C7 VARCHAR ARRAY | C8 VARCHAR ARRAY | C9 VARCHAR ARRAY | C10 VARCHAR ARRAY
--> ARRAY['a'] | ARRAY['a','é','Я'] | ARRAY['1','!'] | ARRAY['!','Я'] | ARRAY['a','1','!'] | ARRAY['a','é'] | ARRAY['a','é','Я'] | ARRAY['a','é','1','Я'] | ARRAY['a','é','Я'] | ARRAY['a']
VALUES (REGEXP_MATCHES('aaa', 'a*+a'), REGEXP_MATCHES('aab', 'a++b'), REGEXP_MATCHES('abc', '(?>a|ab)c'), REGEXP_REPLACE('aab', '(?>a+)(b)\1?', '$1'), REGEXP_SUBSTR('aaa', 'a{1,2}?'), REGEXP_SUBSTR('a1b2', '(?<=b)\d'), REGEXP_MATCHES('abab', '(?<x>ab)\k<x>'), REGEXP_REPLACE('aab', '(a)++(b)', '$2$1'), REGEXP_MATCHES('aa1', '(a)\11'), REGEXP_MATCHES('a', '^*a(?=b)?'))
--> C1 BOOLEAN | C2 BOOLEAN | C3 BOOLEAN | C4 VARCHAR | C5 VARCHAR | C6 VARCHAR | C7 BOOLEAN | C8 VARCHAR | C9 BOOLEAN | C10 BOOLEAN
--> FALSE | TRUE | FALSE | b | a | 2 | TRUE | ba | TRUE | TRUE
VALUES (REGEXP_INSTR(U&'ab\000a', 'b$'), REGEXP_INSTR(U&'ab\000a', 'b\z'), REGEXP_INSTR(U&'ab\000d\000a', 'b\Z'), REGEXP_COUNT(U&'a\000d\000ab\000a', '(?m)^'), REGEXP_COUNT(U&'a\000d\000ab\000a', '(?m)$'), REGEXP_COUNT(U&'\00a0 \0009', '\s'), REGEXP_COUNT(U&'\00a0 \000a', '\h'), REGEXP_COUNT(U&'\000d\000a\000b', '\R'), REGEXP_COUNT(U&'\0085\000d', '.'), REGEXP_COUNT(U&'\0085\000d', '(?d).'), REGEXP_COUNT('aab', '\Aa'), REGEXP_COUNT('aaba', '\Ga'), REGEXP_COUNT('é a', '\b'), REGEXP_COUNT(U&'\000b\000a', '\v'))
--> C1 INTEGER | C2 INTEGER | C3 INTEGER | C4 INTEGER | C5 INTEGER | C6 INTEGER | C7 INTEGER | C8 INTEGER | C9 INTEGER | C10 INTEGER | C11 INTEGER | C12 INTEGER | C13 INTEGER | C14 INTEGER
--> 2 | 0 | 2 | 2 | 3 | 2 | 2 | 2 | 0 | 2 | 1 | 2 | 4 | 2
