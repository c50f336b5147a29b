import { createMasker } from "@hushlog/masking";
import { expect, test } from "vitest";

const masker = createMasker();
const MASK = "***MASKED***";
const TOKEN = "q7Zk2Vb9Xm4Rt6Lw8Nc3Hd5F";
const names = (list) => list.trim().split(/\s+/);

const SECRET_NAMES = names(`
  password PASSWORD pAssWORd pass_word passwd pwd pass db_pass dbPwd userpassword passwords password1 password_confirmation passwordHash hashedPassword
  passwordPlain password_for_db passphrase passcode mnemonic seedPhrase secret secrets clientSecret clientsecret SECRET_KEY_BASE webhookSecret SecretString
  token _token accessToken accesstoken ACCESS-TOKEN id_token refreshTokens csrfToken _csrf TOKEN_GITHUB tokenValue jwt bearer auth authorization Authorisation
  proxyAuthorization authHeader apiKey apikey API_KEYS apiKeyV2 x-api-key API_KEY_STRIPE privateKeyPem accessKey signingKey encryptionKey masterKey licenseKey
  STRIPE_KEY APP_KEY AccountKey serviceRoleKey cookie cookies Set-Cookie credential credentials creds code_verifier client_assertion SAMLResponse cvv cvv2 CVC
  securityCode otp totpSecret recoveryCodes ssn socialSecurityNumber pin pinCode sig X-Amz-Signature user.password user[password] PHPSESSID sessionKey
  X-Hub-Signature-256 adminPass SMTP_PASS keystorePass connectionPassword tokenSecret requirepass signedCookies sessionSecret pwdHash
  passwordVerification passwordOne passwordSalt dbPassw secretPhrase secretWord secretCode walletSeed keyMaterial sas_key cardCode accessCode device_code
  cf-access-jwt-assertion sessionId session_id sid laravel_session psk PresharedKey unsealKey resetCode twoFactorCode totpSeed seedWords
  securityAnswers mothersMaidenName pepper pinBlock
`);

test.each(SECRET_NAMES)("hides the value of %s, in an object and in text", (name) => {
  expect(masker.maskObject({ [name]: TOKEN })).toEqual({ [name]: MASK });
  expect(masker.maskText(`{"${name}":"${TOKEN}"}`)).toBe(`{"${name}":"${MASK}"}`);
  expect(masker.maskText(`a=1&${name}=${TOKEN}&b=2`)).toBe(`a=1&${name}=${MASK}&b=2`);
});

test.each(
  names(`
  id key keyId cacheKey publicKey primaryKey routingKey idempotencyKey objectKey tokenId tokenType token_endpoint tokenizer nextPageToken secretName
  secretArn secretary passwordChangedAt passwordPolicy passport passenger bypass compass author authority authId oauthProvider authorizedBy className lesson
  shipping spin signal design cookieName credentialId apiKeyId apiKeyName accessKeyId hash checksum etag nonce state code cardId company span __sensitiveInfo
`),
)("keeps the value of %s, however random", (name) => {
  expect(masker.maskObject({ [name]: TOKEN })).toEqual({ [name]: TOKEN });
});

test.each([
  { password: null, token: "", secret: false, hasPassword: "yes" },
  { tokens: 512, promptTokens: 12, tokensUsed: 9, usage: { tokens: { input: 1200, output: 34 } } },
  { tokens: ["the", "cat"], pass: 3, pin: 13, auth: "basic", signature: "f(a: number)" },
  { auth: { method: "oauth2", userId: "u-20481" }, card: { brand: "visa", last4: "4242" } },
  { changed: ["password", "email", "name"], args: ["--password", "--verbose"] },
  { PWD: "/srv/app", OLDPWD: "/srv", credentials: "include" },
  { costPerToken: 0.002, timeToFirstToken: 120, stopToken: "</s>", serviceKey: "billing" },
  { sessionId: "7c1e52ab-90d4-4f3a-b6e1-2d8c05fa7731", sid: "s-20481", callSid: `CA${"9f3c7a1e".repeat(4)}` },
  { spanId: "4111111111111111", ParentId: "4111111111111111" },
  { passwordLastSet: 1773498412635, passwordRules: "min-12-chars", passwordHasher: "bcrypt-12" },
  { name: "getToken", args: ["shop"] },
  { field: "password", message: "too short" },
  {
    passwordStrength: "weak",
    passwordAttempts: 3,
    passwordResetSent: "2026-03-04T05:06:07Z",
    tokenLifetime: "15m",
  },
])("keeps the facts in %j", (facts) => {
  expect(masker.maskObject(facts)).toEqual(facts);
});

test.each([
  [{ auth: { user: "ann", pass: "hunter" } }, { auth: { user: "ann", pass: MASK } }],
  [{ auth: "ann:hunter2" }, { auth: MASK }],
  [{ tokens: { access: TOKEN, count: 2 } }, { tokens: { access: MASK, count: 2 } }],
  [{ card: { number: "9004415517857691", month: 12 } }, { card: { number: MASK, month: 12 } }],
  [
    { cardNumber: "1234 5678 9012 3456", pin: 4821 },
    { cardNumber: MASK, pin: MASK },
  ],
  [
    [
      ["Cookie", "a=1"],
      ["Accept", "*/*"],
    ],
    [
      ["Cookie", MASK],
      ["Accept", "*/*"],
    ],
  ],
  [
    ["pg", "-v", "x", "--password", "hunter", "shop"],
    ["pg", "-v", "x", "--password", MASK, "shop"],
  ],
  [
    ["AUTH", "default", "hunter"],
    ["AUTH", MASK, MASK],
  ],
  [
    { name: "auth", args: ["default", "hunter"] },
    { name: "auth", args: MASK },
  ],
  [
    { name: "sid", value: TOKEN, path: "/" },
    { name: "sid", value: MASK, path: "/" },
  ],
  [
    { path: "password", value: "short", kind: "minlength" },
    { path: "password", value: MASK, kind: "minlength" },
  ],
  [
    { Name: "/prod/db/password", Value: "hunter" },
    { Name: "/prod/db/password", Value: MASK },
  ],
  [
    { ParameterKey: "DbPassword", ParameterValue: "x" },
    { ParameterKey: "DbPassword", ParameterValue: MASK },
  ],
  [
    { label: "API key", value: "hunter" },
    { label: "API key", value: MASK },
  ],
  [
    { key: "Authorization", values: ["a", "b"] },
    { key: "Authorization", values: MASK },
  ],
  [
    new URLSearchParams("token=a&page=2"),
    new Map([
      ["token", MASK],
      ["page", "2"],
    ]),
  ],
  [
    [{ cid: 1234 }, { cid: 1234, expMonth: 12 }, { csc: "123" }],
    [{ cid: 1234 }, { cid: MASK, expMonth: 12 }, { csc: MASK }],
  ],
  [{ n: 4111111111111111n }, { n: MASK }],
])("reads the structure of %o", (value, masked) => {
  expect(masker.maskObject(value)).toEqual(masked);
});
