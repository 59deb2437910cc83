import { Line } from './line.js';

/** Lets a fixed number of tasks run at once. Urgent ones go to the front of the line. */
export class Gate {
  private readonly line = new Line<() => void>();

  constructor(
    private free: number,
    private readonly patienceMs?: number,
  ) {}

  async run(urgent: boolean, task: () => Promise<void>): Promise<void> {
    if (this.free > 0) this.free--;
    else await new Promise<void>((enter) => this.line.join(enter, urgent));

    let inside = true;
    const leave = (): void => {
      if (inside) this.admitNext();
      inside = false;
    };
    const timer = this.patienceMs === undefined ? undefined : setTimeout(leave, this.patienceMs);
    try {
      await task();
    } finally {
      clearTimeout(timer);
      leave();
    }
  }

  private admitNext(): void {
    const enter = this.line.next();
    if (enter) enter();
    else this.free++;
  }
}
