import { nameOf, type Drive } from "../protocol";
import { byId, download, make, setText } from "./dom";
import type { Link } from "./link";

// Several times the largest flux capture of an 8-inch diskette.
const mostBytes = 512 << 20;
const kryofluxTrack = /\d\d\.\d\.raw$/i;

interface Disk {
  item: HTMLElement;
  state: HTMLElement;
  toSecondDrive: HTMLButtonElement;
  changed: boolean;
  /** The demo's disk is not: it is made afresh for each start. */
  precious: boolean;
}

/** Every disk that the page has been given. One that leaves its drive stays here, with its writes. */
export class Shelf {
  onBoot: (path: string) => unknown = () => {};
  onInsert: (path: string) => unknown = () => {};
  private readonly disks = new Map<string, Disk>();
  private drives: Drive[] = [];

  constructor(private readonly link: Link) {
    link.on("drives", (drives) => {
      this.drives = drives;
      for (const [path, disk] of this.disks) disk.changed ||= drives.some((one) => one.path === path && one.written);
      this.refresh();
    });
    addEventListener("beforeunload", (event) => {
      if ([...this.disks.values()].some((disk) => disk.changed && disk.precious)) event.preventDefault();
    });
  }

  /** Hands the files to the worker and their paths to `use`. They are kept unless that fails. */
  async take(files: File[], use: (paths: string[]) => Promise<void>): Promise<void> {
    const large = files.find((file) => file.size > mostBytes);
    if (large) throw new Error(`${large.name}: too large for the page: the limit is ${mostBytes} bytes`);
    const read = (file: File): Promise<ArrayBuffer> =>
      file.arrayBuffer().catch(() => Promise.reject(new Error(`${file.name}: cannot read it; it may be a folder`)));
    const named = await Promise.all(
      files.map(async (file) => ({ name: file.name, bytes: new Uint8Array(await read(file)) })),
    );
    const folder = await this.link.ask("store", named);
    // The tracks of a KryoFlux capture are one disk.
    const images = files.every(({ name }) => kryofluxTrack.test(name)) ? files.slice(0, 1) : files;
    const paths = images.map(({ name }) => `${folder}/${name}`);
    for (const path of paths) this.add(path, true);
    try {
      await use(paths);
    } catch (error) {
      for (const path of paths) this.remove(path);
      await this.link.ask("discard", folder);
      throw error;
    }
  }

  add(path: string, precious: boolean): void {
    const namesakes = [...this.disks.keys()].filter((other) => nameOf(other) === nameOf(path)).length;
    const name = nameOf(path) + (namesakes > 0 ? ` (${namesakes + 1})` : "");
    const button = (text: string, action: () => unknown): HTMLButtonElement =>
      make("button", { onclick: () => void action(), ariaLabel: `${text}: ${name}` }, text);
    const state = make("span", { className: "figures" });
    const toSecondDrive = button("To drive 1", () => this.onInsert(path));
    const buttons = [button("Boot", () => this.onBoot(path)), toSecondDrive, button("Save", () => this.save(path))];
    const item = make("li", { className: "bar" }, make("span", { className: "name" }, name), state, ...buttons);
    this.disks.set(path, { item, state, toSecondDrive, changed: false, precious });
    byId("shelf").prepend(item);
  }

  private remove(path: string): void {
    this.disks.get(path)?.item.remove();
    this.disks.delete(path);
  }

  private async save(path: string): Promise<void> {
    const files = await this.link.ask("readDisk", path);
    files.forEach(download);
    const disk = this.disks.get(path);
    if (disk) disk.changed = false;
    this.refresh();
  }

  private refresh(): void {
    for (const [path, { state, toSecondDrive, changed, precious }] of this.disks) {
      const drive = this.drives.find((each) => each.path === path);
      const words = [drive && `drive ${drive.number}, track ${drive.track}`, changed && precious && "not saved"];
      setText(state, words.filter(Boolean).join(", "));
      state.classList.toggle("failed", changed && precious);
      toSecondDrive.hidden = drive !== undefined || !precious;
    }
  }
}
