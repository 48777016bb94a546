-- Everyday reports over the same tables.

-- filter and sum
SELECT SUM(l_price * l_quantity) FROM lineitem WHERE l_shipdate >= DATE '1995-01-01' AND l_tax < 0.04;

-- few groups
SELECT l_mode, COUNT(*), SUM(l_price), MAX(l_quantity) FROM lineitem GROUP BY l_mode;

-- many groups
SELECT l_order, SUM(l_price) AS total FROM lineitem GROUP BY l_order ORDER BY total DESC, l_order LIMIT 10;

-- groups of text
SELECT l_comment, COUNT(*) AS uses FROM lineitem GROUP BY l_comment ORDER BY uses DESC, l_comment LIMIT 10;

-- groups by month
SELECT YEAR(l_shipdate), MONTH(l_shipdate), COUNT(*) FROM lineitem GROUP BY YEAR(l_shipdate), MONTH(l_shipdate);

-- join and group
SELECT p_brand, SUM(l_price) FROM lineitem JOIN part ON p_key = l_part GROUP BY p_brand;

-- top rows
SELECT l_order, l_number, l_price FROM lineitem ORDER BY l_price DESC, l_order, l_number LIMIT 100;

-- whole sort
SELECT o_key, o_total FROM orders ORDER BY o_total, o_key;

-- text search
SELECT COUNT(*) FROM lineitem WHERE l_comment LIKE '%late%';

-- text functions
SELECT MAX(UPPER(l_comment) || l_mode), SUM(LENGTH(l_comment)) FROM lineitem;

-- distinct count
SELECT COUNT(DISTINCT l_part) FROM lineitem WHERE l_quantity > 25;

-- distinct rows
SELECT DISTINCT l_mode, l_quantity, l_returnflag FROM lineitem;

-- anti-join
SELECT COUNT(*) FROM orders WHERE NOT EXISTS (SELECT 1 FROM lineitem WHERE l_order = o_key AND l_quantity = 50);

-- set operation
SELECT COUNT(*) FROM (SELECT l_part FROM lineitem WHERE l_quantity < 20
  EXCEPT SELECT l_part FROM lineitem WHERE l_quantity > 48) AS parts;

-- correlated total
SELECT COUNT(*) FROM orders WHERE o_total > (SELECT SUM(l_price) FROM lineitem WHERE l_order = o_key);

-- many rows out
SELECT l_order, l_price, l_shipdate, l_mode FROM lineitem WHERE l_quantity <= 10;
