import { LevelSwitch, type LogLevel } from "@hushlog/logger";
import { isLevelSwitch } from "@hushlog/logger/internal/events";
import { type FilterSwitchLike, levelSchema } from "@hushlog/logger/internal/plugins";
import { suggestion } from "@hushlog/logger/internal/runtime";
import { type Bound, madeAlready, productOf } from "../binding/bound.js";
import { refuse, type Scope, type SwitchBinder, type SwitchKind } from "../binding/scope.js";
import { bindValue } from "../binding/values.js";
import { typeNameOf } from "../catalog/dotnet-names.js";
import { nounFor, roleOf } from "../catalog/kinds.js";
import { isModulePath } from "../catalog/modules.js";
import { quoteName } from "../problems/secrets.js";
import { bindNamed } from "../references/entries.js";
import { bindListing } from "../references/factories.js";
import { isLive, namedValues, Setting } from "../settings/setting.js";
import { expandVariables } from "../settings/variables.js";

/** Told of each switch that configuration makes, once. */
export interface SwitchListeners {
  /** Gets each switch of `LevelSwitches` as `$name`, and that of each `Override` by its source. */
  readonly onLevelSwitchCreated?: ((name: string, levelSwitch: LevelSwitch) => void) | undefined;
  /** Gets each switch of `FilterSwitches`, by its name as written. */
  readonly onFilterSwitchCreated?: ((name: string, filterSwitch: FilterSwitchLike) => void) | undefined;
}

/** The switches that outlive a reload, each with what the configuration last said of it. */
export type KeptSwitches = Map<string, { readonly product: unknown; readonly configured: string }>;

const SECTIONS = { levelSwitch: "LevelSwitches", filterSwitch: "FilterSwitches" } as const;

const withDollar = (name: string): string => (name.startsWith("$") ? name : `$${name}`);

/** The switches of one reading. Those that loggers already use change only at `commit`. */
export class Switches implements SwitchBinder {
  readonly #declared = { levelSwitch: new Map<string, Bound>(), filterSwitch: new Map<string, Bound>() };
  readonly #changes: (() => void)[] = [];
  readonly #kept: KeptSwitches;
  readonly #listeners: SwitchListeners;

  constructor(kept: KeptSwitches, listeners: SwitchListeners) {
    this.#kept = kept;
    this.#listeners = listeners;
  }

  declare(kind: SwitchKind, sections: readonly Setting[], scope: Scope): Map<string, Bound> {
    const declarations = new Map<string, [string, Setting]>();
    for (const section of sections.flatMap((each) => each.find(SECTIONS[kind]) ?? [])) {
      const members = section.children.filter(({ key }) => !key.startsWith("//"));
      for (const setting of members.sort((a, b) => a.origin.layer - b.origin.layer)) {
        declarations.set(withDollar(setting.key).toLowerCase(), [setting.key, setting]);
      }
    }
    const declared = new Map<string, Bound>();
    for (const [id, [name, setting]] of declarations) {
      const bound =
        kind === "levelSwitch"
          ? this.keepLevel(withDollar(name), setting, scope)
          : this.#keepFilter(name, setting, scope);
      this.#declared[kind].set(id, bound);
      declared.set(withDollar(name), bound);
    }
    return declared;
  }

