import type { Enricher } from "hushlog";

/** An enricher of the app's own. `appsettings.json` names it by path, and its `Args` arrive here. */
export function withRegion({ fallback }: { fallback: string }): Enricher {
  const region = process.env.REGION ?? fallback;
  return { enrich: (_event, add) => add("Region", region) };
}
