import { microsecond, second, type Look, type Sight } from "../protocol";
import { byId, download, make, onClick, onKeys, onPointer, setText, wheelFactor } from "./dom";
import type { Link } from "./link";
import { say } from "./messages";
import { describeLength, describeMoment } from "./times";
import { drawChart, rowHeight, rulerHeight } from "./wave_drawing";

const spans = { least: microsecond / 10, most: 10 * second };
// In pixels: how near a click must be to an edge, and the room to the right of the present.
const snap = 8;
const margin = 8;

/** The waveform pane and its two cursors. */
export class Waves {
  rows: string[] = [];
  onRows = (): void => {};
  /** Called when the view has changed, and when a cursor needs the machine to stand still. */
  onView = (): void => {};
  onInspect = (): void => {};
  private readonly canvas = byId<HTMLCanvasElement>("wave-canvas");
  private readonly cursors: (number | undefined)[] = [undefined, undefined];
  private values: HTMLElement[] = [];
  private chosenRow = 0;
  private width = 1;
  private span = 200 * microsecond;
  /** Null while the view follows the present. */
  private end: number | null = null;
  private now = 0;

  constructor(private readonly link: Link) {
    new ResizeObserver(() => {
      this.width = Math.max(this.canvas.clientWidth, 2 * margin);
      this.onView();
    }).observe(this.canvas);
    onClick("waves-in", () => this.widen(0.5));
    onClick("waves-out", () => this.widen(2));
    onClick("save-vcd", async () => download(await link.ask("readVcd", {})));
    byId("add-row").addEventListener("submit", (event) => {
      event.preventDefault();
      const field = byId<HTMLInputElement>("row-name");
      if (field.value.trim()) void this.add(field.value.trim().toLowerCase()).then(() => (field.value = ""));
    });
    byId("wave-rows").onscroll = () => this.onView();
    this.listenToCanvas();
  }

  async add(name: string): Promise<void> {
    await this.link.ask("requireSignal", { name });
    say();
    if (!this.rows.includes(name)) this.setRows([...this.rows, name]);
    this.chooseRow(this.rows.indexOf(name));
  }

  setRows(rows: string[]): void {
    this.rows = rows;
    this.values = rows.map(() => make("span", { className: "value" }));
    const items = rows.map((name, index) => {
      const remove = make(
        "button",
        { ariaLabel: `Remove ${name}`, tabIndex: -1, onclick: () => this.remove(index) },
        "×",
      );
      return make("li", { title: name }, make("span", { className: "name" }, name), this.values[index] ?? "", remove);
    });
    byId("row-names").replaceChildren(...items);
    this.chooseRow(this.chosenRow, false);
    this.onRows();
  }

  followPresent(span = this.span): void {
    [this.end, this.span] = [null, span];
    this.onView();
  }

  /** Looks back to the row's last pulses, and puts the cursors on the starts of two of them. */
  async showLastPeriod(name: string): Promise<void> {
    const edges = [this.now];
    while (edges.length <= 8) {
      const { before } = await this.link.ask("edgesAround", { name, time: edges[0] ?? 0 });
      if (before === null) return;
      edges.unshift(before);
    }
    const [a = 0, , b = 0] = edges;
    this.cursors.splice(0, 2, a, b);
    this.span = 4 * (b - a);
    this.setEnd(b + 1.5 * (b - a));
  }

  clearCursors(): void {
    this.cursors.fill(undefined);
  }

  sight(): Omit<Sight, "since"> {
    return { end: this.end, span: this.span, pixels: this.width - margin };
  }

  show({ rows, end, time }: Look<unknown>, span: number): void {
    this.now = time;
    const to = end + (span * margin) / (this.width - margin);
    drawChart(
      this.canvas,
      { rows, from: end - span, to, now: time, cursors: this.cursors, rulerTop: byId("wave-rows").scrollTop },
      this.width,
    );
    this.values.forEach((label, index) => setText(label, rows[index]?.value ?? "?"));
    const [a, b] = this.cursors;
    const places = this.cursors.flatMap((at, index) =>
      at === undefined ? [] : `${"AB"[index]} ${describeMoment(at)}`,
    );
    const apart = a === undefined || b === undefined ? [] : [`B − A = ${describeLength(b - a)}`];
    setText(byId("cursors"), [...apart, ...places].join(" · ") || "Click: cursor A. Shift-click: cursor B.");
  }

