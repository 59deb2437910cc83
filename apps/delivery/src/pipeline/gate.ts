/** Lets a fixed number of tasks run at once. Urgent ones go to the front of the line. */
export class Gate {
  private readonly urgent: (() => void)[] = [];
  private readonly ordinary: (() => void)[] = [];

  constructor(
    private free: number,
    private readonly patienceMs?: number,
  ) {}

  async run(urgent: boolean, task: () => Promise<void>): Promise<void> {
    if (this.free > 0) this.free--;
    else await new Promise<void>((enter) => (urgent ? this.urgent : this.ordinary).push(enter));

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
    const enter = this.urgent.shift() ?? this.ordinary.shift();
    if (enter) enter();
    else this.free++;
  }
}
