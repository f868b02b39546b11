// citm_catalog.json
import { JsonType, t } from 'classwire';

export class Show {
  @JsonType(t.nullable(String)) description!: string | null;
  @JsonType(t.int()) id!: number;
  @JsonType(t.nullable(String)) logo!: string | null;
  @JsonType(String) name!: string;
  @JsonType([t.int()]) subTopicIds!: number[];
  @JsonType(t.nullable(String)) subjectCode!: string | null;
  @JsonType(t.nullable(String)) subtitle!: string | null;
  @JsonType([t.int()]) topicIds!: number[];
}

export class Price {
  @JsonType(t.int()) amount!: number;
  @JsonType(t.int()) audienceSubCategoryId!: number;
  @JsonType(t.int()) seatCategoryId!: number;
}

export class Area {
  @JsonType(t.int()) areaId!: number;
  @JsonType([t.int()]) blockIds!: number[];
}

export class SeatCategory {
  @JsonType([Area]) areas!: Area[];
  @JsonType(t.int()) seatCategoryId!: number;
}

export class Performance {
  @JsonType(t.int()) eventId!: number;
  @JsonType(t.int()) id!: number;
  @JsonType(t.nullable(String)) logo!: string | null;
  @JsonType(t.nullable(String)) name!: string | null;
  @JsonType([Price]) prices!: Price[];
  @JsonType([SeatCategory]) seatCategories!: SeatCategory[];
  @JsonType(t.nullable(String)) seatMapImage!: string | null;
  @JsonType(t.int()) start!: number;
  @JsonType(String) venueCode!: string;
}

export class Catalog {
  @JsonType(t.record(String)) areaNames!: Record<string, string>;
  @JsonType(t.record(String)) audienceSubCategoryNames!: Record<string, string>;
  @JsonType(t.record(String)) blockNames!: Record<string, string>;
  @JsonType(t.record(Show)) events!: Record<string, Show>;
  @JsonType([Performance]) performances!: Performance[];
  @JsonType(t.record(String)) seatCategoryNames!: Record<string, string>;
  @JsonType(t.record(String)) subTopicNames!: Record<string, string>;
  @JsonType(t.record(String)) subjectNames!: Record<string, string>;
  @JsonType(t.record(String)) topicNames!: Record<string, string>;
  @JsonType(t.record([t.int()])) topicSubTopics!: Record<string, number[]>;
  @JsonType(t.record(String)) venueNames!: Record<string, string>;
}
