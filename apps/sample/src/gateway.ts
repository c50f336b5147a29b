import { setTimeout as sleep } from "node:timers/promises";
import { Log } from "hushlog";
import type { Payment } from "./payment.js";

const log = Log.forContext("Gateway");

const CREDIT_LIMIT = 1000;
const GATEWAY_LIMIT = 100_000;

/** Stands in for a card gateway. Like a real client, it puts the card into its messages and errors. */
export async function authorize({ card, amount }: Payment): Promise<boolean> {
  log.debug("Sending {Body}", JSON.stringify({ card, amount }));
  await sleep(5);
  if (amount > GATEWAY_LIMIT) throw new Error(`The gateway failed on card ${card}`);
  return amount <= CREDIT_LIMIT;
}
