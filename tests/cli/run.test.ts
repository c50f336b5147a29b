import { generateKeyPairSync } from "node:crypto";
import { once } from "node:events";
import { describe, expect, test } from "vitest";
import { outcomeOf, temporaryApp } from "../support/apps.js";
import { hushlog, startHushlog } from "./hushlog.js";

const MASK = "***MASKED***";
const node = (code) => ["run", "--", process.execPath, "-e", code];

/** Starts a command, and waits until it has printed `text`. */
async function started(args, text) {
  const child = startHushlog(args);
  const outcome = outcomeOf(child);
  for (let seen = ""; !seen.includes(text); ) seen += (await once(child.stdout, "data"))[0];
  return { child, outcome };
}

test("a program that prints secrets in six ways shows none", async () => {
  const { privateKey } = generateKeyPairSync("ec", { namedCurve: "P-256" });
  const pem = privateKey.export({ type: "pkcs8", format: "pem" });
  const program = `
    const { execFileSync } = require("node:child_process");
    console.log("console", { password: "Sloe5wharf" });
    require("debug")("app")("debug %s", "Authorization: Bearer Rowan9jetty");
    require("pino")({ base: null, timestamp: false }, process.stdout).info({ card: 4111111111111111 }, "pino");
    for (const character of require("node:fs").readFileSync("key.pem", "utf8")) require("node:fs").writeSync(1, character);
    execFileSync(process.execPath, ["-p", "'child ada@example.com'"], { stdio: "inherit" });
    throw new Error("crash " + process.env.VENDOR_API_KEY);`;
  const cwd = temporaryApp({ "app.cjs": program, "key.pem": pem }, ["debug", "pino"]);
  const env = { DEBUG: "app", DEBUG_COLORS: "1", VENDOR_API_KEY: "Quince7harbour" };
  const { code, stdout, stderr } = await hushlog(["run", "--", process.execPath, "app.cjs"], { cwd, env });
  expect(stdout.split("\n").slice(0, 2), stderr).toEqual([
    `console { password: '${MASK}' }`,
    `{"level":30,"card":"${MASK}","msg":"pino"}`,
  ]);
  expect(stdout).toContain(`child ${MASK}\n`);
  expect(stderr).toContain(`debug Authorization: ${MASK}`);
  expect(stderr).toContain(`Error: crash ${MASK}\n    at `);
  for (const secret of ["Sloe5", "Rowan9", "4111", "ada@", "Quince7", ...pem.split("\n").slice(1, -2)])
    expect(stdout + stderr).not.toContain(secret);
  expect(code).toBe(1);
});

test("passes on stdin, arguments and the exit code, and keeps the outputs apart", async () => {
  const code = "process.stdin.pipe(process.stderr); console.log(process.argv[1]); process.exitCode = 42";
  const args = ["run", process.execPath, "-e", code, "--", "--help $HOME"];
  expect(await hushlog(args, { input: "to ada@example.com" })).toMatchObject({
    code: 42,
    stdout: "--help $HOME\n",
    stderr: `to ${MASK}`,
  });
});

test("takes the rules of the configuration, also for objects that the console prints", async () => {
  const Args = { options: { MaskProperties: ["nickname"] } };
  const files = { "appsettings.json": { Serilog: { Enrich: [{ Name: "WithSensitiveDataMasking", Args }] } } };
  const { stdout } = await hushlog(node('console.log({ id: 7, nickname: "Kit" })'), { files });
  expect(stdout).toBe(`{ id: 7, nickname: '${MASK}' }\n`);
});

test("a prompt shows while the program waits, and its answer is masked", async () => {
  const code = 'process.stdout.write("Password: "); process.stdin.pipe(process.stdout)';
  const { child, outcome } = await started(node(code), "Password: ");
  child.stdin.end("hunter2\n");
  expect(await outcome).toMatchObject({ code: 0, stdout: `Password: ${MASK}\n` });
});

test.each([
  [["run"], 2, 'Name a command, as in "hushlog run -- node app.js".'],
  [["run", "--", "./missing"], 127, "./missing: no such file or directory"],
  [["run", "--", "./missing -p hunter2"], 127, "./missing … (for a shell's syntax, use sh -c): no such"],
  [["run", "--config", "missing.json", "--", "echo", "started"], 2, "missing.json"],
])("%j starts nothing, and says why", async (args, code, message) => {
  expect(await hushlog(args)).toMatchObject({ code, stdout: "", stderr: expect.stringContaining(message) });
});

