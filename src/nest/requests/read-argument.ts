import type { ArgumentMetadata } from '@nestjs/common';
import { isClass } from '../../declarations/store';
import type { Issue } from '../../errors/issue';
import { wordingAt } from '../../errors/wording';
import type { Settings } from '../../model/settings';
import type { TypeModel } from '../../model/type-model';
import { issuesOf } from '../../schema/input-issues';
import { callContext, inContext } from '../../serializer/call-context';
import type { Engine } from '../../serializer/engine';
import { isMappedClass } from '../mapped';
import { withSourceMembers } from '../routes/nest-mapped-types';
import type { Setup } from '../setup';
import { located } from './bad-input';
import { type BodyPart, type HttpRequest, bodyData, readBody } from './body';
import { requestOf } from './current-request';
import { currentEntry } from './entry';
import { Argument, type InputType, listTypeOf } from './graphql';
import { hasInnerInputs, readInnerInputs } from './inner-inputs';
import { type Check, turnOf } from './neighbours';
import { withBytes } from './payloads';
import { pathData, queryData } from './query';
import { hasRules, noteReading, wasRead } from './readings';
import { withoutStockKeys } from './stock-keys';
import { findViolations } from './violations';

/** What `@JsonBody` hands to the pipes, for the first `ClasswirePipe` among them to read. */
export class UnreadBody {
  /** The checks of each `ValidationPipe` that came first. */
  readonly checks: Check[] = [];

  constructor(readonly part: BodyPart) {}
}

/**
 * What was read, or the issues, whose paths start with the parameter's key if it has one.
 * Without a `model`, only inputs inside the value were read.
 */
export type Outcome =
  | { readonly value: unknown; readonly model?: TypeModel; readonly issues?: undefined }
  | { readonly issues: readonly Issue[] };

interface Source extends BodyPart {
  readonly from: 'body' | 'query' | 'param' | 'message' | 'graphql';
  readonly input?: InputType;
  /** It holds mapped inputs that its own type, if it has one, does not lead to. */
  readonly hasInner?: boolean;
  /** A `ValidationPipe` will add the members that only class-validator declares. */
  readonly isCompleted?: boolean;
}

/** Whether the parameter's own type makes it ours to read. */
export function isMappedArgument(metadata: ArgumentMetadata, settings: Settings): boolean {
  const { type: source, data: key } = metadata;
  if (source === 'custom' || (metadata as { schema?: unknown }).schema) return false;
  // One segment of a path is never an object: a pipe further on looks the instance up by it.
  return !(source === 'param' && key) && isMappedClass(typeOf(metadata), settings);
}

export function isGraphqlArgument({ type }: ArgumentMetadata): boolean {
  return type === 'body' && currentEntry()?.kind === 'graphql';
}

function typeOf(metadata: ArgumentMetadata): unknown {
  return isGraphqlArgument(metadata) ? withSourceMembers(metadata.metatype) : metadata.metatype;
}

function sourceOf(engine: Engine, value: unknown, metadata: ArgumentMetadata): Source | undefined {
  const { settings } = engine;
  const entry = currentEntry();
  const isMessage = entry?.kind === 'ws' || entry?.kind === 'rpc';
  if (value instanceof UnreadBody) return { ...value.part, from: isMessage ? 'message' : 'body' };
  if (wasRead(value)) return undefined;
  const { type: from, data: key } = metadata;
  const metatype = typeOf(metadata);
  const isMapped = isMappedArgument(metadata, settings);
  if (isGraphqlArgument(metadata)) {
    // GraphQL has refused the absence of an argument that is not nullable.
    if (value == null) return undefined;
    const input = key ? entry?.args?.getFields?.()[key]?.type : entry?.args;
    const isList = input && metatype === Array;
    const type = isList
      ? listTypeOf(input, (it) => isMappedClass(it, settings))
      : isMapped && metatype;
    const hasInner = !!input && hasInnerInputs(engine, input, metatype);
    return type || hasInner ? { from: 'graphql', value, type, key, input, hasInner } : undefined;
  }
  if (!isMapped || from === 'custom') return undefined;
  if (ArrayBuffer.isView(value) && isClass(metatype) && value instanceof metatype) return undefined;
  const request = isMessage ? undefined : (requestOf(value) as HttpRequest | undefined);
  if (from !== 'body') return { from, value, type: metatype, key, request };
  return { from: isMessage ? 'message' : from, value, type: metatype, key, origin: request };
}

