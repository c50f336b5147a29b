import { ReportableError, report } from "@hushlog/logger/internal/runtime";
import type { HttpClient } from "../http/client.js";
import { describeStatus, isSuccess } from "../http/reply.js";
import { flagsOf } from "../shipping/flags.js";
import { BOOTSTRAP_METHODS, isElasticFamily, type OpenSearchSinkArgs, TEMPLATE_FAILURE } from "./args.js";
import { OPEN_SEARCH_SINK_ARGS } from "./args.schema.js";
import { type Cluster, isPassing } from "./cluster.js";
import { PROPERTIES_AS_TEXT } from "./layouts.js";

/** What becomes of events when the server refuses the template. */
type Recovery = "index" | "deadLetter" | "holdBack";

/** Elasticsearch's own template for `logs-*-*` has priority 100. It stays in force unless a policy is given. */
const PRIORITY = { usual: 50, withPolicy: 150 };

/** A composable index template that is installed before the first batch. */
export class IndexTemplate {
  /** Undefined when the arguments ask for none. */
  static for(sinkName: string, args: OpenSearchSinkArgs, pattern: string): IndexTemplate | undefined {
    const recovery = isElasticFamily(args) ? bootstrapRecovery(args) : registrationRecovery(args);
    return recovery && new IndexTemplate(sinkName, args, pattern, recovery);
  }

  readonly #sinkName: string;
  readonly #path: string;
  readonly #body: string;
  readonly #overwrites: boolean;
  readonly #recovery: Recovery;
  #verdict: Exclude<Recovery, "holdBack"> | undefined;

  private constructor(sinkName: string, args: OpenSearchSinkArgs, pattern: string, recovery: Recovery) {
    const isStream = isElasticFamily(args);
    const name =
      args.templateName || (isStream ? `hushlog-${pattern}` : OPEN_SEARCH_SINK_ARGS.templateName.default);
    this.#sinkName = sinkName;
    this.#path = `/_index_template/${encodeURIComponent(name)}`;
    this.#overwrites = args.overwriteTemplate === true;
    this.#recovery = recovery;
    this.#body = JSON.stringify({
      index_patterns: [pattern],
      priority: args.ilmPolicy ? PRIORITY.withPolicy : PRIORITY.usual,
      data_stream: isStream ? {} : undefined,
      template: {
        settings: {
          number_of_shards: args.numberOfShards ?? undefined,
          number_of_replicas: args.numberOfReplicas ?? undefined,
          "lifecycle.name": args.ilmPolicy || undefined,
        },
        mappings: {
          // Otherwise one text that looks like a date has every other text of that property refused.
          date_detection: false,
          properties: { "@timestamp": { type: "date" }, [PROPERTIES_AS_TEXT]: { type: "text" } },
        },
      },
    });
  }

  /** Resolves to where events go. Rejects when they must wait. */
  async install(cluster: Cluster, http: HttpClient, signal: AbortSignal): Promise<"index" | "deadLetter"> {
    if (this.#verdict !== undefined) return this.#verdict;
    let status = this.#overwrites
      ? 404
      : (await cluster.send(http, this.#path, { method: "HEAD", signal })).status;
    if (status === 404) {
      const headers = { "content-type": "application/json" };
      ({ status } = await cluster.send(http, this.#path, {
        method: "PUT",
        headers,
        body: this.#body,
        signal,
      }));
    }
    const problem = `its index template was not installed: ${describeStatus(status)}`;
    if (isSuccess(status)) {
      this.#verdict = "index";
    } else if (isPassing(status) || this.#recovery === "holdBack") {
      throw new ReportableError(problem);
    } else {
      report(`The ${this.#sinkName} sink goes on, but ${problem}`);
      this.#verdict = this.#recovery;
    }
    return this.#verdict;
  }
}

function bootstrapRecovery({ bootstrapMethod = "None" }: OpenSearchSinkArgs): Recovery | undefined {
  if (!BOOTSTRAP_METHODS.includes(bootstrapMethod)) {
    throw new RangeError(`bootstrapMethod must be one of ${BOOTSTRAP_METHODS.join(", ")}.`);
  }
  return ({ None: undefined, Silent: "index", Failure: "holdBack" } as const)[bootstrapMethod];
}

function registrationRecovery(args: OpenSearchSinkArgs): Recovery | undefined {
  const chosen = flagsOf(
    args.registerTemplateFailure ?? "IndexAnyway",
    TEMPLATE_FAILURE,
    "registerTemplateFailure",
  );
  if (!args.autoRegisterTemplate && !args.templateName) return undefined;
  if (chosen.has("Throw") || chosen.has("FailSink")) return "holdBack";
  return chosen.has("IndexToDeadletterIndex") ? "deadLetter" : "index";
}
