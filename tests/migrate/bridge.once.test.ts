import 'reflect-metadata';
import { Exclude, Expose } from 'class-transformer';
import { IsInt } from 'class-validator';
import { JsonType, TypeMismatchError, deserialize } from 'classwire';
import { bridgeText } from '../../src/migrate/writing/bridge';
import { UserProject } from './support/project';

// The bridge tells the kinds of class apart by the words of two errors, and lives on in the user's
// project. If a test here fails because those words have changed, restore them.

const project = new UserProject({
  'bridge.ts': bridgeText('class-transformer', 'class-validator'),
});
afterAll(() => project.remove());

describe.each([
  ['without classwire/compat', () => {}, /^Old is not mapped/],
  [
    'with classwire/compat',
    () => jest.requireActual('classwire/compat'),
    /^Old is declared for class-validator/,
  ],
])('%s', (_, prepare, words) => {
  class Old {
    @IsInt() id!: number;
    @Exclude() secret = 's';
  }
  class Bare {}
  class Converted {
    @JsonType(Number) id!: number;
    secret = 's';
  }
  class Holder {
    @JsonType(Old) old!: Old;
  }

  let bridge;
  beforeAll(() => {
    prepare();
    bridge = project.load('bridge');
  });

  test('an old class is refused in the words that bridges look for', () => {
    expect(() => deserialize('{}', Old)).toThrow(words);
  });

  test('an old class, or one without decorators, goes to the old libraries', () => {
    const old = bridge.plainToInstance(Old, { id: 'x' });
    expect(bridge.instanceToPlain(old)).toEqual({ id: 'x' });
    expect(bridge.validateSync(old)[0].constraints).toEqual({ isInt: expect.any(String) });
    expect(bridge.plainToInstance(Bare, { any: 1 })).toEqual({ any: 1 });
  });

  test('a converted class goes to classwire, also where it holds an old one', () => {
    expect(() => bridge.plainToInstance(Converted, { id: 'x' })).toThrow(TypeMismatchError);
    expect(bridge.instanceToPlain(bridge.plainToInstance(Converted, { id: 1 }))).toEqual({ id: 1 });
    expect(() => bridge.plainToInstance(Holder, { old: {} })).toThrow('Old');
  });

  test('a converted instance hides its members wherever an old one holds it', () => {
    const item = Object.assign(new Converted(), { id: 1 });
    class Shelf {
      set = new Set([item]);
      map = new Map([[7, item]]);
      @Expose({ name: 'top_item' }) top = item;
      @Expose({ name: 'shelf_id' }) id = 2;
      @Exclude() spare = item;
      deep = { list: [item] };
      @Expose() get first() {
        return item;
      }
    }
    const shown = { id: 1 };
    expect(bridge.instanceToPlain(new Shelf())).toEqual({
      set: [shown],
      map: { 7: shown },
      deep: { list: [shown] },
      first: shown,
      top_item: shown,
      shelf_id: 2,
    });
  });
});
