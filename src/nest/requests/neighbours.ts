import { type ArgumentMetadata, type PipeTransform, ValidationPipe } from '@nestjs/common';
import { PipesConsumer } from '@nestjs/core/pipes/pipes-consumer.js';
import { enforcesBothKinds, isOurPipe } from '../marks';
import type { Setup } from '../setup';
import { shared, wrap } from '../wrappings';

// Nest shows a pipe nothing of the others that an argument passes. Only the method that runs them has
// them all, however they were installed.

export type Check = (value: unknown) => Promise<unknown>;

/** The place of a pipe among those of an argument, one of which is a `ClasswirePipe`. */
export interface Turn {
  readonly metatype: unknown;
  /** That of the first `ClasswirePipe`, which reads. */
  readonly setup: Setup;
  /** This pipe comes before that one. */
  readonly isEarlier: boolean;
  /** The pipe of classwire/compat reads in its place, so that the client gets one format of errors. */
  readonly hasCompat: boolean;
  /** One of the pipes is a `ValidationPipe`. */
  readonly hasStock: boolean;
  /** What the earlier pipes will check, once the argument is read. */
  readonly checks: Check[];
}

const TURN = Symbol.for('classwire.nest.turn');

/** For a subclass that makes metadata of its own. */
const running = shared<{ turn?: Turn }>('turn', () => ({}));

/** Undefined unless the argument has a `ClasswirePipe` and another pipe. */
export function turnOf(metadata: ArgumentMetadata): Turn | undefined {
  const turn = (metadata as { [TURN]?: Turn })[TURN] ?? running.turn;
  return turn?.metatype === metadata.metatype ? turn : undefined;
}

function inTurn(pipe: PipeTransform, turn: Turn): PipeTransform {
  return {
    transform(value, metadata) {
      const outer = running.turn;
      running.turn = turn;
      try {
        return pipe.transform(value, Object.assign(metadata, { [TURN]: turn }));
      } finally {
        running.turn = outer;
      }
    },
  };
}

export function watchPipes(): void {
  wrap(
    PipesConsumer.prototype,
    'applyPipes',
    'work beside other pipes',
    (stock) =>
      function (this: PipesConsumer, value, metadata, pipes) {
        const first = pipes.length > 1 ? pipes.findIndex(isOurPipe) : -1;
        const setup: Setup | undefined = first < 0 ? undefined : Reflect.get(pipes[first], 'setup');
        if (!setup) return stock.call(this, value, metadata, pipes);
        const { metatype } = metadata;
        const hasCompat = pipes.some(enforcesBothKinds);
        const hasStock = pipes.some((it) => it instanceof ValidationPipe);
        const checks: Check[] = [];
        const turns = pipes.map((it, at) =>
          inTurn(it, { metatype, setup, isEarlier: at < first, hasCompat, hasStock, checks }),
        );
        return stock.call(this, value, metadata, turns);
      },
  );
}
