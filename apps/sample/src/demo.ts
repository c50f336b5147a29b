import { resolve } from "node:path";
import { startService } from "./service.js";

// The card is the networks' public test number.
const card = "4111 1111 1111 1111";
const customer = { email: "ada@example.com", password: "open sesame", member: "MB-20481234" };

const PAYMENTS = [
  { orderId: "A-1001", amount: 49.9, card, customer },
  { orderId: "A-1002", amount: 2500, card, customer },
  { orderId: "A-1003", amount: 250_000, card, customer },
  { orderId: "A-1004" },
];

const service = await startService(0);
for (const [index, payment] of PAYMENTS.entries()) {
  const response = await fetch(`${service.url}/payments`, {
    method: "POST",
    headers: { "content-type": "application/json", "x-request-id": `demo-${index + 1}` },
    body: JSON.stringify(payment),
  });
  await response.arrayBuffer();
}
await service.stop();
console.log(`\nThe same events are in ${resolve("logs")}, as CLEF.`);
