import type { Scalar } from "../../values/values.js";
import { INVARIANT_SCALARS } from "../cultures/culture-formatter.js";

/** A scalar's own text in the invariant culture: no quotes, no format, nothing escaped. */
export function scalarText(value: Scalar): string {
  return INVARIANT_SCALARS(value);
}
