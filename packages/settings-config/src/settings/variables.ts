import { LimitError, type Origin, type Setting } from "./setting.js";

/** Lays the environment's variables over `root`: `A__B` is the key `A:B`. */
export function layVariables(root: Setting, layer: Omit<Origin, "place">): void {
  for (const [name, value] of Object.entries(process.env)) {
    const origin = { ...layer, place: `environment variable ${name}` };
    try {
      root.define(name.replaceAll("__", ":"), origin).assign(value, origin);
    } catch (fault) {
      // The environment is not ours alone, so a variable that is no setting must not stop the start.
      if (!(fault instanceof LimitError) || /(?:serilog|hushlog)(?:__|:)/i.test(name)) throw fault;
    }
  }
}

/** The name of the environment, whose file is laid over the main one. */
export function chooseEnvironment(option: string | undefined): string {
  const { DOTNET_ENVIRONMENT, ASPNETCORE_ENVIRONMENT, NODE_ENV } = process.env;
  const names = [option, DOTNET_ENVIRONMENT, ASPNETCORE_ENVIRONMENT, NODE_ENV];
  return names.map((name) => name?.trim()).find(Boolean) ?? "Production";
}

/** Replaces each `%NAME%` that is set. As in .NET, the closing `%` of one that is not may open the next. */
export function expandVariables(
  text: string,
  whenUnset: (name: string) => string | undefined = () => undefined,
): string {
  let expanded = "";
  let position = 0;
  for (;;) {
    const start = text.indexOf("%", position);
    const end = start < 0 ? -1 : text.indexOf("%", start + 1);
    if (end < 0) return expanded + text.slice(position);
    const name = text.slice(start + 1, end);
    const value = Object.hasOwn(process.env, name) ? process.env[name] : whenUnset(name);
    expanded += value === undefined ? text.slice(position, end) : text.slice(position, start) + value;
    position = value === undefined ? end : end + 1;
  }
}
/** Whether `text` is one `%NAME%`, whose variable is not set or is empty. */
export function isUnsetVariable(text: string): boolean {
  return /^\s*%[^%]+%\s*$/.test(text) && expandVariables(text, () => "").trim() === "";
}
