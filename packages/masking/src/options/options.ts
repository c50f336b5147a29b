import type { MaskingOperator } from "./masking-operator.js";
import type { MaskingProfile } from "./profile-options.js";

/** The operators that come with hushlog. `Defaults` stands for all but the last four. */
export type OperatorName =
  | "Defaults"
  | "SecretKeys"
  | "EmailAddress"
  | "CreditCard"
  | "Iban"
  | "Ssn"
  | "Jwt"
  | "Authorization"
  | "UrlCredentials"
  | "PrivateKey"
  | "ApiKey"
  | "KnownSecrets"
  | "PhoneNumber"
  | "IpAddress"
  | "PersonalData"
  | "RandomLooking";

/** An operator with a mask of its own: a built-in one by `name`, or a `pattern`. Give at most one mask. */
export interface OperatorSettings {
  /** A built-in operator; beside a pattern, the name under which its matches are counted. */
  readonly name?: OperatorName | (string & {});
  /** Each match is masked or, if the pattern has a group named `secret`, that group. */
  readonly pattern?: string | RegExp;
  readonly ignoreCase?: boolean;
  readonly maskValue?: string;
  /** A mask format, such as `R4` for the last four characters. */
  readonly format?: string;
  /** Writes a keyed hash, which is the same wherever the value is. */
  readonly hash?: boolean;
}

/** A property to mask by its name, whatever its value. */
export interface MaskProperty {
  readonly name: string;
  readonly options?: {
    readonly showFirst?: number;
    readonly showLast?: number;
    /** One star for each hidden character, which is the default, or else three for them all. */
    readonly preserveLength?: boolean;
    /** Lets the name start or end with `*`. */
    readonly wildcardMatch?: boolean;
    /** Writes a keyed hash of the value. */
    readonly hash?: boolean;
  };
}

/** What to mask, and with what. Names take any letter case. */
export interface MaskingOptions {
  /** `InArea` masks only inside `enterSensitiveArea()`. The default is `Globally`. */
  readonly mode?: "Globally" | "InArea";
  /** The default is `***MASKED***`. */
  readonly maskValue?: string;
  /** Replaces the built-in set; list `"Defaults"` to add to it. */
  readonly operators?: readonly (OperatorName | OperatorSettings | MaskingOperator | RegExp)[];
  /** Matched whole, in any letter case, at any depth. */
  readonly maskProperties?: readonly (string | MaskProperty)[];
  /** Never masked, and neither is anything inside them. */
  readonly excludeProperties?: readonly string[];
  /** The path of a `masking.json`, or its `Masking` section. */
  readonly profile?: string | MaskingProfile | Readonly<Record<string, unknown>>;
  /** The environment variable that holds the key for `hash`. The default is `HUSHLOG_HASH_KEY`. */
  readonly hashKeyVariable?: string;
}
