import { type CallOptions, Serializer, type TypeLike } from 'classwire';

const standard = new Serializer();

/** The text of a value. The byte writer has code of its own, so it is held to the same result. */
export function writtenText(
  value: unknown,
  type?: TypeLike,
  serializer = standard,
  call?: CallOptions,
) {
  const text = serializer.serialize(value, type, call);
  expect(new TextDecoder().decode(serializer.serializeToBytes(value, type, call))).toBe(text);
  return text;
}
