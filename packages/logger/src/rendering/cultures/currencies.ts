// `Intl` knows how a currency is written, but not which one a region uses.

/** Currencies whose code is their region's and one more letter. */
const NATIONAL =
  "AED AFN ALL AMD AOA ARS AUD AWG AZN BAM BBD BDT BHD BIF BMD BND BOB BRL BSD BTN BWP BYN BZD CAD CDF CHF " +
  "CLP CNY COP CRC CUP CVE CZK DJF DKK DOP DZD EGP ERN ETB FJD FKP GBP GEL GHS GIP GMD GNF GTQ GYD HKD HNL " +
  "HTG HUF IDR ILS INR IQD IRR ISK JMD JOD JPY KES KGS KHR KMF KPW KRW KWD KYD KZT LAK LBP LKR LRD LYD MAD " +
  "MDL MGA MKD MMK MNT MOP MRU MUR MVR MWK MXN MYR MZN NAD NGN NIO NOK NPR NZD OMR PAB PEN PGK PHP PKR PLN " +
  "PYG QAR RON RSD RUB RWF SAR SBD SCR SDG SEK SGD SHP SLE SOS SRD SSP STN SYP SZL THB TJS TMT TND TOP TRY " +
  "TTD TWD TZS UAH UGX UYU UZS VES VND VUV WST YER ZAR ZMW ZWG";

const SHARED: Record<string, string> = {
  EUR: "AD AT AX BE BG BL CY DE EA EE ES FI FR GF GP GR HR IC IE IT LT LU LV MC ME MF MQ MT NL PM PT RE SI SK SM VA XK YT",
  USD: "AS BQ DG EC FM GU IO MH MP PR PW SV TC TL UM US VG VI",
  XOF: "BF BJ CI GW ML NE SN TG",
  XAF: "CF CG CM GA GQ TD",
  XCD: "AG AI DM GD KN LC MS VC",
  XCG: "CW SX",
  XPF: "NC PF WF",
  AUD: "CC CX KI NF NR TV",
  NZD: "CK NU PN TK",
  GBP: "GG IM JE",
  DKK: "FO GL",
  CHF: "LI",
  ILS: "PS",
  MAD: "EH",
  NOK: "SJ",
  ZAR: "LS",
};

/** The ISO 4217 code of a region's currency. */
export function currencyOf(region: string): string | undefined {
  return (
    Object.keys(SHARED).find((code) => SHARED[code].split(" ").includes(region)) ??
    NATIONAL.split(" ").find((code) => code.slice(0, 2) === region)
  );
}
