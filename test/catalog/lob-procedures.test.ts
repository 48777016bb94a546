import { expect, it } from 'vitest';
import { engine } from '../support/engine.mjs';

it('allocates, divides, frees and merges blocks through the procedures of SYSTEM_LOBS', async () => {
  const connection = await engine.connect('jdbc:hsqldb:mem:lob-procedures;shutdown=true');
  async function rowsAfter(call: string, table: string) {
    expect(await connection.execute(`CALL system_lobs.${call}`)).toEqual({ count: 0 });
    const query = `SELECT block_addr, block_count FROM system_lobs.${table} ORDER BY 1`;
    const { rows } = await connection.execute(query);
    return rows.map((row: string[]) => row.join('+')).join(' ');
  }
  expect(await rowsAfter('alloc_blocks(5, 0, 1)', 'lobs')).toBe('0+5');
  expect(await rowsAfter('alloc_single_block(2, 0, 2)', 'lobs')).toBe('0+5 5+2');
  expect(await rowsAfter('divide_block(3, 1)', 'lobs')).toBe('0+3 3+2 5+2');
  expect(await rowsAfter('delete_blocks(1, 3, 5, 0)', 'blocks')).toBe('3+2 7+2147483640');
  expect(await rowsAfter('delete_lob(2, 0)', 'lobs')).toBe('0+3');
  expect(await rowsAfter('merge_empty_blocks()', 'blocks')).toBe('3+2147483644');
  await connection.execute('INSERT INTO system_lobs.lob_ids VALUES (1, 9, 0, 30)');
  expect(await rowsAfter('delete_unused(ARRAY[CAST(1 AS BIGINT)])', 'lobs')).toBe('0+3');
  await connection.execute('DECLARE freed INT');
  expect(await rowsAfter('delete_unused_lobs(9, freed)', 'lobs')).toBe('');
  expect((await connection.execute('VALUES freed')).rows).toEqual([['1']]);
  await connection.close();
});
