import { DefinitionError } from '../errors/definition-errors';
import { type Body, type Element, type PrivateAccess, openBody, signGetter } from './store';

/** A decorated element, described alike for both dialects. */
export interface Site extends Element {
  readonly static: boolean;
  readonly body: Body;
}

type Context = Exclude<DecoratorContext, ClassDecoratorContext>;

function isContext(value: unknown): value is Context {
  const { addInitializer, kind, access } = Object(value);
  // Before 2023, a field's context had no `addInitializer`.
  return typeof addInitializer === 'function' || (kind === 'field' && Object(access) === access);
}

const SET_THE_FLAG =
  'Set "experimentalDecorators": true in tsconfig.json (jsconfig.json for JavaScript), or give Babel\'s decorators plugin the version "2023-11"';

/**
 * Refuses the call of an abandoned proposal, which passes one `{ kind, key, placement }` or
 * `{ kind, elements }`. Next.js compiles to it by default.
 */
export function refuseOldProposal(decorator: string, argument: unknown): void {
  // The argument may be a prototype, whose getters must not run.
  const tag = Object.getOwnPropertyDescriptor(Object(argument), Symbol.toStringTag);
  if (tag?.value === 'Descriptor' && Object.hasOwn(Object(argument), 'kind')) {
    throw new DefinitionError(
      `@${decorator} was compiled for the decorators proposal of 2018. ${SET_THE_FLAG}`,
    );
  }
}

/** Whether these are the arguments that a compiler gives a decorator, not the user's own. */
function isApplication([target, key, index]: unknown[]): boolean {
  // Asking for a class or its prototype tells `(Order.prototype, 'id')` from `(Status, 'name')`.
  const isHolder =
    typeof target === 'function' ||
    (Object(target) === target && Object(target).constructor?.prototype === target);
  return (
    isContext(key) ||
    (isHolder && (/^(string|symbol)$/.test(typeof key) || typeof index === 'number'))
  );
}

function siteOf(decorator: string, [target, key, descriptor]: unknown[]): Site {
  refuseOldProposal(decorator, target);
  const standard = isContext(key);
  const name = standard ? key.name : key;
  if (typeof name !== 'string' || typeof descriptor === 'number') {
    throw new DefinitionError(`@${decorator} needs a class member whose name is a string`);
  }
  if (standard) {
    if (!key.metadata) {
      throw new DefinitionError(
        `@${decorator} needs a compiler with decorator metadata (context.metadata), which TypeScript has from 5.2. ${SET_THE_FLAG}`,
      );
    }
    if (key.kind === 'getter') signGetter(target as object, key.metadata);
    return {
      hasGetter: key.kind === 'getter' || key.kind === 'accessor',
      name: key.private ? name.slice(1) : name,
      kind: key.kind === 'field' || key.kind === 'method' ? key.kind : 'accessor',
      access: key.private ? (key.access as PrivateAccess) : undefined,
      static: key.static,
      body: openBody(key.metadata),
    };
  }
  const { get, set, value } = (descriptor ?? {}) as PropertyDescriptor;
  const isStatic = typeof target === 'function';
  if (get && !isStatic) signGetter(get, (target as object).constructor);
  return {
    name,
    hasGetter: Boolean(get),
    kind: get || set ? 'accessor' : typeof value === 'function' ? 'method' : 'field',
    static: isStatic,
    body: openBody(isStatic ? target : (target as object).constructor),
  };
}

/**
 * Makes a decorator that serves both dialects, with and without parentheses. `record` gets the
 * decorated element and the user's arguments.
 */
export function defineDecorator<Signature>(
  decorator: string,
  place: 'field or accessor' | 'method' | 'static method',
  record: (site: Site, ...args: never[]) => void,
): Signature {
  const apply = (application: unknown[], args: unknown[]): void => {
    const site = siteOf(decorator, application);
    const found =
      (site.static ? 'static ' : '') + (site.kind === 'method' ? 'method' : 'field or accessor');
    if (found !== place) {
      throw new DefinitionError(
        `@${decorator} belongs on a ${place}, and ${site.name} is a ${found}`,
      );
    }
    record(site, ...(args as never[]));
  };
  return ((...args: unknown[]) => {
    if (isApplication(args)) return apply(args, []);
    refuseOldProposal(decorator, args[0]);
    return (...application: unknown[]) => apply(application, args);
  }) as Signature;
}
