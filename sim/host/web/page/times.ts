import { microsecond, millisecond, second } from "../protocol";

/** A length of time, such as "32.00 µs". */
export function describeLength(time: number): string {
  const size = Math.abs(time);
  if (size >= second) return `${(time / second).toFixed(3)} s`;
  if (size >= millisecond) return `${(time / millisecond).toFixed(4)} ms`;
  return size >= microsecond ? `${(time / microsecond).toFixed(2)} µs` : `${(time / 1000).toFixed(1)} ns`;
}

/** A round length, such as "20 µs". */
export function describeRound(time: number): string {
  return describeLength(time).replace(/\.?0+ /, " ");
}

/** A moment to the nanosecond, such as "0.182 403 250 s". */
export function describeMoment(time: number): string {
  return `${(time / second).toFixed(9).replace(/\.(...)(...)/, ".$1 $2 ")} s`;
}
