import type { Command } from "../command.js";
import { check } from "./check.js";
import { init } from "./init.js";
import { mask } from "./mask.js";
import { retain } from "./retain.js";
import { run } from "./run.js";
import { scan } from "./scan.js";
import { themes } from "./themes.js";
import { view } from "./view.js";

export const COMMANDS: ReadonlyMap<string, Command> = new Map(
  Object.entries({ init, check, view, mask, scan, run, retain, themes }),
);
