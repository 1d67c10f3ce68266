import { millisecond, second, type Edge, type Stint, type StintEnd } from "../protocol";
import { byId, make, onClick, setText } from "./dom";
import type { Link } from "./link";
import { say } from "./messages";
import { describeMoment, describeRound } from "./times";

const speeds = [Infinity, 1, 1e-1, 1e-2, 1e-3, 1e-4, 1e-5, 1e-6, 1e-7];
const longestStep = 2 * second;

function describeSpeed(speed: number): string {
  return speed === Infinity
    ? "as fast as it goes"
    : speed === 1
      ? "real time"
      : `slow: ${describeRound(speed * second)} a second`;
}

/** Run, pause, slow motion and the step. */
export class Transport {
  /** Called when time begins to move, with the speed. */
  onRun: (speed: number) => void = () => {};
  private readonly choice = byId<HTMLSelectElement>("speed");
  private stint?: Stint;
  private lastReading = { wall: 0, time: 0 };
  private pace = "";

  constructor(private readonly link: Link) {
    this.choice.append(...speeds.map((speed) => make("option", { value: String(speed) }, describeSpeed(speed))));
    this.choice.value = "1";
    this.choice.onchange = () => this.running && this.run();
    onClick("run", () => this.toggle());
  }

  get running(): boolean {
    return this.stint !== undefined;
  }

  /** `fromSlowMotion` returns to real time, if the speed is below that. */
  run(fromSlowMotion = false): void {
    if (fromSlowMotion && Number(this.choice.value) < 1) this.choice.value = "1";
    void this.go({ speed: Number(this.choice.value) });
  }

  pause(): void {
    void this.link.ask("pause", {});
  }

  toggle(): void {
    if (this.running) this.pause();
    else this.run();
  }

  async step(until: Edge[]): Promise<void> {
    if ((await this.go({ speed: Infinity, until, span: longestStep })) === "span")
      say(`None of these signals has had an edge in ${describeRound(longestStep)}.`);
  }

  async go(stint: Stint): Promise<StintEnd> {
    this.setStint(stint);
    this.onRun(stint.speed);
    try {
      return await this.link.ask("run", stint);
    } finally {
      if (this.stint === stint) this.setStint(undefined);
    }
  }

  show(time: number): void {
    const wall = performance.now();
    const elapsed = wall - this.lastReading.wall;
    if (elapsed > 500) {
      const speed = (time - this.lastReading.time) / millisecond / elapsed;
      const isNews = this.lastReading.wall > 0 && speed > 0 && speed < 0.9 * (this.stint?.speed ?? 0);
      this.pace = isNews ? ` at ${Number(speed.toPrecision(2))} ×` : "";
      this.lastReading = { wall, time };
    }
    setText(byId("clock"), describeMoment(time) + (this.running ? this.pace : ", paused"));
  }

  private setStint(stint: Stint | undefined): void {
    this.stint = stint;
    this.lastReading.wall = 0;
    byId("run").textContent = stint ? "Pause" : "Run";
  }
}
