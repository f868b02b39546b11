// Temporal's own `from` drops in silence what a class has no place for: the time after a date, an
// offset, a zone, a calendar, a leap second. So text must first have the form of its class.

const DATE = '(?:\\d{4}|[+-]\\d{6})-\\d\\d-\\d\\d';
const FRACTION = '\\.\\d{1,9}';
const TIME = `\\d\\d:\\d\\d(?::[0-5]\\d(?:${FRACTION})?)?`;
const OFFSET = '(?:[Zz]|[+-]\\d\\d:\\d\\d)';
const ZONE = '\\[[\\w+:./-]+\\]';
const CALENDAR = '(?:\\[u-ca=[a-z0-9-]+\\])?';
const DAYS = '(?:\\d+Y)?(?:\\d+M)?(?:\\d+W)?(?:\\d+D)?';
const HOURS = [...'HMS'].map((unit) => `(?:\\d+(?:${FRACTION}(?=.$))?${unit})?`).join('');

export interface TemporalForm {
  /** The `Symbol.toStringTag` of the class, which all implementations share. */
  readonly tag: string;
  readonly pattern: string;
  readonly example: string;
}

const FORMS: Partial<Record<string, [pattern: string, example: string]>> = {
  'Temporal.Instant': [`${DATE}[Tt]${TIME}${OFFSET}`, '2024-03-10T08:00:00Z'],
  'Temporal.PlainDate': [DATE + CALENDAR, '2024-03-10'],
  'Temporal.PlainTime': [TIME, '08:00:00'],
  'Temporal.PlainDateTime': [`${DATE}[Tt]${TIME}${CALENDAR}`, '2024-03-10T08:00:00'],
  'Temporal.ZonedDateTime': [
    `${DATE}[Tt]${TIME}${OFFSET}?${ZONE}${CALENDAR}`,
    '2024-03-10T09:00:00+01:00[Europe/Paris]',
  ],
  'Temporal.Duration': [`[+-]?P(?!$)${DAYS}(?:T(?!$)${HOURS})?`, 'P1DT2H30M'],
};

/** The form of one of the six Temporal classes, native or of a polyfill. A subclass has none. */
export function temporalForm({ prototype }: { prototype?: object }): TemporalForm | undefined {
  const tag = String(Object.getOwnPropertyDescriptor(prototype ?? {}, Symbol.toStringTag)?.value);
  const form = tag.startsWith('Temporal.') ? FORMS[tag] : undefined;
  return form && { tag, pattern: `^${form[0]}$`, example: form[1] };
}
