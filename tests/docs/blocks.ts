import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { repositoryRoot } from "../support/folders.js";

const listed = (folder, toPage) => readdirSync(join(repositoryRoot, folder)).map(toPage);

export const pages = [
  "README.md",
  "CONTRIBUTING.md",
  "SECURITY.md",
  ...listed("docs", (name) => `docs/${name}`).filter((page) => page.endsWith(".md")),
  ...listed("packages", (name) => `packages/${name}/README.md`),
  ...listed("apps", (name) => `apps/${name}/README.md`),
];

export const textOf = (page) => readFileSync(join(repositoryRoot, page), "utf8");

const FENCE = /^( *)(`{3,})(\w*)(.*)\n([\s\S]*?)^\1\2$/gm;

/** A page's fenced blocks. One marked `output` is folded into the block before it. */
export function blocksOf(page) {
  const text = textOf(page);
  const blocks = [];
  for (const { 1: indent, 3: language, 4: marks, 5: body, index } of text.matchAll(FENCE)) {
    const code = body.replaceAll(new RegExp(`^${indent}`, "gm"), "");
    if (marks.trim() === "output") {
      blocks.at(-1).output = code;
    } else {
      const line = text.slice(0, index).split("\n").length;
      blocks.push({
        line,
        language,
        code,
        title: /title="(.+?)"/.exec(marks)?.[1],
        isRun: marks.trim() === "run",
      });
    }
  }
  return blocks;
}

export const proseOf = (page) => textOf(page).replace(FENCE, "");
