import { readFile } from 'node:fs/promises';
import initSqlJs, { type Database } from 'sql.js';
import wasmPath from 'sql.js/dist/sql-wasm.wasm?path';
import { Refusal } from '../../base/refusal';
import { withinTime } from '../../base/workers/within-time';
import type { Message } from '../../messages/message';

export type Row = Record<string, unknown>;

const MOST_VALUES = 2_000_000;
const MOST_BYTES = 256 * 2 ** 20;
const MOST_MILLISECONDS = 5_000;
const JOURNAL_MODE_AT = 18;
const WRITE_AHEAD = 2;

/** Views and virtual tables are left out: they are programs. */
export async function readTables(
  bytes: Buffer,
): Promise<{ tables: Map<string, Row[]>; warnings: Message[] }> {
  const sqlite = await initSqlJs({ wasmBinary: new Uint8Array(await readFile(wasmPath)).buffer });
  // SQLite would look for the journal of a write-ahead database.
  const database = new sqlite.Database(new Uint8Array(bytes).fill(1, JOURNAL_MODE_AT, JOURNAL_MODE_AT + 2));
  const tables = withinTime(MOST_MILLISECONDS, { kind: 'unreadable.databaseTooLarge' }, () => {
    try {
      return tablesOf(database);
    } finally {
      database.close();
    }
  });
  return {
    tables,
    warnings: bytes[JOURNAL_MODE_AT] === WRITE_AHEAD ? [{ kind: 'import.mayLackLatestChanges' }] : [],
  };
}

function tablesOf(database: Database): Map<string, Row[]> {
  let [values, size] = [0, 0];
  function rowsOf(query: string): Row[] {
    const [statement, rows] = [database.prepare(query), [] as Row[]];
    while (statement.step()) {
      const row = statement.getAsObject();
      for (const value of Object.values(row)) {
        size += typeof value === 'number' ? 0 : (value?.length ?? 0);
        if (++values > MOST_VALUES || size > MOST_BYTES)
          throw new Refusal({ kind: 'unreadable.databaseTooLarge' });
      }
      rows.push(row);
    }
    return rows;
  }
  database.run(`PRAGMA hard_heap_limit = ${MOST_BYTES}; PRAGMA trusted_schema = OFF`);
  const names = rowsOf("SELECT name FROM sqlite_master WHERE type = 'table' AND rootpage > 0").map(
    ({ name }) => String(name),
  );
  return new Map(names.map((name) => [name, rowsOf(`SELECT * FROM "${name.replaceAll('"', '""')}"`)]));
}
