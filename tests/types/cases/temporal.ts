import { Temporal as Reference } from '@js-temporal/polyfill';
import { JsonType, Serializer, deserialize, t } from 'classwire';
import { Temporal } from 'temporal-polyfill';
import { typeOf } from '../exactly';

typeOf(deserialize('', Temporal.Instant)).is<Temporal.Instant>();
typeOf(deserialize('', [Reference.Duration])).is<Reference.Duration[]>();
typeOf(deserialize('', t.nullable(Temporal.PlainDate))).is<Temporal.PlainDate | null>();

export class Trip {
  @JsonType(Temporal.ZonedDateTime) start!: Temporal.ZonedDateTime;
  // @ts-expect-error: a date is no instant
  @JsonType(Temporal.PlainDate) end!: Temporal.Instant;
}

new Serializer({ nativeTypes: [Date, Temporal.Instant, BigInt] });
// @ts-expect-error: a native type is a class
new Serializer({ nativeTypes: [t.date()] });
