const IPV4 = /^(?:(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)(?:\.(?!$)|$)){4}$/;
const IPV6_AND_ZONE = /^([\da-f]*:[\da-f:.]+)(?:%[\da-z.:-]+)?$/i;

/** In place of `net.isIP`: 4, 6, or 0 for what is no address. */
export function ipVersion(text: string): 0 | 4 | 6 {
  if (IPV4.test(text)) return 4;
  const address = IPV6_AND_ZONE.exec(text)?.[1];
  return address !== undefined && URL.canParse(`http://[${address}]`) ? 6 : 0;
}
