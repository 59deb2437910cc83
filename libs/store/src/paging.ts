import type { Page, PageQuery } from '@tocsin/contracts';
import { LessThan, type FindManyOptions, type FindOptionsWhere, type Repository } from 'typeorm';

/** Makes a page of rows that were fetched with one to spare, which shows whether more follow. */
export function toPage<Row extends { id: string }, Item>(
  rows: Row[],
  limit: number,
  toItem: (row: Row) => Item,
): Page<Item> {
  const next = rows.length > limit ? rows[limit - 1]?.id : undefined;
  return { items: rows.slice(0, limit).map(toItem), next: next ?? null };
}

/** One page of a table, newest first. A condition that is undefined is left out. */
export async function findPage<Row extends { id: string }, Item>(
  repository: Repository<Row>,
  { limit, after }: PageQuery,
  toItem: (row: Row) => Item,
  conditions: FindOptionsWhere<Row> = {},
): Promise<Page<Item>> {
  const all = Object.entries({ ...conditions, id: after && LessThan(after) });
  const where = Object.fromEntries(all.filter(([, condition]) => condition !== undefined));
  const options = { where, order: { id: 'DESC' }, take: limit + 1 } as FindManyOptions<Row>;
  return toPage(await repository.find(options), limit, toItem);
}
