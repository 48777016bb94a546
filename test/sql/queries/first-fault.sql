SELECT 1, NEXT VALUE FOR nope.s FROM nope.t
--> error 3F000
SELECT NEXT VALUE FOR s FROM nope.t
--> error 42501
ALTER USER nobody SET INITIAL SCHEMA nope
--> error 28501
