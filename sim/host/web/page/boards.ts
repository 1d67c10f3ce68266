import { byId, make } from "./dom";

/** For each board that has sheets: what it is, and the name for `--board` that fits it. */
export const boardsOfSheets: Record<string, { title: string; card?: string }> = {
  buffer: { title: "88-DISC: the drive's buffer board", card: "dcdd" },
  dcdd1: { title: "88-DCDD disk controller, board 1", card: "dcdd" },
  dcdd2: { title: "88-DCDD disk controller, board 2", card: "dcdd" },
  vti: { title: "VTI video board", card: "vti" },
  cpu: { title: "CPU board", card: "panel" },
  panel: { title: "Front panel", card: "panel" },
  pio: { title: "88-PIO parallel board", card: "pio" },
  ram1k: { title: "1K static RAM", card: "ram1k" },
  vi: { title: "88-VI interrupt board", card: "vi" },
  dg: { title: "Digital Group floppy card" },
};

const choices = { panel: "CPU board and panel", vti: "VTI", pio: "88-PIO", ram1k: "1K RAM", vi: "88-VI" };

/** The check boxes for the boards that a machine may do without. */
export class BoardChoice {
  /** What the person has asked for. A program may need more. */
  readonly wanted = new Set<string>();
  onChange: (board: string) => unknown = () => {};
  private readonly boxes = Object.entries(choices).map(([value, title]) => {
    const box = make("input", { type: "checkbox", value });
    box.onchange = () => this.choose(value, box.checked);
    byId("boards").append(make("label", {}, box, ` ${title}`));
    return box;
  });

  choose(board: string, wanted: boolean): void {
    this.wanted[wanted ? "add" : "delete"](board);
    this.onChange(board);
  }

  show(fitted: string[]): void {
    for (const box of this.boxes) box.checked = fitted.includes(box.value);
  }
}
