// Starts the page, and gives its buttons their jobs.
import { messageOf, second } from "../protocol";
import { boardsOfSheets } from "./boards";
import { byId, download, onClick, onKeys } from "./dom";
import { Link } from "./link";
import type { Drawing } from "./live_sheet";
import { say } from "./messages";
import { unpack } from "./payload";
import { Tour } from "./tour";
import { Workbench, type Program } from "./workbench";

function onFiles(id: string, take: (files: File[]) => Promise<void>): void {
  const input = byId<HTMLInputElement>(id);
  const chosen = (): void => {
    const files = [...(input.files ?? [])];
    // Or the same file could not be picked twice.
    input.value = "";
    if (files.length > 0) void take(files);
  };
  input.onchange = chosen;
  // One may have been picked while the page was loading.
  chosen();
}

function onDrop(take: (files: File[]) => Promise<void>): void {
  const hover = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.toggle("dropping", event.type === "dragover");
    if (event.type === "drop" && event.dataTransfer.files.length > 0) void take([...event.dataTransfer.files]);
  };
  for (const type of ["dragover", "dragleave", "drop"] as const) addEventListener(type, hover);
}

function connectTime(bench: Workbench): void {
  const outsideFields = (action: () => unknown) => (event: KeyboardEvent) =>
    !(event.target as Element).closest("input:not([type]), textarea, select, dialog") && void action();
  onKeys(window, { p: outsideFields(() => bench.transport.toggle()), n: outsideFields(() => bench.step()) });
  onClick("step", () => bench.step());
  for (const id of ["run", "step", "measure"]) onClick(id, () => say());
  onClick("measure", async () => {
    await bench.link.ask("measure", { span: second });
    bench.timing.clear(true);
    bench.transport.run(true);
  });
  // The switches are worked in simulated time, for some milliseconds each.
  bench.panel.onTouch = () => bench.transport.running || bench.transport.run();
}

// Otherwise a click on Save would take the keys from the machine, and the next Enter would save again.
function keepKeysWithMachine(): void {
  addEventListener("mousedown", (event) => {
    const isTyping = document.activeElement?.closest("#console, #screen");
    if (isTyping && (event.target as Element).closest("button")) event.preventDefault();
  });
}

async function main(): Promise<void> {
  const [script, wasm, drawings] = await Promise.all([unpack("worker"), unpack("wasm"), unpack("drawings")]);
  const link = new Link(script);
  const loaded = link.ask("load", wasm);
  const bench = new Workbench(link, JSON.parse(new TextDecoder().decode(drawings)) as Drawing[]);
  const demoDisk = await loaded;
  const demo: Program = { machine: "altair", disks: [demoDisk], measure: 5 * second, needs: ["panel", "vti"] };
  const tour = new Tour(bench, demoDisk);
  const run = async (program?: Program): Promise<void> => {
    await bench.start(program);
    tour.close();
    if (program) bench.presets.offer(program.isOnScreen);
    bench.transport.run(program !== undefined);
  };
  const boot = async (disks: string[]): Promise<void> => {
    await run(disks[0] === demoDisk ? demo : { machine: "altair", disks });
    bench.console.focus();
  };
  const followHash = (): unknown => (location.hash === "#demo" ? run(demo) : location.hash === "#tour" && tour.goTo(0));

  bench.shelf.add(demoDisk, false);
  bench.presets.apply();
  await bench.start(demo);
  void bench.keepDrawing();

  onClick("demo", () => run(demo));
  onClick("life", () => run({ machine: "vti-life", disks: [], needs: ["panel"], isOnScreen: true }));
  onClick("tour-start", () => tour.goTo(0));
  onClick("restart", run);
  onClick("fit-board", () =>
    bench.boards.choose(boardsOfSheets[bench.schematic.sheet.drawing.board]?.card ?? "", true),
  );
  for (const board of ["panel", "vti"]) onClick(`fit-${board}`, () => bench.boards.choose(board, true));
  bench.boards.onChange = (board) => {
    bench.program = { ...bench.program, needs: bench.program.needs?.filter((other) => other !== board) };
    return run();
  };
  byId("logs-bus").onchange = () => void run();
  onClick("save-bus-log", async () => download(await link.ask("readBusLog", {})));
  bench.shelf.onBoot = (path) => boot([path, ...bench.program.disks.slice(1).filter((other) => other !== path)]);
  bench.shelf.onInsert = (path) => bench.insert(1, path);
  connectTime(bench);
  keepKeysWithMachine();
  addEventListener("hashchange", () => void followHash());
  for (const id of ["starts", "transport"]) byId<HTMLFieldSetElement>(id).disabled = false;
  performance.mark("ready");

  await followHash();
  onDrop((files) => bench.shelf.take(files, boot));
  onFiles("boot-file", (files) => bench.shelf.take(files, boot));
  onFiles("second-file", (files) => bench.shelf.take(files, ([path]) => bench.insert(1, path ?? "")));
}

addEventListener("unhandledrejection", (event) => {
  event.preventDefault();
  say(messageOf(event.reason));
});
onClick("about-open", () => byId<HTMLDialogElement>("about").showModal());
void main();
