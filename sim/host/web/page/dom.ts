import type { NamedBytes } from "../protocol";

export function byId<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  const found = document.getElementById(id);
  if (!found) throw new Error(`internal error: the page has no #${id}`);
  return found as Kind;
}

/** Strings become text, whatever is in them. */
export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/** Spares the browser a new layout, and a screen reader a repeat. */
export function setText(element: Element, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

/** For a handler that waits. A failure reaches the message bar as an unhandled rejection. */
export function onClick(id: string, action: () => unknown): void {
  byId(id).addEventListener("click", () => void action());
}

/** Calls the action for the key, if there is one and the key is no shortcut of the browser's. */
export function onKeys(element: EventTarget, actions: Record<string, (event: KeyboardEvent) => unknown>): void {
  element.addEventListener("keydown", (given) => {
    const event = given as KeyboardEvent;
    const action = actions[event.key.length === 1 ? event.key.toLowerCase() : event.key];
    if (!action || event.ctrlKey || event.altKey || event.metaKey || event.defaultPrevented) return;
    if (action(event) !== false) event.preventDefault();
  });
}

/** Tells drags, with how far each move went, from clicks. */
export function onPointer(
  element: HTMLElement,
  dragged: (x: number, y: number) => void,
  clicked: (down: PointerEvent) => void,
): void {
  let down: PointerEvent | undefined;
  let last: PointerEvent | undefined;
  element.addEventListener("pointerdown", (event) => (down = last = event));
  element.addEventListener("pointermove", (event) => {
    if (!last || event.buttons === 0) return;
    const [x, y] = [event.clientX - last.clientX, event.clientY - last.clientY];
    if (down && Math.hypot(x, y) < 4) return;
    element.setPointerCapture(event.pointerId);
    [down, last] = [undefined, event];
    dragged(x, y);
  });
  element.addEventListener("pointerup", () => {
    if (down) clicked(down);
    down = last = undefined;
  });
}

/** The factor by which a turn of the wheel widens a view. */
export function wheelFactor(event: WheelEvent): number {
  return Math.exp(event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 0.002 : 0.06));
}

export function download({ name, bytes }: NamedBytes): void {
  const href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
