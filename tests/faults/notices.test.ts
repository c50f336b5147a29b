import { expect, test } from "vitest";
import { outcomeOf } from "../support/apps.js";
import { reportsIn, scenario } from "./scenario.js";

test.each([
  ["runs to its end", ""],
  ["calls process.exit", "process.exit();"],
])(
  "a notice of loss reaches a late reader of a full stderr, on a line of its own, when the app %s",
  async (_, end) => {
    const app = scenario(`
    process.stderr.write("x".repeat(1e6) + "\\n");
    use(file({ path: "/dev/full" }));
    Log.information("Lost");
    note({});
    ${end}`);
    // The reader starts only once the log call has returned, which also shows that the call did not wait.
    const { stdout } = await outcomeOf(
      app.shell("app 2>&1 | (until [ -e facts.json ]; do sleep 0.1; done; cat)"),
    );
    expect(reportsIn(stdout)).toEqual([expect.stringContaining("ENOSPC")]);
  },
);
