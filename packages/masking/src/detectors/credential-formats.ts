// A key has no length limit where its prefix is distinctive, so that no tail shows.

/** Prefixes, in their letter case, and what follows one of them. */
export type PrefixedFormat = readonly [prefixes: string, rest: RegExp];

/**
 * Clues, and a pattern that starts at one. Its group `lead` is a part of the key that lies before the clue;
 * if it ends in a group `key`, only that is hidden.
 */
export type ShapedFormat = readonly [clues: string, pattern: RegExp];

/** Vendors that share an alphabet share a row. `credential-formats.test.ts` has a value for each, by name. */
export const prefixedFormats = (): readonly PrefixedFormat[] => [
  ["sk_ rk_", /(?:live|test|prod)_[\w+/=]{10,}|[a-z\d]{32,}/iy],
  ["sk-", /(?:proj|ant|svcacct|admin|or|live|test)-[\w-]{16,}|[A-Za-z\d]{20}[\w-]*/y],
  ["whsec_", /[\w+/=]{10,}/y],
  ["ghp_ gho_ ghu_ ghs_ ghr_ github_pat_", /\w{20,}/y],
  [
    "glpat- gldt- glrt- glptt- glcbt- gloas- glft- glffct- glimt- glagent- glsoat- GR1348941",
    /[\w-]{20,}(?:\.(?:\w\w\.)?[a-z\d]{9}\b)?/y,
  ],
  ["AKIA ASIA ABIA ACCA", /[A-Z\d]{16}(?![A-Za-z\d])/y],
  ["xoxa- xoxb- xoxc- xoxe- xoxo- xoxp- xoxr- xoxs- xoxe. xapp-", /[a-z\d-]{10,}/iy],
  ["xoxd-", /[\w%+/=-]{10,}/y],
  ["SG.", /[\w-]{16,32}\.[\w-]{16,}/y],
  ["ya29. dt0c01. dt0s16. dp.pt. dp.st. dp.sa. dp.ct.", /[\w.-]{19,}[\w-]/y],
  ["pat.", /[\w-]{22}\.\w{24}\.\w{20,}/y],
  ["sc_ ext_ scauth_", /\w{5,30}\.\w{4,6}\.acc[_-][\w-]{10,32}\.[\w+/=-]{30,}/y],
  ["A3-", /[A-Z\d]{6}(?:-[A-Z\d]{5,11}){4,5}/y],
  ["v1.0-", /[\da-f]{24}-[\da-f]{100,}/y],
  ["FLWSECK", /(?:_TEST)?-[\da-h]{12,}(?:-X)?/y],
  ["sm_aat_ sm_pat_ sm_sat_ LTAI", /[a-z\d]{16,}/iy],
  ["sq0atp- sq0csp-", /[\w-]{22,}/y],
  [
    "npm_ hf_ api_org_ gsk_ r8_ sbp_ lin_api_ ntn_ secret_ p8e- ico- pnu_ rdme_ cfk_ cfut_ cfat_ vcp_ vci_ vca_ vcr_ vck_ AKCp cmVmd EZAK EZTK CLOJARS_ AGE-SECRET-KEY-",
    /[a-z\d]{30,}/iy,
  ],
  [
    "AIza GOCSPX- 1//0 pypi-Ag tskey- rubygems_ dckr_pat_ dckr_oat_ sb_secret_ pscale_tkn_ pscale_pw_ pscale_oauth_ figd_ hvs. hvb. hvr.",
    /[\w-]{24,}/y,
  ],
  [
    "xkeysib- xsmtpsib- xai- pplx- nvapi- duffel_ shippo_ fo1_ fio-u- s-s4t2 sha256~ tk-us- sgp_",
    /[\w-]{40,}/y,
  ],
  ["ATATT3 PMAK- NRAK- HRKU-", /[\w=-]{27,}/y],
  [
    "glsa_ glc_ sntrys_ sntryu_ phx_ nfp_ lsv2_ pcsk_ sqp_ squ_ fm1a_ fm1r_ fm2_ ops_eyJ ABSK bedrock-api-key- IQoJb3JpZ2 FwoGZXIvYXdz eyJrIjoi ZXlKaGJHY2lP",
    /[\w+/=]{30,}/y,
  ],
  ["shpat_ shpss_ shpca_ shppa_ dop_v1_ doo_v1_ dor_v1_ dapi pul-", /[\da-f]{32,}/iy],
  ["EAA", /[\w-]{56,}/y],
  ["4b1d", /(?![\da-f]{38})[A-Za-z\d]{38}(?![A-Za-z\d])/y],
  ["$2a$ $2b$ $2x$ $2y$", /\d\d\$[./a-z\d]{40,}/iy],
  ["$1$ $5$ $6$ $y$ $apr1$", /[\w=./$]{1,48}\$[./a-z\d]{22,}/iy],
  ["$argon2", /[a-z]{1,2}\$[\w$=,+/]{30,}/y],
];

/** Those with no prefix, or with one that is too common to be a clue by itself. */
export const shapedFormats = (): readonly ShapedFormat[] => [
  ["BskHHHH Bkey-HHHH", /(?:SK|key-)[\da-f]{32}(?![A-Za-z\d])/y], // Twilio, Mailgun
  // A ULID has this length too, and opens with 01.
  ["Bapi-WWWWWWWWWWWW", /API-(?!01)[A-Z\d]{26}(?![A-Za-z\d])/y], // Octopus Deploy
  ["Bs.WWWWWWWW", /(?<!\.)s\.(?![a-z]{3,}[A-Z][a-z]{2})[A-Za-z\d]{24}(?![\w(])/y], // Vault, before 1.10
  ["W.HHHHHHHHHHHH", /(?<=(?<lead>pat\w{13}))\w\.[\da-f]{64,}/y], // Airtable
  ["Dq~", /(?<=(?<lead>[\w~.-]{3}))\dQ~[\w~.-]{30,}[\w~-]/y], // Microsoft Entra
  [".atlasv1.", /(?<=(?<lead>\w{14}))\.atlasv1\.[\w=-]{60,}/y], // Terraform Cloud
  ["_mmk", /(?<=(?<lead>\w{6}_\w{29}))_mmk/y], // MaxMind
  ["DDDDDDDDDDDD|", /(?<=(?<lead>\d{3,4}))\d{12}\|[\w-]{27}(?![\w-])/y], // Facebook
  ["HHHH-usD", /(?<=\b(?<lead>[\da-f]{28}))[\da-f]{4}(?=-us\d)/y], // Mailchimp
  ["DDDDDD:aa", /\d{6}:(?<key>AA[\w-]{30,})/y], // Telegram
  ["hooks.slack.com/", /hooks\.slack\.com\/(?:services|workflows|triggers)\/(?<key>[\w/]{20,})/y],
  ["api/webhooks/D", /api\/webhooks\/\d{17,20}\/(?<key>[\w-]{40,})/y], // Discord
  ["/webhookb2/", /\/webhookb2\/(?<key>[\w@/-]{100,})/y], // Microsoft Teams
  ["_gitlab_session=", /\w+=(?<key>\w{32,})/y],
];
