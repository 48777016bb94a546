-- The shapes of the 22 TPC-H queries. Averages and quotients are taken in DOUBLE, so that every
-- engine gives the same answer. These are not TPC-H results.

-- 1 pricing summary
SELECT l_returnflag, l_linestatus, SUM(l_quantity), SUM(l_price), SUM(l_price * (1 - l_discount)),
  SUM(l_price * (1 - l_discount) * (1 + l_tax)), AVG(CAST(l_quantity AS DOUBLE)),
  AVG(CAST(l_price AS DOUBLE)), AVG(CAST(l_discount AS DOUBLE)), COUNT(*)
FROM lineitem WHERE l_shipdate <= DATE '1998-09-02'
GROUP BY l_returnflag, l_linestatus ORDER BY l_returnflag, l_linestatus;

-- 2 cheapest supplier
SELECT s_balance, s_name, n_name, p_key, p_maker FROM part, partsupp, supplier, nation, region
WHERE p_key = ps_part AND s_key = ps_supplier AND p_size = 15 AND p_type LIKE '%BRASS'
  AND s_nation = n_key AND n_region = r_key AND r_name = 'Region 3'
  AND ps_cost = (
    SELECT MIN(ps_cost) FROM partsupp, supplier, nation, region
    WHERE p_key = ps_part AND s_key = ps_supplier AND s_nation = n_key AND n_region = r_key
      AND r_name = 'Region 3')
ORDER BY s_balance DESC, n_name, s_name, p_key LIMIT 100;

-- 3 shipping priority
SELECT l_order, SUM(l_price * (1 - l_discount)) AS revenue, o_date FROM customer, orders, lineitem
WHERE c_segment = 'BUILDING' AND c_key = o_customer AND l_order = o_key
  AND o_date < DATE '1995-03-15' AND l_shipdate > DATE '1995-03-15'
GROUP BY l_order, o_date ORDER BY revenue DESC, o_date LIMIT 10;

-- 4 late orders by priority
SELECT o_priority, COUNT(*) FROM orders
WHERE o_date >= DATE '1993-07-01' AND o_date < DATE '1993-10-01'
  AND EXISTS (SELECT * FROM lineitem WHERE l_order = o_key AND l_commitdate < l_receiptdate)
GROUP BY o_priority ORDER BY o_priority;

-- 5 local suppliers
SELECT n_name, SUM(l_price * (1 - l_discount)) AS revenue
FROM customer, orders, lineitem, supplier, nation, region
WHERE c_key = o_customer AND l_order = o_key AND l_supplier = s_key AND c_nation = s_nation
  AND s_nation = n_key AND n_region = r_key AND r_name = 'Region 2'
  AND o_date >= DATE '1994-01-01' AND o_date < DATE '1995-01-01'
GROUP BY n_name ORDER BY revenue DESC;

-- 6 forgone revenue
SELECT SUM(l_price * l_discount) FROM lineitem
WHERE l_shipdate >= DATE '1994-01-01' AND l_shipdate < DATE '1995-01-01'
  AND l_discount BETWEEN 0.05 AND 0.07 AND l_quantity < 24;

-- 7 trade between two nations
SELECT seller, buyer, shipped, SUM(volume) FROM (
  SELECT n1.n_name AS seller, n2.n_name AS buyer, YEAR(l_shipdate) AS shipped,
    l_price * (1 - l_discount) AS volume
  FROM supplier, lineitem, orders, customer, nation n1, nation n2
  WHERE s_key = l_supplier AND o_key = l_order AND c_key = o_customer
    AND s_nation = n1.n_key AND c_nation = n2.n_key
    AND (n1.n_name = 'Nation 6' AND n2.n_name = 'Nation 7'
      OR n1.n_name = 'Nation 7' AND n2.n_name = 'Nation 6')
    AND l_shipdate BETWEEN DATE '1995-01-01' AND DATE '1996-12-31') AS trade
GROUP BY seller, buyer, shipped ORDER BY seller, buyer, shipped;

-- 8 market share
SELECT ordered,
  CAST(SUM(CASE WHEN seller = 'Nation 1' THEN volume ELSE 0 END) AS DOUBLE) / SUM(volume)
