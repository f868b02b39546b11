import { JsonDateTime, JsonExtra, JsonType, type MemberDecorator, type Type, t } from 'classwire';

export const unchecked: MemberDecorator[] = [JsonType(String), JsonDateTime(), JsonExtra];
export const typed: MemberDecorator<{ type: Type<number> }> = JsonType(t.int());
export const listed = [JsonType(String), JsonType(Number)];

const Text = () => (target: object, key: string) => JsonType(String)(target, key);
export const nothing: void = Text()({}, 'name');
