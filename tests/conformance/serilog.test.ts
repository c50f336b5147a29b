import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { runNode } from "../support/apps.js";
import { readCases, sharedFolder } from "../support/cases.js";
import { repositoryRoot, temporaryFolder } from "../support/folders.js";

const runner = join(repositoryRoot, "tests/conformance/run-serilog-case.mjs");

describe.each(readdirSync(join(sharedFolder, "conformance/serilog")))("%s", (file) => {
  test.each(readCases(`serilog/${file}`).map((sample) => [sample.id, sample]))("%s", async (_id, sample) => {
    const cwd = temporaryFolder({
      "case.json": sample,
      "appsettings.json": sample.configText ?? sample.config,
      ...(sample.overlay && { "appsettings.Production.json": sample.overlay }),
    });
    const env = { TZ: sample.tz ?? "UTC", TERM: "xterm-256color", COLORTERM: "truecolor", ...sample.env };
    const { stdout, stderr, code } = await runNode([runner], { cwd, env });
    expect({ stdout, code }, stderr).toEqual({ stdout: sample.stdout, code: 0 });
  });
});
