import type { FullLogger } from "@hushlog/logger";
import type { LineLevel } from "./levels.js";
import type { Members } from "./members.js";

/** Where a logger's calls go once its options have had their say. A child has one of its own. */
export interface Outlet {
  readonly delivery: Pick<FullLogger, "flush" | "close" | "stats">;
  readonly bindings: Members;
  bind(bindings: object): Outlet;
  isEnabled(level: LineLevel): boolean;
  /** `message` is a `FormattedMessage` or any value, and undefined when there is none. */
  write(level: LineLevel, fields: object | undefined, message: unknown, logger: object): void;
  countDropped(): void;
}
