import type { EventRecord } from "@hushlog/logger/internal/events";
import { argumentReader, ReportableError } from "@hushlog/logger/internal/runtime";
import type { Outcome } from "@hushlog/logger/internal/sinks";
import type { HttpClient } from "../http/client.js";
import { isSuccess, jsonOf, type Reply, retryAfterOf } from "../http/reply.js";
import { isPassing, isWorthRetrying, type Line, refusal } from "../shipping/outcomes.js";
import type { Protocol } from "../shipping/remote-sink.js";
import type { OpenSearchSinkArgs } from "./args.js";
import { OPEN_SEARCH_SINK_ARGS } from "./args.schema.js";
import { BulkLines, type Form } from "./bulk-lines.js";
import { Cluster } from "./cluster.js";
import { type BulkError, describeError, isClusterFault } from "./cluster-faults.js";
import { IndexTemplate } from "./index-template.js";

interface Item {
  readonly status?: unknown;
  readonly error?: BulkError | null;
  /** `used` when a refused document was put where no usual search finds it. The status is then 201. */
  readonly failure_store?: unknown;
}

/** A document of that id is there already: an earlier attempt was stored, and its answer lost. */
const ALREADY_STORED = 409;
/** A 500 for one item may be that document's own doing, and then must not hold up the rest for long. */
const MOST_ITEM_FAULTS = 5;

/** The `_bulk` API of OpenSearch and Elasticsearch. */
export class BulkProtocol implements Protocol {
  readonly extension = "bulk";
  /** Leaves room for actions and escaping under 5 MB: a node answers 429 for ever to a request that is large for its heap. */
  readonly requestBytes = 2_500_000;
  readonly address: string;
  readonly #cluster: Cluster;
  readonly #lines: BulkLines;
  readonly #template: IndexTemplate | undefined;
  readonly #eventBytes: number;
  readonly #args: OpenSearchSinkArgs;
  /** How many forms of a line the index has refused, so that a retry does not start again with the first. */
  readonly #refusedForms = new WeakMap<Line, number>();
  readonly #faults = new WeakMap<Line, number>();

  constructor(
    readonly name: string,
    args: OpenSearchSinkArgs,
  ) {
    this.#args = args;
    this.#cluster = new Cluster(args);
    this.address = this.#cluster.address;
    this.#lines = new BulkLines(args);
    this.#template = IndexTemplate.for(name, args, this.#lines.names.pattern);
    this.#eventBytes = argumentReader(OPEN_SEARCH_SINK_ARGS, args)("singleEventSizePostingLimit") || Infinity;
  }

  pack(event: EventRecord): string {
    const line = this.#lines.pack(event);
    if (Buffer.byteLength(line) <= this.#eventBytes) return line;
    throw new ReportableError(`it is larger than singleEventSizePostingLimit (${this.#eventBytes})`);
  }

  async deliver(batch: readonly Line[], http: HttpClient, signal: AbortSignal): Promise<Outcome<string>> {
    const target = await this.#template?.install(this.#cluster, http, signal);
    const formOf = (line: Line): Form =>
      target === "deadLetter" ? target : this.#lines.forms[this.#refusedForms.get(line) ?? 0];
    const { pipelineName, gzip } = this.#args;
    const body = batch.map((line) => this.#lines.entryOf(line.payload, formOf(line))).join("");
    const request = { headers: { "content-type": "application/x-ndjson" }, body, gzip, signal };
    const reply = await this.#cluster.send(
      http,
      "/_bulk",
      request,
      pipelineName ? { pipeline: pipelineName } : {},
    );
    if (isSuccess(reply.status)) return this.#outcomeOfItems(batch, reply);
    const { error } = jsonOf<{ error: BulkError | null }>(reply);
    if (reply.status === 413 || !isClusterFault(error)) return refusal(batch, reply, isPassing);
    const reason = `the server answered ${describeError(reply.status, error)}`;
    return { retry: batch, reason, retryAfter: retryAfterOf(reply) };
  }

  #outcomeOfItems(batch: readonly Line[], reply: Reply): Outcome<string> {
    const { errors, items } = jsonOf<{ errors: unknown; items: (Record<string, Item | null> | null)[] }>(
      reply,
    );
    if (!Array.isArray(items) || items.length !== batch.length) {
      if (errors === false) return {};
      return { retry: batch, reason: "the server's answer is not that of the bulk API" };
    }
    const outcome = { retry: [] as Line[], refused: [] as Line[], revised: [] as Line[] };
    const problems = new Set<string>();
    for (const [index, line] of batch.entries()) {
      const item = Object.values(items[index] ?? {})[0];
      const isSetAside = item?.failure_store === "used";
      const status = isSetAside ? 400 : Number(item?.status ?? (errors === false ? 201 : 500));
      if (isSuccess(status) || status === ALREADY_STORED) continue;
      if (isClusterFault(item?.error)) {
        outcome.retry.push(line);
        problems.add(describeError(status, item?.error));
        continue;
      }
      if (status === 400 && countUp(this.#refusedForms, line) < this.#lines.forms.length) {
        outcome.revised.push(line);
        continue;
      }
      const isHopeless = status === 500 && countUp(this.#faults, line) >= MOST_ITEM_FAULTS;
      outcome[!isHopeless && isWorthRetrying(line, status, isPassing) ? "retry" : "refused"].push(line);
      problems.add(isSetAside ? "that it used the failure store" : describeError(status, item?.error));
    }
    const reason = `the server answered ${[...problems].slice(0, 3).join(" and ")} for some items`;
    return { ...outcome, reason, retryAfter: retryAfterOf(reply) };
  }
}

function countUp(counts: WeakMap<Line, number>, line: Line): number {
  const count = (counts.get(line) ?? 0) + 1;
  counts.set(line, count);
  return count;
}
