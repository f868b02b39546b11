import { JsonProperty, JsonType, t } from 'classwire';

export class Reading {
  @JsonProperty() station!: string;
  @JsonProperty() takenAt!: Date;
  @JsonType(t.number({ min: -90, max: 60 })) celsius!: number;
}
