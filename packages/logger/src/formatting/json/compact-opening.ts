import type { ByteWriter } from "../../rendering/byte-writer.js";
import { roundTripText } from "../../rendering/dates/round-trip.js";
import { FRAGMENT_SLACK, type Fragment } from "../../rendering/fragment.js";
import { putFourDigits } from "../../rendering/numbers/ascii-digits.js";
import { utf8Encoder } from "../../runtime/bytes.js";

/** Enough for the farthest year that a `Date` can hold. */
const ROOM = 40;
const DECIMALS_TO_END = '0000000Z"'.length;

// The latest event's opening. V8 reads a constant view without any check, which no `Fragment` allows.
const latest = new DataView(new ArrayBuffer(ROOM));
let latestTime = Number.NaN;
let latestSecond = Number.NaN;
let latestLength = 0;

/** `{"@t":"…"`, and then `next`. */
export function writeOpening(time: number, next: Fragment, output: ByteWriter): void {
  if (time !== latestTime) moveTo(time);
  output.reserve(ROOM + next.length + FRAGMENT_SLACK);
  const { view } = output;
  const start = output.length | 0;
  view.setFloat64(start, latest.getFloat64(0, true), true);
  view.setFloat64((start + 8) | 0, latest.getFloat64(8, true), true);
  view.setFloat64((start + 16) | 0, latest.getFloat64(16, true), true);
  view.setFloat64((start + 24) | 0, latest.getFloat64(24, true), true);
  view.setFloat64((start + 32) | 0, latest.getFloat64(32, true), true);
  output.length = next.put(view, (start + latestLength) | 0);
}

/** The events of one second share the text but for its decimals. */
function moveTo(time: number): void {
  const second = Math.floor(time / 1000) * 1000;
  if (second !== latestSecond) {
    const text = `{"@t":"${roundTripText(second)}"`;
    latestLength = utf8Encoder.encodeInto(text, new Uint8Array(latest.buffer)).written;
    latestSecond = second;
  }
  putFourDigits(10 * ((time - second) | 0), latest, latestLength - DECIMALS_TO_END);
  latestTime = time;
}
