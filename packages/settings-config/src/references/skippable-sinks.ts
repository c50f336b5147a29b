// Some sinks exist here and in .NET, and a shared file may mean them for .NET alone. They never stop the start.
import type { Bound } from "../binding/bound.js";
import { HOW_TO_REMOVE } from "../binding/removals.js";
import { refuse, type Scope } from "../binding/scope.js";
import type { Listing } from "../catalog/catalog.js";
import { unfamiliarAssembly } from "../catalog/dotnet-names.js";
import { quoteName } from "../problems/secrets.js";
import { bindListing } from "./factories.js";
import type { Mention } from "./mention.js";

/** `isDotnet` says that the name itself is known as .NET's. Undefined if it is skipped. */
export function bindSkippable(
  mention: Mention,
  listing: Listing,
  isDotnet: boolean,
  scope: Scope,
): Bound | undefined {
  const { problems, assemblies, catalog } = scope.reading;
  const name = quoteName(mention.name);
  if (scope.isAudit && listing.entry.deliversLater) {
    const reason = "It delivers events later, and is not skipped, because an audit must not lose events.";
    return refuse(mention.nameAt, scope, `${name} cannot be an audit sink. ${reason} ${HOW_TO_REMOVE}`);
  }
  const mayBeForDotnet =
    isDotnet || unfamiliarAssembly(assemblies, catalog.names(mention.role)) !== undefined;
  if (!mayBeForDotnet || !mention.maySkip || scope.isStrict || scope.isAudit)
    return bindListing(mention, listing, scope);

  const [bound, found] = problems.trial(() => bindListing(mention, listing, scope));
  const error = found.find(({ severity }) => severity === "error");
  if (error === undefined) {
    problems.all.push(...found);
    return bound;
  }
  const reason = error.message.replace(`${listing.name}: `, "").replace(/[^.?]$/, "$&.");
  const message = `${name} is a sink that cannot run as it is set up. ${reason} It is skipped.`;
  problems.all.push({ ...error, severity: "warning", message });
  return undefined;
}
