import { utf8Length } from '../../text/size';
import { isIpv4, isIpv6, isLabel } from './hosts';
import { isUnicodeLabel } from './idna';

const ATOM = /^[\w!#$%&'*+/=?^`{|}~\x80-\u{10ffff}-]+$/u;
const QUOTED = /^"(?:[ !#-[\]-~\x80-\u{10ffff}]|\\[ -~])*"$/u;
const LONGEST_LABEL = 63;
const LONGEST_ADDRESS = 254;
const LONGEST_LOCAL_PART = 64;

function isAnyLabel(text: string): boolean {
  if (isLabel(text)) return true;
  // Case and composition are mapped away before a domain is looked up.
  const label = text.toLowerCase().normalize();
  return /[^ -~]/.test(label) && label.length <= LONGEST_LABEL && isUnicodeLabel(label);
}

function isDomain(text: string): boolean {
  const literal = /^\[(IPv6:)?(.*)]$/i.exec(text);
  if (literal) return (literal[1] ? isIpv6 : isIpv4)(literal[2]);
  const labels = text.split('.');
  return labels.length > 1 && labels.every(isAnyLabel);
}

/** A mailbox of RFC 6531. As for `email`, a domain has a dot. */
export function isIdnEmail(text: string): boolean {
  if (text.length > LONGEST_ADDRESS || /\p{Cs}/u.test(text)) return false;
  const at = text.lastIndexOf('@');
  const local = text.slice(0, at);
  return (
    at > 0 &&
    utf8Length(text) <= LONGEST_ADDRESS &&
    utf8Length(local) <= LONGEST_LOCAL_PART &&
    (QUOTED.test(local) || local.split('.').every((it) => ATOM.test(it))) &&
    isDomain(text.slice(at + 1))
  );
}
