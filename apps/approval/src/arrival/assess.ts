import { SEVERITIES, type Alert } from '@tocsin/cap';
import type { AlertSummary } from '@tocsin/contracts';
import type { Source, Verdict } from '@tocsin/store';

/** Messages about the network itself, and drafts, are kept and never sent. */
export function firstState(alert: Alert | null): 'rejected' | 'recorded' | 'pending' {
  if (!alert) return 'rejected';
  const forPeople = ['Actual', 'Exercise', 'Test'].includes(alert.status);
  return forPeople && ['Alert', 'Update', 'Cancel'].includes(alert.msgType)
    ? 'pending'
    : 'recorded';
}

export function hasStandingApproval(
  { alert, needsReview, signature }: Verdict,
  source: Source,
): boolean {
  if (!alert || source.standingApprovalBy === null || source.disabled || needsReview) return false;
  if (source.requireSignature && signature !== 'trusted') return false;
  // A Restricted alert with no groups would go to nobody, unnoticed, so a person must name them.
  return alert.scope !== 'Restricted' || source.groups.length > 0;
}

/** Whether it overtakes other traffic. */
export function isUrgent({ msgType, info }: Alert): boolean {
  return (
    msgType === 'Cancel' ||
    info.some(
      ({ severity, urgency }) =>
        severity === 'Extreme' || severity === 'Severe' || urgency === 'Immediate',
    )
  );
}

/** Describes the alert by the first of its gravest blocks. */
export function summarise({
  sender,
  identifier,
  sent,
  status,
  msgType,
  scope,
  info,
}: Alert): AlertSummary {
  const [gravest] = info.toSorted(
    (a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity),
  );
  const { event = null, headline = null, severity = null } = gravest ?? {};
  return { sender, identifier, sent, status, msgType, scope, event, headline, severity };
}
