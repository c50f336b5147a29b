import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { outcomeOf } from "../support/apps.js";
import { contentsOf } from "../support/sinks.js";
import { scenario } from "./scenario.js";

const NEW_YORK = "America/New_York";

// Each run is a process that logs the next number at each of its moments, which are in UTC.
const CASES = [
  {
    name: "midnight, by the local clock",
    zone: "Asia/Kolkata",
    interval: "Day",
    runs: [["2026-12-31T18:29:59.999", "2026-12-31T18:30", "2027-01-01T00:00"]],
    files: { 20261231: [0], 20270101: [1, 2] },
  },
  {
    name: "the hour that summer time skips",
    zone: NEW_YORK,
    interval: "Hour",
    runs: [["2026-03-08T06:59:59", "2026-03-08T07:00"]],
    files: { 2026030801: [0], 2026030803: [1] },
  },
  {
    name: "the hour that comes twice",
    zone: NEW_YORK,
    interval: "Hour",
    runs: [["2026-11-01T05:30", "2026-11-01T06:00", "2026-11-01T06:59:59", "2026-11-01T07:00"]],
    files: { 2026110101: [0, 1, 2], 2026110102: [3] },
  },
  {
    name: "the minutes that come twice, with a restart",
    zone: NEW_YORK,
    interval: "Minute",
    runs: [["2026-11-01T05:10", "2026-11-01T05:59", "2026-11-01T06:05"], ["2026-11-01T06:10"]],
    files: { 202611010110: [0, 3], 202611010159: [1, 2] },
  },
  {
    name: "a day of 25 hours",
    zone: NEW_YORK,
    interval: "Day",
    runs: [["2026-11-01T04:00", "2026-11-02T04:59:59", "2026-11-02T05:00"]],
    files: { 20261101: [0, 1], 20261102: [2] },
  },
  {
    name: "a day that has no midnight",
    zone: "America/Havana",
    interval: "Day",
    runs: [["2026-03-08T04:59:59", "2026-03-08T05:00"]],
    files: { 20260307: [0], 20260308: [1] },
  },
  {
    name: "a clock set back, in a run and across a restart",
    zone: "UTC",
    interval: "Day",
    runs: [
      ["2026-03-03T12:00", "2026-03-04T00:01", "2026-03-03T23:00"],
      ["2026-03-03T23:30", "2026-03-04T00:00"],
    ],
    files: { 20260303: [0, 3], 20260304: [1, 2, 4] },
  },
];

describe.each([false, true])("buffered: %s", (buffered) => {
  test.each(CASES)(
    "$name: the right names, and nothing overwritten",
    async ({ zone, interval, runs, files }) => {
      const app = scenario(`
      use(file({ path: "logs/.log", rollingInterval: "${interval}", buffered: ${buffered} }));
      const [first, ...moments] = process.argv.slice(2);
      for (const [index, moment] of moments.entries()) {
        Date.now = () => Date.parse(moment + "Z");
        Log.information("{N}", Number(first) + index);
      }
    `);
      let logged = 0;
      for (const moments of runs) {
        await outcomeOf(app.start({ env: { TZ: zone } }, [String(logged), ...moments]));
        logged += moments.length;
      }
      const expected = Object.entries(files).map(([period, lines]) => [
        `${period}.log`,
        `${lines.join("\n")}\n`,
      ]);
      expect(contentsOf(join(app.folder, "logs"))).toEqual(Object.fromEntries(expected));
    },
  );
});
