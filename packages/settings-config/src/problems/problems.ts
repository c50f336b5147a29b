import type { DiagnosticMasker } from "@hushlog/logger/internal/runtime";
import type { Origin, Setting } from "../settings/setting.js";

/** Something wrong with a configuration. It never holds a secret. */
export interface ConfigurationProblem {
  readonly severity: "error" | "warning";
  /** `file:line:column`, or the environment variable. */
  readonly place: string;
  /** The key, such as `Serilog.WriteTo[1].Args.path`. Empty for a problem of a whole file. */
  readonly path: string;
  readonly message: string;
}

/** Thrown by `ReadFrom.configuration`. Its message lists every error. */
export class ConfigurationError extends Error {
  override readonly name: string = "ConfigurationError";
  /** The errors, by source and line. */
  declare readonly problems: readonly ConfigurationProblem[];

  constructor(problems: readonly ConfigurationProblem[]) {
    const count = problems.length === 1 ? "an error" : `${problems.length} errors`;
    const list = problems.map((problem) => describeProblem(problem, "\n  "));
    super([`The logging configuration has ${count}:`, ...list].join("\n"));
    // Not enumerable, or Node would print each problem twice.
    Object.defineProperty(this, "problems", { value: problems });
  }
}

/** Where, then `separator`, then what. */
export function describeProblem({ place, path, message }: ConfigurationProblem, separator = ": "): string {
  return [[place, path].filter(Boolean).join("  "), message].filter(Boolean).join(separator);
}

/** By source, then from top to bottom, so that the list can be worked through. */
export function inReadingOrder(problems: readonly ConfigurationProblem[]): ConfigurationProblem[] {
  return problems.toSorted((a, b) => a.place.localeCompare(b.place, "en", { numeric: true }));
}

/** A setting, a setting as one source wrote it, or a whole file. */
export type Place = Pick<Setting, "origin" | "path"> | Origin;

/** Past this many, the list helps nobody, and each one more costs time. */
const MOST_PROBLEMS = 200;

/** Collects problems, so that all can be told at once. */
export class Problems {
  readonly all: ConfigurationProblem[] = [];

  /** Each part of a problem passes through `masker`. */
  constructor(readonly masker: DiagnosticMasker) {}

  get errors(): ConfigurationProblem[] {
    return this.all.filter(({ severity }) => severity === "error");
  }

  get warnings(): ConfigurationProblem[] {
    return this.all.filter(({ severity }) => severity === "warning");
  }

  error(at: Place, message: string): void {
    this.#add("error", at, message);
  }

  warn(at: Place, message: string): void {
    this.#add("warning", at, message);
  }

  /** One source gave a key two values, so one of them would be lost. */
  reportRepeatedKeys(section: Setting): void {
    for (const { key, path, scalars } of section.descendants()) {
      scalars.forEach(({ origin, text }, index) => {
        const previous = scalars[index - 1];
        if (previous?.origin.layer !== origin.layer || previous.text === text || key.startsWith("//")) return;
        this.error({ origin, path }, `This key already has another value, from ${previous.origin.place}.`);
      });
    }
  }

  throwErrors(): void {
    if (this.errors.length > 0) throw new ConfigurationError(inReadingOrder(this.errors));
  }

  /** Runs `attempt`, and gives back its problems without keeping them. */
  trial<Result>(attempt: () => Result): [Result, ConfigurationProblem[]] {
    const start = this.all.length;
    return [attempt(), this.all.splice(start)];
  }

  #add(severity: ConfigurationProblem["severity"], at: Place, text: string): void {
    if (this.all.length >= MOST_PROBLEMS && this.all.some((each) => each.severity === severity)) return;
    const [place, path, message] = (
      "origin" in at ? [at.origin.place, at.path, text] : [at.place, "", text]
    ).map((part) => printable(this.masker.maskText(part)));
    const isKnown = this.all.some(
      (each) => each.place === place && each.path === path && each.message === message,
    );
    if (!isKnown) this.all.push({ severity, place, path, message });
  }
}

/** A key or a name must not be able to forge a line or drive the terminal. */
export function printable(text: string): string {
  return text.replace(/[\x00-\x1f\x7f-\x9f\u2028\u2029]+/g, " ");
}
