import type { HttpClient, Request } from "../http/client.js";
import {
  basicLogin,
  below,
  type Endpoint,
  endpointOf,
  type HeaderTable,
  headersOf,
  pairsOf,
} from "../http/endpoint.js";
import type { Reply } from "../http/reply.js";
import { isPassing } from "../shipping/outcomes.js";
import { DEFAULT_NODE, isElasticFamily, type OpenSearchSinkArgs } from "./args.js";
import { nodeOfCloudId } from "./cloud-id.js";

/** The nodes of one cluster. Requests stay with a node until it is in trouble, and then move to the next. */
export class Cluster {
  /** The first node's origin. */
  readonly address: string;
  readonly #nodes: Endpoint[];

  constructor(args: OpenSearchSinkArgs) {
    const isElastic = isElasticFamily(args);
    const argument = isElastic ? "nodes" : "nodeUris";
    const given = isElastic
      ? (args.nodes ?? (args.cloudId ? nodeOfCloudId(args.cloudId) : DEFAULT_NODE))
      : (args.nodeUris ?? "");
    const addresses =
      typeof given === "string" ? given.split(/[,;]/).filter((part) => part.trim()) : [given].flat();
    if (addresses.length === 0)
      throw new TypeError(`${argument} must name a node, such as "${DEFAULT_NODE}".`);
    const headers = headersFor(args);
    this.#nodes = addresses.map((address) => endpointOf(address, argument, headers));
    this.address = this.#nodes[0].url.origin;
  }

  async send(http: HttpClient, path: string, request: Request, query?: HeaderTable): Promise<Reply> {
    let isHealthy = false;
    try {
      const reply = await http.send(below(this.#nodes[0], path, query), request);
      isHealthy = !isPassing(reply.status);
      return reply;
    } finally {
      if (!isHealthy) this.#nodes.push(this.#nodes.shift() as Endpoint);
    }
  }
}

function headersFor({
  connectionGlobalHeaders,
  apiKey,
  username,
  password,
}: OpenSearchSinkArgs): HeaderTable {
  const pairs = pairsOf(connectionGlobalHeaders ?? "", ";");
  if (pairs === undefined)
    throw new TypeError("connectionGlobalHeaders must be a list such as name=value;name=value.");
  return {
    ...(username && basicLogin(username, password ?? "")),
    ...(apiKey && headersOf([["authorization", `ApiKey ${apiKey}`]], "apiKey")),
    ...headersOf(pairs, "connectionGlobalHeaders"),
  };
}
