// What the page, its worker and the core say to each other. Times are simulated picoseconds.

export const microsecond = 1e6;
export const millisecond = 1e9;
export const second = 1e12;

/** An edge of a signal; with a value, only one that leads to it. */
export interface Edge {
  name: string;
  value?: number;
}

export interface Drive {
  number: number;
  path: string;
  track: number;
  /** The diskette has writes that its file lacks. */
  written: boolean;
}

export interface Row {
  name: string;
  /** In bits; 0 if the machine has no such signal. */
  width: number;
  /** From each time on: a value in hexadecimal, or null where the edges are too close to be drawn. */
  stretches: [number, string | null][];
  /** At the shown time. */
  value: string | null;
}

export interface Timing {
  rules: { name: string; expected: string; mean: number | null; failed: boolean }[];
  passes: boolean;
  /** As `--check` prints it. */
  text: string;
}

export interface Sight {
  /** Wires that have had several edges since then are shown as changing. */
  since: number | null;
  /** The waveforms' right edge; null for the shown time. */
  end: number | null;
  span: number;
  pixels: number;
}

export interface Look<Pixels> {
  time: number;
  /** Why the 8080 stands still, if it does. */
  halted: string;
  /** For each wire: 0, 1, ~ for changing, or ? for unknown. */
  levels: string;
  end: number;
  rows: Row[];
  /** For how much of the time each lamp was lit; null without a panel. */
  lamps: number[] | null;
  /** Null unless the picture has changed. */
  screen: ({ width: number; height: number; trouble: string } & Pixels) | null;
  /** A measurement that has just ended. */
  timing: Timing | null;
}

export interface Setup {
  /** A built-in machine file. */
  machine: string;
  boards: string[];
  disks: string[];
  switches: number;
}

/** The requests that the worker only passes on to requests.cpp. */
export interface Direct {
  follow(request: { rows: string[]; wires: string[] }): void;
  requireSignal(request: { name: string }): void;
  edgesAround(request: { name: string; time: number }): { before: number | null; after: number | null };
  hold(request: { pin: string; level: boolean | null }): void;
  measure(request: { span: number }): void;
  type(request: { keyboard: "console" | "vti"; keys: string }): void;
  setSwitches(request: { up: number }): void;
  push(request: { control: number; down: boolean }): void;
  /** Gives the remarks on the disk. */
  insert(request: { drive: number; path: string }): string[];
}

export interface CoreRequests extends Direct {
  start(request: Setup): string[];
  advance(request: { to: number; until: Edge[]; patience: number }): { time: number; atEdge: boolean; printed: string };
  look(request: Sight): Look<{ address: number }>;
  drives(request: object): Drive[];
  saveDisks(request: object): void;
  writeDemoDisk(request: { path: string }): void;
  writeVcd(request: { path: string }): void;
  logBus(request: { path: string; end: number }): void;
  finishBusLog(request: object): void;
}

export interface NamedBytes {
  name: string;
  bytes: Uint8Array<ArrayBuffer>;
}

/** A stretch of running, which ends at one of the edges or after `span`. */
export interface Stint {
  /** As a multiple of real time. */
  speed: number;
  until?: Edge[];
  span?: number;
}
export type StintEnd = "edge" | "span" | "interrupted";

export interface Start {
  setup: Setup;
  holds: [string, boolean][];
  /** For how long to measure the timing, and to log the bus; 0 for not at all. */
  measure: number;
  logBus: number;
}

export interface WorkerRequests extends Direct {
  /** Takes the WebAssembly, and gives the demo disk's path. */
  load(wasm: Uint8Array<ArrayBuffer>): Promise<string>;
  /** Puts the files in a new folder, and gives its path. */
  store(files: NamedBytes[]): string;
  discard(folder: string): void;
  /** The new machine is paused. If it is refused, the old one goes on. Gives the remarks on its disks. */
  restart(start: Start): string[];
  run(stint: Stint): Promise<StintEnd>;
  pause(request: object): void;
  look(request: Sight): Look<{ pixels: Uint8ClampedArray<ArrayBuffer> }>;
  /** The image as it is now, and any copy that holds what its format cannot. */
  readDisk(path: string): NamedBytes[];
  readVcd(request: object): NamedBytes;
  readBusLog(request: object): NamedBytes;
}

export type ToWorker = { id: number; name: keyof WorkerRequests; request: unknown };

/** What the worker says without being asked. */
export interface News {
  printed: string;
  drives: Drive[];
  notice: string;
}

export type FromWorker = { id: number; value?: unknown; error?: string } | { news: keyof News; value: unknown };

export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : `internal error: ${JSON.stringify(error)}`;
}
