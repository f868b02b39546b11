import {
  JsonIgnore,
  JsonObject,
  JsonProperty,
  JsonType,
  type Ref,
  Serializer,
  deserialize,
  serialize,
  t,
} from 'classwire';
import { readIssues, writeIssues } from '../../../support/issues';
import { writtenText } from '../../../support/written-text';

class Student {
  @JsonType(String) name = 'ada';
  @JsonType([() => Course]) courses: Course[] = [];
}
class Course {
  @JsonType([Student]) students: Student[] = [];
}
const graphs = new Serializer({ references: true });

function enrolled() {
  const [student, course] = [new Student(), new Course()];
  student.courses.push(course);
  course.students.push(student);
  return student;
}

/** The data as a store gives it back that keeps keys in an order of its own. */
function reordered(text: string) {
  return JSON.stringify(JSON.parse(text), (_, value) =>
    value?.constructor === Object ? Object.fromEntries(Object.entries(value).reverse()) : value,
  );
}

describe('without the setting', () => {
  test('a cycle is an error that names its path', () => {
    for (const type of [Student, undefined]) {
      expect(writeIssues(() => serialize(enrolled(), type))).toEqual([
        expect.stringMatching(/^\$\.courses\[0\]\.students\[0\] cycle: .*references/),
      ]);
    }
  });

  test('an object that is used twice is written twice', () => {
    const course = new Course();
    expect(writtenText({ name: 'b', courses: [course, course] }, Student)).toBe(
      '{"name":"b","courses":[{"students":[]},{"students":[]}]}',
    );
  });

  test('a $ref is an issue', () => {
    const read = () => deserialize('[{"$id":"1"},{"$ref":"1"}]', [Course]);
    expect(read).toThrow('$[1]: expected an object, got a $ref to one');
  });
});

describe('references', () => {
  test('bring a cycle back as it was', () => {
    const text = writtenText(enrolled(), Student, graphs);
    expect(text).toBe('{"$id":"1","name":"ada","courses":[{"$id":"2","students":[{"$ref":"1"}]}]}');
    const student = graphs.deserialize(text, Student);
    expect(student).toStrictEqual(enrolled());
    expect(student.courses[0].students[0]).toBe(student);
  });

  test('keep one object in every kind of container, and count anew in each call', () => {
    const course = new Course();
    const type = t.tuple(
      t.set(Course),
      t.map(Course, Course),
      t.record(Course),
      t.nullable(Course),
    );
    const value = [new Set([course]), new Map([[course, course]]), { a: course }, course];
    const text = writtenText(value, type, graphs);
    expect(writtenText(value, undefined, graphs)).toBe(text);
    const [set, map, record, last] = graphs.deserialize(text, type);
    expect(new Set([...set, ...map.keys(), ...map.values(), record.a, last]).size).toBe(1);
  });

  test('leave plain objects alone, whatever their keys', () => {
    const value = { $ref: '1' };
    const type = t.tuple(t.record(String), t.json(), t.object({ $ref: String }));
    expect(graphs.deserialize(writtenText([value, value, value], type, graphs), type)).toEqual([
      value,
      value,
      value,
    ]);
  });

  test('do not help a cycle of plain objects', () => {
    const loop: Record<string, unknown> = {};
    loop.self = loop;
    expect(writeIssues(() => graphs.serialize(loop))).toEqual([
      expect.stringMatching(/^\$\.self cycle: /),
    ]);
  });

  test('never carry the members of a subclass into a slot of its base', () => {
    class Tutor extends Student {
      @JsonType(Number) pay = 5;
    }
    const tutor = new Tutor();
    const type = t.tuple(Student, Tutor);
    const [first, second] = graphs.deserialize(writtenText([tutor, tutor], type, graphs), type);
    expect(first).toStrictEqual(new Student());
    expect(second).toStrictEqual(tutor);
  });

  test.each([
    ['{"$ref":"9"}', '$ref value: no object has the id "9"'],
    ['{"$ref":"__proto__"}', '$ref value: no object has the id "__proto__"'],
    ['{"$ref":"1"}', '$ref type: expected a reference to Course, got one to Student'],
    ['{"$ref":1}', '$ref type: expected an id as a string, with no other key beside it'],
    ['{"$ref":"1","a":1}', '$ref type: expected an id as a string, with no other key beside it'],
    ['{"$id":"1"}', '$id value: another object has the id "1"'],
    ['{"$id":2}', '$id type: expected an id as a string'],
  ])('refuse %s', (course, issue) => {
    expect(
      readIssues(() => graphs.deserialize(`{"$id":"1","courses":[${course}]}`, Student)),
    ).toEqual([`$.courses[0].${issue}`]);
  });

  test('do not take an id from free JSON', () => {
    class Note {
      @JsonType(t.json()) data: unknown;
      @JsonType(Course) course!: Course;
    }
    expect(
      readIssues(() => graphs.deserialize('{"data":{"$id":"1"},"course":{"$ref":"1"}}', Note)),
    ).toEqual(['$.course.$ref value: no object has the id "1"']);
  });

  test('report a faulty object once, however often it is used', () => {
    expect(
      readIssues(() => graphs.deserialize('[{"$id":"1","name":1},{"$ref":"1"}]', [Student])),
    ).toEqual(['$[0].name type: expected a string, got a number']);
  });
});

