import { LONGEST_HOSTNAME, isIpv4, isIpv6 } from './hosts';

/** A scheme, and then only the characters and escapes of RFC 3986. */
const CHARACTERS = /^(?!.*%(?![\dA-Fa-f]{2}))[A-Za-z][A-Za-z\d+.-]*:[\w.~:/?#[\]@!$&'()*+,;=%-]+$/;
const AUTHORITY = /^[^:]*:\/\/([^/?#]*)/;
/** An address in brackets or a name, and then a port, whatever that holds. */
const HOST = /^(?:\[([^[\]]*)\]|[^[\]:]*)(?::[^[\]:]*)?$/;
const FUTURE_ADDRESS = /^v[\da-f]+\.[^%]+$/i;
/** A user, a host and a port. */
const HTTP_AUTHORITY = /^https?:\/\/(?:[^/?#@[\]]*@)?(\[[^\]]*]|[\w.-]+)(?::(\d*))?(?:[/?#]|$)/i;
const HIGHEST_PORT = 65_535;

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

/** Looser than `hostname`: names with an underscore or a final dot do get served. */
function isWebHost(host: string): boolean {
  if (host[0] === '[') return isIpv6(host.slice(1, -1));
  const name = host.replace(/\.$/, '');
  if (name.length > LONGEST_HOSTNAME) return false;
  // A client takes a name that ends in a number for an address.
  if (/(?:^|\.)(?:\d+|0x[\da-f]*)$/i.test(name)) return isIpv4(name);
  return name.split('.').every((it) => /^(?!-).{1,63}(?<!-)$/.test(it));
}

export function isHttpUrl(text: string): boolean {
  const match = HTTP_AUTHORITY.exec(text);
  return (
    !!match && CHARACTERS.test(text) && isWebHost(match[1]) && +(match[2] ?? 0) <= HIGHEST_PORT
  );
}
