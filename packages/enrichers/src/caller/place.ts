/** Where a call was made, in the original source when source maps are on. */
export interface Place {
  /** The class, or else the file's name without its extension. */
  readonly namespace: string;
  readonly method: string;
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

const NAMED_FRAME = /^at (?:async )?(?:new )?(.*?)(?: \[as .*?\])? \((.+):(\d+):(\d+)\)$/;
const BARE_FRAME = /^at (?:async )?()(.+):(\d+):(\d+)$/;
const NOT_A_CLASS = new Set(["", "Object", "Function", "Module", "null"]);

/** Node's own code, and code that stands between the app and a logger. */
const GO_BETWEEN_FILE = /^node:|^eval at |[\\/]@nestjs[\\/]common[\\/]services[\\/]logger\.service\./;
const USING_HELPER = /^(?:__callDispose|__disposeResources|_usingCtx\d*)$/;

/** Reads the last frame of a stack's text, which stands for `site`. Undefined when it is not the app's. */
export function parsePlace(stack: string, site: NodeJS.CallSite): Place | undefined {
  const frame = stack.trimEnd().split("\n").at(-1)?.trim() ?? "";
  const match = NAMED_FRAME.exec(frame) ?? BARE_FRAME.exec(frame);
  if (match === null || GO_BETWEEN_FILE.test(match[2]) || USING_HELPER.test(match[1])) return undefined;
  const [, name, location, line, column] = match;
  const file = location.startsWith("file:")
    ? process.getBuiltinModule("node:url").fileURLToPath(location)
    : location;
  const dot = name.lastIndexOf(".");
  const [owner, method] = site.isConstructor()
    ? [name, "constructor"]
    : [name.slice(0, Math.max(dot, 0)), name.slice(dot + 1)];
  return {
    namespace: NOT_A_CLASS.has(owner) ? file.replace(/^.*[\\/]|\.\w+$/g, "") : owner,
    method: method || "<anonymous>",
    file,
    line: Number(line),
    column: Number(column),
  };
}
