import ts from 'typescript';
import { insert, replace } from '../../tooling/text-edits';
import { type Mention, type Pipe, mayBeOn, optionsAt, optionsOf } from '../reading/application';
import { responseOf } from '../reading/responses';
import type { Draft } from './draft';
import { Pen } from './pen';

/** Nest's own pipe, interceptor and Swagger would pass over converted classes without a word. */
export function writeNest(draft: Draft): void {
  for (const mention of draft.survey.mentions) {
    const { name, node, library } = mention;
    if (name === 'getMetadataStorage') draft.note('metadata', node, name);
    if (name === 'SwaggerModule') describeSchemas(draft, mention);
    if (name === 'SerializeOptions') declareResponse(draft, mention);
    if (library === 'nest' && /^(ValidationPipe|ClassSerializerInterceptor)$/.test(name)) {
      draft.fileOf(node).rebind(node, 'classwire/compat', name);
    }
  }
  notePipes(draft);
  noteHolders(draft);
}

/** compat checks a converted class wherever the `@Type` of a class that is left names it. */
function noteHolders(draft: Draft): void {
  const { survey } = draft;
  for (const type of [...survey.classes.values()].filter((it) => it.obstacle)) {
    for (const member of survey.isRequest(type) ? survey.members.of(type) : []) {
      const { rules, node, name } = member;
      if (rules.type && !rules.nested && survey.heldIn(member).some((it) => !it.obstacle)) {
        draft.note('nested', node, `${type.name}.${name}`);
      }
    }
  }
}

function describeSchemas(draft: Draft, { node }: Mention): void {
  const call = node.parent.parent;
  if (!ts.isCallExpression(call) || !call.expression.getText().endsWith('.createDocument')) return;
  draft.note('openApi');
  const outer = ts.findAncestor(call.parent, ts.isCallExpression);
  if (outer?.expression.getText() === 'withOpenApiSchemas') return;
  const pen = new Pen(draft, node);
  const wrapper = pen.external('classwire/nest', 'withOpenApiSchemas');
  pen.file.edit(insert(call.getStart(), `${wrapper}(${call.arguments[0].getText()}, () => `), node);
  pen.file.edit(insert(call.end, ')'), node);
}

/** Where the result's type and shape are known. Any other `@SerializeOptions` works as it is. */
function declareResponse(draft: Draft, { node, call }: Mention): void {
  const { survey } = draft;
  const options = call && optionsAt(call.arguments?.[0], survey.evaluator);
  const response = call && responseOf(survey, call, options);
  if (!options || !response || response.type.obstacle) return;
  const { type, isList } = response;
  const pen = new Pen(draft, node, type.name);
  const name = pen.declared(survey.program.getTypeChecker().getTypeAtLocation(type.node).symbol);
  const args = [
    isList ? `[${name}]` : name,
    ...(options.groups ? [pen.object({ views: pen.value(options.groups) })] : []),
  ];
  pen.file.edit(
    replace(call, `${pen.external('classwire/nest', 'JsonResponse')}(${args.join(', ')})`),
    node,
  );
  pen.note('response');
}

function notePipes(draft: Draft): void {
  const { pipes, pipe, bodies, queries, files, written } = draft.survey;
  draft.note('words');
  draft.note('undeclared');
  if ([...written].some((it) => !it.obstacle)) draft.note('strictResponses');
  const [main, ...others] = pipes;
  if (!main) {
    const hasModule = files.some((it) => it.text.includes('ClasswireModule'));
    if (!hasModule && bodies.size + queries.size) draft.note('noPipe');
    return;
  }
  const keys = [
    'whitelist',
    'forbidNonWhitelisted',
    'skipMissingProperties',
    'skipNullProperties',
    'skipUndefinedProperties',
  ];
  const isUnsure = keys.some((it) => pipe[it] && pipe[it].kind !== 'constant');
  if (!main.options || isUnsure) draft.note('unknownPipe', main.node);
  if (!mayBeOn(pipe.whitelist)) draft.note('noWhitelist', main.node);
  if (!mayBeOn(pipe.transform)) draft.note('noTransform', main.node);
  const converts = ({ options }: Pipe): boolean =>
    mayBeOn(optionsOf(options?.transformOptions)?.enableImplicitConversion);
  for (const it of pipes.filter(converts)) draft.note('implicit', it.node);
  for (const { options, node } of others) {
    if (keys.some((it) => mayBeOn(options?.[it]) !== mayBeOn(pipe[it]))) {
      draft.note('otherPipe', node);
    }
  }
}
