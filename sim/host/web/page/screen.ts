import type { WorkerRequests } from "../protocol";
import { byId, onClick, setText } from "./dom";
import type { Link } from "./link";

const namedKeys: Record<string, string> = { Enter: "\r", Backspace: "\x7f", Escape: "\x1b" };

function asciiOf(event: KeyboardEvent): string | undefined {
  if (event.metaKey || !/^[ -~]$/.test(event.key)) return namedKeys[event.key];
  // AltGr comes as Ctrl and Alt together.
  return event.ctrlKey && !event.altKey ? String.fromCharCode(event.key.charCodeAt(0) & 0x1f) : event.key;
}

/** The VTI's monitor and keyboard. */
export class Screen {
  private readonly canvas = byId<HTMLCanvasElement>("screen");
  private advice = "";

  constructor(link: Link) {
    this.canvas.addEventListener("keydown", (event) => {
      const keys = asciiOf(event);
      if (keys === undefined) return;
      event.preventDefault();
      void link.ask("type", { keyboard: "vti", keys });
    });
    onClick("screen-enlarge", async () => {
      await this.canvas.requestFullscreen();
      this.focus();
    });
  }

  /** For a new machine. As its console, the screen takes the terminal's larger place. */
  reset(fitted: boolean, isConsole: boolean): void {
    const home = byId(isConsole ? "terminal" : "bench");
    if (byId("monitor").parentElement !== home) home.append(byId("monitor"));
    document.body.classList.toggle("screen-is-console", isConsole);
    byId("fit-vti").hidden = fitted;
    byId("screen-enlarge").hidden = !fitted;
    this.canvas.getContext("2d")?.clearRect(0, 0, this.canvas.width, this.canvas.height);
    this.note((this.advice = isConsole ? "Click it to type." : ""));
  }

  focus(): void {
    this.canvas.focus();
  }

  show(picture: ReturnType<WorkerRequests["look"]>["screen"]): void {
    if (!picture) return;
    const { width, height, pixels, trouble } = picture;
    if (this.canvas.width !== width || this.canvas.height !== height) Object.assign(this.canvas, { width, height });
    this.canvas.getContext("2d")?.putImageData(new ImageData(pixels, width, height), 0, 0);
    this.note(trouble || this.advice);
  }

  private note(text: string): void {
    setText(byId("screen-note"), (byId("screen-note").title = text));
  }
}
