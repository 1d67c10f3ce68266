import { Terminal } from "@xterm/xterm";

import { byId } from "./dom";
import type { Link } from "./link";

const hyperlinkSequence = 8;

/** The terminal on the 88-2SIO. */
export class Console {
  private readonly terminal = new Terminal({
    cols: 80,
    rows: 24,
    fontSize: 11,
    fontFamily: getComputedStyle(document.documentElement).getPropertyValue("--mono"),
    theme: { foreground: "#9dffb0", cursor: "#9dffb0" },
  });

  constructor(link: Link) {
    this.terminal.open(byId("console"));
    this.terminal.parser.registerOscHandler(hyperlinkSequence, () => true);
    // Tab is left to the browser so that the keyboard can leave, and Ctrl+V so that it pastes.
    this.terminal.attachCustomKeyEventHandler((event) => {
      const isControlV = event.ctrlKey && event.key.toLowerCase() === "v";
      if (isControlV && event.altKey && event.type === "keydown") this.terminal.input("\x16");
      return event.key !== "Tab" && !isControlV;
    });
    this.terminal.onData(
      (keys) => void link.ask("type", { keyboard: "console", keys: keys.replace(/[^\0-\x7f]/g, "") }),
    );
    const announces = byId<HTMLInputElement>("screen-reader");
    announces.onchange = () => (this.terminal.options.screenReaderMode = announces.checked);
    link.on("printed", (text) => this.terminal.write(text));
  }

  /** By an escape sequence, so that it takes its turn after what is still to be shown. */
  clear(): void {
    this.terminal.write("\x1bc");
  }

  focus(): void {
    this.terminal.focus();
  }
}
