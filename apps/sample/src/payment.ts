import type { IncomingMessage } from "node:http";

export interface Payment {
  readonly orderId: string;
  readonly amount: number;
  readonly card: string;
  readonly customer?: unknown;
}

/** The client's fault, with the status that says so. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

const LONGEST_BODY = 64 * 1024;

export async function readPayment(request: IncomingMessage): Promise<Payment> {
  let body = "";
  for await (const chunk of request.setEncoding("utf8")) {
    if (body.length <= LONGEST_BODY) body += chunk;
  }
  if (body.length > LONGEST_BODY) throw new Refusal(413, "The body is too long");
  const { orderId, amount, card, customer } = parse(body) ?? {};
  if (typeof orderId !== "string" || typeof card !== "string" || typeof amount !== "number" || amount <= 0) {
    throw new Refusal(400, "A payment needs an orderId, a card and an amount above 0");
  }
  return { orderId, amount, card, customer };
}

function parse(body: string): Partial<Payment> | null {
  try {
    return JSON.parse(body);
  } catch {
    throw new Refusal(400, "The body is not JSON");
  }
}
