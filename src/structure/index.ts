export { Audit, type Reporter } from './audits';
export type { Finding, Severity } from './findings';
export type { Kind } from './kinds';
export { Predicate } from './predicates';
export type { Report } from './report';
export type { Statistics } from './statistics';
export { type ObjectStructure, Structure } from './structure';
