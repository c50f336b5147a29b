import { reportValue } from "../detectors/keyed-values.js";
import type { Scan } from "../scanning/detector.js";
import { type Judge, judgeLabel } from "./marks.js";

/** Markup and code in which a label comes before its value, with more than a separator between them. */
const FORMS: readonly RegExp[] = [
  // A row of an HTML table, and a term with its description.
  /<(?:t[dh]|dt)\b[^<>]*>(?:<\w+>)?([^<>]{1,64})(?:<\/\w+>)?<\/(?:t[dh]|dt)>\s*(?=<[td]d\b[^<>]*>\s{0,64}(?:<\w+>)?([^<>]*[^<>\s]))/dgi,
  // A variable of Terraform's.
  /\bvariable "([\w-]{1,64})" \{[^{}]*?\bdefault\s*= "((?:[^"\\\n]|\\.)+)/dg,
  // The fallback for a variable, in a line of source code.
  /\benv(?:\.|\[["'])(\w{1,64})(?:["']\])? ?(?:\|\||\?\?) ?["'`]([^"'`\n]+)/dg,
  // What a browser's driver types into a field.
  /(?:\.(?:fill|type|setValue)\(["'`]|\((?=[^()]{1,64}\)\.)["'`])([^()\n]{1,64}?)["'`](?:, ?|\)\.(?:fill|type|setValue|sendKeys)\()["'`]((?:(?!["'`][,)]).)+)/dg,
];

export const SIGN_OF_LABELS =
  /<\/(?:t[dh]|dt)>|\bdefault\s*= "|(?:\|\||\?\?) ?["'`]|\.(?:fill|type|setValue|sendKeys)\(/i;

export function reportLabelledValues(scan: Scan, judge: Judge): void {
  for (const form of FORMS)
    for (const { 1: label, indices } of scan.text.matchAll(form)) {
      const kind = judgeLabel(label, judge);
      const [start, end] = indices?.[2] ?? [0, 0];
      if (kind !== undefined) reportValue(scan, kind, start, end);
    }
}
