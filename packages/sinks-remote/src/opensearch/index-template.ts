import { ReportableError, report } from "@hushlog/logger/internal/runtime";
import type { HttpClient } from "../http/client.js";
import type { HeaderTable } from "../http/endpoint.js";
import { describeStatus, isSuccess, jsonOf, type Reply } from "../http/reply.js";
import { flagsOf } from "../shipping/flags.js";
import { isPassing } from "../shipping/outcomes.js";
import { BOOTSTRAP_METHODS, isElasticFamily, type OpenSearchSinkArgs, TEMPLATE_FAILURE } from "./args.js";
import { OPEN_SEARCH_SINK_ARGS } from "./args.schema.js";
import type { Cluster } from "./cluster.js";
import { PROPERTIES_AS_TEXT } from "./layouts.js";

/** What becomes of events when the server refuses the template. */
type Recovery = "index" | "deadLetter" | "holdBack";

/** Elasticsearch's own template for `logs-*-*` has priority 100. It stays in force unless a policy is given. */
const PRIORITY = { usual: 50, withPolicy: 150 };
/** The server refuses two templates of one priority whose patterns overlap, so a longer pattern adds up to this. */
const MOST_PRECEDENCE = 49;

/** A composable index template that is installed before the first batch. */
export class IndexTemplate {
  /** Undefined when the arguments ask for none. */
  static for(sinkName: string, args: OpenSearchSinkArgs, pattern: string): IndexTemplate | undefined {
    const recovery = isElasticFamily(args) ? bootstrapRecovery(args) : registrationRecovery(args);
    return recovery && new IndexTemplate(sinkName, args, pattern, recovery);
  }

  readonly #sinkName: string;
  /** A later name is for when a template for other indices has the one before. */
  readonly #names: readonly string[];
  readonly #pattern: string;
  readonly #body: string;
  readonly #overwrites: boolean;
  readonly #recovery: Recovery;
  #verdict: Exclude<Recovery, "holdBack"> | undefined;

  private constructor(sinkName: string, args: OpenSearchSinkArgs, pattern: string, recovery: Recovery) {
    const isStream = isElasticFamily(args);
    const usualName = OPEN_SEARCH_SINK_ARGS.templateName.default;
    const ending = pattern.replaceAll("*", "_");
    const ownNames = isStream ? [`hushlog-${ending}`] : [usualName, `${usualName}-${ending}`];
    const precedence = Math.min(pattern.replaceAll("*", "").length, MOST_PRECEDENCE);
    this.#sinkName = sinkName;
    this.#names = args.templateName ? [args.templateName] : ownNames;
    this.#pattern = pattern;
    this.#overwrites = args.overwriteTemplate === true;
    this.#recovery = recovery;
    this.#body = JSON.stringify({
      index_patterns: [pattern],
      priority: (args.ilmPolicy ? PRIORITY.withPolicy : PRIORITY.usual) + precedence,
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
    const status = await this.#store((name, method, query) => {
      const content = method === "PUT" && {
        headers: { "content-type": "application/json" },
        body: this.#body,
      };
      const path = `/_index_template/${encodeURIComponent(name)}`;
      return cluster.send(http, path, { method, ...content, signal }, query);
    });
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

  /** Resolves to the status that decides it. */
  async #store(ask: Ask, [name, ...otherNames] = this.#names): Promise<number> {
    let found = await ask(name, "GET");
    if (found.status === 404) {
      const { status } = await ask(name, "PUT", { create: "true" });
      if (status !== 400) return status;
      // Another sink may have taken the name meanwhile.
      found = await ask(name, "GET");
      if (found.status === 404) return status;
    }
    if (otherNames.length > 0 && patternsIn(found)?.includes(this.#pattern) === false)
      return this.#store(ask, otherNames);
    return this.#overwrites && !isPassing(found.status) ? (await ask(name, "PUT")).status : found.status;
  }
}

type Ask = (name: string, method: "GET" | "PUT", query?: HeaderTable) => Promise<Reply>;

function patternsIn(reply: Reply): unknown[] | undefined {
  type Listed = { index_template?: { index_patterns?: unknown } } | null;
  const patterns = jsonOf<{ index_templates: Listed[] | null }>(reply).index_templates?.[0]?.index_template
    ?.index_patterns;
  return Array.isArray(patterns) ? patterns : undefined;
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