describe('a store that reorders keys', () => {
  test('does no harm to members, records and maps', () => {
    const student = enrolled();
    const people = { a: student, b: student };
    const type = t.object({ record: t.record(Student), map: t.map(String, Course), last: Student });
    const value = { record: people, map: new Map([['c', student.courses[0]]]), last: student };
    const text = reordered(graphs.serialize(value, type));
    const input = JSON.parse(text);
    for (const read of [graphs.deserialize(text, type), graphs.fromPlain(input, type)]) {
      expect(
        new Set([read.record.a, read.record.b, read.last, read.map.get('c')?.students[0]]).size,
      ).toBe(1);
    }
    expect(JSON.stringify(input)).toBe(text);
  });

  test('may be JavaScript itself, with integer keys', () => {
    const course = new Course();
    const type = t.map(Number, Course);
    const text = writtenText(
      new Map([
        [2, course],
        [1, course],
      ]),
      type,
      graphs,
    );
    expect(text).toBe('{"1":{"$ref":"1"},"2":{"$id":"1","students":[]}}');
    const map = graphs.deserialize(text, type);
    expect(map.get(1)).toBe(map.get(2));
  });

  test('may reverse a chain that is far longer than maxDepth', () => {
    class Commit {
      @JsonType(t.nullable(() => Commit)) parent: Ref<Commit> | null = null;
    }
    const log: Record<string, Commit> = {};
    for (let n = 0; n < 3000; n++)
      log[`c${n}`] = Object.assign(new Commit(), { parent: log[`c${n - 1}`] ?? null });
    const read = graphs.deserialize(reordered(graphs.serialize(log)), t.record(Commit));
    expect(
      Object.keys(log).filter((key, n) => read[key].parent !== (read[`c${n - 1}`] ?? null)),
    ).toEqual([]);
  });
});

describe('references in a union', () => {
  @JsonObject({ tag: 'cat' })
  class Cat {}
  @JsonObject({ tag: 'dog' })
  class Dog {}
  class Fox {
    @JsonType(String) den!: string;
  }
  class Owl {
    @JsonType(String) nest!: string;
  }

  test.each([
    ['tagged', t.union(Cat, Dog), new Cat(), new Dog()],
    [
      'untagged',
      t.union(Fox, Owl),
      Object.assign(new Fox(), { den: 'x' }),
      Object.assign(new Owl(), { nest: 'y' }),
    ],
  ])(
    'find the branch of their object among %s classes, in either order',
    (_, union, first, second) => {
      const type = t.record(union);
      const text = graphs.serialize({ a: first, b: second, c: second, d: first, e: second }, type);
      for (const stored of [text, reordered(text)]) {
        const { a, b, c, d, e } = graphs.deserialize(stored, type);
        expect([a, b]).toStrictEqual([first, second]);
        expect([c === b, d === a, e === b]).toEqual([true, true, true]);
      }
    },
  );

  test('find an object whose $id stands under a key that is not read', () => {
    class Home {
      @JsonIgnore('deserialize') @JsonType(Dog) guard?: Dog;
      @JsonType([t.union(Cat, Dog)]) pets: (Cat | Dog)[] = [];
    }
    const dog = new Dog();
    const home = graphs.deserialize(graphs.serialize({ guard: dog, pets: [dog, dog] }, Home), Home);
    expect(home.guard).toBeUndefined();
    expect(home.pets).toStrictEqual([dog, dog]);
    expect(home.pets[0]).toBe(home.pets[1]);
  });
});

