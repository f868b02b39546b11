export { DateFormat } from './dates/date-format';
export { JsonComplete, JsonCreator, JsonObject } from './declarations/class-decorators';
export type { MemberDecorator } from './declarations/decorator-types';
export { defineModel } from './declarations/define-model';
export { EnumFormat } from './declarations/enum-format';
export {
  DeepPartialOf,
  IntersectionOf,
  OmitOf,
  PartialOf,
  PickOf,
} from './declarations/mapped-classes';
export {
  JsonDateTime,
  JsonEnum,
  JsonExtra,
  JsonFlatten,
  JsonIgnore,
  JsonProperty,
  JsonType,
} from './declarations/member-decorators';
export type { JsonObjectOptions, JsonPropertyOptions } from './declarations/options';
export { t } from './declarations/t';
export type { Class, Infer, JsonValue, Ref, Type, TypeLike } from './declarations/type';
export {
  DecodeError,
  DefinitionError,
  EncodeError,
  JsonError,
  LimitError,
  RuleError,
  TypeMismatchError,
  UnresolvableClassError,
  UnsupportedTypeError,
} from './errors/errors';
export type { Issue, IssueCode, IssueMessage } from './errors/issue';
export type { SerializerSettings } from './model/settings';
export {
  type NamingPolicy,
  camelToKebab,
  camelToPascal,
  camelToScreamingSnake,
  camelToSnake,
  pascalToCamel,
} from './naming/policies';
export { callContext } from './serializer/call-context';
export type { CallOptions } from './serializer/call-options';
export {
  deserialize,
  fromPlain,
  serialize,
  serializeToBytes,
  toPlain,
  tryDeserialize,
} from './serializer/functions';
export { type DeserializeResult, Serializer, type TypedSerializer } from './serializer/serializer';
export type { JsonInput } from './text/parse';
