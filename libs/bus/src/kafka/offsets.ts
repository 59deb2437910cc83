import type { TopicPartitionOffset } from 'kafkajs';

interface Mark {
  offset: string;
  done: boolean;
}

/** Messages finish in any order. An offset may be committed only when all before it have. */
export class Offsets {
  private readonly open = new Map<string, Mark[]>();
  private readonly reached = new Map<string, TopicPartitionOffset>();

  /** Call in the partition's order. Returns the function that marks the message as done. */
  begin(topic: string, partition: number, offset: string): () => void {
    const key = `${partition} ${topic}`;
    const marks = this.open.get(key) ?? [];
    const mark = { offset, done: false };
    this.open.set(key, marks);
    marks.push(mark);
    return () => {
      mark.done = true;
      for (let first = marks[0]; first?.done; first = marks[0]) {
        this.reached.set(key, { topic, partition, offset: String(BigInt(first.offset) + 1n) });
        marks.shift();
      }
    };
  }

  /** Hands what has moved to `commit`. If that fails, the same is offered again next time. */
  async commit(commit: (offsets: TopicPartitionOffset[]) => Promise<void>): Promise<void> {
    const moved = [...this.reached];
    if (moved.length === 0) return;
    await commit(moved.map(([, offset]) => offset));
    for (const [key, offset] of moved) {
      if (this.reached.get(key) === offset) this.reached.delete(key);
    }
  }
}
