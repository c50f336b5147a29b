export type { Line } from "./line.js";
export { planShipping } from "./plan-shipping.js";
