import { createMasker } from "@hushlog/masking";
import { expect, test } from "vitest";

const masker = createMasker();
const MASK = "***MASKED***";

// Model-labelled.
const NAMES = {
  Arabic: ["كلمة المرور", "كلمة_السر"],
  Bengali: ["পাসওয়ার্ড"],
  Chinese: ["密码", "密碼", "新密码", "确认密码", "密码确认", "口令", "密钥", "API密钥", "访问令牌"],
  Croatian: ["lozinka"],
  Czech: ["heslo", "noveHeslo"],
  Danish: ["adgangskode", "kodeord"],
  Dutch: ["wachtwoord", "nieuwWachtwoord"],
  Finnish: ["salasana"],
  French: ["mot de passe", "motDePasse", "MOT_DE_PASSE", "mdp", "jeton", "clé_api", "cle_secrete"],
  German: ["Passwort", "Kennwort", "Datenbankkennwort", "passwort_wiederholen", "API-Schlüssel"],
  Greek: ["κωδικός πρόσβασης"],
  Hebrew: ["סיסמה"],
  Hindi: ["पासवर्ड"],
  Hungarian: ["jelszó", "jelszo"],
  Indonesian: ["kata_sandi", "kataSandi"],
  Italian: ["parola"],
  Japanese: ["パスワード", "新しいパスワード", "暗証番号", "アクセストークン", "秘密鍵", "APIキー"],
  Korean: ["비밀번호", "암호", "토큰"],
  Norwegian: ["passord"],
  Persian: ["رمز عبور"],
  Polish: ["hasło", "HASŁO", "nowe_haslo"],
  Portuguese: ["senha", "novaSenha", "senhaAtual", "DB_SENHA", "palavra-passe", "chave_api", "segredo"],
  Romanian: ["parolă"],
  Russian: ["пароль", "Пароль", "новый_пароль", "токен", "секретный ключ"],
  Spanish: [
    "contraseña",
    "CONTRASEÑA",
    "contrasena",
    "nuevaContraseña",
    "contraseña_actual",
    "clave",
    "claveSecreta",
  ],
  Swedish: ["lösenord", "losenord"],
  Thai: ["รหัสผ่าน"],
  Turkish: ["şifre", "sifre", "yeniŞifre"],
  Vietnamese: ["mật khẩu", "matKhau"],
};

test.each(Object.entries(NAMES))("hides the value of a secret key in %s", (_language, names) => {
  for (const name of names) {
    expect(masker.maskObject({ [name]: "girassol", n: "ann" })).toEqual({ [name]: MASK, n: "ann" });
    expect(masker.maskObject({ name, value: "girassol" })).toEqual({ name, value: MASK });
    const forms = [`{"${name}":"%s","n":1}`, `a=1&${name}=%s&b=2`, `${name}: %s`, `${encodeURI(name)}=%s`];
    for (const form of forms)
      expect(masker.maskText(form.replace("%s", "Birch-653x"))).toBe(form.replace("%s", MASK));
  }
});

test.each([
  "用户：wlin，密码：«Birch653»，状态：失败",
  "登录失败密码是«Birch653»。请重试",
  "パスワードは«Birch653»",
  "la contraseña es «Birch653»",
  "Das Passwort ist «Birch653»",
  "Mot de passe : «Birch653»",
  "<senha>«girassol»</senha>",
  "<пароль>«girassol»</пароль>",
  "您的验证码是«482193»",
  "app --senha «girassol» -v",
  String.raw`{"\u5bc6\u7801":"«girassol»"}`,
  "密码：不能为空",
  "密码错误，请重试",
  "Senha alterada com sucesso",
  "Contraseña incorrecta para user42",
  "Неверный пароль для пользователя 5521",
  "Mot de passe oublié",
  "resenha=Livro-2026 desenhado=v2x9",
  "palabra_clave=zapatos42",
  "암호화=AES256GCM",
  "密码长度=12",
])("masks only the secret, if any, of %j", (marked) => {
  expect(masker.maskText(marked.replace(/[«»]/g, ""))).toBe(marked.replace(/«[^»]*»/g, MASK));
});

test("keeps the facts about a secret", () => {
  const facts = {
    senhaExpirada: true,
    senhaAlteradaEm: "2026-03-04",
    密码长度: 12,
    секретарь: "Анна",
    article: "A-1x",
  };
  expect(masker.maskObject(facts)).toEqual(facts);
});