/**
 * Reads one argument of a handler as `ClasswirePipe` does, and throws nothing for bad input. Undefined
 * for an argument that is not ours or was read before. It may be a promise, as under a `validate` hook.
 */
export function readArgument(
  setup: Setup,
  value: unknown,
  metadata: ArgumentMetadata,
  around: Around = (work) => work(),
): Outcome | Promise<Outcome> | undefined {
  const found = sourceOf(setup.engine, value, metadata);
  if (!found) return undefined;
  const source = turnOf(metadata)?.hasStock ? { ...found, isCompleted: true } : found;
  if (source.hasInner) return readFromInside(setup, source, around);
  return inContext(contextOf(value), () => around(() => read(setup, source)));
}

/** Runs each reading, also those that come after a turn. */
type Around = <T>(work: () => T) => T;

async function readFromInside(setup: Setup, source: Source, around: Around): Promise<Outcome> {
  const inner = await readInnerInputs(
    setup.engine,
    (value, type, input) => around(() => read(setup, { from: 'graphql', value, type, input })),
    { ...source, input: source.input as InputType },
  );
  if (inner.issues) return { issues: located(inner.issues, source.key) };
  return source.type ? around(() => read(setup, { ...source, value: inner.value })) : inner;
}

/** What `callContext()` gives while the value is read. */
export function contextOf(value: unknown): unknown {
  return value instanceof UnreadBody ? value.part.call?.context : requestOf(value);
}

function read(setup: Setup, source: Source): Outcome | Promise<Outcome> {
  const { from, key } = source;
  const engine = from === 'body' || from === 'message' ? setup.engine : setup.coercing;
  const root = engine.root(source.type, source.call);
  const { model } = root;
  const argument =
    from === 'graphql' ? new Argument(engine, model, source.value, source.input) : undefined;
  const failure = (issues: readonly Issue[]): Outcome => ({
    issues: located(
      argument
        ? issues.map((it) => ({ ...it, cause: it.cause, segments: argument.pathOf(it.segments) }))
        : issues,
      key,
    ),
  });
  let value: unknown;
  let sent: unknown;
  try {
    const at = (): string[] => (key ? [key] : []);
    sent = argument ? argument.data : dataOf(setup, model, source);
    // Exact numbers are read from the body's own bytes, which keep every key.
    const isExact = from === 'body' && root.exactNumbers;
    const isShared = source.isCompleted && hasRules(model) && !isExact;
    const own = isShared ? withoutStockKeys(model, sent, engine.settings.maxDepth) : sent;
    value = wordingAt(at, () =>
      engine === setup.engine
        ? readBody(setup, own === source.value ? source : { ...source, value: own })
        : engine.readPlain(root, own),
    );
  } catch (error) {
    const issues = issuesOf(error, engine.settings);
    if (!issues) throw error;
    return failure(issues);
  }
  argument?.complete(value);
  noteReading(value, model, sent);
  if (!setup.validate) return { value, model };
  // The hook runs for one instance after another, so the later ones come after this call.
  const [request, hook] = [callContext(), setup.validate];
  const validate: typeof hook = (instance) => inContext(request, () => hook(instance));
  return findViolations(validate, value, model, engine.settings).then((issues) =>
    issues.length ? failure(issues) : { value, model },
  );
}

function dataOf({ engine }: Setup, model: TypeModel, source: Source): unknown {
  if (source.from === 'query') return queryData(engine, model, source);
  if (source.from === 'param') return pathData(model, source.value);
  return source.from === 'message'
    ? withBytes(model, source.value, engine.settings.maxDepth)
    : bodyData(engine, model, source);
}
