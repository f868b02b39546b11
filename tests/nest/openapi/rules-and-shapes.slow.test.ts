import { Body, Controller, Get, Post, Query } from '@nestjs/common';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import {
  DeepPartialOf,
  JsonFlatten,
  JsonObject,
  JsonProperty,
  JsonType,
  camelToSnake,
  defineModel,
  t,
} from 'classwire';
import { ClasswireModule, JsonBody, JsonResponse, withOpenApiSchemas } from 'classwire/nest';
import { Temporal } from '@js-temporal/polyfill';
import { adapters, serve, validateOpenApi } from '../support';
import { checkerOf, jsonOf } from './contract';

/** A class with one member, `value`. */
function holding(type) {
  return defineModel(
    class Holder {
      value: unknown;
    },
    { value: type },
  );
}

class Place {
  @JsonType(String) zipCode!: string;
  @JsonType(t.int()) floor!: number;
}
class Flat {
  @JsonFlatten(Place, { prefix: 'to_' }) to!: Place;
}
class Nested {
  @JsonProperty({ type: t.int(), path: ['owner', 'id'] }) ownerId!: number;
}

@JsonObject({ tagging: 'wrapper' })
abstract class Command {}
@JsonObject({ tag: 'move' })
class Move extends Command {
  @JsonType(t.int()) x!: number;
}
@JsonObject({ tag: 'quit' })
class Quit extends Command {}

@JsonObject({ discriminator: 'kind', content: 'data' })
abstract class Signal {}
@JsonObject({ tag: 'beep' })
class Beep extends Signal {
  @JsonType(t.int()) hz!: number;
}
@JsonObject({ tag: 'mute' })
class Mute extends Signal {}

@JsonObject({ discriminator: 'kind' })
abstract class Payment {}
@JsonObject({ tag: ['card', 'cc'] })
class Card extends Payment {
  @JsonType(t.int()) cents!: number;
}
@JsonObject({ tag: 'cash' })
class Cash extends Payment {}
class Hook {
  @JsonProperty({ type: Payment, tagFrom: 'event' }) payload!: Payment;
}

@JsonObject({ discriminator: 'type' })
abstract class Activity {}
@JsonObject({ tag: 'message', discriminator: 'subtype' })
class Message extends Activity {}
@JsonObject({ tag: 'direct' })
class Direct extends Message {
  @JsonType(t.int()) to!: number;
}
@JsonObject({ tag: 'call' })
class Call extends Activity {}

@JsonObject({ skipNull: true, skipEmptyArray: true, skipDefault: true, nullAsAbsent: true })
class Sparse {
  @JsonType(t.nullable(String)) note!: string | null;
  @JsonType([Number]) marks!: number[];
  @JsonType(t.int()) size = 3;
}

class Viewed {
  @JsonProperty({ type: t.int(), views: ['a'] }) first!: number;
  @JsonProperty({ type: t.int(), views: ['b'] }) second!: number;
  @JsonProperty({ type: t.int(), views: ['c'] }) third!: number;
}

void [Move, Quit, Beep, Mute, Card, Cash, Direct, Call];

const member = (type, good: unknown[], bad: unknown[]) =>
  [holding(type), ...[good, bad].map((values) => values.map((value) => ({ value })))] as const;
const format = (name, good: string, bad: string) =>
  member(t.string({ format: name }), [good], [bad]);
const split = (it) => (typeof it === 'string' ? it.split(',') : it);

/** A class, what it accepts, what it refuses, and what breaks a rule between two keys. */
const CASES: Record<string, readonly [unknown, ...object[][]]> = {
  httpUrl: format('http-url', 'https://example.com/a', 'no url'),
  hostname: format('hostname', 'example.com', 'a b'),
  ipv4: format('ipv4', '192.0.2.1', '192.0.2'),
  ipv6: format('ipv6', '2001:db8::1', '2001'),
  date: format('date', '2024-02-29', '2023-02-29'),
  time: format('time', '08:00:00Z', '25:00:00Z'),
  dateTime: format('date-time', '2024-03-10T08:00:00Z', '2024-03-10'),
  duration: format('duration', 'P1DT2H', '1 day'),
  ownFormat: format({ name: 'shout', test: (it) => it.endsWith('!') }, 'go!', 'go'),
  exclusive: member(t.number({ exclusiveMin: 0, exclusiveMax: 1 }), [0.5], [0, 1]),
  multipleOf: member(t.int({ multipleOf: 5 }), [10], [11]),
  unique: member(t.array(t.int(), { unique: true }), [[1, 2]], [[1, 1]]),
  preprocess: member(t.preprocess(split, t.array(t.literal('a', 'b'))), [['a', 'b']], [['a', 'c']]),
  unknown: [holding(t.unknown()), [{ value: 'a' }, { value: ['a', 'b'] }], [{}]],
  instant: member(Temporal.Instant, ['2024-03-10T08:00:00Z'], ['2024-03-10']),
  plainDate: member(Temporal.PlainDate, ['2024-03-10'], ['10 March']),
  plainTime: member(Temporal.PlainTime, ['08:00', '08:00:00.5'], ['8 am']),
  plainDateTime: member(Temporal.PlainDateTime, ['2024-03-10T08:00:00'], ['2024-03-10']),
  zoned: member(
    Temporal.ZonedDateTime,
    ['2024-03-10T08:00:00+01:00[Europe/Oslo]'],
    ['2024-03-10T08:00:00Z'],
  ),
  span: member(Temporal.Duration, ['-PT1.5S'], ['1s']),
  flatten: [
    Flat,
    [{ to_zip_code: 'a', to_floor: 1 }],
    [{ to_zip_code: 'a' }, { to: { zip_code: 'a', floor: 1 } }],
  ],
  path: [Nested, [{ owner: { id: 1 } }], [{ owner_id: 1 }, { owner: { id: 'x' } }]],
  wrapper: member(Command, [{ move: { x: 1 } }, 'quit'], [{ move: { x: 'a' } }, 'move']),
  content: member(
    Signal,
    [{ kind: 'beep', data: { hz: 1 } }, { kind: 'mute' }],
    [{ kind: 'beep', hz: 1 }],
  ),
  severalTags: member(
    Payment,
    [
      { kind: 'cc', cents: 1 },
      { kind: 'card', cents: 1 },
    ],
    [{ kind: 'gift' }],
  ),
  wholeFamily: [Payment, [{ kind: 'cc', cents: 1 }, { kind: 'cash' }], [{ kind: 'cc' }]],
  tagFrom: [
    Hook,
    [{ event: 'cc', payload: { cents: 1 } }],
    [{ event: 'gift', payload: { cents: 1 } }],
    [{ payload: { cents: 1 } }, { event: 'cc', payload: {} }],
  ],
  secondLevel: member(
    Activity,
    [{ type: 'message', subtype: 'direct', to: 1 }, { type: 'message' }],
    [
      { type: 'message', subtype: 'direct' },
      { subtype: 'direct', to: 1 },
    ],
  ),
  skips: [Sparse, [{}, { size: null }, { note: 'a', marks: [1, 2], size: 4 }], [{ size: 'a' }]],
  deepPartial: [
    DeepPartialOf(holding(Place)),
    [{}, { value: { floor: 1 } }],
    [{ value: { floor: 'a' } }],
  ],
};

