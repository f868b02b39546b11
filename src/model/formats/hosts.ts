import { fromPunycode, isUnicodeLabel } from './idna';

const OCTET = '(?:25[0-5]|(?:2[0-4]|1\\d|[1-9])?\\d)';
/** No leading zero, which some resolvers read as octal. */
const IPV4 = new RegExp(`^${OCTET}(?:\\.${OCTET}){3}$`);
const LABEL = /^(?!-)[A-Za-z\d-]{1,63}(?<!-)$/;
const LONGEST_IPV6 = 45;

export const LONGEST_HOSTNAME = 253;

export function isIpv4(text: string): boolean {
  return IPV4.test(text);
}

/** RFC 4291, section 2.2. */
export function isIpv6(text: string): boolean {
  if (text.length > LONGEST_IPV6) return false;
  const last = text.lastIndexOf(':') + 1;
  const halves = (isIpv4(text.slice(last)) ? `${text.slice(0, last)}0:0` : text).split('::');
  const groups = halves.flatMap((it) => (it ? it.split(':') : []));
  return (
    groups.every((it) => /^[\da-f]{1,4}$/i.test(it)) &&
    (halves.length === 1 ? groups.length === 8 : halves.length === 2 && groups.length < 8)
  );
}

/** One that starts with `xn--` must spell an international label, as JSON Schema asks. */
export function isLabel(text: string): boolean {
  if (!LABEL.test(text)) return false;
  return !/^xn--/i.test(text) || isUnicodeLabel(fromPunycode(text.slice(4).toLowerCase()));
}

/** RFC 1123, section 2.1. */
export function isHostname(text: string): boolean {
  return text.length <= LONGEST_HOSTNAME && text.split('.').every(isLabel);
}
