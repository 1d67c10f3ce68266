import type { Row } from "../protocol";
import { describeRound } from "./times";

export const rowHeight = 18;
export const rulerHeight = 16;
const cursorColours = ["#ffc53d", "#ff7ae0"];

export interface Chart {
  rows: Row[];
  /** The left and right edges. */
  from: number;
  to: number;
  /** The machine's time, at which the traces end. */
  now: number;
  cursors: (number | undefined)[];
  /** The ruler stays in sight while the rows scroll. */
  rulerTop: number;
}

type Place = (time: number) => number;

/** Round times before the right edge. */
function ticksOf({ from, to }: Chart, width: number): number[] {
  const least = ((to - from) * 70) / width;
  const decade = 10 ** Math.floor(Math.log10(least));
  const step = [1, 2, 5, 10].map((each) => each * decade).find((each) => each >= least) ?? least;
  return Array.from({ length: Math.floor((to - from) / step) }, (_, index) => (index + 1) * step);
}

function drawRow(pen: CanvasRenderingContext2D, row: Row, x: Place, end: number, top: number): void {
  const [high, low] = [top + 3.5, top + rowHeight - 2.5];
  pen.strokeStyle = "#58e07a";
  pen.beginPath();
  row.stretches.forEach(([time, value], index) => {
    const [left, right] = [x(time), x(row.stretches[index + 1]?.[0] ?? end)];
    if (value === null) {
      pen.fillStyle = "#2f8f4a";
      pen.fillRect(left, high, Math.max(right - left, 1), low - high);
    } else if (row.width === 1) {
      pen.lineTo(left, value === "0" ? low : high);
      pen.lineTo(right, value === "0" ? low : high);
    } else {
      pen.rect(left, high, right - left, low - high);
      pen.fillStyle = "#e4e8ee";
      if (right - left > 6.2 * value.length + 4) pen.fillText(value, left + 3, low - 2.5);
    }
    if (value === null && row.width === 1) {
      pen.stroke();
      pen.beginPath();
    }
  });
  pen.stroke();
}

export function drawChart(canvas: HTMLCanvasElement, chart: Chart, width: number): void {
  const height = rulerHeight + Math.max(chart.rows.length, 1) * rowHeight;
  const size = { width: Math.round(width * devicePixelRatio), height: Math.round(height * devicePixelRatio) };
  if (canvas.width !== size.width || canvas.height !== size.height) {
    Object.assign(canvas, size);
    canvas.style.height = `${height}px`;
  }
  const pen = canvas.getContext("2d");
  if (!pen) return;
  pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  pen.clearRect(0, 0, width, height);
  pen.font = '10px "DejaVu Sans Mono", Menlo, Consolas, monospace';
  const x: Place = (time) => ((time - chart.from) / (chart.to - chart.from)) * width;
  const ticks = ticksOf(chart, width);
  pen.fillStyle = "#232932";
  for (const back of ticks) pen.fillRect(Math.round(x(chart.to - back)), 0, 1, height);
  // An edge at this very moment needs room to be seen.
  const end = Math.min(chart.to, chart.now + (4 * (chart.to - chart.from)) / width);
  chart.rows.forEach((row, index) => drawRow(pen, row, x, end, rulerHeight + index * rowHeight));
  pen.clearRect(0, chart.rulerTop, width, rulerHeight);
  pen.fillStyle = "#a3adbb";
  for (const back of ticks) pen.fillText(`−${describeRound(back)}`, x(chart.to - back), chart.rulerTop + 11);
  chart.cursors.forEach((time, index) => {
    if (time === undefined) return;
    pen.fillStyle = cursorColours[index] ?? "";
    pen.fillRect(Math.round(x(time)) - 0.5, 0, 1, height);
    pen.fillRect(x(time) - 10, chart.rulerTop + 1, 10, 12);
    pen.fillStyle = "#000";
    pen.fillText("AB".charAt(index), x(time) - 8, chart.rulerTop + 11);
  });
}
