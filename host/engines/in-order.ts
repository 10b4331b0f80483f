/** Enough to keep a line full, and few enough to drain at once. */
export const MOST_WAITING = 32;

/** Takes the outcomes of tasks in the order in which they were begun, while later ones are under way. */
export class InOrder {
  private readonly waiting: Promise<void>[] = [];
  private last = Promise.resolve();
  private hasFailed = false;

  constructor(private readonly mostWaiting = MOST_WAITING) {}

  /** Settles once there is room for another. After a failure nothing more is taken, and every call rejects. */
  add<T>(task: Promise<T>, take: (outcome: T) => void | Promise<void>): Promise<void> {
    // Its failure is seen in its turn.
    task.catch(() => undefined);
    this.last = this.last.then(() => task).then(take);
    this.last.catch(() => (this.hasFailed = true));
    this.waiting.push(this.last);
    if (this.hasFailed) return this.last;
    return (this.waiting.length > this.mostWaiting && this.waiting.shift()) || Promise.resolve();
  }

  finish(): Promise<void> {
    return this.last;
  }
}
