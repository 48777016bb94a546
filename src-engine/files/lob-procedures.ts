// The procedures that every HSQLDB database has for the tables of SYSTEM_LOBS, under HSQLDB's names
// and signatures. The engine keeps those tables by itself (lobs/records.ts), and calls none of them.

function procedure(specificName: string, parameters: string, body: string): string {
  const name = specificName.replace(/_\d+$/, '');
  return `CREATE PROCEDURE SYSTEM_LOBS.${name}(${parameters}) SPECIFIC ${specificName}
    MODIFIES SQL DATA BEGIN ATOMIC ${body} END;`;
}

/** Gives the pieces that meet a condition back to the free blocks. */
function freePieces(condition: string, transaction: string): string {
  return `INSERT INTO BLOCKS SELECT BLOCK_ADDR, BLOCK_COUNT, ${transaction} FROM LOBS WHERE ${condition};
    DELETE FROM LOBS WHERE ${condition};`;
}

/** `ids` is what follows LOB_ID in a condition. */
function dropObjects(ids: string, transaction: string): string {
  return `${freePieces(`LOB_ID ${ids}`, transaction)}
    DELETE FROM PARTS WHERE LOB_ID ${ids}; DELETE FROM LOB_IDS WHERE LOB_ID ${ids};`;
}

const UNUSED_IDS = 'DECLARE TABLE TEMP_IDS (ID BIGINT);';

/** Follows `UNUSED_IDS`. */
function dropUnused(condition: string): string {
  return `INSERT INTO TEMP_IDS SELECT LOB_ID FROM LOB_IDS WHERE LOB_USAGE_COUNT < 1 AND ${condition};
    ${dropObjects('IN (SELECT ID FROM TEMP_IDS)', '0')}`;
}

const RUN = 'B_COUNT INT, B_OFFSET INT, L_ID BIGINT';
const TAKE_RUN = `DECLARE PLACE INT;
  SET PLACE = (SELECT MIN(BLOCK_ADDR) FROM BLOCKS WHERE TX_ID = 0 AND BLOCK_COUNT = B_COUNT);
  IF PLACE IS NULL THEN CALL CREATE_EMPTY_BLOCK(PLACE, B_COUNT); END IF;
  CALL CONVERT_BLOCK(PLACE, B_COUNT, B_OFFSET, L_ID);`;
const HOLDS_OFFSET = 'LOB_ID = L_ID AND B_OFFSET - BLOCK_OFFSET BETWEEN 1 AND BLOCK_COUNT - 1';

export const LOB_PROCEDURES = [
  procedure(
    'CONVERT_BLOCK_10029',
    `B_ADDR INT, ${RUN}`,
    `INSERT INTO LOBS VALUES (B_ADDR, B_COUNT, B_OFFSET, L_ID);
    DELETE FROM BLOCKS WHERE BLOCK_ADDR = B_ADDR;`,
  ),
  procedure(
    'CREATE_EMPTY_BLOCK_10063',
    'INOUT B_ADDR INT, B_COUNT INT',
    `SET B_ADDR = (SELECT MIN(BLOCK_ADDR) FROM BLOCKS WHERE TX_ID = 0 AND BLOCK_COUNT > B_COUNT);
    IF B_ADDR IS NULL THEN SIGNAL SQLSTATE '45000' SET MESSAGE_TEXT = 'No free run is so long'; END IF;
    UPDATE BLOCKS SET BLOCK_ADDR = B_ADDR + B_COUNT, BLOCK_COUNT = BLOCK_COUNT - B_COUNT
      WHERE BLOCK_ADDR = B_ADDR;
    INSERT INTO BLOCKS VALUES (B_ADDR, B_COUNT, 0);`,
  ),
  procedure('ALLOC_BLOCKS_10071', RUN, TAKE_RUN),
  procedure('ALLOC_SINGLE_BLOCK_10074', RUN, TAKE_RUN),
  procedure(
    'DIVIDE_BLOCK_10066',
    'B_OFFSET INT, L_ID BIGINT',
    `INSERT INTO LOBS SELECT BLOCK_ADDR + B_OFFSET - BLOCK_OFFSET, BLOCK_OFFSET + BLOCK_COUNT - B_OFFSET,
      B_OFFSET, L_ID FROM LOBS WHERE ${HOLDS_OFFSET};
    IF DIAGNOSTICS(ROW_COUNT) = 0 THEN SIGNAL SQLSTATE '45000' SET MESSAGE_TEXT = 'No piece holds this offset'; END IF;
    UPDATE LOBS SET BLOCK_COUNT = B_OFFSET - BLOCK_OFFSET WHERE ${HOLDS_OFFSET};`,
  ),
  procedure(
    'DELETE_BLOCKS_10060',
    'L_ID BIGINT, B_OFFSET INT, B_LIMIT INT, TX_ID BIGINT',
    freePieces('LOB_ID = L_ID AND BLOCK_OFFSET BETWEEN B_OFFSET AND B_LIMIT - 1', 'TX_ID'),
  ),
  procedure('DELETE_LOB_10031', 'L_ID BIGINT, TX_ID BIGINT', dropObjects('= L_ID', 'TX_ID')),
  procedure(
    'DELETE_UNUSED_10046',
    'L_IDS BIGINT ARRAY',
    `${UNUSED_IDS} DECLARE TABLE LIVE_IDS (ID BIGINT);
    INSERT INTO LIVE_IDS SELECT * FROM UNNEST(L_IDS);
    ${dropUnused('LOB_ID NOT IN (SELECT ID FROM LIVE_IDS)')}`,
  ),
  procedure(
    'DELETE_UNUSED_LOBS_10058',
    'LIMIT_ID BIGINT, OUT TOTAL_COUNT INT',
    `${UNUSED_IDS} ${dropUnused('LOB_ID < LIMIT_ID')} GET DIAGNOSTICS TOTAL_COUNT = ROW_COUNT;`,
  ),
  procedure(
    'MERGE_EMPTY_BLOCKS_10079',
    '',
    `FOR SELECT B.BLOCK_ADDR AS PLACE, A.BLOCK_ADDR AS NEIGHBOUR FROM BLOCKS A
      JOIN BLOCKS B ON B.BLOCK_ADDR = A.BLOCK_ADDR + A.BLOCK_COUNT ORDER BY PLACE DESC DO
      UPDATE BLOCKS SET TX_ID = 0,
        BLOCK_COUNT = BLOCK_COUNT + (SELECT BLOCK_COUNT FROM BLOCKS WHERE BLOCK_ADDR = PLACE)
        WHERE BLOCK_ADDR = NEIGHBOUR;
      DELETE FROM BLOCKS WHERE BLOCK_ADDR = PLACE;
    END FOR;`,
  ),
].join('\n');
