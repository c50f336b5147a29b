/** An English word of a key, and what other languages say for it. Each alternative is in lower case. */
const TRANSLATIONS: readonly (readonly [english: string, words: RegExp])[] = [
  // German, Dutch, Swedish, Norwegian, Danish, Finnish
  [
    "password",
    /passwort|kennwort|zugangscode|geheimzahl|wachtwoord|l(?:ö|oe?)senord|passord|adgangskode|kodeord|salasana/,
  ],
  // French, Spanish, Portuguese, Italian, Romanian
  [
    "password",
    /mot.?de.?passe|mdp|contrase(?:ñ|n[iy]?)a|clave.?(?:de.?)?(?:acceso|usuario)|senha|palavra.?passe|parol[aă]?/,
  ],
  // Polish, Czech, Slovene, Croatian, Hungarian, Turkish, Indonesian, Vietnamese
  ["password", /has[lł]o|heslo|geslo|lozinka|jelsz[oó]|[sş](?:i\u0307?|İ)fre|kata.?sandi|m[aậ]t.?kh[aẩ]u/],
  // Russian, Ukrainian, Bulgarian, Greek, Hebrew, Arabic, Persian, Hindi, Bengali, Thai
  [
    "password",
    /парол[ьа]|κωδικ[οό]ς.?πρ[οό]σβασης|סיסמ[הא]|كلمة.?(?:ال)?(?:مرور|سر)|رمز.?عبور|گذرواژه|पासवर्ड|পাসওয়ার্ড|รหัสผ่าน/,
  ],
  // Chinese, Japanese, Korean
  ["password", /密[码碼]|口令|パスワード|暗証番号|비밀.?번호|패스워드|암호(?!화)/],
  [
    "secret",
    /geheimnis|segredo|secreto|(?:clave|chave|cl[eé]).?(?:secr[eè]t[ae]|priv(?:ada|[eé]e)|(?:de.?|d.)?api)|(?:api|geheim|privat)(?:er)?.?schl(?:ü|ue)ssel|секрет(?:ный.?ключ)?|[密秘私][钥鑰]|秘密鍵|シークレット|api.?(?:キー|키|ключ)|비밀.?키/,
  ],
  ["token", /jeton|токен|令牌|トークン|토큰/],
  ["otp", /验证码|驗證碼|認証コード|인증.?번호/],
  // It also means a product's code, or a keyword.
  ["pass", /(?<!palabras?.?)clave/],
];

/** Words after which a name still means the secret itself, as `senhaAtual` does. */
const SAME_THING =
  /^(?:nuev[ao]|nov[ao]|neu|alt|ac?tual|actuel|antiga|anterior|confirm[a-zçãó]*|wiederhol[a-z]*|best(?:ä|ae)tig[a-z]*|usu[aá]rio|utilisateur|tekrar|bevestig[a-z]*|banco|admin|db|bd|бд|пользователя|确认|確認)$/;

/** No key is in another language without one of these clues. */
export const OTHER_LANGUAGE_CLUES =
  "AU passwort kennw zugangsc wachtw senord passord adgangsk kodeord salasan passeX mdpX contrase clave chave Bcle senha parol haslo heslo geslo lozink jelsz sifre sandi khau geheim segredo secreto schlues jeton";

let anyWord: RegExp | undefined;

/** Global. Each group is a row of the translations. */
export function otherLanguageWords(): RegExp {
  anyWord ??= new RegExp(TRANSLATIONS.map(([, { source }]) => `(${source})`).join("|"), "gi");
  return anyWord;
}

/** A key's words, given in lower case, with those for a secret in English. Undefined if it has none. */
export function inEnglish(words: string): string | undefined {
  let isTranslated = false;
  const english = words.replace(otherLanguageWords(), (word, ...groups) => {
    const at: number = groups[TRANSLATIONS.length];
    // A short word may be a part of another, as `senha` is of `resenha`.
    if (/^[a-z]{1,6}$/.test(word) && /[a-zà-ž]/.test((words[at - 1] ?? "") + (words[at + word.length] ?? "")))
      return word;
    isTranslated = true;
    return ` ${TRANSLATIONS[groups.findIndex(Boolean)][0]} `;
  });
  if (!isTranslated) return undefined;
  return english.replace(/[a-z\u00c0-\uffff]+/g, (word) =>
    SAME_THING.test(word) ? "new" : /[^a-z]/.test(word) ? "other" : word,
  );
}
