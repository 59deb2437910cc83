import type { Alert } from '@tocsin/cap';
import type { Receipt } from '@tocsin/contracts';
import type { EntityManager } from 'typeorm';
import { AlertRecord, Source, Submission, Verdict } from './entities/index.js';

/** Where an alert stands. Its findings show once approval has acted on them. */
export async function readReceipt(manager: EntityManager, id: string): Promise<Receipt> {
  const record = await manager.findOne(AlertRecord, { where: { id }, select: { state: true } });
  if (!record) return { id, state: 'received', findings: [] };
  const { findings } = await manager.findOneOrFail(Verdict, {
    where: { alertId: id },
    select: { findings: true },
  });
  return { id, state: record.state, findings };
}

/** The content of an alert that is known to have passed validation. */
export async function readValidAlert(manager: EntityManager, alertId: string): Promise<Alert> {
  const { alert } = await manager.findOneByOrFail(Verdict, { alertId });
  if (!alert) throw new Error(`Alert ${alertId} did not pass validation`);
  return alert;
}

export async function readSourceOf(manager: EntityManager, alertId: string): Promise<Source> {
  const { sourceId } = await manager.findOneByOrFail(Submission, { id: alertId });
  return manager.findOneByOrFail(Source, { id: sourceId });
}
