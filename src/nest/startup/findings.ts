import { Logger } from '@nestjs/common';
import { DefinitionError } from '../../errors/errors';
import { cached } from '../../model/cached';

/**
 * The kinds of finding that stop a strict start. The list is closed, so that an upgrade keeps no
 * application from starting: a new kind goes into `Kind` alone, and is then only logged.
 */
const STOPPING = ['model', 'unenforced', 'mixed', 'unchecked'] as const;

export type Kind = (typeof STOPPING)[number] | 'incomplete';

export interface Finding {
  readonly kind: Kind;
  /** The class and the member or the parameter, what is wrong, and the fix. */
  readonly text: string;
}

export type Note = (kind: Kind, text: string) => void;

export const logger = new Logger('ClasswireModule');

export function wordFinding(text: string, routes: Iterable<string>): string {
  return `${text}. On ${[...routes].join(', ')}`;
}

/** What the check has found. A fault of a class counts once, however many routes use the class. */
export class Findings {
  private readonly byText = new Map<string, Finding & { routes: Set<string> }>();

  on(route: string): Note {
    return (kind, text) =>
      void cached(this.byText, text, () => ({ kind, text, routes: new Set<string>() })).routes.add(
        route,
      );
  }

  report(strict: boolean): void {
    const stopping: string[] = [];
    for (const { kind, text, routes } of this.byText.values()) {
      if (strict && STOPPING.some((it) => it === kind)) stopping.push(wordFinding(text, routes));
      else logger.error(wordFinding(text, routes));
    }
    if (!stopping.length) return;
    const count = `${stopping.length} ${stopping.length === 1 ? 'fault' : 'faults'}`;
    throw new DefinitionError([`The start-up check found ${count}:`, ...stopping].join('\n- '));
  }
}
