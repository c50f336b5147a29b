import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync } from "node:fs";
import type { Readable } from "node:stream";
import type { OutputName } from "../terminal/terminal.js";
import { openPipes } from "./pipes.js";
import { passSignals } from "./signals.js";

/** How long the command's children may go on printing, once it has ended and we were told to. */
const GRACE_MS = 2000;

export interface Ending {
  readonly code: number | null;
  readonly signal: NodeJS.Signals | null;
}

/** Takes one output to its end, or until `stop`. It must not reject. */
export type OutputReader = (name: OutputName, output: Readable, stop: AbortSignal) => Promise<void>;

/** Runs a command on our stdin and signals, until it has ended and its outputs are read. Throws if it cannot start. */
export async function runProgram(
  [file, ...args]: readonly string[],
  preload: string | undefined,
  read: OutputReader,
): Promise<Ending> {
  const pipes = openPipes();
  const [toldToEnd, stop] = [new AbortController(), new AbortController()];
  let child: ChildProcess;
  // Before the start, so that no signal can end us and leave the command behind.
  const stopPassing = passSignals(
    () => child,
    () => toldToEnd.abort(),
  );
  try {
    const outputs = pipes?.map(({ writer }) => writer) ?? (["pipe", "pipe"] as const);
    child = spawn(file, args, { stdio: ["inherit", ...outputs], env: environmentWith(preload, args) });
    for (const { writer } of pipes ?? []) closeSync(writer);
    await once(child, "spawn");
    // A signal that cannot be sent, as to `sudo`, is no reason to stop reading.
    child.on("error", () => {});
    const ended = new Promise<Ending>((resolve) =>
      child.on("exit", (code, signal) => resolve({ code, signal })),
    );
    Promise.all([ended, once(toldToEnd.signal, "abort")]).then(() =>
      setTimeout(() => stop.abort(), GRACE_MS),
    );
    const [stdout, stderr] =
      pipes?.map(({ reader }) => reader) ?? ([child.stdout, child.stderr] as Readable[]);
    await Promise.all([read("stdout", stdout, stop.signal), read("stderr", stderr, stop.signal)]);
    return await ended;
  } finally {
    stopPassing();
  }
}

function environmentWith(preload: string | undefined, args: readonly string[]): NodeJS.ProcessEnv {
  // On Windows, Node waits for a full pipe as it is.
  if (preload === undefined || process.platform === "win32") return process.env;
  const { HUSHLOG_RUN_PIPES: _ofOuterRun, NODE_OPTIONS = "", ...others } = process.env;
  // Node's permission model would refuse to read the file.
  if (/--(?:experimental-)?permission\b/.test([NODE_OPTIONS, ...args].join(" "))) return process.env;
  const quoted = `"${preload.replace(/["\\]/g, "\\$&")}"`;
  return { ...others, NODE_OPTIONS: `${NODE_OPTIONS} --require ${quoted}`.trimStart() };
}
