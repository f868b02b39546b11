import { Audit, Predicate, Structure } from 'classwire/structure';

const { array, boolean, double, integer, mixed, number, object, scalar, string } = Structure;

const oneOf = (...values: string[]): Structure => string().audit(Audit.hasValue(...values));
const does = (action: string): Predicate => Predicate.siblingHasValue('do', action);
const tests = (what: string): Predicate => Predicate.siblingHasValue('test', what);

const positive: Audit = (json, report) => {
  if (json.number() <= 0) report.warning('expected a number above 0');
};

/** When a line is shown. Conditions nest. */
const condition = Structure.root((condition) =>
  object({ test: oneOf('flag', 'item', 'chance', 'all', 'not') })
    .branch('if: flag', tests('flag'), { flag: string(), is: scalar().optional() })
    .branch('if: item', tests('item'), { item: string(), count: integer().optional() })
    .branch('if: chance', tests('chance'), { odds: double().audit(positive) })
    .branch('if: all', tests('all'), { of: array(condition) })
    .branch('if: not', tests('not'), { of: condition }),
);

/** A game's dialogue: plain words, a list of scripts, or a line with its style and consequences. */
export const script = Structure.root((script) => {
  const effect = object({ do: oneOf('give', 'set', 'play', 'jump', 'whisper') })
    .branch('effect: give', does('give'), {
      item: string(),
      count: integer().audit(positive).optional(),
    })
    .branch('effect: set', does('set'), { flags: object().placeholder(scalar()) })
    .branch('effect: play', does('play'), { sound: string(), volume: number().optional() })
    .branch('effect: jump', does('jump'), { scene: mixed(string(), Structure.null()) })
    .branch('effect: whisper', does('whisper'), { aside: script });

  const line = object({
    speaker: string().optional(),
    mood: oneOf('calm', 'angry', 'afraid', 'amused').optional(),
    portrait: object({ image: string(), side: oneOf('left', 'right').optional() }).optional(),
    shout: boolean().optional(),
    shake: boolean()
      .audit(Audit.siblingHasValue('shout', true), Predicate.hasValue(true))
      .optional(),
    pause: number().audit(positive).optional(),
    if: condition.optional(),
    effects: array(effect).optional(),
    choices: array(object({ label: script, then: script })).optional(),
    then: script.optional(),
  })
    .branch('own words', (it) => it.has('say'), { say: string() })
    .branch('translated', (it) => it.has('phrase'), {
      phrase: string(),
      with: array(script).optional(),
    })
    .requireBranches(1);

  return mixed(scalar(), array(script), line);
});
