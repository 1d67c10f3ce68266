// Runs the machine at a chosen speed, in slices so short that the page's requests are soon answered.
import { millisecond, type Edge, type Stint, type StintEnd } from "../protocol";

/** Moves the machine on, as far as it gets in one slice. */
export type Advance = (to: number, until: Edge[]) => { time: number; atEdge: boolean };

export const sliceMilliseconds = 6;
// A machine that has fallen further behind does not race to catch up.
const mostMillisecondsOwed = 100;
const latestTime = 8e18;

interface Running {
  stint: Stint;
  end: number;
  target: number;
  lastSlice: number;
  settle: (end: StintEnd) => void;
  fail: (error: unknown) => void;
}

export class Pacer {
  private running?: Running;
  private scheduled = false;
  // Unlike a timer, a message to oneself has no least delay.
  private readonly channel = new MessageChannel();

  constructor(private readonly advance: Advance) {
    this.channel.port1.onmessage = () => this.slice();
  }

  run(stint: Stint): Promise<StintEnd> {
    this.stop("interrupted");
    const now = this.advance(0, []).time;
    return new Promise((settle, fail) => {
      const end = Math.min(now + (stint.span ?? Infinity), latestTime);
      this.running = { stint, end, target: now, lastSlice: performance.now(), settle, fail };
      if (!this.scheduled) this.schedule(false);
    });
  }

  stop(why: StintEnd): void {
    this.running?.settle(why);
    this.running = undefined;
  }

  private schedule(rests: boolean): void {
    this.scheduled = true;
    if (rests) setTimeout(() => this.slice(), sliceMilliseconds);
    else this.channel.port2.postMessage(null);
  }

  private slice(): void {
    this.scheduled = false;
    const running = this.running;
    if (!running) return;
    const began = performance.now();
    const perMillisecond = running.stint.speed * millisecond;
    running.target += Math.max(began - running.lastSlice, 1e-3) * perMillisecond;
    running.lastSlice = began;
    const to = Math.floor(Math.min(running.target, running.end));
    try {
      const { time, atEdge } = this.advance(to, running.stint.until ?? []);
      if (atEdge || time >= running.end) return this.stop(atEdge ? "edge" : "span");
      running.target = Math.min(running.target, time + mostMillisecondsOwed * perMillisecond);
      this.schedule(time >= to);
    } catch (error) {
      running.fail(error);
      this.running = undefined;
    }
  }
}