function controllerFor(name: string, type) {
  @Controller(name)
  class Echo {
    @Post() @JsonResponse(type) body(@Body() value: object) {
      return value;
    }
    @Get() @JsonResponse(type) query(@Query() value: object) {
      return value;
    }
  }
  for (const method of ['body', 'query'])
    Reflect.defineMetadata('design:paramtypes', [type], Echo.prototype, method);
  return Echo;
}

@Controller('views')
class Views {
  @Post()
  @JsonResponse(Viewed, { views: ['a'] })
  echo(@JsonBody(Viewed, { views: ['a', 'b'] }) value: Viewed) {
    return value;
  }
}

describe.each(adapters)('on %s', (adapter) => {
  const api = serve(adapter, {
    imports: [ClasswireModule.forRoot({ namingPolicy: camelToSnake })],
    controllers: [
      Views,
      ...Object.entries(CASES).map(([name, [type]]) => controllerFor(name, type)),
    ],
  });

  function build(version: string) {
    const config = new DocumentBuilder().setOpenAPIVersion(version).build();
    return withOpenApiSchemas(api.app(), () => SwaggerModule.createDocument(api.app(), config));
  }

  let document, fits;
  beforeAll(() => {
    document = build('3.0.0');
    fits = checkerOf(document, { formats: { shout: /!$/ } });
  });

  const isObject = (it) => typeof it === 'object' && it !== null && !Array.isArray(it);

  function pairs(key: string, value, isDeep: boolean): string[][] {
    if (!isObject(value)) return [value ?? []].flat().map((it) => [key, String(it)]);
    return Object.entries(value).flatMap(([own, it]) =>
      pairs(isDeep ? `${key}[${own}]` : own, it, isDeep),
    );
  }

  /** What a client that knows only the document makes of the values. */
  function asQuery(parameters, values: object) {
    const valueOf = (it) => (it.explode && !it.style ? values : values[it.name]);
    const all = parameters.flatMap((it) => pairs(it.name, valueOf(it), it.style === 'deepObject'));
    return {
      text: new URLSearchParams(all).toString(),
      isValid: parameters.every((it) =>
        valueOf(it) === undefined ? !it.required : fits(it.schema, valueOf(it)),
      ),
    };
  }

  test.each(['3.0.0', '3.1.0'])('the document is valid OpenAPI %s', (version) =>
    validateOpenApi(build(version)),
  );

  describe.each(Object.entries(CASES))('%s', (name, [, good, bad, mismatched = []]) => {
    test('the document and the server agree on bodies', async () => {
      const { requestBody, responses } = document.paths[`/${name}`].post;
      for (const value of [...good, ...bad, ...mismatched]) {
        const { status, body } = await api.post(`/${name}`, value);
        const isGood = good.includes(value);
        expect([value, status, fits(jsonOf(requestBody), value)]).toEqual([
          value,
          isGood ? 201 : 400,
          isGood,
        ]);
        if (isGood) expect([body, fits(jsonOf(responses[201]), body)]).toEqual([body, true]);
      }
    });

    test('a query that follows the document reads like the body', async () => {
      const { parameters } = document.paths[`/${name}`].get;
      for (const value of good) {
        const { text, isValid } = asQuery(parameters, value);
        const [query, body] = [
          await api.get(`/${name}?${text}`),
          await api.post(`/${name}`, value),
        ];
        expect([text, isValid, query.body]).toEqual([text, true, body.body]);
      }
      for (const value of bad) {
        const { text, isValid } = asQuery(parameters, value);
        expect([text, isValid, (await api.get(`/${name}?${text}`)).status]).toEqual([
          text,
          false,
          400,
        ]);
      }
    });
  });

  test('each direction shows the members of its views', async () => {
    const { requestBody, responses } = document.paths['/views'].post;
    const keysOf = (holder) =>
      Object.keys(document.components.schemas[jsonOf(holder).$ref.split('/').pop()].properties);
    const { body } = await api.post('/views', { first: 1, second: 2 });
    expect([keysOf(requestBody), keysOf(responses[201]), body]).toEqual([
      ['first', 'second'],
      ['first'],
      { first: 1 },
    ]);
  });
});
