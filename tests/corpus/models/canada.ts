// canada.json
import { JsonType, t } from 'classwire';

export class Properties {
  @JsonType(String) name!: string;
}

export class Polygon {
  @JsonType(t.literal('Polygon')) type!: 'Polygon';
  @JsonType([[[Number]]]) coordinates!: number[][][];
}

export class Feature {
  @JsonType(t.literal('Feature')) type!: 'Feature';
  @JsonType(Properties) properties!: Properties;
  @JsonType(Polygon) geometry!: Polygon;
}

export class FeatureCollection {
  @JsonType(t.literal('FeatureCollection')) type!: 'FeatureCollection';
  @JsonType([Feature]) features!: Feature[];
}
