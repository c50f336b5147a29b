import { apiKeyDetectors } from "../detectors/api-keys.js";
import { CREDIT_CARD } from "../detectors/cards.js";
import { COMMANDS } from "../detectors/commands.js";
import { AUTHORIZATION, JWT, LINK_TOKEN, PRIVATE_KEY, URL_CREDENTIALS } from "../detectors/credentials.js";
import { EMAIL_ADDRESS } from "../detectors/email.js";
import { IBAN } from "../detectors/iban.js";
import { secretKeysInText } from "../detectors/keys-in-text.js";
import { personalDataDetectors } from "../detectors/personal-data.js";
import { ipAddresses, phoneNumbers, ssn } from "../detectors/personal-numbers.js";
import { randomLookingDetectors } from "../detectors/random-looking.js";
import type { OperatorName } from "../options/options.js";
import type { Detector } from "../scanning/detector.js";

export type BuiltInName = Exclude<OperatorName, "Defaults">;

interface BuiltInOperator {
  readonly description: string;
  readonly isOptIn?: true;
  detectors(): readonly Detector[];
  /** One spelling for all the ways of writing a value, so that they hash alike. */
  normalize?(secret: string): string;
}

const withoutSeparators = (secret: string): string => secret.replace(/[^a-z\d]/gi, "").toUpperCase();

export const BUILT_IN_OPERATORS: Readonly<Record<BuiltInName, BuiltInOperator>> = {
  SecretKeys: {
    description: "Values under secret key names, in objects and in text.",
    detectors: () => [...secretKeysInText(), ...COMMANDS, LINK_TOKEN],
  },
  EmailAddress: {
    description: "E-mail addresses.",
    detectors: () => [EMAIL_ADDRESS],
    normalize: (address) => address.toLowerCase(),
  },
  CreditCard: {
    description: "Card numbers that pass the Luhn check and have a known issuer or a card word nearby.",
    detectors: () => [CREDIT_CARD],
    normalize: withoutSeparators,
  },
  Iban: {
    description: "IBANs with a valid checksum.",
    detectors: () => [IBAN],
    normalize: withoutSeparators,
  },
  Ssn: {
    description: "US social security numbers written with dashes.",
    detectors: () => [ssn("Ssn")],
    normalize: withoutSeparators,
  },
  Jwt: { description: "JSON web tokens.", detectors: () => [JWT] },
  Authorization: { description: "Bearer, Basic and Negotiate credentials.", detectors: () => AUTHORIZATION },
  UrlCredentials: { description: "The user info of URLs.", detectors: () => URL_CREDENTIALS },
  PrivateKey: { description: "PEM private keys.", detectors: () => [PRIVATE_KEY] },
  ApiKey: { description: "API keys of well-known shapes.", detectors: apiKeyDetectors },
  KnownSecrets: {
    description:
      "Values that the process, the current request or the same event is known to hold as secrets.",
    detectors: () => [],
  },
  PhoneNumber: {
    description: "International and North American phone numbers. Not one of the defaults.",
    isOptIn: true,
    detectors: () => phoneNumbers("PhoneNumber"),
    normalize: withoutSeparators,
  },
  IpAddress: {
    description: "IPv4 and IPv6 addresses. Not one of the defaults.",
    isOptIn: true,
    detectors: () => ipAddresses("IpAddress"),
  },
  PersonalData: {
    description:
      "Phones, IP and MAC addresses, birth dates, passport and account numbers, and national ids. Not one of the defaults.",
    isOptIn: true,
    detectors: personalDataDetectors,
  },
  RandomLooking: {
    description:
      "Any token of 20 characters or more that looks random, ids and hashes too. Not one of the defaults.",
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
