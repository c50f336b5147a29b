import { otherProperties } from "@hushlog/logger/internal/formatting";
import { escapeText } from "@hushlog/logger/internal/rendering";
import { textOf } from "../evaluation/results.js";
import { type Definitions, unary } from "../functions/definition.js";

/** The name has a space, so only a rewrite can call it. */
export const ESCAPED = "escaped text";

/** The functions that only a template has. */
export const TEMPLATE_FUNCTIONS: Definitions = {
  Rest: {
    arity: [0, 1],
    // `properties` is read per event, when it also has the names from later in the template.
    compile([deep], _call, { properties }) {
      const [others, unshown] = [false, true].map((isDeep) => otherProperties(properties, isDeep));
      return (event, locals) => (deep?.(event, locals) === true ? unshown : others)(event);
    },
  },
  // A hole takes the calls that are in their place off the tree.
  unsafe: {
    arity: [1, 1],
    compile: (_operands, { at }, { source }) =>
      source.fail("`unsafe` must be the whole hole, or a branch of its `if`.", at),
  },
  [ESCAPED]: unary((value) => {
    const text = textOf(value);
    return text === undefined ? value : escapeText(text);
  }),
};
