import type { Finding } from '../finding.js';
import { MAX_FINDINGS_PER_CODE } from '../limits.js';
import type { Alert } from '../model.js';
import { versionsClaimedBy } from './cap-cp/names.js';
import { CAP_CP_RULES } from './cap-cp/rules.js';
import { GOOGLE_RULES } from './google/rules.js';
import type { ProfileOptions, ProfileRule } from './rule.js';

export const PROFILES = ['google', 'cap-cp'] as const;
export type ProfileName = (typeof PROFILES)[number];

export const PROFILE_RULES: Record<ProfileName, readonly ProfileRule[]> = {
  google: GOOGLE_RULES,
  'cap-cp': CAP_CP_RULES,
};

/** The profiles that an alert names in `code`. Google's has no code, so it is never among them. */
export function profilesClaimedBy(alert: Alert): ProfileName[] {
  return versionsClaimedBy(alert).length > 0 ? ['cap-cp'] : [];
}

/** What the profiles find in an alert that is already valid CAP, in the order of its lines. */
export function checkProfiles(
  alert: Alert,
  profiles: readonly ProfileName[],
  options: ProfileOptions = {},
): Finding[] {
  return [...new Set(profiles)]
    .flatMap((profile) => PROFILE_RULES[profile])
    .flatMap((rule) => apply(rule, alert, options))
    .sort((one, other) => one.line - other.line);
}

function apply(rule: ProfileRule, alert: Alert, options: ProfileOptions): Finding[] {
  const [, code, level, check] = rule;
  const findings: Finding[] = [];
  for (const { path, message } of check(alert, options)) {
    const last = findings[MAX_FINDINGS_PER_CODE - 1];
    if (last) {
      last.message += ' (There are more like it.)';
      break;
    }
    findings.push({ level, code, path, line: options.lineOf?.(path) ?? 1, message });
  }
  return findings;
}
