import { v7 } from 'uuid';

/** Ids sort by the time they were made, so lists are paged by id alone. */
export function newId(): string {
  return v7();
}
