import type { ValidationError, ValidationPipeOptions } from '@nestjs/common';
import type { Declaration, Library } from './library';
import { argumentsOf, wordMessage } from './messages';
import type { Context, Member, Plan, Policy, Test } from './plan';

/** The error of one member. It is made only when a rule is broken, or its verdict is to come. */
export type Fault = ValidationError & Required<Pick<ValidationError, 'constraints' | 'children'>>;

/** Lists are joined only at the end, since that of a `@ValidatePromise` member is filled later. */
export type Faults = (ValidationError | Faults)[];

export type Check = (object: Record<string, unknown>, run: Run) => Faults | undefined;

/**
 * One validation, and all that is not its usual case. Errors are built as they are met: a second pass
 * through the library would call validators again, on an object that `whitelist` has changed.
 */
export class Run {
  readonly pending: Promise<unknown>[] = [];
  private readonly checks = new Map<unknown, Check>();
  private lastType: unknown;
  private lastCheck: Check | undefined;

  constructor(
    private readonly library: Library,
    private readonly options: ValidationPipeOptions,
    private readonly checkFor: (type: unknown) => Check,
    /** Newer releases of Nest refuse a buffer where a nested object is expected. */
    private readonly isRefused: (value: object) => boolean,
  ) {}

  object(value: object): Faults | undefined {
    const type: unknown = value.constructor;
    if (type !== this.lastType || !this.lastCheck) {
      let check = this.checks.get(type);
      if (!check) this.checks.set(type, (check = this.checkFor(type)));
      this.lastType = type;
      this.lastCheck = check;
    }
    return this.lastCheck(value as Record<string, unknown>, this);
  }

  fault(object: object, value: unknown, property: string): Fault {
    const { target = true, value: shown = true } = this.options.validationError ?? {};
    return Object.assign(
      new this.library.ValidationError(),
      target === true && { target: object },
      shown === true && { value },
      { property, children: [], constraints: {} },
    );
  }

  /** For `forbidUnknownValues`. */
  withoutRules(object: object): Faults {
    const { target } = this.fault(object, undefined, '');
    const constraints = { unknownValue: 'an unknown value was passed to the validate function' };
    const fields = { value: undefined, property: undefined, children: [], constraints };
    return [Object.assign(new this.library.ValidationError(), target && { target }, fields)];
  }

  /** For `whitelist`. */
  undeclared(object: Record<string, unknown>, { policy, allows }: Plan): Faults | undefined {
    const keys = Object.keys(object).filter((key) => !allows(key));
    if (policy.undeclared === 'strip') for (const key of keys) delete object[key];
    if (policy.undeclared === 'strip' || !keys.length) return undefined;
    return keys.map((key) =>
      Object.assign(this.fault(object, object[key], key), {
        constraints: { whitelistValidation: `property ${key} should not exist` },
        children: undefined,
      }),
    );
  }

  /** Takes a validator's answer, which is anything but `true`. */
  answered(
    answer: unknown,
    test: Test,
    object: object,
    value: unknown,
    name: string,
    known: Fault | undefined,
  ): Fault | undefined {
    if (answer && !isThenable(answer)) return known;
    const fault = known ?? this.fault(object, value, name);
    const refuse = (): void => {
      fault.constraints[test.name] = this.messageOf(test.declaration, object, value, test);
    };
    if (!isThenable(answer)) {
      refuse();
    } else {
      const { context } = test.declaration;
      const settled = answer.then((isValid) => {
        if (isValid) return;
        refuse();
        if (context) addContext(fault, [test.name, context]);
      });
      this.pending.push(settled);
    }
    return fault;
  }

  /** For `@ValidateNested`, on a member of `object` or on an item of that collection. */
  nested(
    member: Member,
    policy: Policy,
    object: object,
    value: unknown,
    name: string | number,
    known: Fault | undefined,
  ): Fault | undefined {
    if (value === undefined) return known;
    let fault = known;
    for (let index = 0; index < member.nested.length; index++) {
      if (policy.stopsAtFirst && isBroken(fault)) break;
      const isCollection = Array.isArray(value) || value instanceof Set || value instanceof Map;
      if (isCollection || (value instanceof Object && !this.isRefused(value))) {
        const inner = isCollection ? this.items(member, policy, value) : this.object(value);
        if (inner) (fault ??= this.fault(object, value, `${name}`)).children.push(inner as never);
      } else {
        const declaration = member.nested[index];
        fault ??= this.fault(object, value, `${name}`);
        fault.constraints[declaration.type] = this.messageOf(
          declaration,
          declaration.target,
          value,
        );
      }
    }
    return fault;
  }

  private items(
    member: Member,
    policy: Policy,
    collection: unknown[] | Set<unknown> | Map<unknown, unknown>,
  ): Faults | undefined {
    let faults: Faults | undefined;
    const items = (collection instanceof Set ? [...collection] : collection) as unknown[];
    items.forEach((item, key) => {
      if (item === null && policy.skipsNull) return;
      const fault = this.nested(member, policy, collection, item, key, undefined);
      if (!fault) return;
      addContexts(fault, member.contexts);
      (faults ??= []).push(fault);
    });
    return faults;
  }

  private messageOf(declaration: Declaration, object: object, value: unknown, test?: Test): string {
    const about = argumentsOf(declaration, object, value);
    if (declaration.message || this.options.dismissDefaultMessages || !test) {
      return wordMessage(declaration.message || '', about);
    }
    const predicate = test.fixed ?? test.constraint.instance;
    const hasDefault = predicate.defaultMessage instanceof Function;
    return wordMessage(hasDefault ? predicate.defaultMessage?.(about) : '', about);
  }
}

export function isThenable(value: unknown): value is Promise<unknown> {
  return typeof value === 'object' && typeof (value as Promise<unknown>)?.then === 'function';
}

export function isBroken(fault: Fault | undefined): boolean {
  return fault !== undefined && Object.keys(fault.constraints).length > 0;
}

export function addContexts(fault: Fault, contexts: readonly Context[]): void {
  for (const it of contexts) if (fault.constraints[it[0]]) addContext(fault, it);
}

function addContext(fault: Fault, [name, context]: Context): void {
  const contexts = (fault.contexts ??= {});
  contexts[name] = Object.assign(contexts[name] || {}, context);
}

/** The errors that are left once every verdict is in. */
export function errorsIn(faults: Faults, errors: ValidationError[] = []): ValidationError[] {
  for (const it of faults) {
    if (Array.isArray(it)) {
      errorsIn(it, errors);
    } else {
      if (it.children) it.children = errorsIn(it.children);
      if (it.constraints && !isBroken(it as Fault)) delete it.constraints;
      if (it.constraints || it.children?.length) errors.push(it);
    }
  }
  return errors;
}
