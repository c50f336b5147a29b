import type { BuiltInName } from "./built-in.js";

/** Apart from the operators, so that a bundle without configuration leaves these out. */
export const DESCRIPTIONS: Readonly<Record<BuiltInName, string>> = {
  SecretKeys: "Values under secret key names, in objects and in text.",
  EmailAddress: "E-mail addresses.",
  CreditCard: "Card numbers that pass the Luhn check and have a known issuer or a card word nearby.",
  Iban: "IBANs with a valid checksum.",
  Ssn: "US social security numbers written with dashes.",
  Jwt: "JSON web tokens.",
  Authorization: "Bearer, Basic and Negotiate credentials.",
  UrlCredentials: "The user info of URLs.",
  PrivateKey: "PEM private keys.",
  ApiKey: "API keys of well-known shapes.",
  KnownSecrets: "Values that the process, the current request or the same event is known to hold as secrets.",
  PhoneNumber: "International and North American phone numbers. Not one of the defaults.",
  IpAddress: "IPv4 and IPv6 addresses. Not one of the defaults.",
  PersonalData:
    "Phones, IP and MAC addresses, birth dates, passport and account numbers, and national ids. Not one of the defaults.",
  RandomLooking:
    "Any token of 20 characters or more that looks random, ids and hashes too. Not one of the defaults.",
};