  private get perPixel(): number {
    return this.span / (this.width - margin);
  }

  private timeAt(clientX: number): number {
    return (this.end ?? this.now) - this.span + (clientX - this.canvas.getBoundingClientRect().left) * this.perPixel;
  }

  private setEnd(end: number): void {
    this.end = end >= this.now ? null : Math.max(Math.round(end), 0);
    this.onView();
  }

  private widen(factor: number, about = this.end ?? this.now): void {
    const span = Math.round(Math.min(Math.max(this.span * factor, spans.least), spans.most));
    const end = about + (((this.end ?? this.now) - about) * span) / this.span;
    this.span = span;
    this.setEnd(end);
  }

  private remove(index: number): void {
    this.setRows(this.rows.filter((_, other) => other !== index));
  }

  private chooseRow(index: number, reveals = true): void {
    this.chosenRow = Math.max(0, Math.min(index, this.rows.length - 1));
    const items = [...byId("row-names").children];
    items.forEach((item, other) => item.classList.toggle("chosen", other === this.chosenRow));
    if (reveals) items[this.chosenRow]?.scrollIntoView({ block: "nearest" });
  }

  private edgesAround(time: number): Promise<{ before: number | null; after: number | null }> {
    this.onInspect();
    return this.link.ask("edgesAround", { name: this.rows[this.chosenRow] ?? "", time });
  }

  private async placeCursor(event: PointerEvent): Promise<void> {
    const time = Math.round(Math.min(this.timeAt(event.clientX), this.now));
    this.chooseRow(Math.floor((event.offsetY - rulerHeight) / rowHeight), false);
    // What was clicked stays in view, although the machine runs on for a moment.
    this.end ??= this.now;
    const { before, after } = await this.edgesAround(time);
    const near = [before, after].filter(
      (edge) => edge !== null && Math.abs(edge - time) < snap * this.perPixel,
    ) as number[];
    near.sort((one, other) => Math.abs(one - time) - Math.abs(other - time));
    this.cursors[event.shiftKey || event.button === 2 ? 1 : 0] = near[0] ?? time;
    this.onView();
  }

  private async moveCursor(which: number, side: "before" | "after"): Promise<void> {
    const end = this.end ?? this.now;
    const from = this.cursors[which] ?? this.cursors[1 - which] ?? (side === "before" ? end + 1 : end - this.span);
    const edge = (await this.edgesAround(from))[side];
    if (edge === null) return;
    this.cursors[which] = edge;
    this.setEnd(edge > end || edge < end - this.span ? edge + this.span / 2 : end);
  }

  private listenToCanvas(): void {
    const drag = (pixels: number): void => {
      this.onInspect();
      this.setEnd((this.end ?? this.now) - pixels * this.perPixel);
    };
    onPointer(this.canvas, drag, (event) => void this.placeCursor(event));
    this.canvas.oncontextmenu = (event) => event.preventDefault();
    const onWheel = (event: WheelEvent): void => {
      event.preventDefault();
      this.widen(wheelFactor(event), this.end === null ? undefined : this.timeAt(event.clientX));
    };
    this.canvas.addEventListener("wheel", onWheel, { passive: false });
    onKeys(this.canvas, {
      ArrowUp: () => this.chooseRow(this.chosenRow - 1),
      ArrowDown: () => this.chooseRow(this.chosenRow + 1),
      ArrowLeft: (event) => this.moveCursor(Number(event.shiftKey), "before"),
      ArrowRight: (event) => this.moveCursor(Number(event.shiftKey), "after"),
      PageUp: () => drag(this.width / 2),
      PageDown: () => drag(-this.width / 2),
      End: () => this.followPresent(),
      Delete: () => this.remove(this.chosenRow),
      "+": () => this.widen(0.5),
      "=": () => this.widen(0.5),
      "-": () => this.widen(2),
    });
  }
}
