import type { IncomingMessage, ServerResponse } from "node:http";
import { DiagnosticContext, Log, LogContext, Operation } from "hushlog";
import { authorize } from "./gateway.js";
import { Refusal, readPayment } from "./payment.js";

export async function route(request: IncomingMessage, response: ServerResponse): Promise<void> {
  const send = (status: number, body: object): void => {
    response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(body));
  };
  const path = request.url?.split("?")[0];
  try {
    if (path === "/health") send(200, { healthy: true });
    else if (path === "/payments" && request.method === "POST") send(201, await pay(request));
    else send(404, { error: "Try POST /payments" });
  } catch (error) {
    if (error instanceof Refusal) {
      Log.warning("Refused: {Reason}", error.message);
      send(error.status, { error: error.message });
    } else {
      DiagnosticContext.setError(error);
      send(500, { error: "The payment failed" });
    }
  }
}

async function pay(request: IncomingMessage): Promise<object> {
  const payment = await readPayment(request);
  using _ = LogContext.pushProperty("OrderId", payment.orderId);
  DiagnosticContext.set("OrderId", payment.orderId);
  Log.information("Charging {@Customer} {Amount:0.00}", payment.customer, payment.amount);

  using operation = Operation.begin("Authorizing card {Card}", payment.card);
  if (!(await authorize(payment))) throw new Refusal(402, "The card was declined");
  operation.complete();
  return { orderId: payment.orderId, paid: payment.amount };
}
