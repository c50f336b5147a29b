export { type Connection, connectionFault, KeptConnection } from "./kept-connection.js";
export type { Line } from "./line.js";
export { planShipping } from "./plan-shipping.js";
