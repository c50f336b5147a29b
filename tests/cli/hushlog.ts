import { join } from "node:path";
import { startNode } from "../support/apps.js";
import { repositoryRoot, temporaryFolder } from "../support/folders.js";

export const startHushlog = (args, options) =>
  startNode([join(repositoryRoot, "dist/bin.mjs"), ...args], options);

/** Runs the built command in a folder that holds `files`. `bytes` is stdout as it was written. */
export function hushlog(args, { files, cwd = temporaryFolder(files), input = "", env } = {}) {
  const child = startHushlog(args, { cwd, env });
  const chunks = { stdout: [], stderr: [] };
  for (const name of ["stdout", "stderr"]) child[name].on("data", (chunk) => chunks[name].push(chunk));
  child.stdin.on("error", () => {}).end(input);
  return new Promise((resolve, reject) => {
    child.on("error", reject).on("close", (code) => {
      const bytes = Buffer.concat(chunks.stdout);
      resolve({
        code,
        cwd,
        bytes,
        stdout: bytes.toString(),
        stderr: Buffer.concat(chunks.stderr).toString(),
      });
    });
  });
}

export const clefLine = (members, time = "2026-03-04T05:06:07.089Z") =>
  `${JSON.stringify({ "@t": time, ...members })}\n`;

const utf16le = (text) => Buffer.from(text, "utf16le");

/** The ways in which editors, PowerShell and other systems save a text. */
export const SAVED_FORMS = {
  "plain.log": (text) => Buffer.from(text),
  "bom.log": (text) => Buffer.from(`\ufeff${text}`),
  "crlf.log": (text) => Buffer.from(text.replaceAll("\n", "\r\n")),
  "cr.log": (text) => Buffer.from(text.replaceAll("\n", "\r")),
  "unended.log": (text) => Buffer.from(text.replace(/\n$/, "")),
  "utf16le.log": (text) => utf16le(`\ufeff${text.replaceAll("\n", "\r\n")}`),
  "utf16be.log": (text) => utf16le(`\ufeff${text}`).swap16(),
  "utf16le-bare.log": utf16le,
  "utf16be-bare.log": (text) => utf16le(text).swap16(),
};

export const savedForms = (text) =>
  Object.fromEntries(Object.entries(SAVED_FORMS).map(([name, save]) => [name, save(text)]));
