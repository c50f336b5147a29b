import { appendFileSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { temporaryFolder } from "../../../../tests/support/folders.js";
import { replaceFile } from "./replace-file.js";

test("leaves a file as it is when a line is added while it is read", async () => {
  const folder = temporaryFolder({ "a.clef": "old\n" });
  const path = join(folder, "a.clef");
  async function* content() {
    yield Buffer.from("new\n");
    appendFileSync(path, "added\n");
  }
  const replacement = { original: statSync(path), content: content(), isGzip: false, isNeeded: () => true };
  await expect(replaceFile(path, replacement)).rejects.toThrow("changed while it was read");
  expect([readdirSync(folder), readFileSync(path, "utf8")]).toEqual([["a.clef"], "old\nadded\n"]);
});
