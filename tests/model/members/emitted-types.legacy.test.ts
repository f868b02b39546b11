import { JsonDateTime, JsonProperty, JsonType, deserialize, t } from 'classwire';
import { expectWire, make } from '../../support/wire';

test('@JsonDateTime on an emitted array maps the dates inside', () => {
  class Plan {
    @JsonDateTime('Y-m-d') days!: Date[];
  }
  expectWire(Plan, make(Plan, { days: [new Date(0)] }), '{"days":["1970-01-01"]}');
});

test('@JsonDateTime on an emitted number or string finds no date', () => {
  class Stamp {
    @(JsonDateTime() as PropertyDecorator) at!: number;
  }
  class Label {
    @(JsonDateTime() as PropertyDecorator) at!: string;
  }
  for (const type of [Stamp, Label])
    expect(() => deserialize('{}', type)).toThrow('@JsonDateTime finds no date in this type');
});

test('an arrow that returns a tuple is the type of an emitted array, not of its items', () => {
  class Point {
    @JsonType(() => t.tuple(Number, Number)) at!: [number, number];
  }
  expectWire(Point, make(Point, { at: [1, 2] }), '{"at":[1,2]}');
});

describe('a member that a subclass declares again', () => {
  class Pet {
    @JsonProperty() name = '';
  }
  class Dog extends Pet {
    @JsonProperty() breed = '';
  }
  class Owner {
    @JsonProperty() pet!: Pet;
  }

  test('takes the narrower emitted type', () => {
    class DogOwner extends Owner {
      @JsonProperty() override pet: Dog = new Dog();
    }
    expect(deserialize('{"pet":{}}', DogOwner).pet).toStrictEqual(new Dog());
  });

  test('keeps the emitted type of its base where it has none', () => {
    class Keeper extends Owner {
      @JsonProperty('animal') override pet = new Dog() as Pet;
    }
    expect(deserialize('{"animal":{}}', Keeper).pet).toStrictEqual(new Pet());
  });
});
