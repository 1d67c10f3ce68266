import type { Timing } from "../protocol";
import { byId, make, onClick } from "./dom";
import { describeLength } from "./times";

const headlines = {
  "dcdd.enwd.period": "88-DCDD: asks for a byte (ENWD) every",
  "dcdd.nrda.period": "88-DCDD: offers a byte (NRDA) every",
  "dcdd.enwd.first": "88-DCDD: a sector's start to its first ENWD",
  "vti.hsync.period": "VTI: one line of the picture",
};

/** The timing table. */
export class TimingTable {
  private readonly table = byId<HTMLTableElement>("headlines");

  constructor() {
    onClick("rules-open", () => byId<HTMLDialogElement>("rules").showModal());
  }

  clear(measuring: boolean): void {
    this.table.hidden = byId<HTMLButtonElement>("rules-open").disabled = true;
    this.table.tBodies[0]?.replaceChildren();
    byId("rules-text").textContent = "";
    this.setVerdict(
      measuring ? "It is measured once the machine has run." : "Run the demo, or measure any program.",
      false,
    );
  }

  show({ rules, passes, text }: Timing): void {
    const rows = Object.entries(headlines).map(([name, meaning]) => {
      const rule = rules.find((each) => each.name === name);
      const figure = rule?.mean ? describeLength(rule.mean) : "not measured";
      const measured = make("td", { className: rule?.failed ? "failed" : "" }, figure, rule?.failed ? " FAIL" : "");
      return make("tr", {}, make("td", {}, meaning), make("td", {}, rule?.expected ?? ""), measured);
    });
    this.table.tBodies[0]?.replaceChildren(...rows);
    this.table.hidden = byId<HTMLButtonElement>("rules-open").disabled = false;
    byId("rules-text").textContent = text;
    const lastLine = text.trimEnd().split("\n").at(-1) ?? "";
    const wasIdle = rules.some(({ name, mean }) => name === "dcdd.nrda.period" && mean === null);
    this.setVerdict(lastLine.replace(/; not measured.*/, "") + (wasIdle ? ". No disk was being read." : ""), !passes);
  }

  private setVerdict(text: string, failed: boolean): void {
    byId("verdict").textContent = text;
    byId("verdict").classList.toggle("failed", failed);
  }
}
