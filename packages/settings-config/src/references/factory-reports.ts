// What a factory throws or warns about, put at its place in the configuration.
import type { PluginContext } from "@hushlog/logger";
import { type Bound, invalid, partAt, partsOf } from "../binding/bound.js";
import { caution, reasonOf, refuse, type Scope } from "../binding/scope.js";
import { isProtective } from "../problems/secrets.js";
import { plainValueOf, type Setting } from "../settings/setting.js";
import type { Mention } from "./mention.js";

/** Each error of an `AggregateError` is a problem of its own. */
export function reportFault(fault: unknown, name: string, entry: Setting, args: Bound, scope: Scope): Bound {
  const { name: type, errors } = Object(fault) as Partial<AggregateError>;
  for (const each of type === "AggregateError" && errors?.length ? errors : [fault]) {
    const reason = reasonOf(each, scope.reading);
    refuse(argumentNamedBy(reason, args) ?? entry, scope, `${name}: ${reason}`);
  }
  return invalid(entry);
}

/** A message may start with the path of an argument, such as `options.rules[0]`, or of a key inside one. */
function argumentNamedBy(message: string, args: Bound): Setting | undefined {
  const keys = /^[^\s:]*/.exec(message)?.[0].match(/[^.[\]"]+/g) ?? [];
  const start = [args, ...partsOf(args)].find((bound) => partAt(bound, keys) !== bound);
  return start && partAt(start, keys).setting;
}

export function contextFor({ entry }: Mention, args: Bound, scope: Scope): PluginContext {
  const { root, environment } = scope.reading;
  return {
    environment,
    isAudit: scope.isAudit === true,
    configuration(key) {
      const setting = key ? root.find(key) : root;
      return setting && plainValueOf(setting);
    },
    warn(message, argument) {
      const member = args.type === "map" && argument !== undefined ? args.members.get(argument) : undefined;
      const text = reasonOf(message, scope.reading);
      const protector = member && protectorIn(member);
      const setting = member?.setting ?? entry;
      if (protector === undefined) caution(setting, scope, text);
      else refuse(setting, scope, `${text} That is an error here, because ${protector} hides data.`);
    },
  };
}

/** The name of what hides data in an argument, at any depth: a template may owe that to its name resolver. */
function protectorIn(bound: Bound): string | undefined {
  const names =
    bound.type === "reference" && !bound.opensSinks
      ? [bound.name, Object(bound.make([])).constructor?.name]
      : [];
  return names.find((name) => isProtective(String(name))) ?? partsOf(bound).map(protectorIn).find(Boolean);
}
