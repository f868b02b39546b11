// Nine of the webhook's 320 values, from its start, its middle and its end.
import { JsonType, t } from 'classwire';

export class Head {
  @JsonType(String) text0!: string;
  @JsonType(t.int()) count3!: number;
  @JsonType(Boolean) enabled4!: boolean;
}

export class Middle {
  @JsonType(String) link121!: string;
  @JsonType(t.int()) count123!: number;
  @JsonType(Boolean) enabled124!: boolean;
}

export class Tail {
  @JsonType(String) text315!: string;
  @JsonType(t.int()) count318!: number;
  @JsonType(Boolean) enabled319!: boolean;
}

export class FewKeys {
  @JsonType(Head) part0!: Head;
  @JsonType(Middle) part1!: Middle;
  @JsonType(Tail) part3!: Tail;
}
