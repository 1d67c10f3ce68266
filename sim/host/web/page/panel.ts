import { byId, make, onKeys } from "./dom";
import type { Link } from "./link";

const counted = (prefix: string, count: number): string[] => Array.from({ length: count }, (_, bit) => prefix + bit);
// In the order of sim/boards/panel/lamps.hpp, each row from the right.
const lampRows = [
  { row: 2, last: 18, names: counted("A", 16) },
  { row: 1, last: 18, names: counted("D", 8) },
  { row: 1, last: 10, names: ["INT", "WO", "STACK", "HLTA", "OUT", "M1", "INP", "MEMR"] },
  { row: 2, last: 2, names: ["HLDA", "WAIT"] },
  { row: 1, last: 2, names: ["PROT", "INTE"] },
];
// By their numbers in sim/boards/panel/front_panel.hpp: two for each lever, the upward throw first.
const controls = [
  "STOP",
  "RUN",
  "SINGLE STEP",
  "",
  "EXAMINE",
  "EXAMINE NEXT",
  "DEPOSIT",
  "DEPOSIT NEXT",
  "RESET",
  "CLR",
  "PROTECT",
  "UNPROTECT",
];

/** The front panel's lamps and switches. */
export class Panel {
  /** The address switches that are up, A15 to A0. */
  switches = 0;
  /** Called when a switch has been worked. */
  onTouch = (): void => {};
  private readonly face = byId("panel");
  private readonly lamps: HTMLElement[] = [];
  private readonly buttons: HTMLButtonElement[] = [];

  constructor(private readonly link: Link) {
    for (const { row, last, names } of lampRows) {
      names.forEach((name, index) => {
        const lamp = make("span", { className: "lamp", role: "img" }, name, make("i"));
        this.lamps.push(this.place(lamp, row, last - index));
      });
    }
    for (let bit = 15; bit >= 0; --bit) this.addAddressSwitch(bit);
    controls.forEach((name, control) => name && this.addControl(name, control));
    // One stop for Tab, as in a toolbar.
    this.face.role = "toolbar";
    this.moveTo(0, false);
    const step = (by: number) => () =>
      this.moveTo(this.buttons.findIndex((each) => each === document.activeElement) + by);
    onKeys(this.face, { ArrowLeft: step(-1), ArrowUp: step(-1), ArrowRight: step(1), ArrowDown: step(1) });
  }

  /** For a new machine. */
  reset(fitted: boolean): void {
    this.face.classList.toggle("absent", !fitted);
    byId("fit-panel").hidden = fitted;
    this.face.title = fitted
      ? ""
      : "The panel is not fitted. A15 to A8 are still read as sense switches, at the next start.";
    for (const button of this.buttons.filter((each) => each.ariaPressed !== null)) {
      button.ariaPressed = "false";
      button.disabled = !fitted;
    }
    this.moveTo(0, false);
  }

  show(duties: number[] | null): void {
    this.lamps.forEach((lamp, index) => {
      const duty = duties?.[index] ?? 0;
      // The eye sees a short duty as brighter than it is.
      const glow = Math.sqrt(duty).toFixed(1);
      if (lamp.style.getPropertyValue("--glow") === glow) return;
      lamp.style.setProperty("--glow", glow);
      lamp.ariaLabel = `${lamp.textContent} ${duty < 0.05 ? "off" : duty < 0.9 ? "dim" : "on"}`;
    });
  }

  private place<Kind extends HTMLElement>(element: Kind, row: number, column: number, span = 1): Kind {
    element.style.cssText = `--row: ${row}; --column: ${column}; --span: ${span}`;
    return this.face.appendChild(element);
  }

  private moveTo(index: number, focuses = true): void {
    const usable = this.buttons.filter((button) => !button.disabled);
    const next = usable.at(index % usable.length);
    for (const button of this.buttons) button.tabIndex = button === next ? 0 : -1;
    if (focuses) next?.focus();
  }

  private addAddressSwitch(bit: number): void {
    const lever = make("button", { role: "switch", ariaLabel: `A${bit}`, title: `A${bit}`, ariaChecked: "false" });
    lever.onclick = () => {
      this.switches ^= 1 << bit;
      lever.ariaChecked = String(((this.switches >> bit) & 1) === 1);
      void this.link.ask("setSwitches", { up: this.switches });
      this.onTouch();
    };
    this.buttons.push(this.place(lever, 3, 18 - bit));
  }

  private addControl(name: string, control: number): void {
    const button = make("button", { ariaPressed: "false", value: String(control) }, name);
    button.onclick = (event) => {
      const stays = event.shiftKey && button.ariaPressed === "false";
      if (button.ariaPressed === "false") void this.link.ask("push", { control, down: true });
      if (!stays) void this.link.ask("push", { control, down: false });
      for (const other of this.buttons.filter(({ value }) => value === String(control ^ 1)))
        other.ariaPressed = "false";
      button.ariaPressed = String(stays);
      this.onTouch();
    };
    this.buttons.push(this.place(button, 4 + (control & 1), 1 + 3 * (control >> 1), 3));
  }
}
