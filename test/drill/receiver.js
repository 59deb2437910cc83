// One stand-in in a process of its own. Sharing an event loop, the four would time each other out.
import { startStandIn } from '@tocsin/sandbox';

let behaviour = {};
let arrivals = [];
let refusals = 0;

const { url } = await startStandIn(process.argv[2], {
  // Only the witness's webhook needs its text, to tell the small alerts apart.
  onMessage: ({ channel, to, text }) =>
    void arrivals.push({ channel, to, text: to.startsWith('/hook-') ? text : '' }),
  behaviour() {
    if (behaviour.failure) refusals++;
    return behaviour;
  },
});

function report(extra) {
  process.send({ arrivals, refusals, ...extra });
  arrivals = [];
}

process.on('disconnect', () => process.exit());
process.on('message', (next) => {
  behaviour = next;
  report({ acknowledged: true });
});
setInterval(() => arrivals.length > 0 && report(), 50);
report({ url });