FROM (
  SELECT YEAR(o_date) AS ordered, l_price * (1 - l_discount) AS volume, n2.n_name AS seller
  FROM part, lineitem, supplier, orders, customer, nation n1, nation n2, region
  WHERE p_key = l_part AND s_key = l_supplier AND l_order = o_key AND o_customer = c_key
    AND c_nation = n1.n_key AND n1.n_region = r_key AND r_name = 'Region 1' AND s_nation = n2.n_key
    AND o_date BETWEEN DATE '1995-01-01' AND DATE '1996-12-31'
    AND p_type = 'ECONOMY ANODIZED STEEL') AS sales
GROUP BY ordered ORDER BY ordered;

-- 9 profit by nation
SELECT seller, ordered, SUM(amount) FROM (
  SELECT n_name AS seller, YEAR(o_date) AS ordered,
    l_price * (1 - l_discount) - ps_cost * l_quantity AS amount
  FROM part, lineitem, supplier, partsupp, orders, nation
  WHERE s_key = l_supplier AND ps_supplier = l_supplier AND ps_part = l_part AND p_key = l_part
    AND o_key = l_order AND s_nation = n_key AND p_name LIKE '%green%') AS profit
GROUP BY seller, ordered ORDER BY seller, ordered DESC;

-- 10 returned items
SELECT c_key, c_name, SUM(l_price * (1 - l_discount)) AS revenue, c_balance, n_name, c_phone
FROM customer, orders, lineitem, nation
WHERE c_key = o_customer AND l_order = o_key AND l_returnflag = 'R' AND c_nation = n_key
  AND o_date >= DATE '1993-10-01' AND o_date < DATE '1994-01-01'
GROUP BY c_key, c_name, c_balance, c_phone, n_name ORDER BY revenue DESC LIMIT 20;

-- 11 important stock
SELECT ps_part, SUM(ps_cost * ps_available) AS worth FROM partsupp, supplier, nation
WHERE ps_supplier = s_key AND s_nation = n_key AND n_name = 'Nation 7'
GROUP BY ps_part
HAVING SUM(ps_cost * ps_available) > (
  SELECT SUM(ps_cost * ps_available) * 0.0005 FROM partsupp, supplier, nation
  WHERE ps_supplier = s_key AND s_nation = n_key AND n_name = 'Nation 7')
ORDER BY worth DESC;

-- 12 shipping modes
SELECT l_mode, SUM(CASE WHEN o_priority = '1-URGENT' OR o_priority = '2-HIGH' THEN 1 ELSE 0 END),
  SUM(CASE WHEN o_priority <> '1-URGENT' AND o_priority <> '2-HIGH' THEN 1 ELSE 0 END)
FROM orders, lineitem
WHERE o_key = l_order AND l_mode IN ('MAIL', 'SHIP') AND l_commitdate < l_receiptdate
  AND l_shipdate < l_commitdate
  AND l_receiptdate >= DATE '1994-01-01' AND l_receiptdate < DATE '1995-01-01'
GROUP BY l_mode ORDER BY l_mode;

-- 13 orders per customer
SELECT placed, COUNT(*) AS customers FROM (
  SELECT c_key, COUNT(o_key) AS placed
  FROM customer LEFT JOIN orders ON c_key = o_customer AND o_comment NOT LIKE '%special%requests%'
  GROUP BY c_key) AS counted
GROUP BY placed ORDER BY customers DESC, placed DESC;

-- 14 promotions
SELECT 100 * CAST(SUM(CASE WHEN p_type LIKE 'PROMO%' THEN l_price * (1 - l_discount) ELSE 0 END)
  AS DOUBLE) / SUM(l_price * (1 - l_discount))
FROM lineitem, part
WHERE l_part = p_key AND l_shipdate >= DATE '1995-09-01' AND l_shipdate < DATE '1995-10-01';

-- 15 top supplier
WITH earned (seller, revenue) AS (
  SELECT l_supplier, SUM(l_price * (1 - l_discount)) FROM lineitem
  WHERE l_shipdate >= DATE '1996-01-01' AND l_shipdate < DATE '1996-04-01' GROUP BY l_supplier)
SELECT s_key, s_name, revenue FROM earned, supplier
WHERE s_key = seller AND revenue = (SELECT MAX(revenue) FROM earned) ORDER BY s_key;

