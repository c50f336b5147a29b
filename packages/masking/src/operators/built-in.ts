import { apiKeyDetectors } from "../detectors/api-keys.js";
import { CREDIT_CARD } from "../detectors/cards.js";
import { AUTHORIZATION, JWT, LINK_TOKEN, PRIVATE_KEY, URL_CREDENTIALS } from "../detectors/credentials.js";
import { EMAIL_ADDRESS } from "../detectors/email.js";
import { IBAN } from "../detectors/iban.js";
import { secretKeysInText } from "../detectors/keys-in-text.js";
import { personalDataDetectors } from "../detectors/personal-data.js";
import { ipAddresses, phoneNumbers, ssn } from "../detectors/personal-numbers.js";
import { randomLookingDetectors } from "../detectors/random-looking.js";
import type { OperatorName } from "../options/options.js";
import { recordReader } from "../records/reader.js";
import type { Detector } from "../scanning/detector.js";

export type BuiltInName = Exclude<OperatorName, "Defaults">;

interface BuiltInOperator {
  readonly isOptIn?: true;
  detectors(): readonly Detector[];
  /** One spelling for all the ways of writing a value, so that they hash alike. */
  normalize?(secret: string): string;
}

const withoutSeparators = (secret: string): string => secret.replace(/[^a-z\d]/gi, "").toUpperCase();

export const BUILT_IN_OPERATORS: Readonly<Record<BuiltInName, BuiltInOperator>> = {
  SecretKeys: {
    detectors: () => [...secretKeysInText(), LINK_TOKEN, ...(recordReader()?.detectors ?? [])],
  },
  EmailAddress: {
    detectors: () => [EMAIL_ADDRESS],
    normalize: (address) => address.toLowerCase(),
  },
  CreditCard: {
    detectors: () => [CREDIT_CARD],
    normalize: withoutSeparators,
  },
  Iban: {
    detectors: () => [IBAN],
    normalize: withoutSeparators,
  },
  Ssn: {
    detectors: () => [ssn("Ssn")],
    normalize: withoutSeparators,
  },
  Jwt: { detectors: () => [JWT] },
  Authorization: { detectors: () => AUTHORIZATION },
  UrlCredentials: { detectors: () => URL_CREDENTIALS },
  PrivateKey: { detectors: () => [PRIVATE_KEY] },
  ApiKey: { detectors: apiKeyDetectors },
  KnownSecrets: { detectors: () => [] },
  PhoneNumber: {
    isOptIn: true,
    detectors: () => phoneNumbers("PhoneNumber"),
    normalize: withoutSeparators,
  },
  IpAddress: {
    isOptIn: true,
    detectors: () => ipAddresses("IpAddress"),
  },
  PersonalData: {
    isOptIn: true,
    detectors: personalDataDetectors,
  },
  RandomLooking: {
    isOptIn: true,
    detectors: randomLookingDetectors,
  },
};

export const BUILT_IN_NAMES = Object.keys(BUILT_IN_OPERATORS) as BuiltInName[];

/** Takes a short name or a .NET type name, in any letter case. */
export function findBuiltIn(name: string): BuiltInName | undefined {
  const short = name.replace(/^Serilog\.Enrichers\.Sensitive\.|(?:MaskingOperator)?(?:,.*)?$/gi, "");
  return BUILT_IN_NAMES.find((candidate) => candidate.toLowerCase() === short.toLowerCase());
}
