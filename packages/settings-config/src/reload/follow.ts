import { describeFault, reportMasked } from "@hushlog/logger/internal/runtime";
import { makePlan, type Plan, type Request } from "../planning/plan.js";
import { ConfigurationError, describeProblem } from "../problems/problems.js";
import type { SettingsFiles } from "../sources/files.js";
import { watchFiles } from "./watch.js";

/** Gives `apply` a valid plan after each change of the files. Returns how to stop. */
export function followFiles(request: Request, first: SettingsFiles, apply: (plan: Plan) => void): () => void {
  let files = first;
  let watched: string[] = [];
  let stop = (): void => {};

  /** A broken file hides which other files it names, so none is ever let go. */
  const watch = (): void => {
    if (files.wanted.every((path) => watched.includes(path))) return;
    watched = [...new Set([...watched, ...files.wanted])];
    stop();
    stop = watchFiles(watched, reload);
  };

  const reload = (): void => {
    const changed = files.changed();
    if (changed.length === 0) return;
    try {
      const plan = makePlan(request);
      files = plan.reading.files;
      watch();
      plan.reading.problems.throwErrors();
      // A file that was saved as `{}` on its way to something else must not switch masking off.
      if (plan.isEmpty) throw new ConfigurationError(plan.reading.problems.warnings);
      apply(plan);
    } catch (fault) {
      const reasons =
        fault instanceof ConfigurationError
          ? fault.problems.map((each) => describeProblem(each))
          : [describeFault(fault)];
      reportMasked(
        `The change to ${changed.join(", ")} was not applied, and the last good configuration stays. ${reasons.join(" ")}`,
      );
    }
  };

  watch();
  return () => stop();
}
