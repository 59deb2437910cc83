import type { SpanKind } from '@opentelemetry/api';
import type { Service } from '@tocsin/contracts';
import { withLogFields } from '../log.js';
import { timing } from './metrics.js';
import { inSpan } from './tracing.js';

const stageDuration = timing(
  'tocsin_stage_duration_seconds',
  'Time that a service worked on one alert or batch.',
  ['stage'],
);

interface Stage {
  service: Service;
  /** What it is doing, as the span's name. */
  name: string;
  alertId?: string;
  kind?: SpanKind;
  parent?: string | null;
}

/** One service's step in the life of an alert: traced, timed, and named in every log line. */
export function inStage<Result>(
  { service, name, alertId, ...options }: Stage,
  work: () => Promise<Result>,
): Promise<Result> {
  const attributes = { 'tocsin.service': service, 'tocsin.alert_id': alertId };
  const stopTimer = stageDuration.startTimer({ stage: service });
  return inSpan(name, { ...options, attributes }, () =>
    withLogFields({ service, alertId }, work),
  ).finally(stopTimer);
}
