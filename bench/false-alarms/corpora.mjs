import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";

const require = createRequire(import.meta.url);

/** GitHub's sample payloads, each with its place. */
export function webhookExamples() {
  return require("@octokit/webhooks-examples").flatMap(({ name, examples }) =>
    examples.map((payload, index) => [`${name}[${index}]`, payload]),
  );
}

export function lockfile() {
  return [["package-lock.json", require("../../package-lock.json")]];
}

/** Each line of each `*.log` file, at any depth, with its place. */
export function logLines(folder) {
  const files = readdirSync(folder, { recursive: true }).filter((file) => file.endsWith(".log"));
  if (files.length === 0) throw new Error(`${folder} holds no *.log file.`);
  return files.sort().flatMap((file) =>
    readFileSync(join(folder, file), "utf8")
      .split(/\r?\n/)
      .map((line, index) => [`${file}:${index + 1}`, line])
      .filter(([, line]) => line !== ""),
  );
}
