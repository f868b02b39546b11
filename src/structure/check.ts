import { type DocumentOptions, contextOf } from '../document/options';
import { withinStack } from '../errors/depth';
import { sharingRoom } from '../errors/long-paths';
import { Findings } from './findings';
import { openInput } from './input';
import { type Report, ReportNode } from './report';
import type { Spec } from './spec';
import { Walk } from './walk';

export function checkInput(spec: Spec, input: unknown, options?: DocumentOptions): Report {
  const ofModel = spec.shape.is === 'model' ? spec.shape.model.serializer : undefined;
  const findings = new Findings();
  const opened = openInput(input, contextOf(options, 'check', ofModel), findings);
  if (opened) {
    const { place, sink } = opened;
    // A predicate or an audit may throw at every value, and each error spells out its path.
    sharingRoom(() => withinStack(place.context.settings, () => new Walk(sink).visit(spec, place)));
  }
  return new ReportNode(opened?.place, findings.entries, findings.truncated);
}
