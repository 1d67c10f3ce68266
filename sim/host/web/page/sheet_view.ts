import { onPointer, wheelFactor } from "./dom";

const mostZoom = 12;

/** Moves and magnifies an SVG in its frame. */
export class SheetView {
  private svg?: SVGSVGElement;
  private whole = new DOMRect();

  constructor(frame: HTMLElement, clicked: (target: Element) => void) {
    onPointer(
      frame,
      (x, y) => this.moveBy(-x, -y),
      ({ target }) => target instanceof Element && clicked(target),
    );
    const onWheel = (event: WheelEvent): void => {
      event.preventDefault();
      this.widen(wheelFactor(event), new DOMPoint(event.clientX, event.clientY));
    };
    frame.addEventListener("wheel", onWheel, { passive: false });
  }

  take(svg: SVGSVGElement): void {
    const { x, y, width, height } = svg.viewBox.baseVal;
    [this.svg, this.whole] = [svg, new DOMRect(x, y, width, height)];
  }

  fit(): void {
    this.set(this.whole.x, this.whole.y, this.whole.width);
  }

  enclose(elements: SVGGraphicsElement[]): void {
    const boxes = elements.map((element) => element.getBBox());
    const [left, top] = [Math.min(...boxes.map((box) => box.x)), Math.min(...boxes.map((box) => box.y))];
    const right = Math.max(...boxes.map((box) => box.x + box.width));
    const bottom = Math.max(...boxes.map((box) => box.y + box.height));
    const shape = this.whole.width / this.whole.height;
    const width = Math.min(Math.max(right - left, (bottom - top) * shape) * 1.04, this.whole.width);
    this.set((left + right - width) / 2, (top + bottom - width / shape) / 2, width);
  }

  /** Keeps that point of the window where it is; by default the middle. */
  widen(factor: number, about?: DOMPoint): void {
    if (!this.svg) return;
    const { x, y, width, height } = this.svg.viewBox.baseVal;
    const fixed = about?.matrixTransform(this.svg.getScreenCTM()?.inverse()) ?? { x: x + width / 2, y: y + height / 2 };
    const ratio = Math.min(Math.max(width * factor, this.whole.width / mostZoom), this.whole.width) / width;
    this.set(fixed.x - (fixed.x - x) * ratio, fixed.y - (fixed.y - y) * ratio, width * ratio);
  }

  /** Brings the element to the middle, unless it is in sight. */
  reveal(element: Element): void {
    const [frame, box] = [this.svg?.getBoundingClientRect(), element.getBoundingClientRect()];
    if (
      !frame ||
      (box.left >= frame.left && box.right <= frame.right && box.top >= frame.top && box.bottom <= frame.bottom)
    )
      return;
    this.moveBy(box.x - frame.x - frame.width / 2, box.y - frame.y - frame.height / 2);
  }

  /** In the window's pixels. */
  private moveBy(right: number, down: number): void {
    if (!this.svg) return;
    const scale = this.svg.getScreenCTM()?.a ?? 1;
    const { x, y, width } = this.svg.viewBox.baseVal;
    this.set(x + right / scale, y + down / scale, width);
  }

  private set(x: number, y: number, width: number): void {
    const { left, top, right, bottom } = this.whole;
    const height = (width * this.whole.height) / this.whole.width;
    const within = (value: number, least: number, most: number): number => Math.max(least, Math.min(value, most));
    const corner = [within(x, left, right - width), within(y, top, bottom - height)];
    this.svg?.setAttribute("viewBox", [...corner, width, height].join(" "));
  }
}
