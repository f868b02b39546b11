import { ParseArrayPipe } from '@nestjs/common';
import { RouteParamtypes } from '@nestjs/common/enums/route-paramtypes.enum.js';
import { nameOf } from '../../declarations/class-options';
import { isClass } from '../../declarations/store';
import type { Constructor } from '../../declarations/type';
import { isDecoratedClass, isMappedClass } from '../mapped';
import { enforcesBothKinds, isOurPipe, readsMappedClasses } from '../marks';
import { bodyTypeIn } from '../requests/json-body';
import { needForRawBody } from '../requests/number-text';
import { lostDeclarations } from '../routes/lost-declarations';
import { extendsNestMappedType, sourcesOf, withSourceMembers } from '../routes/nest-mapped-types';
import type { RouteType } from '../routes/route-type';
import type { Setup } from '../setup';
import { type Input, wayToAdd } from './endpoints';
import {
  type Enhancer,
  convertsScalars,
  isCustomPipe,
  isSchemaPipe,
  isValidationPipe,
  mayLookAtType,
} from './enhancers';
import { type Inspection, checkNested, checkType } from './inspection';
import { appliesTo, listOf } from './legacy/declarations';
import type { Enforcement } from './legacy/on-mapped-classes';
import { classesBelow } from './legacy/on-unmapped-classes';

const { BODY, QUERY, PARAM, HEADERS, HOST } = RouteParamtypes;

/** The decorators whose values are text. */
const TEXT_SOURCES = new Map([
  [QUERY, 'Query'],
  [PARAM, 'Param'],
  [HEADERS, 'Headers'],
  [HOST, 'HostParam'],
]);

const MEANT = 'If this is meant, add @JsonUnchecked()';

/** A parameter, with what may check it. */
interface Subject extends Input {
  readonly inspection: Inspection;
  /** The global pipes and its own. */
  readonly chain: readonly Enhancer[];
  /** A pipe of unknown workings was chosen for it, and may check anything. */
  readonly hasOwnCheck: boolean;
  /** That, or such a pipe is global, and may check by the emitted type. */
  readonly hasCustomCheck: boolean;
}

export function checkInput(inspection: Inspection, input: Input): void {
  const { globalPipes, transport } = inspection.endpoint;
  const hasOwnCheck = input.pipes.some(isCustomPipe);
  const subject: Subject = {
    ...input,
    inspection,
    chain: [...globalPipes, ...input.pipes],
    hasOwnCheck,
    hasCustomCheck: hasOwnCheck || globalPipes.some((it) => isCustomPipe(it) && mayLookAtType(it)),
  };
  const { source, metatype, data: key } = input;
  const type = transport === 'graphql' ? withSourceMembers(metatype) : metatype;
  const declared = bodyTypeIn(key);
  if (declared) return checkMapped(subject, declared);
  if (source !== BODY && (transport !== 'http' || !TEXT_SOURCES.has(source))) return;
  if (input.schema) return checkSchema(subject);
  if (type === Number || type === Boolean) return checkScalar(subject);
  // Pipes do not see headers, and one segment of a path is never an object.
  if (source === HEADERS || source === HOST || (source === PARAM && key)) return;
  checkListItems(subject);
  if (!isClass(type) || type === Object || type === Array) return checkUntyped(subject);
  if (type === String || type.prototype instanceof Uint8Array) return;

  const isMapped = isMappedClass(type, readerOf(subject).engine.settings);
  const sources = extendsNestMappedType(type) ? sourcesOf(type) : undefined;
  if (sources === null) {
    inspection.note(
      'unchecked',
      `${nameOf(type)} extends a mapped type of NestJS, and the class that it was made from cannot ` +
        `be constructed (or Object is frozen), so any checks that classwire has for it are lost. ${MEANT}`,
    );
  }
  // Where the sources are out of sight, a request fails unless a global ValidationPipe is there.
  const mayHaveLost = sources?.some(isDecoratedClass) ?? !globalPipes.some(isValidationPipe);
  const isLost = transport !== 'graphql' && sources !== undefined && (isMapped || mayHaveLost);
  if (isLost) {
    inspection.note('model', lostDeclarations(type));
  } else if (!isMapped) {
    checkUnmapped(subject, type);
  } else if (subject.chain.some(readsMappedClasses)) {
    checkMapped(subject, { type });
  } else {
    inspection.note(
      'unchecked',
      `${nameOf(type)} is not read, since global pipes do not reach this handler. ` +
        `${wayToAdd(inspection.endpoint, '@UsePipes(ClasswirePipe)')}. ${MEANT}`,
    );
  }
}

/** The first of our pipes reads, and may have options of its own. */
function readerOf({ chain, inspection }: Subject): Setup {
  return (chain.find(isOurPipe)?.setup as Setup | undefined) ?? inspection.setup;
}

