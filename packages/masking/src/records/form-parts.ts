import { reportValue } from "../detectors/keyed-values.js";
import { endOfCutOff } from "../detectors/value-extent.js";
import { matchAt, type Scan } from "../scanning/detector.js";
import type { Judge } from "./marks.js";

/** A part's name and the rest of its headers. In a list of strings, the content is the next item. */
const HEAD =
  /"?([^"\r\n;]{1,64})"?(?:;.{0,512})?\r?\n(?: *[\w-]{1,32}:.{0,128}\r?\n){0,4} *\r?\n *(?!["'],\s{0,64}["'])/y;
const BOUNDARY = /\r?\n *--/g;

/** The content of a part of a multipart form, whose name starts at `at`. */
export function reportFormPart(scan: Scan, at: number, judge: Judge): number {
  const head = matchAt(HEAD, scan.text, at);
  const kind = head && judge(head[1]);
  if (!kind) return at;
  const start = at + head[0].length;
  const end = scan.read(start, matchAt(BOUNDARY, scan.text, start - 2)?.index ?? endOfCutOff(scan, start));
  return end > start ? reportValue(scan, kind, start, end) : start;
}
