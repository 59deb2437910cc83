import { fork } from 'node:child_process';
import { once } from 'node:events';

/** Like `startStandIn`, but apart. `behave` also brings in every arrival so far, and returns the refusals. */
export async function startRemoteStandIn(channel, { onMessage }) {
  const child = fork(new URL('receiver.js', import.meta.url), [channel], { execArgv: [] });
  child.on('message', ({ arrivals, acknowledged, refusals }) => {
    arrivals.forEach(onMessage);
    if (acknowledged) child.emit('acknowledged', refusals);
  });
  const [{ url }] = await once(child, 'message');
  return {
    url,
    async behave(behaviour) {
      child.send(behaviour);
      return (await once(child, 'acknowledged'))[0];
    },
    close: () => child.kill(),
  };
}
