import { DefinitionError } from '../errors/errors';
import { type Rule, aString, anything, checkOptions, strings } from '../model/check-options';

/** Options for one call. */
export interface CallOptions {
  /** Maps the members that list this view, beside those that list none. */
  view?: string;
  /** In place of `view`: maps the members that list any of these. */
  views?: readonly string[];
  /** What `callContext()` gives while the call runs. By default, that of the call around it. */
  context?: unknown;
}

export const CALL_RULES: Record<keyof CallOptions, Rule> = {
  view: aString,
  views: strings,
  context: anything,
};

export function refuseBothViews(options: { view?: unknown; views?: unknown }, owner: string): void {
  if (options.view !== undefined && options.views !== undefined) {
    throw new DefinitionError(`Give ${owner} either view or views, not both`);
  }
}

/** The call among other options. It has no unset key, which a serializer of 0.1.0 would refuse. */
export function callIn({ view, views, context }: CallOptions): CallOptions | undefined {
  if (view === undefined && views === undefined && context === undefined) return undefined;
  const call: CallOptions = {};
  if (view !== undefined) call.view = view;
  if (views !== undefined) call.views = views;
  if (context !== undefined) call.context = context;
  return call;
}

/** Checks a call, and gives its one view, or its several in order and each once. */
export function viewsOf(call: CallOptions): string | string[] | undefined {
  // The usual `{ view }` and `{ context }` are spared the full check, which allocates.
  let isUsual = typeof call.view === 'string' || (call.view === undefined && !!call.context);
  for (const key in call) isUsual &&= key === 'view' || key === 'context';
  if (isUsual) return call.view;
  const checked = checkOptions<CallOptions>(call, CALL_RULES, 'a call');
  refuseBothViews(checked, 'a call');
  if (!checked.views) return checked.view;
  const views = [...new Set(checked.views)].sort();
  return views.length > 1 ? views : views[0];
}
