import { interned, sharedState } from "@hushlog/logger/internal/runtime";

/** How often one operator has masked something in the events of one template. */
export interface MaskingCount {
  /** An operator's name, or `MaskProperties`, `Profile` or `Unexamined`. */
  readonly operator: string;
  /** The template, itself masked. Beyond 1,000 templates, the rest are counted under `(other)`. */
  readonly template: string;
  readonly count: number;
}

const MOST_TEMPLATES = 1000;
const LONGEST_TEMPLATE = 500;

type Counts = Map<string, Map<string, { count: number }>>;

const byTemplate: Counts = sharedState("maskingCounts", () => new Map());

/** Empties `operators` item by item, which keeps its storage for the next event. */
export function countMasked(template: string, operators: string[]): void {
  let key = template.length > LONGEST_TEMPLATE ? template.slice(0, LONGEST_TEMPLATE) : template;
  if (byTemplate.size >= MOST_TEMPLATES && !byTemplate.has(key)) key = "(other)";
  let counts = byTemplate.get(key);
  if (counts === undefined) {
    counts = new Map();
    byTemplate.set(interned(key), counts);
  }
  for (let operator = operators.pop(); operator !== undefined; operator = operators.pop()) {
    const counter = counts.get(operator);
    if (counter === undefined) counts.set(operator, { count: 1 });
    else counter.count++;
  }
}

/** What the loggers of this process have masked, most frequent first. `reset` starts the counts afresh. */
export function maskingCounts(options: { readonly reset?: boolean } = {}): MaskingCount[] {
  const counts = [...byTemplate].flatMap(([template, byOperator]) =>
    [...byOperator].map(([operator, { count }]) => ({ operator, template, count })),
  );
  if (options.reset) byTemplate.clear();
  return counts.sort((a, b) => b.count - a.count || (a.operator < b.operator ? -1 : 1));
}
