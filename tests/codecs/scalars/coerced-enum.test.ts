import { EnumFormat, Serializer, camelToPascal, t } from 'classwire';
import { refusedText } from '../../support/wire';

enum Status {
  Off,
  On,
  Unknown,
}

const loose = new Serializer({ coerce: true, namingPolicy: camelToPascal });

describe.each(Object.values(EnumFormat))('under coerce and a policy, the format %s', (format) => {
  const type = t.enum(Status, format);

  test.each([
    '{"Name":"Off","Value":0}',
    '{"name":"Off","value":0}',
    '{"Name":"Off"}',
    '{"Value":0}',
    '{"Value":"0"}',
    '"Off"',
    '0',
  ])('reads %s', (text) => {
    expect(loose.deserialize(text, type)).toBe(Status.Off);
  });

  test.each([
    '{"Name":"Off","Value":1}',
    '{"Name":"Off","Value":null}',
    '{"Name":"Off","Age":3}',
    '{"Name":0}',
    '{"Value":null}',
    '{}',
  ])('refuses %s, with a fallback too', (text) => {
    expect(refusedText(type, text, loose)).toHaveLength(1);
    expect(
      refusedText(t.enum(Status, format, { fallback: Status.Unknown }), text, loose),
    ).toHaveLength(1);
  });

  test.each(['{"Name":"New","Value":7}', '{"Name":"New"}', '{"Value":7}'])(
    'has only its fallback for %s',
    (text) => {
      expect(refusedText(type, text, loose)).toHaveLength(1);
      expect(loose.deserialize(text, t.enum(Status, format, { fallback: Status.Unknown }))).toBe(
        Status.Unknown,
      );
    },
  );
});

test('a policy need not know the keys of a form that is not written', () => {
  const serializer = new Serializer({
    coerce: true,
    namingPolicy: (name) => ({ id: 'ID' })[name]!,
  });
  expect(serializer.deserialize('{"name":"On","value":1}', t.enum(Status))).toBe(Status.On);
});
