import { afterAll, beforeAll, expect, it } from 'vitest';
import { createDatabase, openMigratedDatabase } from '../../../test/support/database.js';
import { audit, AuditEntry, migrate, openDatabase, SYSTEM } from './index.js';
import { MIGRATIONS } from './migrations/index.js';

let database;
beforeAll(async () => ({ database } = await openMigratedDatabase()));
afterAll(() => database.destroy());

it('has the columns that the entities describe', async () => {
  const actual = await database.query(`
    SELECT attrelid::regclass || '.' || attname || ' ' || format_type(atttypid, NULL) ||
           CASE WHEN attnotnull THEN '' ELSE ' or null' END AS line
    FROM pg_attribute JOIN pg_class ON pg_class.oid = attrelid
    WHERE relnamespace = 'public'::regnamespace AND relkind = 'r' AND attnum > 0
      AND NOT attisdropped AND relname <> 'migrations' AND attname <> 'changed_in'`);
  const described = database.entityMetadatas.flatMap(({ tableName, columns }) =>
    columns.map((column) => {
      const type = database.driver.normalizeType(column) + (column.isArray ? '[]' : '');
      return `${tableName}.${column.databaseName} ${type}${column.isNullable ? ' or null' : ''}`;
    }),
  );
  expect(described.sort()).toEqual(actual.map(({ line }) => line).sort());
});

it.each([
  "UPDATE audit_entries SET action = 'x'",
  'DELETE FROM audit_entries',
  'TRUNCATE audit_entries',
])('refuses %s', async (sql) => {
  await audit(database.manager, SYSTEM, 'test.happened', null);
  const before = await database.manager.find(AuditEntry);
  await expect(database.query(sql)).rejects.toThrow('audit_entries is append-only');
  expect(await database.manager.find(AuditEntry)).toEqual(before);
});

it.each(['submissions', 'verdicts'])('refuses to delete from %s', async (table) => {
  await expect(database.query(`DELETE FROM ${table}`)).rejects.toThrow('append-only');
});

it('runs each migration once when several processes start together', async () => {
  const url = await createDatabase();
  const replicas = await Promise.all([1, 2, 3].map(() => openDatabase(url, () => {})));
  const ran = await Promise.all(replicas.map(migrate));
  await Promise.all(replicas.map((replica) => replica.destroy()));
  expect(ran.flat()).toEqual(MIGRATIONS.map(({ name }) => name));
});
