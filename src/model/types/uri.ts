/** A scheme, and then only the characters and escapes of RFC 3986. */
const CHARACTERS = /^(?!.*%(?![\dA-Fa-f]{2}))[A-Za-z][A-Za-z\d+.-]*:[\w.~:/?#[\]@!$&'()*+,;=%-]+$/;
const AUTHORITY = /^[^:]*:\/\/([^/?#]*)/;
/** An address in brackets or a name, and then a port, whatever that holds. */
const HOST = /^(?:\[([^[\]]*)\]|[^[\]:]*)(?::[^[\]:]*)?$/;
const FUTURE_ADDRESS = /^v[\da-f]+\.[^%]+$/i;
const IPV4_ENDING = /(?<=:)(?:(?:25[0-5]|(?:2[0-4]|1\d|[1-9])?\d)(?:\.(?=\d)|$)){4}$/;
const LONGEST_IPV6 = 45;

function isIpv6(text: string): boolean {
  if (text.length > LONGEST_IPV6) return false;
  const halves = text.replace(IPV4_ENDING, '0:0').split('::');
  const groups = halves.flatMap((it) => (it ? it.split(':') : []));
  return (
    groups.every((it) => /^[\da-f]{1,4}$/i.test(it)) &&
    (halves.length === 1 ? groups.length === 8 : halves.length === 2 && groups.length < 8)
  );
}

function isHost(text: string): boolean {
  const match = HOST.exec(text);
  const address = match?.[1];
  if (address === undefined) return match !== null;
  // RFC 6874 lets a zone follow the address.
  return FUTURE_ADDRESS.test(address) || isIpv6(address.replace(/%25.+/, ''));
}

export function isUri(text: string): boolean {
  if (!CHARACTERS.test(text)) return false;
  const authority = AUTHORITY.exec(text)?.[1] ?? '';
  const hosts = authority.slice(authority.lastIndexOf('@') + 1);
  if (isHost(hosts)) return true;
  // The address of a database may list several hosts, each with its port.
  for (const [host] of hosts.matchAll(/[^,]+/g)) if (!isHost(host)) return false;
  return true;
}
