import { applicationInsightsSink } from "@hushlog/sinks-remote";
import { expect, test, vi } from "vitest";
import { loggerOn } from "../../../../tests/support/servers.js";
import { insightsConnection, insightsServer } from "../../../../tests/support/services.js";
import { isRegionalRedirect } from "./regions.js";

vi.mock("./regions.js", { spy: true });

const GLOBAL = "https://dc.services.visualstudio.com/v2.1/track";

test.each([
  [GLOBAL, "https://westeurope-5.in.applicationinsights.azure.com/v2.1/track", true],
  ["https://dc.applicationinsights.us/", "https://usgovvirginia-1.in.applicationinsights.azure.us/", true],
  [GLOBAL, "http://westeurope-5.in.applicationinsights.azure.com/", false],
  [GLOBAL, "https://westeurope-5.in.applicationinsights.azure.com:8443/", false],
  [GLOBAL, "https://ann@westeurope-5.in.applicationinsights.azure.com/", false],
  [GLOBAL, "https://in.applicationinsights.azure.com.example/", false],
  [GLOBAL, "https://notmonitor.azure.com/", false],
  ["https://gateway.example/", GLOBAL, false],
])("a redirect from %s to %s stays within Azure Monitor: %s", (from, to, expected) => {
  expect(isRegionalRedirect(new URL(from), new URL(to))).toBe(expected);
});

test("follows a redirect to the region, and goes straight there until the region fails", async () => {
  // Loopback servers cannot have Azure's names.
  vi.mocked(isRegionalRedirect).mockReturnValue(true);
  const region = await insightsServer();
  const global = await insightsServer({
    outage: { status: 308, headers: { location: `${region.url}/v2.1/track` } },
  });
  const { logger, log } = loggerOn(
    applicationInsightsSink({ connectionString: insightsConnection(global.url) }),
  );
  const asked = [];
  for (const faults of [[], [], [503]]) {
    region.faults.push(...faults);
    log(1);
    await logger.flush();
    asked.push(global.requests.length);
  }
  expect([asked, region.stored.length]).toEqual([[1, 1, 2], 3]);
});
