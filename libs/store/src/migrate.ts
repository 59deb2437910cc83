import { MigrationExecutor, type DataSource } from 'typeorm';
import { lockUntilCommit } from './locks.js';

/** Brings the schema up to date, all or nothing, and returns the names of the migrations it ran. */
export function migrate(database: DataSource): Promise<string[]> {
  return database.transaction(async (transaction) => {
    await lockUntilCommit(transaction, 'migrations');
    const executor = new MigrationExecutor(database, transaction.queryRunner);
    const executed = await executor.executePendingMigrations();
    return executed.map((migration) => migration.name);
  });
}
