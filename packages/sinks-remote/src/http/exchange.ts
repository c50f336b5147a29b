// What the client asks of a runtime: `connections.ts` has it for Node, and `connections.web.ts` over `fetch`.
import { ReportableError } from "@hushlog/logger/internal/runtime";
import type { CertificateArgs } from "./certificates.js";
import type { HeaderTable } from "./endpoint.js";
import type { ProxyArgs } from "./proxy-choice.js";
import type { Reply } from "./reply.js";

export type NetworkArgs = ProxyArgs & CertificateArgs;

export interface Outgoing {
  readonly method: string;
  readonly url: URL;
  readonly headers: HeaderTable;
  readonly body: Uint8Array;
}

export interface Connections {
  /** Follows no redirect. */
  exchange(request: Outgoing, signal: AbortSignal): Promise<Reply>;
  close(): void;
}

const MOST_REPLY_BYTES = 32 * 1024 * 1024;

/** A server that refuses a request may answer, and hang up, before it has read all of it. Its status still counts. */
export async function bodyOf(chunks: AsyncIterable<Uint8Array>, isNeeded: boolean): Promise<Uint8Array> {
  const parts: Uint8Array[] = [];
  let size = 0;
  try {
    for await (const chunk of chunks) {
      size += chunk.length;
      if (size > MOST_REPLY_BYTES) throw new ReportableError("the server's answer is too long");
      parts.push(chunk);
    }
  } catch (fault) {
    if (isNeeded) throw fault;
    return new Uint8Array();
  }
  const body = new Uint8Array(size);
  for (const part of parts.reverse()) {
    size -= part.length;
    body.set(part, size);
  }
  return body;
}
