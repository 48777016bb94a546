-- JSON constructors.
CREATE TABLE t (k VARCHAR(5), v VARCHAR(9), n INT)
INSERT INTO t VALUES ('a', 'x"', 2), ('b', NULL, NULL), ('a', '[1]', 1)
--> count 3
VALUES (JSON_ARRAY(1, 2.50, 1E0, 'a', TRUE, X'0aff', DATE '2020-01-02', TIME '10:00:00', TIMESTAMP '2020-01-02 03:04:05.5', INTERVAL '1' DAY, ARRAY[1, NULL], B'101'))
--> C1 VARCHAR
--> [1,2.50,1.0E0,"a",true,"0aff","2020-01-02","10:00:00","2020-01-02 03:04:05.5","1",[1,null],"101"]
VALUES (JSON_ARRAY())
--> C1 VARCHAR
--> []
VALUES (JSON_ARRAY(UUID('123e4567-e89b-12d3-a456-426614174000')))
--> C1 VARCHAR
--> ["123e4567-e89b-12d3-a456-426614174000"]
SELECT JSON_ARRAY(k, v, n), JSON_ARRAY(v ABSENT ON NULL), JSON_ARRAY(v NULL ON NULL) FROM t
--> C1 VARCHAR | C2 VARCHAR | C3 VARCHAR
--> ["a","[1]",1] | ["[1]"] | ["[1]"]
--> ["a","x\"",2] | ["x\""] | ["x\""]
--> ["b",null,null] | [null] | [null]
VALUES (JSON_ARRAY(JSON_ARRAY(1), JSON_OBJECT('a': 1)))
--> C1 VARCHAR
--> [[1],{"a":1}]
VALUES (JSON_ARRAY('abcdef' NULL ON NULL RETURNING VARCHAR(5)))
--> error 22001
VALUES (JSON_ARRAY('a' NULL ON NULL RETURNING VARCHAR(5)))
--> C1 VARCHAR
--> ["a"]
VALUES (JSON_ARRAY(SELECT n FROM t ORDER BY n))
--> C1 VARCHAR
--> [null,1,2]
VALUES (JSON_ARRAY(SELECT n FROM t WHERE n > 5))
--> C1 VARCHAR
--> []
SELECT JSON_OBJECT(k: v, 'n': n), JSON_OBJECT(KEY k VALUE v ABSENT ON NULL) FROM t
--> C1 VARCHAR | C2 VARCHAR
--> {"a":"[1]","n":1} | {"a":"[1]"}
--> {"a":"x\"","n":2} | {"a":"x\""}
--> {"b":null,"n":null} | {"b":null}
VALUES (JSON_OBJECT(1: 2, 'a' VALUE '[1]' FORMAT JSON, 'b': JSON_ARRAY(1)))
--> C1 VARCHAR
--> {"1":2,"a":[1],"b":[1]}
VALUES (JSON_OBJECT('a': 1, 'a': 2))
--> C1 VARCHAR
--> {"a":2}
SELECT JSON_OBJECT('a': 1, k: 2 WITH UNIQUE KEYS) FROM t
--> error 23505
SELECT JSON_OBJECT(v: 1) FROM t
--> C1 VARCHAR
--> {"[1]":1}
--> {"x\"":1}
--> {null:1}
SELECT JSON_OBJECT(n: 1) FROM t
--> C1 VARCHAR
--> {"1":1}
--> {"2":1}
--> {null:1}
VALUES (JSON_OBJECT())
--> C1 VARCHAR
--> {}
SELECT JSON_ARRAYAGG(v), JSON_ARRAYAGG(n ORDER BY n), JSON_ARRAYAGG(n ABSENT ON NULL), JSON_ARRAYAGG(n NULL ON NULL) FROM t
--> C1 VARCHAR | C2 VARCHAR | C3 VARCHAR | C4 VARCHAR
--> ["x\"",null,"[1]"] | [null,1,2] | [2,null,1] | [2,null,1]
SELECT JSON_ARRAYAGG(JSON_OBJECT(k: n)) FROM t
--> C1 VARCHAR
--> [{"a":2},{"b":null},{"a":1}]
SELECT JSON_OBJECTAGG(k: v), JSON_OBJECTAGG(k: v ABSENT ON NULL), JSON_OBJECTAGG(v: k) FROM t
--> C1 VARCHAR | C2 VARCHAR | C3 VARCHAR
--> {"a":"x\"","b":null,"a":"[1]"} | {"a":"x\"","a":"[1]"} | {"x\"":"a","[1]":"a"}
SELECT JSON_OBJECTAGG(k: v WITH UNIQUE KEYS) FROM t
--> error 23505
SELECT JSON_OBJECTAGG(k: JSON_ARRAY(n)) FROM t
--> C1 VARCHAR
--> {"a":[2],"b":[null],"a":[1]}
SELECT JSON_ARRAYAGG(n) FROM t WHERE n > 5
--> C1 VARCHAR
--> null
