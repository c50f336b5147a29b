/** Replaces an object before it is captured as a structure. */
export interface DestructuringPolicy {
  /** Returns what to log in the object's place, or undefined to leave it to the next policy. */
  tryDestructure(value: object): unknown;
}

/** Bounds on what capture copies. Each one that is given replaces the default. */
export interface CaptureLimits {
  /** An argument is at depth 1; whatever lies deeper than this becomes null. The default is 10. */
  readonly maximumDepth?: number;
  /** Applies under `@` and `$`. Any string is cut at 262,144 characters, unless this is greater. */
  readonly maximumStringLength?: number;
  /** Items of an array, set or map. The default is 10,000. */
  readonly maximumCollectionCount?: number;
  /**
   * What an error's members may hold together, beside its message, stack and causes: characters, where each
   * value counts as 32 more. The default is 16,384.
   */
  readonly maximumErrorSize?: number;
}

export interface CaptureSettings extends Required<CaptureLimits> {
  readonly policies: readonly DestructuringPolicy[];
}

export const DEFAULT_CAPTURE: CaptureSettings = {
  maximumDepth: 10,
  maximumStringLength: 256 * 1024,
  maximumCollectionCount: 10_000,
  maximumErrorSize: 16 * 1024,
  policies: [],
};

/** Policies are tried in order; of two limits of one kind, the later wins. */
export function captureSettings(entries: readonly (DestructuringPolicy | CaptureLimits)[]): CaptureSettings {
  let { maximumDepth, maximumStringLength, maximumCollectionCount, maximumErrorSize } = DEFAULT_CAPTURE;
  const policies: DestructuringPolicy[] = [];
  for (const entry of entries) {
    if ("tryDestructure" in entry) {
      policies.push(entry);
    } else {
      maximumDepth = entry.maximumDepth ?? maximumDepth;
      maximumStringLength = entry.maximumStringLength ?? maximumStringLength;
      maximumCollectionCount = entry.maximumCollectionCount ?? maximumCollectionCount;
      maximumErrorSize = entry.maximumErrorSize ?? maximumErrorSize;
    }
  }
  return { maximumDepth, maximumStringLength, maximumCollectionCount, maximumErrorSize, policies };
}
