import type { FormatProvider } from "@hushlog/logger";
import { type ScalarFormatter, scalarFormatter } from "@hushlog/logger/internal/rendering";
import { ReportableError, report } from "@hushlog/logger/internal/runtime";
import type { Definition, Definitions } from "../functions/definition.js";
import { findDefinition } from "../functions/lookup.js";
import type { Source } from "../syntax/source.js";
import type { Node } from "../syntax/tree.js";
import { BUILT_INS, builtInReader, OLD_NAMES } from "./built-ins.js";
import { compileArray, compileObject, quantified } from "./collections.js";
import type { NameResolver } from "./name-resolver.js";
import type { Evaluate } from "./results.js";
import { type CompilerOptions, WARN } from "./warnings.js";
import { expandWildcards } from "./wildcards.js";

/** What an expression may be given besides its text. */
export interface ExpressionOptions {
  /** The culture of numbers and dates in text. The default is the invariant one. */
  readonly formatProvider?: FormatProvider | undefined;
  /** Your own functions, and other names for built-in properties. */
  readonly nameResolver?: NameResolver | undefined;
}

/** Turns the expressions of one source into closures. */
export class Compiler {
  readonly scalars: ScalarFormatter;
  /** The event's properties that the expressions name, for `Rest()`. */
  readonly properties = new Set<string>();
  /** The locals in scope; a name's last index is its slot. */
  readonly #locals: string[] = [];
  readonly #warnings = new Set<string>();

  constructor(
    readonly source: Source,
    readonly options: CompilerOptions,
    /** Functions beyond the language's own. */
    readonly extras: Definitions = {},
  ) {
    const resolver = options.nameResolver ?? undefined;
    if (
      resolver !== undefined &&
      typeof (resolver.resolveFunction ?? resolver.resolveBuiltIn) !== "function"
    ) {
      throw new ReportableError(
        "nameResolver needs a resolveFunction or a resolveBuiltIn method. " +
          "Give an object of functions to new StaticMemberNameResolver().",
      );
    }
    this.scalars = scalarFormatter(options.formatProvider);
  }

  compile(expression: Node): Evaluate {
    return this.#compile(expandWildcards(expression, this.source));
  }

  /** Runs `compile` with `names` in scope, in the slots from `firstSlot` on. */
  withLocals<Compiled>(names: readonly string[], compile: (firstSlot: number) => Compiled): Compiled {
    const firstSlot = this.#locals.length;
    this.#locals.push(...names);
    const compiled = compile(firstSlot);
    this.#locals.length = firstSlot;
    return compiled;
  }

  /** The event's property that `expression` is, if it is no more than that. */
  propertyNameOf({ kind, name }: Node): string | undefined {
    return kind === "property" || (kind === "name" && !this.#locals.includes(name)) ? name : undefined;
  }

  /** Serilog's short name for the built-in property that `name` stands for. */
  builtInName(name: string): string | undefined {
    if (BUILT_INS.has(name)) return name;
    const alias = `@${this.options.nameResolver?.resolveBuiltIn?.(name.slice(1))?.replace(/^@/, "") ?? ""}`;
    if (BUILT_INS.has(alias)) return alias;
    const current = OLD_NAMES.get(name);
    if (current !== undefined)
      this.warn(`${name} is a name from the old filter package; it is read as ${current}.`);
    else
      this.warn(`${name} is always undefined. The built-in names are ${[...BUILT_INS.keys()].join(", ")}.`);
    return current;
  }

  warn(message: string): void {
    if (!this.#warnings.has(message)) (this.options[WARN] ?? report)(message);
    this.#warnings.add(message);
  }

  readonly #compile = (node: Node): Evaluate => {
    const { name, value, operands } = node;
    switch (node.kind) {
      case "constant":
        return () => value;
      case "builtIn": {
        const read = builtInReader(this.builtInName(name) ?? "");
        const { scalars } = this;
        return read ? (event) => read(event, scalars) : () => undefined;
      }
      case "call":
        return this.#call(node);
      case "array":
        return compileArray(node, this.#compile);
      case "object":
        return compileObject(node, this.#compile);
      case "quantified": {
        const collection = this.#compile(operands[0]);
        const isAll = name.startsWith("*");
        return this.withLocals([name], (slot) =>
          quantified(isAll, collection, slot, this.#compile(operands[1])),
        );
      }
      default:
        return this.#name(node);
    }
  };

  #name(node: Node): Evaluate {
    const property = this.propertyNameOf(node);
    if (property === undefined) {
      const slot = this.#locals.lastIndexOf(node.name);
      return (_event, locals) => locals[slot];
    }
    this.properties.add(property);
    return (event) => event.get(property);
  }

  #call(node: Node): Evaluate {
    const definition = findDefinition(node, this);
    const [fewest, most] = definition.arity;
    if (node.operands.length < fewest || node.operands.length > most)
      this.source.fail(`\`${node.name}\` takes ${describeArity(definition)}.`, node.at);
    return definition.compile(node.operands.map(this.#compile), node, this);
  }
}

function describeArity({ arity: [fewest, most] }: Definition): string {
  if (most === 0) return "no arguments";
  return `${fewest === most ? most : `${fewest} or ${most}`} argument${most === 1 ? "" : "s"}`;
}
