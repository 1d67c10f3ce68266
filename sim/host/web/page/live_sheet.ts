// One sheet of docs/schematics, made ready to show levels and to be clicked.
// docs/reference/schematics.md has its attributes.

export interface Drawing {
  /** "dcdd1-3" */
  key: string;
  board: string;
  title: string;
  svg: string;
}

function makeSvg(tag: string, attributes: Record<string, string | number>): SVGElement {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  return element;
}

/** The signals that give the drawing's levels, as `--trace` takes them. */
export function netsOf({ board, svg }: Drawing): string[] {
  const pins = [...svg.matchAll(/<g class="pin( timing)?" data-pin="([^"]*)" data-net="([^"]*)"/g)];
  const drawn = [...svg.matchAll(/(?<!data-pin="[^"]*" )data-nets?="([^"]*)"/g)].flatMap(
    (found) => found[1]?.split(" ") ?? [],
  );
  // What the simulator has on a timing pin is no voltage. A name with a dot is of a wire inside a small part.
  const timing = pins.filter(([, isTiming]) => isTiming).map(([, , , net]) => net);
  const wires = [...new Set(drawn)].filter((net) => !timing.includes(net) && !net.includes("."));
  // The net of a wired output is only its own share. The pin's signal is the whole wire's.
  const wired = pins
    .filter(([, isTiming, , net = ""]) => !isTiming && !wires.includes(net))
    .map(([, , pin = ""]) => pin);
  return [...wires.map((net) => `${board}.${net}`), ...wired];
}

export class LiveSheet {
  readonly svg: SVGSVGElement;
  readonly nets: string[];
  /** Those that have a signal. */
  readonly pins = new Map<string, SVGGElement>();
  // What is drawn, and the places in `nets` of the bits that it carries.
  private readonly conductors: { element: SVGElement; bits: number[] }[];

  constructor(
    readonly drawing: Drawing,
    frame: HTMLElement,
  ) {
    const parsed = new DOMParser().parseFromString(drawing.svg, "image/svg+xml").documentElement;
    frame.replaceChildren(parsed);
    this.svg = frame.firstElementChild as SVGSVGElement;
    // It would be a tooltip over the whole sheet.
    this.svg.querySelector(":scope > title")?.remove();
    this.nets = netsOf(drawing);
    this.conductors = [...this.svg.querySelectorAll<SVGElement>("[data-net], [data-nets]")].map((element) => ({
      element,
      bits: this.netsAt(element).map((net) => this.nets.indexOf(net)),
    }));
    this.conductors = this.conductors.filter(({ bits }) => bits.length > 0);
    this.widenTargets();
  }

  netsAt(element: SVGElement): string[] {
    const names = element.dataset.net ?? element.dataset.nets;
    const all = names?.split(" ").map((net) => `${this.drawing.board}.${net}`) ?? [];
    return [element.dataset.pin ?? "", ...all].filter((net) => this.nets.includes(net));
  }

  /** `levels` has a letter for each of `nets`. A held pin shows its own level. */
  show(levels: string, holds: ReadonlyMap<string, boolean>): void {
    for (const { element, bits } of this.conductors) {
      const held = holds.get(element.dataset.pin ?? "");
      const ofBus = (): string => (bits.some((bit) => levels[bit] === "~") ? "~" : "?");
      const level = held !== undefined ? String(Number(held)) : element.dataset.nets ? ofBus() : levels[bits[0] ?? 0];
      if (element.dataset.level !== level) element.dataset.level = level ?? "?";
    }
  }

  /** The pin that an arrow key leads to. */
  pinBeside(from: Element, right: number, down: number): SVGGElement | undefined {
    const origin = from.getBoundingClientRect();
    const costs = [...this.pins.values()].map((pin) => {
      const box = pin.getBoundingClientRect();
      const [x, y] = [box.right - origin.right, box.bottom - origin.bottom];
      const ahead = x * right + y * down;
      return { pin, cost: ahead > 0.5 ? ahead + 3 * Math.abs(x * down + y * right) : Infinity };
    });
    return costs.filter(({ cost }) => cost < Infinity).sort((one, other) => one.cost - other.cost)[0]?.pin;
  }

  // A line one unit wide is too thin to click.
  private widenTargets(): void {
    const pins = [...this.svg.querySelectorAll<SVGGElement>(".pin:not(.supply, .timing)")];
    const boxes = pins.map((pin) => pin.getBBox());
    pins.forEach((pin, index) => {
      const { x, y, width, height } = boxes[index] ?? new DOMRect();
      const name = pin.dataset.pin ?? "";
      const tip = makeSvg("title", {});
      tip.textContent = [name, pin.dataset.net].filter(Boolean).join(": ");
      pin.prepend(
        tip,
        makeSvg("rect", { class: "target", x: x - 1, y: y + 1, width: width + 2, height: height + 1, rx: 2 }),
      );
      pin.setAttribute("tabindex", index === 0 ? "0" : "-1");
      pin.setAttribute("role", "button");
      this.pins.set(name, pin);
    });
    const wires = this.svg.querySelectorAll<SVGElement>("path.wire, .wire > path, path.bus, .bus:not(.flag) > path");
    for (const wire of wires) {
      const { net, nets } = wire.closest<SVGElement>("[data-net], [data-nets]")?.dataset ?? {};
      const reach = makeSvg("path", { class: "reach", d: wire.getAttribute("d") ?? "" });
      Object.assign(reach.dataset, net ? { net } : { nets });
      this.svg.querySelector(".paper")?.after(reach);
    }
  }
}
