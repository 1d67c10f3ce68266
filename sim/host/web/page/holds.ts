import { byId, make } from "./dom";
import type { Link } from "./link";

/** The pins that are held. They stay so when the machine starts again, as a fault would. */
export class Holds {
  readonly levels = new Map<string, boolean>();
  onChange = (): void => {};

  constructor(private readonly link: Link) {}

  /** Null lets the pin go. */
  async set(pin: string, level: boolean | null): Promise<void> {
    await this.link.ask("hold", { pin, level });
    if (level === null) this.levels.delete(pin);
    else this.levels.set(pin, level);
    this.list();
  }

  /** For a new machine, which is to have only these. */
  replace(holds: [string, boolean][]): void {
    this.levels.clear();
    for (const [pin, level] of holds) this.levels.set(pin, level);
    this.list();
  }

  private list(): void {
    const buttons = [...this.levels].map(([pin, level]) =>
      make("button", { onclick: () => void this.set(pin, null) }, `Let go of ${pin}=${Number(level)}`),
    );
    byId("held").replaceChildren(...buttons);
    this.onChange();
  }
}
