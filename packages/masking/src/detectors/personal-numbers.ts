import { ipVersion } from "@hushlog/logger/internal/runtime";
import { type Detector, patternDetector } from "../scanning/detector.js";

/** An area from 900 is issued only for taxpayer numbers, which have these groups. */
const ISSUED_SSN = /^(?:(?!000|666|9)\d{3}-(?!00)\d\d|9\d\d-(?:5\d|6[0-5]|[7-9]\d))-(?!0000)/;

export const ssn = (kind: string): Detector =>
  patternDetector(
    kind,
    ["BDDD-DD-DDDD"],
    /(?<!\d-)\d{3}-\d\d-\d{4}(?![a-z\d]|-\d|(?<=-.{11})-[a-z])/iy,
    (number) => ISSUED_SSN.test(number),
  );

const digitCount = (text: string): number => text.replace(/\D/g, "").length;

/** International numbers with their `+`, and North American ones written with separators. */
export const phoneNumbers = (kind: string): Detector[] => [
  patternDetector(
    kind,
    ["B+D"],
    /\+[1-9](?:[ .-]?(?:\(\d{1,4}\)|\d)){6,14}(?![a-z\d])/iy,
    (phone) => digitCount(phone) >= 8,
  ),
  patternDetector(
    kind,
    ["(DDD)", "BDDDSDDDSDDDD"],
    /(?<!\d[.-])(?:\([2-9]\d\d\)[ -]?|[2-9]\d\d[ .-])\d{3}[ .-]\d{4}(?![a-z\d]|[.-]\d)/iy,
  ),
];

export const ipAddresses = (kind: string): Detector[] => [
  patternDetector(
    kind,
    ["BD.D", "BDD.D", "BDDD.D"],
    /(?<!\d\.|@|[a-z]\/(?=\d+\.0\.))\d{1,3}(?:\.\d{1,3}){3}(?![a-z\d]|\.\d)/iy,
    (address) => ipVersion(address) === 4,
  ),
  patternDetector(
    kind,
    ["BHHHH:", "BHHH:", "B::H"],
    /(?:[\da-f]{0,4}:){2,7}(?:\d{1,3}(?:\.\d{1,3}){3}|[\da-f]{0,4})(?![a-z\d])/iy,
    (address) => /\d/.test(address) && ipVersion(address) === 6,
  ),
];
