// Not the global, which Jest's jsdom environment lacks.
export { TextEncoder } from "node:util";
