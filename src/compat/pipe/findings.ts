import type { ValidationError } from '@nestjs/common';
import { type Issue, type Segment, notesOf } from '../../errors/issue';
import { cached } from '../../model/cached';

/** What either kind of class has found wrong, at a path from the argument or from a part of it. */
export type Finding = { readonly path: readonly Segment[] } & (
  { readonly issue: Issue } | { readonly errors: readonly ValidationError[] }
);

/** Errors of class-validator do not name the key of `@Body('key')`, so `from` can skip it. */
export function findingsOf(issues: readonly Issue[], from = 0): Finding[] {
  return issues.map((issue) => ({ path: issue.segments.slice(from), issue }));
}

/** The findings as one tree of class-validator's errors. `whole` names the argument itself. */
export function errorsOf(
  findings: readonly Finding[],
  whole: string,
  ErrorClass: new () => object = Object,
): ValidationError[] {
  const top: ValidationError[] = [];
  // A long array may have a finding for each item, which a search would make quadratic.
  const indexes = new Map<ValidationError[], Map<string, ValidationError>>();
  const indexOf = (list: ValidationError[]): Map<string, ValidationError> =>
    cached(indexes, list, () => new Map());
  const add = (list: ValidationError[], error: ValidationError): ValidationError => {
    indexOf(list).set(error.property, error);
    list.push(error);
    return error;
  };
  const adopt = (list: ValidationError[], errors: readonly ValidationError[]): void => {
    for (const error of errors) {
      const { children } = add(list, error);
      if (children) adopt((error.children = []), children);
    }
  };
  const errorAt = (path: readonly Segment[]): ValidationError | undefined =>
    path.reduce<ValidationError | undefined>((parent, key) => {
      const [list, property] = [parent ? (parent.children ??= []) : top, String(key)];
      const known = indexOf(list).get(property);
      return known ?? add(list, Object.assign(new ErrorClass(), { property, children: [] }));
    }, undefined);

  for (const finding of findings) {
    if ('issue' in finding) {
      addConstraint(errorAt(finding.path.length ? finding.path : [whole])!, finding.issue);
    } else {
      const parent = errorAt(finding.path);
      adopt(parent ? (parent.children ??= []) : top, finding.errors);
    }
  }
  return top;
}

/** Nest puts the parents' path before a message, which by custom begins with the member's name. */
function addConstraint(error: ValidationError, issue: Issue): void {
  const constraints = (error.constraints ??= {});
  const rule = issue.rule ?? issue.code;
  let name = rule;
  for (let count = 2; name in constraints; count++) name = `${rule}${count}`;
  constraints[name] = notesOf(issue).isWorded
    ? issue.message
    : `${error.property}: ${issue.message}`;
}
