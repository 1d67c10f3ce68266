import type { Stint } from "../protocol";
import { byId, onClick } from "./dom";
import { netsOf } from "./live_sheet";
import { chapters, type Chapter, type Stop } from "./tour_stops";
import type { Workbench } from "./workbench";

const stops = chapters.flatMap((chapter) => chapter.stops.map((stop) => ({ chapter, stop })));

/** Leads the machine from one moment of tour_stops.ts to the next. */
export class Tour {
  private readonly card = byId("tour");
  /** The stop on the card, and the machine's time there, once it has been reached. */
  private place = -1;
  private arrivedAt?: number;
  // Counts journeys, so that one which has been overtaken can give up.
  private journeys = 0;

  constructor(
    private readonly bench: Workbench,
    private readonly demoDisk: string,
  ) {
    onClick("tour-back", () => this.goTo(this.place - 1));
    onClick("tour-next", () => (this.place + 1 < stops.length ? this.goTo(this.place + 1) : this.end()));
    onClick("tour-close", () => this.end());
  }

  async goTo(place: number): Promise<void> {
    const { chapter, stop } = stops[place] ?? {};
    if (!chapter || !stop) return;
    const journey = ++this.journeys;
    const index = chapter.stops.indexOf(stop);
    const wasNext = index > 0 && place === this.place + 1;
    const arrivedAt = this.arrivedAt;
    this.show(place, stop, "Watch the sheet and the waveforms…");
    // If the machine has been moved or broken meanwhile, it starts again and hurries here.
    const goesOn = wasNext && this.bench.holds.levels.size === 0 && arrivedAt === (await this.bench.look()).time;
    const hurried = (moves: Stint[]): Stint[] => moves.map((move) => ({ ...move, speed: Infinity }));
    if (!goesOn && !(await this.begin(chapter, journey))) return;
    for (const each of chapter.stops.slice(goesOn ? index : 0, index + 1)) {
      if (journey !== this.journeys) return;
      if (each === stop) this.showInstruments(stop);
      if (each.types) await this.bench.link.ask("type", { keyboard: "vti", keys: each.types });
      if (!(await this.move(each === stop ? each.moves : hurried(each.moves), journey))) return;
    }
    const { time, rows } = await this.bench.look();
    if (journey !== this.journeys) return;
    const valueOf = (name: string): number => parseInt(rows.find((row) => row.name === name)?.value ?? "", 16);
    byId("tour-text").textContent = stop.text(valueOf);
    this.arrivedAt = time;
  }

  close(): void {
    if (this.card.hidden) return;
    ++this.journeys;
    this.card.hidden = true;
    this.place = -1;
    this.bench.followAlso([]);
    this.bench.presets.apply(this.bench.program.isOnScreen);
  }

  private end(): void {
    this.close();
    this.bench.transport.run(true);
    byId("tour-start").focus();
  }

  private show(place: number, stop: Stop, text: string): void {
    [this.place, this.arrivedAt] = [place, undefined];
    const opens = this.card.hidden;
    this.card.hidden = false;
    this.card.scrollIntoView({ block: "nearest" });
    byId("tour-title").textContent = `${place + 1} of ${stops.length}: ${stop.title}`;
    byId("tour-text").textContent = text;
    byId("tour-next").textContent = place + 1 < stops.length ? "Next" : "Finish";
    byId("tour-close").hidden = place + 1 === stops.length;
    byId<HTMLButtonElement>("tour-back").disabled = place === 0;
    if (opens || place === 0) byId("tour-next").focus();
  }

  private showInstruments(stop: Stop): void {
    this.bench.schematic.mark(stop.pins);
    this.bench.schematic.closeIn();
    this.bench.waves.setRows(stop.rows);
    this.bench.waves.followPresent(stop.span);
  }

  private async begin(chapter: Chapter, journey: number): Promise<boolean> {
    const { bench } = this;
    const awaited = (moves: Stint[]): string[] => moves.flatMap(({ until }) => until ?? []).map(({ name }) => name);
    // The way to the chapter's first moment is quick only while few nets are watched.
    bench.followAlso(awaited(chapter.approach));
    bench.presets.apply();
    document.body.classList.remove("enlarged");
    await bench.start(chapter.program(this.demoDisk), [], []);
    if (chapter.types) await bench.link.ask("type", { keyboard: "console", keys: chapter.types });
    if (!(await this.move(chapter.approach, journey))) return false;
    const netsAt = ({ pins, rows, moves }: Stop): string[] => [
      ...netsOf(bench.schematic.drawingWith(pins[0] ?? "")),
      ...rows,
      ...awaited(moves),
    ];
    bench.followAlso([...new Set(chapter.stops.flatMap(netsAt))]);
    return true;
  }

  /** False if the person has done something else meanwhile. */
  private async move(moves: Stint[], journey: number): Promise<boolean> {
    for (const move of moves) {
      if (journey !== this.journeys) return false;
      if ((await this.bench.transport.go(move)) !== "interrupted") continue;
      if (journey === this.journeys)
        byId("tour-text").textContent = "The machine was taken over. Back or Next brings the tour back.";
      return false;
    }
    return journey === this.journeys;
  }
}
