// Our engine, answering in the same shape as judge.mjs.
import { connect, SqlError } from '../../src-engine/index.ts';

export async function answerOf(connection, sql, parameters) {
  try {
    const { resultSet, updateCount } = await connection.execute(sql, parameters);
    if (!resultSet) return { count: updateCount };
    const labels = resultSet.columns.map((column) => column.label);
    const types = resultSet.columns.map((column) => column.typeName);
    const rows = [];
    while (await resultSet.next()) {
      const cells = types.map((_, index) => resultSet.getString(index + 1));
      rows.push(cells.map((cell, index) => (cell && types[index] === 'OTHER' ? 'object' : cell)));
    }
    return { labels, types, rows };
  } catch (error) {
    if (!(error instanceof SqlError)) throw error;
    return { state: error.sqlState, message: error.message };
  }
}

export const engine = {
  /** A file database closes with its last connection, so that the next one reads the files. */
  async connect(url, { user = 'SA', password = '' } = {}) {
    const properties = url.includes(':file:') ? { shutdown: 'true' } : {};
    const connection = await connect(url, { user, password, properties });
    return { execute: (sql) => answerOf(connection, sql), close: () => connection.close() };
  },
};
