import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { startNode, temporaryApp } from "../support/apps.js";

const PRELUDE = `
import * as fs from "node:fs";
import { setTimeout as pause } from "node:timers/promises";
import * as hushlog from "hushlog";
const { asyncSink, consoleSink, fallbackChainSink, fileSink, Log, logCrashes, LoggerConfiguration } = hushlog;
const bare = { outputTemplate: "{Message:l}{NewLine}" };
const file = (options) => fileSink({ path: "logs/app.log", ...bare, ...options });
const stdout = (options) => consoleSink({ ...bare, ...options });
const use = (...sinks) => {
  Log.logger = sinks.reduce((all, sink) => all.writeTo(sink), new LoggerConfiguration()).createLogger();
};
const logNumbers = (from, to) => { for (let n = from; n < to; n++) Log.information("{N}", n); };
const note = (facts) => fs.writeFileSync("facts.json", JSON.stringify(facts));
`;

/** An app whose program is `source`, which can use the short forms of the prelude above. */
export function scenario(source, files = {}) {
  const folder = temporaryApp({ "app.js": PRELUDE + source, ...files });
  const read = (name = "logs/app.log") => readFileSync(join(folder, name), "utf8");
  return {
    folder,
    read,
    /** What the app gave to `note`. */
    facts: () => JSON.parse(read("facts.json")),
    start: (options = {}, args = []) => startNode(["app.js", ...args], { cwd: folder, ...options }),
    /** Runs a shell command in which `app` starts the app, for real pipes, redirections and limits. */
    shell(command) {
      // The young generation grows with the machine on later Nodes, and would count as our memory.
      const app = `app() { "$NODE" --max-old-space-size=256 --max-semi-space-size=16 app.js "$@"; echo $? > exit-code; }`;
      const env = { PATH: process.env.PATH, NODE: process.execPath };
      const child = spawn("sh", ["-c", `${app}\n${command}`], { cwd: folder, env, detached: true });
      const stop = () => child.exitCode === null && process.kill(-child.pid, "SIGKILL");
      onTestFinished(() => void stop());
      return child;
    },
    exitCode: () => Number(read("exit-code")),
  };
}

export const linesOf = (text) => text.split("\n").slice(0, -1);

/** The lines that hushlog itself has put on stderr. */
export const reportsIn = (stderr) => linesOf(stderr).filter((line) => line.startsWith("hushlog: "));

/** Compares without a diff, which would be megabytes long. */
export function expectNumbers(text, count, from = 0) {
  const lines = linesOf(text);
  const firstWrong = lines.findIndex((line, index) => line !== String(from + index));
  expect({ lines: lines.length, firstWrong }).toEqual({ lines: count, firstWrong: -1 });
}

export const firstOutput = (child) => once(child.stdout, "data");
