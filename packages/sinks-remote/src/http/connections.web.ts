import { unsupported } from "@hushlog/logger/internal/runtime";
import { bodyOf, type Connections, type NetworkArgs } from "./exchange.js";
import { isSuccess } from "./reply.js";

const NODE_ONLY = ["proxy", "certificateAuthority", "clientCertificate", "clientKey"] as const;

/** For set-up code. The runtime owns the connections here, so it alone chooses a proxy and certificates. */
export function connectionsFor(args: NetworkArgs): Connections {
  const lacking = NODE_ONLY.find((name) => args[name]);
  if (lacking !== undefined) throw unsupported(lacking, "node:https");
  return {
    async exchange({ method, url, headers: given, body }, signal) {
      // In a page, this header would need the server's leave.
      const { "user-agent": _, ...headers } = given;
      const options = { method, headers, body: body.length > 0 ? body : null, signal };
      const response = await fetch(url.href, { ...options, redirect: "manual" });
      return {
        status: response.status,
        headers: Object.fromEntries(response.headers),
        body: await bodyOf(chunksOf(response), isSuccess(response.status)),
      };
    },
    close() {},
  };
}

export async function gzip(plain: Uint8Array): Promise<Uint8Array> {
  const packed = new Blob([plain]).stream().pipeThrough(new CompressionStream("gzip"));
  return new Uint8Array(await new Response(packed).arrayBuffer());
}

/** Not every browser's streams can be iterated. */
async function* chunksOf({ body }: Response): AsyncIterable<Uint8Array> {
  const reader = body?.getReader();
  for (let next = await reader?.read(); next?.value; next = await reader?.read()) yield next.value;
}
