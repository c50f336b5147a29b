import { isWordy } from "../keys/value-looks.js";
import { type Detector, patternDetector } from "../scanning/detector.js";

/** What a kind of key starts with, and the whole of it. A key has no length limit, so that no tail shows. */
const SHAPES: readonly (readonly [prefixes: string, pattern: RegExp])[] = [
  ["sk_ rk_ whsec_", /(?:[sr]k_(?:live|test|prod)|whsec)_[\w+/=]{10,}|sk_[A-Za-z\d]{32,}/y], // Stripe and others
  ["sk-", /sk-(?:(?:proj|ant|svcacct|admin|or|live|test)-[\w-]{16,}|[A-Za-z\d]{20}[\w-]*)/y], // OpenAI, Anthropic
  ["ghp_ gho_ ghu_ ghs_ ghr_ github_pat_", /(?:gh[pousr]|github_pat)_\w{20,}/y],
  ["glpat- gldt- glrt- glptt- glcbt- gloas-", /gl[a-z]{2,3}-[\w-]{20,}(?:\.\w{2}\.\w{9})?/y], // GitLab
  ["glsa_ glc_", /gl(?:sa|c)_[\w+/=]{30,}/y], // Grafana
  ["akia asia abia acca", /A(?:KIA|SIA|BIA|CCA)[A-Z\d]{16}(?![A-Za-z\d])/y], // AWS
  ["iqojb3jpz2 fwogzxivyxdz", /(?:IQoJb3JpZ2|FwoGZXIvYXdz)[\w+/=]{30,}/y], // AWS session tokens
  ["aiza gocspx- ya29. 1//0", /(?:AIza|GOCSPX-|1\/\/0)[\w-]{24,}|ya29\.[\w.-]{19,}[\w-]/y], // Google
  ["xoxL- xoxe. xapp-", /(?:xox[a-z]|xoxe\.xox[a-z]|xapp)-[A-Za-z\d-]{10,}/y], // Slack
  ["hooks.slack.com/", /hooks\.slack\.com\/(?:services|workflows|triggers)\/([\w/]{20,})/y],
  ["api/webhooks/D", /api\/webhooks\/\d{17,20}\/([\w-]{40,})/y], // Discord
  ["sg.", /SG\.[\w-]{16,32}\.[\w-]{16,}/y], // SendGrid
  ["skHHHH key-HHHH", /(?:SK|key-)[\da-f]{32}(?![A-Za-z\d])/y], // Twilio, Mailgun
  ["xkeysib-", /xkeysib-[\w-]{40,}/y], // Brevo
  [
    "npm_ hf_ gsk_ r8_ sbp_ lin_api_ ntn_ secret_",
    /(?:npm|hf|gsk|r8|sbp|lin_api|ntn|secret)_[A-Za-z\d]{30,}/y,
  ],
  ["pypi- xai- pplx- nvapi- tskey-", /(?:pypi-Ag|(?:xai|pplx|nvapi)-[\w-]{16}|tskey-)[\w-]{24,}/y],
  [
    "rubygems_ dckr_pat_ sb_secret_ pscale_ figd_",
    /(?:rubygems|dckr_pat|sb_secret|pscale_(?:tkn|pw)|figd)_[\w-]{24,}/y,
  ],
  ["sntrys_ sntryu_ phx_ nfp_ lsv2_ pcsk_ sqp_ squ_", /(?:sntry[su]|phx|nfp|lsv2|pcsk|sq[pu])_[\w+/=]{32,}/y],
  ["shpat_ shpss_ shpca_ shppa_ doL_v1_ dapi", /(?:shp[a-z]{2}_|do[opr]_v1_|dapi)[\da-fA-F]{32,}/y], // Shopify, DigitalOcean, Databricks
  ["sq0atp- sq0csp- eaa", /sq0[a-z]{3}-[\w-]{22,}|EAA[A-Za-z\d_-]{56,}/y], // Square, Meta
  ["hvs. hvb. dp.pt. dp.st.", /(?:hv[sb]|dp\.[ps]t(?:\.[a-z_-]{2,35})?)\.[\w-]{24,}/y], // Vault, Doppler
  ["atatt3 pmak- nrak- pul- hrku-", /(?:ATATT3|PMAK-|NRAK-|HRKU-)[\w=-]{27,}|pul-[\da-f]{40,}/y], // Atlassian, Postman, New Relic, Heroku, Pulumi
  ["age-secret-key-", /AGE-SECRET-KEY-1[A-Z\d]{40,}/y],
  ["$2L$ $argon2", /\$2[abxy]\$\d\d\$[./A-Za-z\d]{40,}|\$argon2[a-z]{1,2}\$[\w$=,+/]{30,}/y], // password hashes
];

/** A name such as `sk-learn-model-training-queue` has a key's prefix, and only words after it. */
const isKey = (key: string): boolean => /^A[A-Z]{19}$/.test(key) || !isWordy(key.slice(0, 200));

export function apiKeyDetectors(): Detector[] {
  return [
    ...SHAPES.map(([prefixes, pattern]) =>
      patternDetector(
        "ApiKey",
        prefixes.split(" ").map((prefix) => `B${prefix}`),
        pattern,
        isKey,
      ),
    ),
    // Telegram's follows a bot's number, and Mailchimp's ends in the name of a data centre.
    patternDetector("ApiKey", ["DDDDDD:aa"], /\d{6}:(AA[\w-]{30,})/y),
    {
      clues: ["HHHH-usD"],
      inspect(scan, _start, end) {
        const key = /\b[\da-f]{32}(?=-us\d$)/.exec(scan.text.slice(Math.max(0, end - 37), end));
        return key === null ? end : scan.report(end - 36, end - 4, "ApiKey");
      },
    },
  ];
}
