import { readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import {
  EncodeError,
  JsonProperty,
  Serializer,
  TypeMismatchError,
  camelToSnake,
  t,
} from 'classwire';
import { loadFile, saveFile, streamFile } from 'classwire/file';
import { collect, utf16le } from '../stream/support';
import { useFolder } from './support';

class User {
  @JsonProperty({ type: String }) userName!: string;
  @JsonProperty({ type: String, views: ['admin'] }) role = 'guest';
}

const owner = Object.assign(new User(), { userName: 'Zoë', role: 'owner' });
const path = useFolder();

let file: string;
beforeEach(() => writeFileSync((file = path('data.json')), '"old"'));

function expectOnly(content: string) {
  expect([readdirSync(path()), readFileSync(file, 'utf8')]).toEqual([['data.json'], content]);
}

describe.each([
  ['loadFile', (from, options?) => loadFile(from, [User], options)],
  ['streamFile', (from, options?) => collect(streamFile(from, User, options))],
])('%s', (_, load) => {
  test('reads instances from a path or a URL, under the serializer and view', async () => {
    writeFileSync(file, utf16le('\ufeff[{"user_name":"Zoë","role":"owner"}]'));
    const options = { serializer: new Serializer({ namingPolicy: camelToSnake }), view: 'admin' };
    expect(await load(file, options)).toStrictEqual([owner]);
    expect(await load(pathToFileURL(file), options)).toStrictEqual([owner]);
  });

  test('names the file and the path of a member that does not fit', async () => {
    writeFileSync(file, '[{"userName":"Zoë"},{"userName":7}]');
    const error = await load(file).catch((it) => it);
    expect(error).toBeInstanceOf(TypeMismatchError);
    expect(error).toMatchObject({ file, issues: [{ path: '$[1].userName' }] });
  });
});

describe('saveFile', () => {
  test.each([
    [false, '{"userName":"Zoë","role":"owner"}'],
    [1, '{\n "userName": "Zoë",\n "role": "owner"\n}'],
  ])('writes the bytes of serialize under the view, prettyPrint: %s', async (prettyPrint, text) => {
    const options = { serializer: new Serializer({ prettyPrint }), view: 'admin' };
    await saveFile(pathToFileURL(file), owner, undefined, options);
    expectOnly(text);
  });

  test('of many saves at once the last wins, each as it was at its call', async () => {
    const value = { text: 'x'.repeat(3_000_000) };
    const saves = [saveFile(file, value)];
    for (const text of ['a', 'b', 'c']) saves.push(saveFile(file, Object.assign(value, { text })));
    value.text = 'too late';
    await Promise.all(saves);
    expectOnly('{"text":"c"}');
  });

  test('a value that cannot be written names the file, and leaves all as it was', async () => {
    const error = await saveFile(file, { n: NaN }, t.object({ n: Number })).catch((it) => it);
    expect(error).toBeInstanceOf(EncodeError);
    expect(error.message).toContain(`${file}: The value cannot be written: $.n`);
    expectOnly('"old"');
  });
});
