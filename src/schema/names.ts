import { classesOf } from '../model/traits';
import type { TypeModel } from '../model/type-model';
import type { NamedModel } from './context';
import type { Notes } from './notes';

/** One way in which a named type is used. */
export interface Use {
  readonly model: NamedModel;
  readonly reading: boolean;
  /** Several are joined by spaces. */
  readonly view: string | undefined;
  readonly standalone: boolean;
}

/** Keeps to the characters that OpenAPI allows in a name. None of them needs escaping in a `$ref`. */
function asWord(text: string): string {
  return text.replace(/[^\w.-]+(\w?)/g, (_, next: string) => next.toUpperCase());
}

function capitalised(text: string): string {
  return asWord(` ${text.replace(/[_.-]/g, ' ')}`);
}

/** `Book`, `BookList`, `PageOfBook`. `depth` ends the name of a type that holds itself. */
function typeName(type: TypeModel, notes?: Notes, depth = 0): string {
  const nameOf = (child: TypeModel): string => (depth < 4 ? typeName(child, notes, depth + 1) : '');
  if ('typeArguments' in type && type.name !== undefined) {
    const args = type.typeArguments.map(nameOf).join('And');
    const name = (type.class && notes?.ofClass(type.class).name) ?? type.name;
    return (asWord(name) || 'Class') + (args && `Of${args}`);
  }
  if (type.kind === 'array') return `${nameOf(type.item)}List`;
  if (type.kind === 'set') return `${nameOf(type.list.item)}Set`;
  if ('value' in type) return nameOf(type.value) + capitalised(type.kind);
  if (type.kind === 'union') return type.branches.map(nameOf).join('Or');
  if (type.kind === 'nullable') return `${nameOf(type.inner)}OrNull`;
  if ('inner' in type) return nameOf(type.inner);
  return type.kind === 'number' && type.integer ? 'Integer' : capitalised(type.kind);
}

export function baseName(model: NamedModel, notes?: Notes): string {
  if (model.kind === 'lazy') return 'Recursive';
  // A base class that is a choice of its own family needs its plain name for that.
  const isOwnChoice =
    model.kind === 'family' && classesOf(model).some((it) => it.class === model.class);
  return (isOwnChoice ? 'Any' : '') + typeName(model, notes);
}

/**
 * What tells one form of a class from its other forms. Each form is the list of uses that have one
 * schema. The output without a view keeps the bare name.
 */
export function suffixOf(form: readonly Use[], others: readonly Use[]): string {
  const [{ view }] = form;
  const rivals = others.filter((other) => form.some((it) => it.reading === other.reading));
  const byView = form.every((it) => it.view !== undefined) && rivals.some((it) => it.view !== view);
  const byTag = form.every((it) => it.standalone) && rivals.some((it) => !it.standalone);
  const isBare = ({ model }: Use): boolean => 'detachedTag' in model && !!model.detachedTag;
  const byPlace = form.every(isBare) && !others.every(isBare);
  const byDirection = form.every((it) => it.reading) && others.some((it) => !it.reading);
  return (
    (byView ? capitalised(view as string) : '') +
    (byPlace ? 'Content' : '') +
    (byTag ? 'Standalone' : '') +
    (byDirection ? 'Input' : '')
  );
}

/** Takes the name, with a number if it is already taken. */
export function claim(wanted: string, taken: Set<string>): string {
  let name = wanted;
  for (let count = 2; taken.has(name); count++) name = `${wanted}_${count}`;
  taken.add(name);
  return name;
}
