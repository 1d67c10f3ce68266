import { nameOf, second, type Look } from "../protocol";
import { BoardChoice, boardsOfSheets } from "./boards";
import { Console } from "./console";
import { byId, setText } from "./dom";
import { Holds } from "./holds";
import type { Link } from "./link";
import type { Drawing } from "./live_sheet";
import { say } from "./messages";
import { Panel } from "./panel";
import { Presets } from "./presets";
import { Schematic } from "./schematic";
import { Screen } from "./screen";
import { Shelf } from "./shelf";
import { TimingTable } from "./timing";
import { Transport } from "./transport";
import { Waves } from "./waves";

const busLogSpan = 5 * second;

/** What a machine is started with, beside its boards. */
export interface Program {
  machine: string;
  disks: string[];
  /** For how long at most the timing is measured from the start. */
  measure?: number;
  /** Boards that it has even if they were not asked for. */
  needs?: string[];
  /** Its console is the VTI. */
  isOnScreen?: boolean;
}

function forShell(word: string): string {
  return /^[\w.=,+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/** One machine, and the instruments round it. */
export class Workbench {
  readonly boards = new BoardChoice();
  readonly timing = new TimingTable();
  readonly console;
  readonly screen;
  readonly panel;
  readonly shelf;
  readonly transport;
  readonly waves;
  readonly holds;
  readonly schematic;
  readonly presets;
  program: Program = { machine: "altair", disks: [] };
  private fitted: string[] = [];
  private alsoFollowed: string[] = [];
  private attempts = 0;
  private following = 0;
  private stale = true;
  private lastShown: number | null = null;

  constructor(
    readonly link: Link,
    drawings: Drawing[],
  ) {
    this.console = new Console(link);
    this.screen = new Screen(link);
    this.panel = new Panel(link);
    this.shelf = new Shelf(link);
    this.transport = new Transport(link);
    this.waves = new Waves(link);
    this.holds = new Holds(link);
    const titles = Object.entries(boardsOfSheets).map(([board, { title }]) => [board, title] as const);
    this.schematic = new Schematic(drawings, this.holds, Object.fromEntries(titles));
    this.presets = new Presets(this.schematic, this.waves);

    link.onActivity = this.waves.onView = () => (this.stale = true);
    link.on("notice", say);
    this.schematic.onSheet = this.waves.onRows = () => this.follow();
    this.schematic.onProbe = (name) => this.waves.add(name);
    this.waves.onInspect = () => this.transport.pause();
    this.transport.onRun = () => this.waves.followPresent();
    this.holds.onChange = () => this.showCommand();
  }

  /** Builds a new machine, which is paused. If it is refused, the old one goes on. */
  async start(program = this.program, holds = [...this.holds.levels], wanted = [...this.boards.wanted]): Promise<void> {
    const boards = [...new Set([...wanted, ...(program.needs ?? []), ...(program.isOnScreen ? ["vti"] : [])])];
    const fitted = ["dcdd", ...boards];
    const kept = holds.filter(([pin]) => fitted.includes(boardsOfSheets[pin.split(".")[0] ?? ""]?.card ?? ""));
    const logsBus = byId<HTMLInputElement>("logs-bus").checked;
    const attempt = ++this.attempts;
    const remarks = await this.link.ask("restart", {
      setup: { machine: program.machine, disks: program.disks, boards, switches: this.panel.switches },
      holds: kept,
      measure: program.measure ?? 0,
      logBus: logsBus ? busLogSpan : 0,
    });
    [this.program, this.fitted] = [program, fitted];
    // A box that was ticked meanwhile has its own start to come.
    if (attempt === this.attempts) this.boards.show(boards);
    const dropped = [...this.holds.levels.keys()].filter((pin) => !kept.some(([other]) => other === pin));
    say(...remarks, ...(dropped.length > 0 ? [`No longer held: ${dropped.join(", ")}.`] : []));
    this.console.clear();
    this.screen.reset(boards.includes("vti"), program.isOnScreen === true);
    this.panel.reset(boards.includes("panel"));
    this.timing.clear(program.measure !== undefined);
    this.holds.replace(kept);
    this.waves.clearCursors();
    byId<HTMLButtonElement>("save-bus-log").disabled = !logsBus;
    this.follow();
  }

  async insert(drive: number, path: string): Promise<void> {
    say(...(await this.link.ask("insert", { drive, path })));
    // Drives are filled from 0, and a machine with a disk there would boot it.
    if (this.program.disks.length >= drive)
      this.program = { ...this.program, disks: Object.assign([...this.program.disks], { [drive]: path }) };
    this.showCommand();
    this.console.focus();
  }

  /** Keeps the past of these nets too, for sheets that are soon to be shown. */
  followAlso(nets: string[]): void {
    this.alsoFollowed = nets;
    this.follow();
  }

  /** Goes on to the next edge of a row, or with no row, of the sheet. */
  step(): Promise<void> {
    const names = this.waves.rows.length > 0 ? this.waves.rows : this.schematic.sheet.nets;
    return this.transport.step(names.map((name) => ({ name })));
  }

  /** Draws for as long as the page lives, but only while there is news. */
  async keepDrawing(): Promise<never> {
    for (;;) {
      await new Promise(requestAnimationFrame);
      if (this.stale || this.transport.running) await this.look();
    }
  }

  /** Asks how the machine stands, and draws that. */
  async look(): Promise<Look<unknown>> {
    this.stale = false;
    const following = this.following;
    const sight = { ...this.waves.sight(), since: this.transport.running ? this.lastShown : null };
    const look = await this.link.ask("look", sight);
    this.lastShown = look.time;
    this.screen.show(look.screen);
    this.panel.show(look.lamps);
    this.transport.show(look.time);
    if (look.timing) this.timing.show(look.timing);
    // A program that has ended leaves only flat lines.
    if (look.timing && look.halted && this.program.measure) void this.waves.showLastPeriod("dcdd1.nrda_n");
    setText(byId("halted"), (byId("halted").title = look.halted && `The 8080 is ${look.halted}.`));
    byId("invitation").hidden ||= look.time > 0;
    // The levels would be those of another sheet.
    if (following !== this.following) return look;
    this.schematic.show(look.levels);
    this.waves.show(look, sight.span);
    return look;
  }

  private follow(): void {
    const { drawing, nets } = this.schematic.sheet;
    const card = boardsOfSheets[drawing.board]?.card;
    const isFitted = this.fitted.includes(card ?? "");
    const why = card ? "This board is not in the machine." : "This board runs only in the ttl8800 program.";
    this.schematic.setDead(isFitted ? "" : why);
    byId("fit-board").hidden = isFitted || !card;
    ++this.following;
    void this.link.ask("follow", { rows: this.waves.rows, wires: [...nets, ...this.alsoFollowed] });
  }

  private showCommand(): void {
    const { machine, disks, measure } = this.program;
    const senseSwitches = this.panel.switches >> 8;
    const words = [
      ...["ttl8800", "run", machine],
      ...disks.flatMap((path) => ["--disk", nameOf(path)]),
      ...this.fitted.flatMap((board) => ["--board", board]),
      ...(senseSwitches === 0 ? [] : ["--switches", String(senseSwitches)]),
      ...[...this.holds.levels].flatMap(([pin, level]) => ["--fault", `${pin}=${Number(level)}`]),
      ...(measure ? ["--check"] : []),
    ];
    byId("command").textContent = words.map(forShell).join(" ");
  }
}
