import { reportValue } from "../detectors/keyed-values.js";
import { endOfCutOff } from "../detectors/value-extent.js";
import { textBefore } from "../scanning/characters.js";
import { matchAt, type Scan } from "../scanning/detector.js";
import type { Judge } from "./marks.js";

/** A part's name and the rest of its headers. In a list of strings, the content is the next item. */
const HEAD =
  /"?([^"\r\n;]{1,64})"?(?:;.{0,512})?\r?\n(?: *[\w-]{1,32}:.{0,128}\r?\n){0,4} *\r?\n *(?!["'],\s{0,64}["'])/y;
const BOUNDARY = /\r?\n( *)--/g;

/** A line that is indented further than the headers is content, whatever it opens with. */
function endOfContent(scan: Scan, from: number, indent: number): number {
  let boundary = matchAt(BOUNDARY, scan.text, from - 2);
  while (boundary !== null && boundary[1].length > indent) boundary = BOUNDARY.exec(scan.text);
  return boundary?.index ?? endOfCutOff(scan, from);
}

/** The content of a part of a multipart form, whose name starts at `at`. */
export function reportFormPart(scan: Scan, at: number, judge: Judge): number {
  const head = matchAt(HEAD, scan.text, at);
  const kind = head && judge(head[1]);
  if (!kind) return at;
  const start = at + head[0].length;
  const indent = /\n( *)[^\n]*$/.exec(textBefore(scan.text, at, 128))?.[1].length ?? 0;
  const end = scan.read(start, endOfContent(scan, start, indent));
  return end > start ? reportValue(scan, kind, start, end) : start;
}