function checkMapped(subject: Subject, declared: RouteType): void {
  const { inspection, source } = subject;
  const { engine, coercing, validate } = readerOf(subject);
  const models = checkType(
    inspection,
    TEXT_SOURCES.has(source) ? coercing : engine,
    declared,
    'reads',
    enforcementOf(subject, validate !== undefined),
  );
  if (!inspection.lacksRawBody || TEXT_SOURCES.has(source)) return;
  for (const fault of models.map(needForRawBody)) {
    if (fault) inspection.note('model', fault.message);
  }
}

function enforcementOf({ chain, hasCustomCheck }: Subject, hasHook: boolean): Enforcement {
  if (chain.some(enforcesBothKinds)) return 'both';
  if (chain.some(isValidationPipe)) return 'pipe';
  return hasHook || hasCustomCheck ? 'hook' : 'none';
}

function checkUnmapped(subject: Subject, type: Constructor): void {
  const { inspection, chain, hasOwnCheck, hasCustomCheck } = subject;
  const { legacy, note } = inspection;
  if (!legacy.of(type).length) return hasCustomCheck ? undefined : checkUntyped(subject);
  if (chain.some(enforcesBothKinds)) return checkNested(inspection, type, 'reads', 'both');
  // It may as well look an entity up by its id.
  if (hasOwnCheck) return;
  const { unmapped, mapped } = classesBelow(inspection, type, 'reads');
  if (hasCustomCheck || chain.some(isValidationPipe)) {
    for (const { place, type: inner } of mapped) noteUnreadClass(inspection, place, inner);
    return;
  }
  const lists = unmapped.flatMap((it) => {
    const idle = legacy.of(it).filter((declaration) => appliesTo('reads', declaration));
    return idle.length ? listOf(it, idle) : [];
  });
  if (!lists.length) return checkUntyped(subject);
  for (const list of lists) {
    note(
      'unchecked',
      `${list}: nothing enforces this, since the class is not mapped and no ValidationPipe ` +
        `reads it. Declare the class with classwire's decorators, or keep a ValidationPipe. ${MEANT}`,
    );
  }
}

function noteUnreadClass({ note }: Inspection, place: string, type: Constructor): void {
  note(
    'mixed',
    `${place} holds the mapped class ${nameOf(type)}, which goes unchecked there: ValidationPipe ` +
      "does not know its declarations. Declare the outer class with classwire's decorators too",
  );
}

/** `ParseArrayPipe` gives its items to a `ValidationPipe` of its own. */
function checkListItems({ pipes, inspection }: Subject): void {
  for (const pipe of pipes.filter((it): boolean => it instanceof ParseArrayPipe)) {
    const items = (pipe.options as { items?: unknown } | undefined)?.items;
    if (!isClass(items)) continue;
    if (isMappedClass(items, inspection.settings)) {
      const name = nameOf(items);
      inspection.note(
        'mixed',
        `ParseArrayPipe does not know the declarations of ${name}. Use @JsonBody([${name}])`,
      );
    } else {
      for (const { place, type } of classesBelow(inspection, items, 'reads').mapped) {
        noteUnreadClass(inspection, place, type);
      }
    }
  }
}

function checkUntyped({ inspection, source, index, metatype, hasOwnCheck }: Subject): void {
  const { endpoint, note } = inspection;
  if (source !== BODY || hasOwnCheck || endpoint.hasSchema) return;
  const fault =
    metatype === Array
      ? 'an Array, whose items are not known at run time. Use @JsonBody([Item])'
      : isClass(metatype) && metatype !== Object
        ? `${nameOf(metatype)}, which declares no member. Decorate its members, or use @JsonBody(type)`
        : 'not known at run time, as for an interface, a union or any. Use a mapped class or @JsonBody(type)';
  note(
    'unchecked',
    `Nothing checks the body in ${placeOf(inspection, index)}: its type is ${fault}. ${MEANT}`,
  );
}

function checkSchema({ inspection, chain, index, hasCustomCheck }: Subject): void {
  if (hasCustomCheck || chain.some(isSchemaPipe)) return;
  inspection.note(
    'unchecked',
    `Nothing runs the schema of ${placeOf(inspection, index)}. ` +
      `Add a StandardSchemaValidationPipe. ${MEANT}`,
  );
}

function checkScalar(subject: Subject): void {
  const { inspection, source, data: key, metatype, index, chain, hasCustomCheck } = subject;
  if (source === BODY || !key) return;
  const isPiped = source === QUERY || source === PARAM;
  if (isPiped && (hasCustomCheck || chain.some(convertsScalars))) return;
  const [type, pipe] =
    metatype === Number
      ? ['number', 'ParseIntPipe or ParseFloatPipe']
      : ['boolean', 'ParseBoolPipe'];
  inspection.note(
    'unchecked',
    `@${TEXT_SOURCES.get(source)}('${String(key)}'), ${placeOf(inspection, index)}, is declared ` +
      `as a ${type} but will arrive as text. ` +
      `${isPiped ? `Add ${pipe}, or read it as a member of a mapped class` : 'Declare a string'}. ${MEANT}`,
  );
}

function placeOf({ endpoint: { controller, name } }: Inspection, index: number): string {
  return `parameter ${index + 1} of ${controller.name}.${name}`;
}
