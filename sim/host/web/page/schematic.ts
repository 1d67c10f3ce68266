import { byId, make, onClick, onKeys, setText } from "./dom";
import type { Holds } from "./holds";
import { LiveSheet, type Drawing } from "./live_sheet";
import { SheetView } from "./sheet_view";

const zoomStep = 1.4;

/** The pane in which a sheet is chosen, watched and probed. */
export class Schematic {
  onSheet = (): void => {};
  /** Called with a pin, net or bus whose waveform is wanted. */
  onProbe: (name: string) => unknown = () => {};
  sheet!: LiveSheet;
  private readonly frame = byId("sheet");
  private readonly choice = byId<HTMLSelectElement>("sheets");
  private readonly view = new SheetView(this.frame, (target) => this.click(target));
  private chosen?: SVGGElement;
  private whyDead = "";

  constructor(
    readonly drawings: Drawing[],
    private readonly holds: Holds,
    boardTitles: Record<string, string>,
  ) {
    for (const board of new Set(drawings.map((drawing) => drawing.board))) {
      const options = drawings
        .filter((drawing) => drawing.board === board)
        .map(({ key, title }) => make("option", { value: key }, `${key.replace("-", " sheet ")}: ${title}`));
      this.choice.append(make("optgroup", { label: boardTitles[board] ?? board }, ...options));
    }
    this.choice.onchange = () => this.open(this.choice.value);
    onClick("sheet-in", () => this.view.widen(1 / zoomStep));
    onClick("sheet-out", () => this.view.widen(zoomStep));
    onClick("sheet-fit", () => this.view.fit());
    onClick("sheet-enlarge", () => document.body.classList.toggle("enlarged"));
    onClick("hold-low", () => this.hold(false));
    onClick("hold-high", () => this.hold(true));
    this.listenToKeys();
  }

  drawingWith(pin: string): Drawing {
    const found = this.drawings.find(({ svg }) => svg.includes(`data-pin="${pin}"`));
    if (!found) throw new Error(`internal error: no sheet has ${pin}`);
    return found;
  }

  /** Shows the sheet of the first of these pins, and marks those that are on it. */
  mark(pins: string[]): void {
    if (pins[0]) this.open(this.drawingWith(pins[0]).key);
    for (const [name, pin] of this.sheet.pins) pin.classList.toggle("marked", pins.includes(name));
  }

  /** Leaves the supply pins and the title block out of the view. */
  closeIn(): void {
    this.view.enclose([
      ...this.sheet.svg.querySelectorAll<SVGGraphicsElement>(".flag, .wire, .symbol:has([data-net])"),
    ]);
  }

  /** Says why the sheet's board is not running; an empty text if it is. */
  setDead(why: string): void {
    this.whyDead = why;
    this.describeChosen();
  }

  show(levels: string): void {
    this.sheet.show(levels, this.holds.levels);
    for (const [name, pin] of this.sheet.pins) pin.classList.toggle("held", this.holds.levels.has(name));
    this.describeChosen();
  }

  private open(key: string): void {
    const drawing = this.drawings.find((each) => each.key === key);
    if (!drawing || drawing === this.sheet?.drawing) return;
    this.choice.value = key;
    this.sheet = new LiveSheet(drawing, this.frame);
    this.view.take(this.sheet.svg);
    this.chosen = undefined;
    this.onSheet();
  }

  private listenToKeys(): void {
    const move = (right: number, down: number) => () => {
      const next = this.chosen && this.sheet.pinBeside(this.chosen, right, down);
      if (next) this.view.reveal(next);
      next?.focus();
    };
    const probe = (): unknown => this.chosen && this.click(this.chosen);
    const zoomIn = (): void => this.view.widen(1 / zoomStep);
    onKeys(this.frame, {
      ...{ ArrowLeft: move(-1, 0), ArrowRight: move(1, 0), ArrowUp: move(0, -1), ArrowDown: move(0, 1) },
      ...{ Enter: probe, " ": probe, "+": zoomIn, "=": zoomIn, "-": () => this.view.widen(zoomStep) },
      ...{ l: () => this.hold(false), h: () => this.hold(true), r: () => this.hold(null) },
    });
    this.frame.addEventListener("focusin", ({ target }) => target instanceof SVGGElement && this.choose(target));
  }

  private click(target: Element): void {
    const element = target.closest<SVGGElement>(".pin[tabindex], [data-net], [data-nets]");
    if (!element) return;
    const nets = this.sheet.netsAt(element);
    const leadsTo = element.dataset.to?.split(" ")[0];
    if (leadsTo) return this.follow(leadsTo, nets);
    if (element.classList.contains("timing")) return;
    if (element.dataset.pin) this.choose(element);
    const vectors = new Set(nets.map((net) => net.replace(/\[\d+\]$/, "")));
    const names = element.dataset.pin ? [element.dataset.pin] : element.dataset.nets ? vectors : nets;
    if (!this.whyDead) for (const name of names) void this.onProbe(name);
  }

  private follow(key: string, nets: string[]): void {
    const local = (net: string): string => net.slice(net.indexOf(".") + 1);
    this.open(key);
    this.mark(
      [...this.sheet.pins].filter(([, pin]) => nets.map(local).includes(pin.dataset.net ?? "")).map(([name]) => name),
    );
  }

  private choose(chosen: SVGGElement): void {
    this.chosen = chosen;
    for (const pin of this.sheet.pins.values()) {
      pin.classList.toggle("chosen", pin === chosen);
      pin.setAttribute("tabindex", pin === chosen ? "0" : "-1");
    }
    this.describeChosen();
  }

  private async hold(level: boolean | null): Promise<void> {
    const pin = this.chosen?.dataset.pin;
    if (pin && !this.whyDead) await this.holds.set(pin, level);
  }

  private describeChosen(): void {
    const { pin, net, level } = this.chosen?.dataset ?? {};
    const state = { "0": "low", "1": "high", "~": "changing" }[level ?? ""];
    const about = pin
      ? [pin, net, state].filter(Boolean).join(", ")
      : "Click a pin to see its waveform, or to hold it.";
    setText(byId("pin-name"), this.whyDead || about);
    byId("pin-buttons").hidden = !pin || this.whyDead !== "";
  }
}
