import { Serializer, type TypeLike } from 'classwire';
import { readIssues, writeIssues } from './issues';

/** Asserts that the value and the text stand for each other, through every reading and writing method. */
export function expectWire(
  type: TypeLike,
  value: unknown,
  text: string,
  serializer = new Serializer(),
) {
  expect(serializer.serialize(value, type)).toBe(text);
  expect(new TextDecoder().decode(serializer.serializeToBytes(value, type))).toBe(text);
  expect(JSON.stringify(serializer.toPlain(value, type))).toBe(text);
  expect(serializer.deserialize(text, type)).toStrictEqual(value);
  expect(serializer.fromPlain(JSON.parse(text), type)).toStrictEqual(value);
}

/** The issues of text that does not fit. Its parsed form must have the same ones. */
export function refusedText(type: TypeLike, text: string, serializer = new Serializer()) {
  const issues = readIssues(() => serializer.deserialize(text, type));
  expect(readIssues(() => serializer.fromPlain(JSON.parse(text), type))).toEqual(issues);
  return issues;
}

/** The issues of a value that cannot be written, on which all three writing methods must agree. */
export function refusedValue(type: TypeLike, value: unknown, serializer = new Serializer()) {
  const issues = writeIssues(() => serializer.serialize(value, type));
  expect(writeIssues(() => serializer.serializeToBytes(value, type))).toEqual(issues);
  expect(writeIssues(() => serializer.toPlain(value, type))).toEqual(issues);
  return issues;
}

/** An instance with these members. */
export function make<T extends object>(type: new () => T, members: Partial<T> = {}) {
  return Object.assign(new type(), members);
}
