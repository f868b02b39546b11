import type { FormatName } from '../../declarations/t';
import { isHostname, isIpv4, isIpv6 } from './hosts';
import { isIdnEmail } from './idn-email';
import { DURATION, isDate, isDateTime, isTime } from './times';
import { isHttpUrl, isUri } from './uri';

/** What the formats of `t.string` accept. Each runs in linear time on any input. */
export const STRING_FORMATS: Record<FormatName, { test(text: string): boolean }> = {
  email:
    /^(?=.{1,254}$)[\w!#$%&'*+/=?^`{|}~-]+(?:\.[\w!#$%&'*+/=?^`{|}~-]+)*@(?:[A-Za-z\d](?:[A-Za-z\d-]{0,61}[A-Za-z\d])?\.)+[A-Za-z\d](?:[A-Za-z\d-]{0,61}[A-Za-z\d])?$/,
  uuid: /^[\dA-Fa-f]{8}(?:-[\dA-Fa-f]{4}){3}-[\dA-Fa-f]{12}$/,
  uri: { test: isUri },
  'http-url': { test: isHttpUrl },
  hostname: { test: isHostname },
  ipv4: { test: isIpv4 },
  ipv6: { test: isIpv6 },
  'idn-email': { test: isIdnEmail },
  date: { test: isDate },
  time: { test: isTime },
  'date-time': { test: isDateTime },
  duration: DURATION,
};
