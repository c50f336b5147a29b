import { ReadFrom } from "@hushlog/settings-config";
import { expect, test } from "vitest";
import { runNode, temporaryApp } from "./support/apps.js";
import { load, sinkSettings } from "./support/settings.js";

test.each([
  ["made a mask stage", "withSensitiveDataMasking();"],
  ["read a configuration", "ReadFrom.configuration({ Serilog: {} });"],
])("SelfLog is masked in a process that has %s", async (_name, setUp) => {
  const cwd = temporaryApp({
    "app.js": `import { ReadFrom, registerSecret, SelfLog, withSensitiveDataMasking } from "hushlog";
      ${setUp}
      SelfLog.enable(console.log);
      registerSecret("plum-otter-77x");
      SelfLog.write("ada@example.com was refused with password=hunter2 and then plum-otter-77x");`,
  });
  expect((await runNode(["app.js"], { cwd })).stdout).toBe(
    "*** was refused with password=*** and then ***\n",
  );
});

test("a plugin's warning is masked, and the words after a secret's key stay", () => {
  const args = { properties: { apiKey: { type: "string" } } };
  const create = (_values, context) => {
    context.warn("Ask ada@example.com for a new one.", "apiKey");
    return { emit() {} };
  };
  const { said } = load(sinkSettings("Own", { apiKey: "k" }), {
    plugins: [{ sinks: { Own: { args, create } } }],
  });
  expect(said).toEqual([expect.stringContaining("Args.apiKey: Ask *** for a new one.")]);
});

test("without masking's plugin, an error quotes no argument", () => {
  const create = ({ word }) => {
    throw new Error(`${word} was refused`);
  };
  const plugins = [{ enrichers: { Own: { args: { type: "object" }, create } } }];
  const Enrich = [{ Name: "Own", Args: { word: "hunter2" } }];
  expect(() => ReadFrom.configuration({ Serilog: { Enrich } }, { plugins })).toThrow("Own: *** was refused");
});
