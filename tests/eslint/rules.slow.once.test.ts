import { configs } from 'classwire/eslint';
import { TypedProject } from '../support/typed-project';
import { applied, lint, linter, parser } from './lint';

jest.mock('typescript', () => jest.requireActual('../support/compilers').typescript());

const IMPORT =
  "import { JsonCreator, JsonIgnore, JsonObject, JsonProperty, OmitOf, defineModel } from 'classwire';";

// Each line that a rule must report ends in a comment with words of the message.
const project = new TypedProject({
  'decorated-fields': `${IMPORT}
    class Plain { a = 1 }
    const Mapped = () => JsonProperty();
    class A {
      @JsonProperty() a = 1;
      forgotten = 1; // forgotten has no decorator
      @JsonIgnore b = 1;
      @Mapped() c = 1;
      static d = 1; private e = 1; #f = 1; g = () => 1; declare h: number;
    }
    class B extends A {
      a = 2;
      own = 1; // own has no decorator
    }
    class C extends OmitOf(A, ['a']) { more = 1 } // more has no decorator
    @JsonObject({ fields: 'all' }) class All { a = 1 }
    class D { a = 1; b = 1 } // b is not in defineModel
    defineModel(D, { a: Number });`,
  'creator-keys': `${IMPORT}
    class Base { @JsonProperty('key') id = 1 }
    class Right extends Base {
      @JsonProperty() #secret = 1;
      @JsonProperty() readonly kind = 'a';
      @JsonIgnore('deserialize') total = 1;
      @JsonProperty() get twice() { return 2; }
      @JsonCreator static of({ id, secret }: { id: number; secret: number }) { return new Right(); }
    }
    class Whole extends Base { @JsonCreator static of(all: Whole) { return all; } }
    class Rest extends Base { @JsonCreator static of({ ...all }: any) { return all; } }
    class Wire extends Base {
      @JsonCreator static of(all: { id: number; key: number }) { return new Wire(); } // never gets key
    }
    class Short extends Base {
      @JsonProperty() name = '';
      @JsonCreator static of({ id }: Short) { return new Short(); } // does not take name
    }
    class D { a = 1; b = 1 }
    defineModel(D, { a: Number, b: Number }, { creator: ({ a }) => new D() }); // does not take b`,
  'no-hidden-leaks': `${IMPORT}
    import { Exclude, instanceToPlain as plain } from 'class-transformer';
    class User { @JsonProperty() name = ''; @JsonIgnore('serialize') password = '' }
    class Team { @JsonProperty() users: User[] = [] }
    class Open { @JsonProperty() a = 1; @JsonIgnore('deserialize') b = 1; #c = 1 }
    class Viewed { @JsonProperty({ views: ['admin'] }) a = 1; private b = 1 }
    class Own extends User { toJSON() { return 1; } }
    class Both { @JsonProperty() a = 1; @JsonIgnore @Exclude() b = 1 }
    declare const user: User, maybe: Team | undefined, picked: Pick<User, 'name'>;
    JSON.stringify(user, null, 2); // User.password
    JSON.stringify({ data: [maybe] }); // User.password
    JSON.stringify({ ...user }); // User.password
    JSON.stringify(new Viewed()); // Viewed.a, Viewed.b
    plain(new Map([[1, user]])); // instanceToPlain also writes User.password
    JSON.stringify([new Open(), new Own(), picked, user.name, { password: 1 }]);
    JSON.stringify(user, ['name']);
    plain(new Both());`,
});

test.each(Object.keys(project.files))('%s reports just the marked lines', (rule) => {
  const expected = project.files[rule].split('\n').flatMap((text, index) => {
    const words = text.split(' // ')[1];
    return words ? [[index + 1, expect.stringContaining(words)]] : [];
  });
  expect(lint(project, rule, rule).map((it) => [it.line, it.message])).toEqual(expected);
});

test('a field without a decorator is offered both', () => {
  const [{ suggestions = [] }] = lint(project, 'decorated-fields', 'decorated-fields');
  const texts = suggestions.map((it) => applied(project.files['decorated-fields'], [it.fix]));
  expect(texts).toEqual([
    expect.stringContaining('@JsonProperty() forgotten'),
    expect.stringContaining('@JsonIgnore() forgotten'),
  ]);
});

test('without type information, a file that uses classwire is told once what to set', () => {
  const config = [configs.recommended, { languageOptions: { parser } }];
  expect(linter.verify(IMPORT, config, 'a.ts').map((it) => it.message)).toEqual([
    expect.stringContaining('parserOptions.projectService'),
  ]);
  expect(linter.verify('JSON.stringify(1)', config, 'a.ts')).toEqual([]);
});
