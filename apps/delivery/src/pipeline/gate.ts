import { Line } from './line.js';

/** While most tasks are slow, no more than this many may carry on outside their turns. */
const MOST_OVERDUE = 100;

/** Roughly how many of the latest tasks decide whether most are slow. */
const MEMORY = 100;

/** Lets a fixed number of tasks run at once. Urgent ones go to the front of the line. */
export class Gate {
  private readonly line = new Line<() => void>();
  private overdue = 0;
  private slowShare = 0;

  /** A task that outlasts `patienceMs` carries on, but gives up its turn to the next. */
  constructor(
    private free: number,
    private readonly patienceMs?: number,
  ) {}

  async run(urgent: boolean, task: () => Promise<void>): Promise<void> {
    if (this.free > 0) this.free--;
    else await new Promise<void>((enter) => this.line.join(enter, urgent));

    let slow = false;
    let overdue = false;
    const losePatience = (): void => {
      if (!slow) this.remember(true);
      slow = true;
      // When all are slow the trouble is a common one, and a flood of more would only add to it.
      if (overdue || (this.overdue >= MOST_OVERDUE && this.slowShare > 0.5)) return;
      overdue = true;
      this.overdue++;
      this.admitNext();
    };
    const timer =
      this.patienceMs === undefined ? undefined : setInterval(losePatience, this.patienceMs);
    try {
      await task();
    } finally {
      clearInterval(timer);
      if (!slow) this.remember(false);
      if (overdue) this.overdue--;
      else this.admitNext();
    }
  }

  private remember(slow: boolean): void {
    this.slowShare += (Number(slow) - this.slowShare) / MEMORY;
  }

  private admitNext(): void {
    const enter = this.line.next();
    if (enter) enter();
    else this.free++;
  }
}
