import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { transformSync } from "esbuild";
import { expect, test } from "vitest";
import { runNode, temporaryApp } from "../support/apps.js";
import { sharedFolder } from "../support/cases.js";
import { parseLines } from "../support/logging.js";

const design = readFileSync(join(sharedFolder, "DESIGN.md"), "utf8");
const blockOf = (language) => new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, "s").exec(design)[1];

const CUSTOMER = {
  card: "4111111111111111",
  email: "buyer@example.com",
  password: "hunter2",
  member: "MB-204815",
};

// What the example leaves to the app, and one request before it closes the log.
const APP = `
  const readOrder = async () => ({ id: 7, amount: 59.9, items: [{ sku: "A" }, { sku: "B" }], customer: ${JSON.stringify(CUSTOMER)} });
  const reserve = async () => Log.information("Reserved");
  await handleCheckout({});
  await Log.closeAndFlush();`;

test("the design's first example runs as written, and no secret reaches the console or the file", async () => {
  const source = blockOf("ts").replace("await Log.closeAndFlush();", APP);
  const cwd = temporaryApp({
    "app.js": transformSync(source, { loader: "ts", target: "node20" }).code,
    "appsettings.json": blockOf("jsonc"),
    "logging/tenant.js":
      'export const withTenant = () => ({ enrich: (_event, add) => add("Tenant", "north") });',
    "logging/masks.js":
      'export class MemberNumberOperator { mask(text) { return text.replace(/MB-\\d+/g, "MB-*"); } }',
  });

  const { stdout, stderr, code } = await runNode(["app.js"], { cwd });

  expect({ stderr, code }).toEqual({ stderr: "", code: 0 });
  const [name] = readdirSync(join(cwd, "logs"));
  const file = readFileSync(join(cwd, "logs", name), "utf8");
  expect(name).toMatch(/^app-\d{8}\.clef$/);
  expect(stdout).toMatch(/INF\] Charging \{.*"MB-\*"\} 59\.90\n/);
  expect(parseLines(file)).toMatchObject([
    { OrderId: 7, Tenant: "north" },
    { OrderId: 7, Sku: "A" },
    { Sku: "B" },
  ]);
  expect(Object.values(CUSTOMER).filter((secret) => (stdout + file).includes(secret))).toEqual([]);
});
