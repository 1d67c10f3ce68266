import { microsecond, millisecond } from "../protocol";
import type { Schematic } from "./schematic";
import type { Waves } from "./waves";

const ofDisk = {
  pin: "dcdd1.a1.5",
  rows: ["drive.read_data", "dcdd1.sector", "dcdd1.read_byte", "dcdd1.nrda_n", "dcdd2.enwd_n"],
  span: 200 * microsecond,
};
// The vertical timing, since a sheet with the dots would slow the machine tenfold.
const ofScreen = {
  pin: "vti.ic13.1",
  rows: ["vti.sweep", "vti.line", "vti.vblank", "vti.vsync"],
  span: 20 * millisecond,
};

/** Chooses a sheet and waveforms in which a machine has something to show. */
export class Presets {
  private applied = "";

  constructor(
    private readonly schematic: Schematic,
    private readonly waves: Waves,
  ) {}

  apply(isOnScreen = false): void {
    const { pin, rows, span } = isOnScreen ? ofScreen : ofDisk;
    this.schematic.mark([pin]);
    this.schematic.mark([]);
    this.waves.setRows(rows);
    this.waves.followPresent(span);
    this.applied = this.shown();
  }

  /** Leaves alone what the person has chosen. */
  offer(isOnScreen = false): void {
    if (this.shown() === this.applied) this.apply(isOnScreen);
  }

  private shown(): string {
    return [this.schematic.sheet.drawing.key, ...this.waves.rows].join(" ");
  }
}
