import { messageOf, post } from "../server/requests";
import type { Comparison, Move } from "../server/types";

/** A fit that is already out of date gets this long to finish, so that pictures keep coming during a drag. */
const MILLISECONDS_OF_GRACE = 250;

export interface Refit {
  moves: Move[];
  comparison?: Comparison;
  failure?: string;
}

/** Refits an analysis as its sliders move. One request is out at a time, and only the latest settings wait. */
export class Refitter {
  private request: AbortController | null = null;
  private waiting: Move[] | null = null;
  private isOverdue = false;

  constructor(
    private readonly analysis: string,
    private readonly show: (refit: Refit) => void,
  ) {}

  ask(moves: Move[]): void {
    this.waiting = moves;
    if (!this.request) void this.sendWaiting();
    else if (this.isOverdue) this.request.abort();
  }

  stop(): void {
    this.waiting = null;
    this.request?.abort();
  }

  private async sendWaiting(): Promise<void> {
    while (this.waiting) {
      const moves = this.waiting;
      this.waiting = null;
      await this.send(moves);
    }
    this.request = null;
  }

  private async send(moves: Move[]): Promise<void> {
    const request = new AbortController();
    this.request = request;
    this.isOverdue = false;
    const timer = setTimeout(() => {
      this.isOverdue = true;
      if (this.waiting) request.abort();
    }, MILLISECONDS_OF_GRACE);

    try {
      this.show({ moves, comparison: await post("explore", { analysis: this.analysis, moves }, request.signal) });
    } catch (error) {
      if (!request.signal.aborted) this.show({ moves, failure: messageOf(error) });
    }
    clearTimeout(timer);
  }
}
