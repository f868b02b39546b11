export type { JsonKind } from '../model/values';
export type { Change } from './diff';
export { Json } from './json';
export type { MergeOptions } from './merge';
export type { DocumentOptions } from './options';
export type { PatchOperation } from './operations';
export type { Path } from './paths';
export type { Validator } from './validate';
