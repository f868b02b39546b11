import { copyIn } from '../document/copy';
import { type Context, type DocumentOptions, contextOf } from '../document/options';
import { parseDocument } from '../document/parse';
import { type Place, placeOf, rootPlace } from '../document/place';
import { withinStack } from '../errors/depth';
import { DecodeError, EncodeError } from '../errors/errors';
import { isJsonInput } from '../text/parse';
import { Findings } from './findings';
import { type Report, ReportNode } from './report';
import type { Spec } from './spec';
import { Walk } from './walk';

/** Input that is not JSON has no place, only findings. */
function open(input: unknown, context: Context, findings: Findings): Place | undefined {
  const { settings } = context;
  try {
    const held = isJsonInput(input) ? parseDocument(input, settings) : copyIn(input, settings);
    return rootPlace(held, context);
  } catch (error) {
    const nowhere = rootPlace({ value: null }, context);
    if (error instanceof DecodeError) findings.note('fatal', nowhere, error.message);
    else if (!(error instanceof EncodeError)) throw error;
    else for (const it of error.issues) findings.note('fatal', nowhere, it.message, it.segments);
    return undefined;
  }
}

export function checkInput(spec: Spec, input: unknown, options?: DocumentOptions): Report {
  const ofModel = spec.shape.is === 'model' ? spec.shape.model.serializer : undefined;
  const context = contextOf(options, 'check', ofModel);
  const findings = new Findings();
  const place = placeOf(input) ?? open(input, context, findings);
  if (place) withinStack(place.context.settings, () => new Walk(findings).visit(spec, place));
  return new ReportNode(place, findings.entries, findings.truncated);
}
