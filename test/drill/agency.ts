import { setTimeout as sleep } from 'node:timers/promises';
import { aDocument } from '../support/alerts.js';

const PAUSE_MS = 500;

/** As a real client would, it asks again for as long as the answer is "not available". */
async function insist(ask, passing = () => false) {
  for (;;) {
    const answer = await ask();
    if (answer.status !== 503 && !passing(answer)) return answer;
    await sleep(PAUSE_MS);
  }
}

/**
 * Posts small alerts all through a fault, so that it also strikes alerts in their early stages.
 * Every second one is approved, and the rest must never go out.
 */
export function startAgency({ source, approver }) {
  const alerts = [];
  let going = true;

  async function postOne(approve) {
    const document = aDocument({ info: { category: ['Geo'] } });
    const { status, body } = await insist(() => source.post('/cap', document));
    if (status >= 300) throw new Error(`A good alert was refused: ${JSON.stringify(body)}`);
    if (approve) {
      await insist(
        () => approver.post(`/alerts/${body.id}/approve`),
        (answer) => answer.body.state === 'received',
      );
    }
    return { id: body.id, approved: approve };
  }

  const posting = (async () => {
    while (going || alerts.length < 2) {
      alerts.push(postOne(alerts.length % 2 === 0));
      await sleep(PAUSE_MS);
    }
  })();

  /** Stops posting, and returns every alert that was accepted. */
  return async () => {
    going = false;
    await posting;
    return Promise.all(alerts);
  };
}
