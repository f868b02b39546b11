/** How a date is written. Take one from the `DateFormat` constant: the contents are private. */
export interface DateFormat {
  readonly '~dateFormat': unknown;
}

type FormatKind =
  'iso' | 'w3c' | 'rfc2822' | 'date-only' | 'unix-seconds' | 'unix-millis' | 'php' | 'unicode';

/** What a format holds. Other installed copies of the package read it, so it can never change. */
export interface FormatData extends DateFormat {
  readonly '~dateFormat': FormatKind;
  readonly pattern?: string;
}

function create(kind: FormatKind, pattern?: string): DateFormat {
  return Object.freeze<FormatData>({ '~dateFormat': kind, pattern });
}

/** The forms that a date can take in JSON. */
export const DateFormat = Object.freeze({
  /** The default: `2024-03-10T08:00:00.000Z`, always written in UTC. Reads all of RFC 3339. */
  Iso: create('iso'),
  /** `2024-03-10T08:00:00+00:00` */
  W3C: create('w3c'),
  /** `Sun, 10 Mar 2024 08:00:00 +0000` */
  Rfc2822: create('rfc2822'),
  /** `2024-03-10` */
  DateOnly: create('date-only'),
  /** Seconds since 1970, as a number. */
  UnixSeconds: create('unix-seconds'),
  /** Milliseconds since 1970, as a number. */
  UnixMillis: create('unix-millis'),
  /** A pattern in PHP's letters, such as `d/m/Y H:i`. */
  php: (pattern: string): DateFormat => create('php', pattern),
  /** A pattern in Unicode's letters, such as `dd/MM/yyyy HH:mm`. */
  unicode: (pattern: string): DateFormat => create('unicode', pattern),
});

/** Whether the value is a `DateFormat`, from any copy of the package, or a bare pattern. */
export function isDateFormat(value: unknown): value is DateFormat | string {
  return typeof value === 'string' || '~dateFormat' in Object(value);
}
