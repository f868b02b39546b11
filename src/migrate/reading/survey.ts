import ts from 'typescript';
import { Evaluator } from '../evaluation/expressions';
import { Names } from '../evaluation/names';
import { constant, textOf } from '../evaluation/values';
import { Obstacle, at } from '../obstacles';
import type { Project } from '../project';
import {
  BRIDGE,
  type Given,
  type Mention,
  type Pipe,
  foreignPipe,
  mayBeOn,
  mentionsIn,
  optionsAt,
  optionsOf,
  pipesOf,
} from './application';
import { type OldClass, classesIn, closureOf, findClasses } from './classes';
import { type DirectCall, directCalls } from './direct-calls';
import { type Member, Members } from './members';
import { heldBy } from './nesting';
import { type Reference, type Role, referencesTo } from './references';
import { resultOf } from './responses';

/** Where classes are read or written with one set of class-transformer's options. */
export interface Occasion {
  readonly action: 'read' | 'write';
  readonly node: ts.Node;
  readonly options: Given;
  readonly classes: ReadonlySet<OldClass>;
}

/** Gives the class the obstacle that `work` meets, if it meets one. */
export function attempt(type: OldClass, work: () => void): void {
  try {
    work();
  } catch (error) {
    if (!(error instanceof Obstacle)) throw error;
    type.obstacle ??= error;
  }
}

/** The old classes of a project, and all that it does with them. */
export class Survey {
  readonly evaluator: Evaluator;
  readonly members: Members;
  readonly classes: ReadonlyMap<ts.Node, OldClass>;
  readonly references: readonly Reference[];
  readonly mentions: readonly Mention[];
  readonly calls: readonly DirectCall[];
  readonly pipes: readonly Pipe[];
  /** The options of the pipe that decides. */
  readonly pipe: NonNullable<Given>;
  readonly occasions: Occasion[] = [];
  /** Each of these also holds what its classes nest or inherit. */
  readonly bodies: ReadonlySet<OldClass>;
  readonly queries: ReadonlySet<OldClass>;
  readonly passed: ReadonlySet<OldClass>;
  readonly readDirectly: ReadonlySet<OldClass>;
  readonly written: ReadonlySet<OldClass>;
  private readonly nested = new Map<OldClass, OldClass[]>();
  private readonly held = new Map<Member, OldClass[]>();

  constructor(
    readonly project: Project,
    readonly program: ts.Program,
    readonly files: readonly ts.SourceFile[],
  ) {
    const evaluator = (this.evaluator = new Evaluator(
      new Names(program.getTypeChecker(), project.files),
    ));
    this.members = new Members(evaluator);
    this.classes = findClasses(files, evaluator);
    const all = [...this.classes.values()];
    for (const type of all) this.readMembers(type);
    this.references = referencesTo(this.classes, files, evaluator.names);
    this.mentions = mentionsIn(
      files.filter((it) => !it.fileName.endsWith(`/${BRIDGE}`)),
      evaluator,
    );
    this.calls = directCalls(this.mentions, this.classes, evaluator);
    this.pipes = pipesOf(this.mentions, evaluator);
    this.pipe = this.pipes.length ? (this.pipes[0].options ?? { whitelist: constant(true) }) : {};
    const having = (role: Role): Set<OldClass> =>
      this.within(this.references.filter((it) => it.role === role).map((it) => it.to));
    [this.bodies, this.queries, this.passed] = [having('body'), having('query'), having('passed')];
    this.readDirectly = this.within(
      this.calls.filter((it) => it.action === 'read').flatMap((it) => this.subjectsOf(it)),
    );
    const made = having('made');
    const writes =
      this.mentions.some((it) => it.name === 'ClassSerializerInterceptor') ||
      this.calls.some((it) => it.action === 'write');
    const isWritten = (it: OldClass): boolean =>
      made.has(it) || this.readDirectly.has(it) || !this.isRequest(it);
    const named = this.calls.filter((it) => it.action === 'write').flatMap((it) => it.subjects);
    this.written = this.within([...all.filter((it) => writes && isWritten(it)), ...named]);
    this.findOccasions();
    const groups = this.pipes.find((it) => it.options?.groups);
    const obstacle = groups
      ? new Obstacle('the pipe validates by groups', groups.node)
      : foreignPipe(files, evaluator);
    for (const type of all.filter((it) => this.isRequest(it))) type.obstacle ??= obstacle;
  }

  isRequest(type: OldClass): boolean {
    return this.bodies.has(type) || this.queries.has(type);
  }

  /** The classes with all that they nest, inherit or are mapped from. */
  within(classes: Iterable<OldClass>): Set<OldClass> {
    const next = (it: OldClass): OldClass[] => [
      ...(this.nested.get(it) ?? []),
      ...classesIn(it.base),
    ];
    return closureOf(classes, (it) => next(it).filter(({ node }) => this.classes.has(node)));
  }

  /** The classes that a member's type or its `@Type` names. */
  heldIn(member: Member): readonly OldClass[] {
    return this.held.get(member) ?? [];
  }

  /** The classes that a call may work on. */
  subjectsOf({ subjects, isOpen, action }: DirectCall): readonly OldClass[] {
    if (!isOpen) return subjects;
    return action === 'read' ? [...this.passed] : [...this.classes.values()];
  }

  private readMembers(type: OldClass): void {
    const held: OldClass[] = [];
    this.nested.set(type, held);
    attempt(type, () => {
      for (const member of this.members.of(type)) {
        attempt(type, () => {
          const nodes = at(member.node, () => heldBy(member, this.program, this.evaluator));
          const classes = nodes.flatMap((it) => this.classes.get(it) ?? []);
          this.held.set(member, classes);
          held.push(...classes);
        });
      }
    });
  }

  private findOccasions(): void {
    const add = (
      action: Occasion['action'],
      node: ts.Node,
      options: Given,
      classes: Iterable<OldClass>,
    ): void => {
      this.occasions.push({ action, node, options, classes: this.within(classes) });
    };
    const [pipe] = this.pipes;
    if (pipe) {
      add('read', pipe.node, optionsOf(this.pipe.transformOptions), [
        ...this.bodies,
        ...this.queries,
      ]);
    }
    for (const call of this.calls) {
      if (call.action !== 'validate') {
        add(call.action, call.node, call.options, this.subjectsOf(call));
      }
    }
    let defaults: Given = {};
    for (const { name, node, call } of this.mentions) {
      if (name !== 'ClassSerializerInterceptor' || ts.isTypeReferenceNode(node.parent)) continue;
      defaults = optionsAt(call?.arguments?.[1], this.evaluator);
      add('write', node, defaults, this.written);
    }
    for (const { name, node, call } of this.mentions) {
      if (name !== 'SerializeOptions' || !call) continue;
      const options = optionsAt(call.arguments?.[0], this.evaluator);
      const named =
        options?.type?.source && this.evaluator.names.declarationOf(options.type.source.node);
      const type = this.classes.get(named!) ?? resultOf(this, call.parent.parent).type;
      add('write', node, options && { ...defaults, ...options }, type ? [type] : this.written);
    }
  }
}

/** Whether the options let only members with `@Expose` through. */
export function exposesOnly({ options }: Occasion): boolean {
  return mayBeOn(options?.excludeExtraneousValues) || textOf(options?.strategy) === 'excludeAll';
}
