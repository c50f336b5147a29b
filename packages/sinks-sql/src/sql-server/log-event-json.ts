import type { EventRecord } from "@hushlog/logger/internal/events";
import { JsonValueEncoder, jsonText, renderHole } from "@hushlog/logger/internal/rendering";
import { Structure, type Value } from "@hushlog/logger/internal/values";

type Members = [string, Value][];

const WITHOUT_TYPE_TAGS = new JsonValueEncoder(undefined);

/** Serilog's JSON for the `LogEvent` column: the standard columns, then `Properties` and `Renderings`. */
export function logEventJson(event: EventRecord, standard: Members, properties: Members): string {
  const renderings = new Map<string, Value[]>();
  for (const hole of event.template.holes) {
    if (hole.format === undefined) continue;
    const rendering = Structure.fromEntries([
      ["Format", hole.format],
      ["Rendering", renderHole(hole, event)],
    ]);
    renderings.set(hole.name, [...(renderings.get(hole.name) ?? []), rendering]);
  }
  const members = [...standard];
  if (properties.length > 0) members.push(["Properties", Structure.fromEntries(properties)]);
  if (renderings.size > 0) members.push(["Renderings", Structure.fromEntries(renderings)]);
  return jsonText(Structure.fromEntries(members), WITHOUT_TYPE_TAGS);
}
