// Prints the closing line of .ci/run from Vitest's JSON report, and exits with the verdict.
import { readFileSync } from 'node:fs';

const [reportFile, testExitCode, failedChecks] = process.argv.slice(2);
const report = JSON.parse(readFileSync(reportFile, 'utf8') || '{}');
const { numPassedTests: passed = 0, numFailedTests = 0, numPendingTests: skipped = 0 } = report;

// A run can fail with no failed test: a file that does not load, or an unhandled error.
let failed = Number(failedChecks) + Math.max(numFailedTests, testExitCode === '0' ? 0 : 1);
if (skipped > 0 && process.env.TOCSIN_TEST_DATA) {
  console.log(`${skipped} tests were skipped although the test data is there.`);
  failed += skipped;
}
console.log(`${passed} passed, ${failed} failed`);
process.exit(failed === 0 && passed > 0 ? 0 : 1);
