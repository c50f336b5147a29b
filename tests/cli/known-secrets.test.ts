import { expect, test } from "vitest";
import { clefLine, hushlog } from "./hushlog.js";

const MASK = "***MASKED***";
const env = { DB_PASSWORD: "quinceharbour-q" };
const settings = { Mail: { Password: "sloewharf-q" }, Serilog: {} };

const log = (ofEnvironment, ofSettings, encoded, ofLine) =>
  [
    "nothing here\n",
    `refused ${ofEnvironment}\n`,
    clefLine({ "@mt": `Refused ${ofSettings} for {Name}`, Name: ofEnvironment, [ofSettings]: 1 }),
    `sent ${encoded}\n`,
    `tried ${ofLine} as password=${ofLine}\n`,
    clefLine({ "@mt": "Failed", "@x": `Error: no ${ofLine}`, Form: { password: ofLine } }),
    clefLine({ "@mt": "Failed", RequestPath: "/orders/77", password: ofLine === MASK ? MASK : "/orders/77" }),
    "the next line may say Rowan9jetty31\n",
  ].join("");

const files = {
  "appsettings.json": settings,
  "app.log": log("quinceharbour-q", "sloewharf-q", btoa("kit:quinceharbour-q"), "Rowan9jetty31"),
};

test("mask hides the secrets of the environment, of the configuration and of the same line", async () => {
  const { stdout } = await hushlog(["mask", "app.log"], { files, env });
  expect(stdout).toBe(log(MASK, MASK, MASK, MASK));
});

test("scan finds them, and never prints one", async () => {
  const { stdout, code } = await hushlog(["scan", "app.log"], { files, env });
  expect(code).toBe(1);
  expect(stdout).toContain("KnownSecrets");
  expect(stdout).not.toMatch(/quince|sloe|Rowan/);
});