describe('an $id under a key that is not read', () => {
  class School {
    @JsonProperty({ type: [Student], views: ['admin'] }) waiting: Student[] = [];
    @JsonType([Course]) courses: Course[] = [];
  }

  test('is still found, as when a member is out of view or has been removed', () => {
    const student = enrolled();
    const text = graphs.serialize({ waiting: [student], courses: student.courses }, School, {
      view: 'admin',
    });
    const { waiting, courses } = graphs.deserialize(text, School);
    expect(waiting).toEqual([]);
    expect(courses[0]).toStrictEqual(student.courses[0]);
    expect(courses[0].students[0].courses[0]).toBe(courses[0]);
  });

  test('is checked like any other object', () => {
    expect(
      readIssues(() =>
        graphs.deserialize('{"gone":{"$id":"1","students":1},"courses":[{"$ref":"1"}]}', School),
      ),
    ).toEqual(['$.courses[0].students type: expected an array, got a number']);
  });
});

describe('references and migrations', () => {
  const migration = jest.fn(({ title, next }) => {
    if (title === 'bad') throw new Error('unreadable');
    return { name: title, next };
  });
  @JsonObject({ version: 2, migrations: { 1: migration } })
  class Page {
    @JsonType(String) name!: string;
    @JsonType(t.optional(() => Page)) next?: Ref<Page>;
  }

  test('each object migrates once and keeps its id, also when a $ref comes first', () => {
    migration.mockClear();
    const { a, b } = graphs.deserialize(
      '{"a":{"$ref":"2"},"b":{"$id":"1","title":"x","next":{"$id":"2","title":"y","next":{"$ref":"1"}}}}',
      t.record(Page),
    );
    expect([a.name, b.name, a.next === b, b.next === a]).toEqual(['y', 'x', true, true]);
    expect(migration).toHaveBeenCalledTimes(2);
  });

  test('an object is found although a migration drops the key that holds it', () => {
    @JsonObject({ tag: 'site', version: 2, migrations: { 1: ({ pages }) => ({ pages }) } })
    class Site {
      @JsonType([Page]) pages: Page[] = [];
    }
    const home = '{"$id":"2","title":"x","next":{"$id":"3","title":"y"}}';
    const { pages } = graphs.deserialize(
      `{"@type":"site","home":${home},"pages":[{"$ref":"3"},{"$ref":"2"}]}`,
      Site,
    );
    expect(pages.map((it) => it.name)).toEqual(['y', 'x']);
    expect(pages[1].next).toBe(pages[0]);
  });

  test('a repeated id is an issue, also after a search', () => {
    const text =
      '[{"$ref":"2"},{"$id":"1","title":"x"},{"$id":"1"},{"$id":"2","title":"y"},{"$id":"2"},{"$ref":"9"}]';
    expect(readIssues(() => graphs.deserialize(text, [Page]))).toEqual([
      '$[2].$id value: another object has the id "1"',
      '$[4].$id value: another object has the id "2"',
      '$[5].$ref value: no object has the id "9"',
    ]);
  });

  test('a fault that the search comes by is reported once, at its place', () => {
    const text = '[{"$ref":"1"},{"title":"bad"},{"$id":"1","title":"x"}]';
    for (const maxIssues of [1, 100]) {
      expect(readIssues(() => graphs.with({ maxIssues }).deserialize(text, [Page]))).toEqual([
        '$[1] custom: the migration from version 1 threw "unreadable"',
      ]);
    }
  });
});

test('a fallback keeps its tag and its identity when a $ref comes first', () => {
  @JsonObject({ discriminator: 'kind', fallback: () => Other })
  abstract class Part {}
  class Other extends Part {}
  const parts = graphs.deserialize('[{"$ref":"1"},{"kind":"cog","$id":"1"}]', [Part]);
  expect(writtenText(parts, [Part], graphs)).toBe('[{"kind":"cog","$id":"1"},{"$ref":"1"}]');
});
