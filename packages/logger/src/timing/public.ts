export { Operation, type OperationOptions, type OperationStarter } from "./operation.js";
export type { TimedOperation } from "./timed-operation.js";