-- 16 suppliers of parts
SELECT p_brand, p_type, p_size, COUNT(DISTINCT ps_supplier) AS suppliers FROM part, partsupp
WHERE p_key = ps_part AND p_brand <> 'Brand#45' AND p_type NOT LIKE 'MEDIUM POLISHED%'
  AND p_size IN (49, 14, 23, 45, 19, 3, 36, 9)
  AND ps_supplier NOT IN (SELECT s_key FROM supplier WHERE s_comment LIKE '%late%complaints%')
GROUP BY p_brand, p_type, p_size ORDER BY suppliers DESC, p_brand, p_type, p_size;

-- 17 small orders
SELECT CAST(SUM(l_price) AS DOUBLE) / 7 FROM part, lineitem
WHERE p_key = l_part AND p_brand = 'Brand#23' AND p_container = 'MED BOX'
  AND l_quantity < (SELECT 0.2 * AVG(CAST(l_quantity AS DOUBLE)) FROM lineitem WHERE l_part = p_key);

-- 18 large orders
SELECT c_name, c_key, o_key, o_date, o_total, SUM(l_quantity) FROM orders, customer, lineitem
WHERE o_key IN (SELECT l_order FROM lineitem GROUP BY l_order HAVING SUM(l_quantity) > 290)
  AND c_key = o_customer AND o_key = l_order
GROUP BY c_name, c_key, o_key, o_date, o_total ORDER BY o_total DESC, o_date LIMIT 100;

-- 19 discounted revenue
SELECT SUM(l_price * (1 - l_discount)) FROM lineitem, part
WHERE p_key = l_part AND l_mode IN ('AIR', 'REG AIR') AND l_instruction = 'DELIVER IN PERSON' AND (
  p_brand = 'Brand#12' AND p_container IN ('SM CASE', 'SM BOX', 'SM PACK', 'SM PKG')
    AND l_quantity BETWEEN 1 AND 11 AND p_size BETWEEN 1 AND 5
  OR p_brand = 'Brand#23' AND p_container IN ('MED BAG', 'MED BOX', 'MED PKG', 'MED PACK')
    AND l_quantity BETWEEN 10 AND 20 AND p_size BETWEEN 1 AND 10
  OR p_brand = 'Brand#34' AND p_container IN ('LG CASE', 'LG BOX', 'LG PACK', 'LG PKG')
    AND l_quantity BETWEEN 20 AND 30 AND p_size BETWEEN 1 AND 15);

-- 20 excess stock
SELECT s_name FROM supplier, nation
WHERE s_nation = n_key AND n_name = 'Nation 3' AND s_key IN (
  SELECT ps_supplier FROM partsupp
  WHERE ps_part IN (SELECT p_key FROM part WHERE p_name LIKE 'forest%') AND ps_available > (
    SELECT 0.5 * SUM(l_quantity) FROM lineitem
    WHERE l_part = ps_part AND l_supplier = ps_supplier
      AND l_shipdate >= DATE '1994-01-01' AND l_shipdate < DATE '1995-01-01'))
ORDER BY s_name;

-- 21 suppliers who kept orders waiting
SELECT s_name, COUNT(*) AS waits FROM supplier, lineitem l1, orders, nation
WHERE s_key = l1.l_supplier AND o_key = l1.l_order AND o_status = 'F'
  AND l1.l_receiptdate > l1.l_commitdate AND s_nation = n_key AND n_name = 'Nation 20'
  AND EXISTS (
    SELECT * FROM lineitem l2 WHERE l2.l_order = l1.l_order AND l2.l_supplier <> l1.l_supplier)
  AND NOT EXISTS (
    SELECT * FROM lineitem l3 WHERE l3.l_order = l1.l_order AND l3.l_supplier <> l1.l_supplier
      AND l3.l_receiptdate > l3.l_commitdate)
GROUP BY s_name ORDER BY waits DESC, s_name LIMIT 100;

-- 22 idle customers
SELECT country, COUNT(*), SUM(c_balance) FROM (
  SELECT SUBSTR(c_phone, 1, 2) AS country, c_balance FROM customer
  WHERE SUBSTR(c_phone, 1, 2) IN ('13', '31', '23', '29', '30', '18', '17')
    AND c_balance > (
      SELECT AVG(CAST(c_balance AS DOUBLE)) FROM customer
      WHERE c_balance > 0 AND SUBSTR(c_phone, 1, 2) IN ('13', '31', '23', '29', '30', '18', '17'))
    AND NOT EXISTS (SELECT * FROM orders WHERE o_customer = c_key)) AS idle
GROUP BY country ORDER BY country;
