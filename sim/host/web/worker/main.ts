// The worker: it owns the machine, so that the page never waits for it.
import {
  messageOf,
  nameOf,
  type Direct,
  type FromWorker,
  type NamedBytes,
  type News,
  type ToWorker,
  type WorkerRequests,
} from "../protocol";
import { Core } from "./core";
import { Pacer, sliceMilliseconds } from "./pacer";

const busLogPath = "/tmp/bus.log";

let core: Core;
let demoDisk = "";
let folders = 0;
let drivesTold = "[]";
let hasBusLog = false;

function post(message: FromWorker): void {
  postMessage(message);
}

function tell<Name extends keyof News>(news: Name, value: News[Name]): void {
  post({ news, value });
}

function tellOfDrives(): void {
  const drives = core.ask("drives", {});
  const text = JSON.stringify(drives);
  if (text !== drivesTold) tell("drives", drives);
  drivesTold = text;
}

function saveDisks(): void {
  if (drivesTold === "[]") return;
  core.ask("saveDisks", {});
  tellOfDrives();
}

function newFolder(): string {
  const folder = `/disks-${++folders}`;
  core.files.mkdir(folder);
  return folder;
}

function read(path: string): NamedBytes {
  return { name: nameOf(path), bytes: core.files.readFile(path) };
}

const pacer = new Pacer((to, until) => {
  const reached = core.ask("advance", { to, until, patience: sliceMilliseconds });
  if (reached.printed) tell("printed", reached.printed);
  tellOfDrives();
  return reached;
});

const requests: Omit<WorkerRequests, keyof Direct> = {
  async load(wasm) {
    core = await Core.load(wasm, (line) => tell("notice", line));
    return (demoDisk = `${newFolder()}/demo.dsk`);
  },

  store(files) {
    const folder = newFolder();
    for (const { name, bytes } of files) core.files.writeFile(`${folder}/${name}`, bytes);
    return folder;
  },

  discard(folder) {
    for (const name of core.namesIn(folder)) core.files.unlink(`${folder}/${name}`);
    core.files.rmdir(folder);
  },

  restart({ setup, holds, measure, logBus }) {
    saveDisks();
    // A held pin may have spoilt it.
    if (setup.disks.includes(demoDisk)) core.ask("writeDemoDisk", { path: demoDisk });
    const remarks = core.ask("start", setup);
    pacer.stop("interrupted");
    for (const [pin, level] of holds) core.ask("hold", { pin, level });
    if (measure > 0) core.ask("measure", { span: measure });
    if (hasBusLog) core.files.unlink(busLogPath);
    hasBusLog = logBus > 0;
    if (hasBusLog) core.ask("logBus", { path: busLogPath, end: logBus });
    return remarks;
  },

  run: (stint) => pacer.run(stint),
  pause: () => pacer.stop("interrupted"),

  look(sight) {
    const { screen, ...rest } = core.ask("look", sight);
    return {
      ...rest,
      screen: screen && { ...screen, pixels: core.copyPixels(screen.address, screen.width * screen.height) },
    };
  },

  readDisk(path) {
    saveDisks();
    const name = nameOf(path);
    const folder = path.slice(0, -name.length);
    const copies = core.namesIn(folder).filter((other) => other.startsWith(name.replace(/\.[^.]*$/, "") + ".saved"));
    return [name, ...copies].map((each) => read(folder + each));
  },

  readVcd() {
    core.ask("writeVcd", { path: "/tmp/trace.vcd" });
    return read("/tmp/trace.vcd");
  },

  readBusLog() {
    core.ask("finishBusLog", {});
    return read(busLogPath);
  },
};

async function serve({ id, name, request }: ToWorker): Promise<void> {
  try {
    const own = (requests as Record<string, ((request: never) => unknown) | undefined>)[name];
    const answer = own ? own(request as never) : core.ask(name as keyof Direct, request as never);
    if (name !== "load" && name !== "look") tellOfDrives();
    post({ id, value: await answer });
  } catch (error) {
    post({ id, error: messageOf(error) });
  }
}

onmessage = ({ data }: MessageEvent<ToWorker>) => void serve(data);
