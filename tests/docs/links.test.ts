import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { repositoryRoot } from "../support/folders.js";
import { pages, proseOf } from "./blocks.js";

const anchorsOf = (page) =>
  [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

function leadsSomewhere(link, page) {
  const [path, anchor] = link.split("#");
  const target = path === "" ? page : join(dirname(page), path);
  return (
    existsSync(join(repositoryRoot, target)) && (anchor === undefined || anchorsOf(target).includes(anchor))
  );
}

test("every link between pages leads to a file and a heading that exist", () => {
  const broken = pages.flatMap((page) =>
    [
      ...proseOf(page)
        .replace(/`.*?`/g, "")
        .matchAll(/\]\((?!https?:)(.+?)\)/g),
    ]
      .filter(([, link]) => !leadsSomewhere(link, page))
      .map(([, link]) => `${page}: ${link}`),
  );
  expect(broken).toEqual([]);
});

test("the README lists every page of the manual", () => {
  const manual = pages.filter((page) => page.startsWith("docs/"));
  expect(manual.filter((page) => !proseOf("README.md").includes(`](${page})`))).toEqual([]);
});
