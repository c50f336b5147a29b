/** How a rule masks a value: by a `format`, or by the `name` of a named formatter. */
export interface ProfileFormatter {
  readonly name?: string;
  readonly format?: string;
  /** The formatter is used only for a value that this fits. */
  readonly valuePattern?: string;
  readonly ignoreCase?: boolean;
  readonly enabled?: boolean;
  readonly description?: string;
}

/** The `Masking` section of a `masking.json`. Names take any letter case. */
export interface MaskingProfile {
  readonly enabled?: boolean;
  readonly rules?: Readonly<
    Record<
      string,
      {
        /** The key, or a pattern for keys. The default is the rule's own name. */
        readonly keyName?: string;
        readonly ignoreKeyCase?: boolean;
        /** The first that fits the value is used. */
        readonly formatters: readonly ProfileFormatter[];
        readonly description?: string;
      }
    >
  >;
  readonly namedFormatters?: Readonly<Record<string, ProfileFormatter>>;
  readonly maskJsonNumberEnabled?: boolean;
  readonly maskNestedKvpEnabled?: boolean;
  readonly keyKeyValueKeys?: readonly { readonly keyKeyName: string; readonly valueKeyName: string }[];
  readonly serializedKeys?: readonly string[];
  readonly serializedKeysCaseSensitive?: boolean;
  readonly maskJsonSerializedEnabled?: boolean;
  readonly maskXmlSerializedEnabled?: boolean;
  readonly maskJsonSerializedOnXmlAttributeEnabled?: boolean;
  readonly maskXmlSerializedOnXmlAttributeEnabled?: boolean;
  readonly jsonMinLength?: number;
  readonly xmlMinLength?: number;
  readonly valueMinLength?: number;
  readonly maskUrlEnabled?: boolean;
  readonly urlKeys?: readonly string[];
  readonly urlMaskingPatterns?: readonly {
    readonly pattern: string;
    readonly ignoreCase?: boolean;
    readonly enabled?: boolean;
  }[];
}
