import { once } from "node:events";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { Agent, request } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { expect, onTestFinished, test, vi } from "vitest";
import { outcomeOf, runNode, startNode } from "../../../tests/support/apps.js";
import { repositoryRoot, temporaryFolder } from "../../../tests/support/folders.js";
import { parseLines } from "../../../tests/support/logging.js";

const script = (name) => join(repositoryRoot, "apps/sample/dist", name);
const payment = (orderId) => JSON.stringify({ orderId, amount: 5, card: "4111111111111111" });

const readLog = (cwd) =>
  readdirSync(join(cwd, "logs"))
    .map((name) => readFileSync(join(cwd, "logs", name), "utf8"))
    .join("");

async function startSample() {
  const cwd = temporaryFolder();
  const child = startNode([script("main.js")], { cwd, env: { PORT: "0" } });
  const outcome = outcomeOf(child);
  const logged = (template) =>
    vi.waitUntil(() => parseLines(readLog(cwd)).find((event) => event["@mt"].startsWith(template)), 30_000);
  await vi.waitUntil(() => existsSync(join(cwd, "logs")), 30_000);
  const { Url } = await logged("Listening");
  const agent = new Agent({ keepAlive: true, maxSockets: 100 });
  onTestFinished(() => agent.destroy());
  const open = (id, headers) =>
    request(`${Url}/payments`, { method: "POST", agent, headers: { "x-request-id": id, ...headers } });
  return { child, outcome, open, logged, events: () => parseLines(readLog(cwd)) };
}

test("the demo prints coloured, masked lines, writes them as CLEF and exits 0", async () => {
  const cwd = temporaryFolder();
  const { stdout, stderr, code } = await runNode([script("demo.js")], { cwd });
  expect({ stderr, code }).toEqual({ stderr: "", code: 0 });
  expect(stdout).toContain("\x1b[");
  for (const output of [stdout, readLog(cwd)]) {
    expect(output).toContain("MB-******34");
    expect(output).not.toMatch(/4111 1111|ada@|sesame|MB-2048/);
  }
  expect(parseLines(readLog(cwd)).filter((event) => "StatusCode" in event)).toMatchObject([
    { RequestId: "demo-1", StatusCode: 201, OrderId: "A-1001", Region: "local", Application: "Payments" },
    { RequestId: "demo-2", StatusCode: 402 },
    { RequestId: "demo-3", StatusCode: 500, "@x": expect.stringContaining("The gateway failed") },
    { RequestId: "demo-4", StatusCode: 400 },
  ]);
});

test("NO_COLOR takes the demo's colour away", async () => {
  const { stdout } = await runNode([script("demo.js")], { cwd: temporaryFolder(), env: { NO_COLOR: "1" } });
  expect(stdout).toContain("HTTP POST /payments responded 201");
  expect(stdout).not.toContain("\x1b");
});

test("on SIGTERM it finishes the request in hand, closes the log and exits 0", async () => {
  const { child, outcome, open, logged, events } = await startSample();
  const inHand = open("late", { expect: "100-continue" });
  await once(inHand, "continue");
  child.kill("SIGTERM");
  await logged("Stopping");
  const [response] = await once(inHand.end(payment("late")), "response");
  expect(response.resume().statusCode).toBe(201);
  expect(await outcome).toMatchObject({ code: 0, signal: null, stderr: "" });
  expect(events().slice(-2)).toMatchObject([{ RequestId: "late", StatusCode: 201 }, { "@mt": "Stopped" }]);
});

test("1,000 concurrent keep-alive requests each log their own id and no other", async () => {
  const { child, outcome, open, events } = await startSample();
  const ids = Array.from({ length: 1000 }, (_, index) => `r${index}`);
  await Promise.all(ids.map(async (id) => text((await once(open(id).end(payment(id)), "response"))[0])));
  child.kill("SIGTERM");
  await outcome;
  const [listening, ...inRequests] = events();
  for (const outside of [listening, ...inRequests.splice(-2)])
    expect(outside).not.toHaveProperty("RequestId");
  expect(inRequests.map((event) => `${event.RequestId} ${event.OrderId}`).sort()).toEqual(
    ids.flatMap((id) => Array(4).fill(`${id} ${id}`)).sort(),
  );
});
