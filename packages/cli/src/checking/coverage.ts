import type { Enricher } from "@hushlog/logger";
import { maskingOptionsOf } from "@hushlog/masking/internal";
import type { Inspection } from "@hushlog/settings-config/internal";

const REMEDY =
  'List "WithSensitiveDataMasking" in Enrich itself: not under a condition, not only InArea, and with something to mask.';

/** Says, for each sink that an event can reach without having been masked, where it is and what to do. */
export function unmaskedPlaces({ destinations, enrichers }: Inspection): string[] {
  if (destinations.length === 0 && !enrichers.some(masksEveryEvent))
    return [`A sink that code adds would receive unmasked events. ${REMEDY}`];
  return destinations
    .filter((destination) => !destination.enrichers.some(masksEveryEvent))
    .map(({ name, origin }) => `${origin}\n  ${name} can receive unmasked events. ${REMEDY}`);
}

/** A stage under `When` or `AtLevel` is hidden inside that enricher, and so does not count. */
function masksEveryEvent(enricher: unknown): boolean {
  const options = maskingOptionsOf(enricher as Enricher);
  if (options === undefined || options.mode === "InArea") return false;
  return options.operators?.length !== 0 || Boolean(options.maskProperties?.length || options.profile);
}
