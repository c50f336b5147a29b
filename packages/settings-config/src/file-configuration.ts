import { type FullLogger, LoggerConfiguration, logCrashes, type Scope } from "@hushlog/logger";
import {
  Pipeline,
  PipelineHandle,
  PipelineLogger,
  type PipelineSettings,
  settingsOf,
} from "@hushlog/logger/internal/pipeline";
import { carryOut, type Plan, type Request } from "./planning/plan.js";
import { followFiles } from "./reload/follow.js";
import { addTo, difference } from "./reload/settings.js";

/** A configuration that was read. What code adds to it is laid over each later reading too. */
export class FileConfiguration extends LoggerConfiguration {
  readonly #request: Request;
  readonly #plan: Plan;
  readonly #fromFiles: PipelineSettings;

  constructor(request: Request, plan: Plan) {
    super();
    this.#request = request;
    this.#plan = plan;
    this.#fromFiles = carryOut(plan, request, []);
    addTo(settingsOf(this), this.#fromFiles);
  }

  override createLogger(): FullLogger {
    const request = this.#request;
    const handle = new PipelineHandle(new Pipeline(settingsOf(this)));
    const logger = new PipelineLogger(handle);
    let crashLogging: Scope | undefined;
    const setCrashLogging = (options: Plan["crashLogging"]): void => {
      crashLogging?.dispose();
      crashLogging = options && logCrashes(logger, options);
    };
    setCrashLogging(this.#plan.crashLogging);
    handle.onClose(() => setCrashLogging(undefined));
    if (!request.options.reloadOnChange) return logger;

    const fromCode = difference(settingsOf(this), this.#fromFiles);
    const stop = followFiles(request, this.#plan.reading.files, (plan) => {
      const { sinks } = handle.pipeline;
      // What the old sinks hold must be in a file before a new sink opens it and takes its size.
      void sinks.flush();
      handle.swap(new Pipeline(addTo(carryOut(plan, request, sinks.all), fromCode)));
      setCrashLogging(plan.crashLogging);
    });
    handle.onClose(stop);
    return logger;
  }
}