  bindUse(setting: Setting, kind: SwitchKind, scope: Scope): Bound {
    const name = expandVariables(setting.latestScalar?.text ?? "").trim();
    const declared = this.#declared[kind].get(name.toLowerCase());
    if (declared !== undefined) return declared.type === "invalid" ? declared : use(declared, name, setting);
    if (!name.startsWith("$") && (name === "" || namesSwitch(setting, scope, kind))) {
      const bound = bindNamed(setting, roleOf(kind), undefined, scope);
      if (bound?.type === "invalid" || (bound !== undefined && isSwitch(kind, productOf(bound, []))))
        return bound;
      return refuse(setting, scope, `Expected ${nounFor(kind)}: its $name, or the module path of one.`);
    }
    const names = [...this.#declared[kind].values()].map((bound) => withDollar(bound.setting.key));
    return refuse(
      setting,
      scope,
      `${quoteName(name)} is not declared in ${SECTIONS[kind]}.${suggestion(name, names)}`,
    );
  }

  findAny(name: string, setting: Setting): Bound | undefined {
    const declared = Object.values(this.#declared)
      .map((switches) => switches.get(name.toLowerCase()))
      .find(Boolean);
    return declared?.type === "reference" ? use(declared, name, setting) : declared;
  }

  bindLevel(setting: Setting, scope: Scope): Bound {
    if (namesSwitch(setting, scope)) return this.bindUse(setting, "levelSwitch", scope);
    const level = bindValue(setting, levelSchema(""), scope);
    if (level?.type === "invalid") return level;
    const name = level === undefined ? "Information" : (productOf(level, []) as LogLevel);
    return madeAlready(setting, name, new LevelSwitch(name));
  }

  keepLevel(name: string, setting: Setting, scope: Scope): Bound {
    const bound = this.bindLevel(setting, scope);
    if (bound.type !== "reference" || bound.name.startsWith("$")) return bound;
    const announce = (product: LevelSwitch): void => this.#listeners.onLevelSwitchCreated?.(name, product);
    // The app's own switch is replaced when another is named, and never set.
    if (namesSwitch(setting, scope))
      return this.#keep(`own ${name} ${bound.name}`, bound, announce, () => {});
    return this.#keep(`level ${name}`, bound, announce, (kept, fresh) => {
      kept.minimumLevel = fresh.minimumLevel;
    });
  }

  commit(): void {
    for (const change of this.#changes.splice(0)) change();
  }

  #keepFilter(name: string, setting: Setting, scope: Scope): Bound {
    const role = { kind: "filterSwitches", noun: "a filter switch", method: "isEnabled" } as const;
    const [listing] = scope.reading.catalog.listings(role);
    if (listing === undefined)
      return refuse(setting, scope, "Filter switches need the plugin of @hushlog/expressions.");
    if (namedValues(setting).length > 0) return refuse(setting, scope, "Expected an expression.");
    const expression = setting.scalar?.text ?? "";
    const args = new Setting(setting.key, setting.parent, setting.origin);
    if (expression.trim() !== "")
      args.define("expression", setting.origin).assign(expression, setting.origin);
    const bound = bindListing({ role, entry: setting, name, nameAt: setting, args }, listing, scope);
    if (bound.type !== "reference") return bound;
    return this.#keep<FilterSwitchLike>(
      `filter ${withDollar(name)}`,
      { ...bound, name: expression, args: undefined },
      (product) => this.#listeners.onFilterSwitchCreated?.(name, product),
      (kept, fresh) => {
        kept.expression = fresh.expression;
      },
    );
  }

  /** What the app has set stays, until the configuration says something new about that switch. */
  #keep<Switch>(
    label: string,
    bound: Bound & { type: "reference" },
    announce: (created: Switch) => void,
    update: (kept: Switch, fresh: Switch) => void,
  ): Bound {
    const id = label.toLowerCase();
    const fresh = productOf(bound, []) as Switch;
    const before = this.#kept.get(id);
    const product = (before?.product ?? fresh) as Switch;
    this.#changes.push(() => {
      this.#kept.set(id, { product, configured: bound.name });
      if (before === undefined) announce(product);
      else if (before.configured !== bound.name) update(product, fresh);
    });
    return madeAlready(bound.setting, bound.name, product);
  }
}

const use = (declared: Bound, name: string, setting: Setting): Bound =>
  madeAlready(setting, name, productOf(declared, []));

function namesSwitch(setting: Setting, scope: Scope, kind: SwitchKind = "levelSwitch"): boolean {
  const scalar = setting.latestScalar;
  if (scalar === undefined) return (setting.find("type") ?? setting.find("$type")) !== undefined;
  const name = expandVariables(scalar.text).trim();
  const { catalog, types } = scope.reading;
  const isListed =
    catalog.findKnown(roleOf(kind), name) !== undefined || types.has(typeNameOf(name).toLowerCase());
  return isLive(scalar) || name.startsWith("$") || isModulePath(name) || name.includes("::") || isListed;
}

function isSwitch(kind: SwitchKind, product: unknown): boolean {
  return kind === "levelSwitch" ? isLevelSwitch(product) : typeof Object(product).isEnabled === "function";
}