test("NODE_OPTIONS is added to, unless --no-preload is given", async () => {
  const [run, ...rest] = node("console.log(process.env.NODE_OPTIONS)");
  const env = { NODE_OPTIONS: "--no-warnings" };
  expect((await hushlog([run, ...rest], { env })).stdout).toMatch(/^--no-warnings\b/);
  expect((await hushlog([run, "--no-preload", ...rest], { env })).stdout).toBe("--no-warnings\n");
});

test("a program under Node's permission model starts", async () => {
  const flag = process.allowedNodeEnvironmentFlags.has("--permission")
    ? "--permission"
    : "--experimental-permission";
  expect(await hushlog(["run", "--", process.execPath, flag, "-p", "1"])).toMatchObject({
    code: 0,
    stdout: "1\n",
  });
});

describe.skipIf(process.platform === "win32")("on a system with signals", () => {
  const BURST =
    'for (let n = 0; n < 2; n++) console.log(Array(10000).fill("-".repeat(99)).join("\\n")); process.stdout.write("pwd=x1");';

  test.each([
    ["throws", 'throw new Error("no")', { code: 1 }],
    ["exits", "process.exit(3)", { code: 3 }],
    ["is killed", 'process.kill(process.pid, "SIGKILL")', { signal: "SIGKILL" }],
    ["dies of another signal", 'process.kill(process.pid, "SIGALRM")', { code: 142 }],
  ])("nothing is lost when a program %s after a burst", async (_name, death, ending) => {
    const { stdout, ...outcome } = await outcomeOf(startHushlog(node(BURST + death)));
    const lines = stdout.split("\n");
    expect([lines.length, lines.at(-1)]).toEqual([20_001, `pwd=${MASK}`]);
    expect(outcome).toMatchObject(ending);
  });

  test.each(["SIGTERM", "SIGINT", "SIGHUP", "SIGUSR2"])("%s reaches the program", async (signal) => {
    const code = `process.on("${signal}", (name) => { console.log(name); process.exit(5); });
      process.stdin.resume(); console.log("ready")`;
    const { child, outcome } = await started(node(code), "ready");
    child.kill(signal);
    expect(await outcome).toMatchObject({ code: 5, stdout: `ready\n${signal}\n` });
  });

  test("a child that outlives the command is still heard", async () => {
    const { stdout } = await hushlog(["run", "--", "sh", "-c", "(sleep 0.3; echo late ada@example.com) &"]);
    expect(stdout).toBe(`late ${MASK}\n`);
  });

  test("such a child does not keep us once we are told to end", async () => {
    const script = "exec 3<&0; cat <&3 & printf 'ready now'; wait";
    const { child, outcome } = await started(["run", "--", "sh", "-c", script], "ready");
    child.kill("SIGTERM");
    expect(await outcome).toMatchObject({ signal: "SIGTERM", stdout: "ready now" });
  });

  test("a script can open its outputs by name", async () => {
    const script = "echo pwd=x1 > /dev/stdout; echo pwd=x2 > /dev/stderr";
    const masked = `pwd=${MASK}\n`;
    expect(await hushlog(["run", "--", "sh", "-c", script])).toMatchObject({
      stdout: masked,
      stderr: masked,
    });
  });

  test("it also works where no named pipe can be made", async () => {
    const outcome = await hushlog(node(`${BURST}process.exit(3)`), { env: { PATH: "/missing" } });
    expect([outcome.code, outcome.stdout.split("\n").length]).toEqual([3, 20_001]);
  });

  test("a reader that leaves closes the program's pipe", async () => {
    const { child, outcome } = await started(["run", "--", "yes"], "y\n");
    child.stdout.destroy();
    expect(await outcome).toMatchObject({ code: 141, stderr: "" });
  });

  test("a file that may not be run gives 126", async () => {
    const outcome = await hushlog(["run", "--", "./plain"], { files: { plain: "" } });
    expect(outcome).toMatchObject({ code: 126, stderr: "hushlog: ./plain: permission denied\n" });
  });
});
