import { type Alert, encodeUper, toGeoJson, type UperVersion, writeCap } from '@tocsin/cap';
import { printableJson, printableXml } from './output.js';

export const OUTPUT_FORMATS = ['xml', 'json', 'geojson', 'uper'] as const;
export type OutputFormat = (typeof OUTPUT_FORMATS)[number];

interface Writer {
  one(alert: Alert, uperVersion?: UperVersion): string | Uint8Array;
  /** Absent where a document holds exactly one alert. */
  many?(alerts: Alert[]): string;
}

export const WRITERS: Record<OutputFormat, Writer> = {
  xml: { one: (alert) => printableXml(writeCap(alert)) },
  json: { one: (alert) => printableJson(alert), many: printableJson },
  geojson: {
    one: (alert) => printableJson(toGeoJson(alert)),
    many(alerts) {
      const features = alerts.flatMap((alert) => toGeoJson(alert).features);
      return printableJson({ type: 'FeatureCollection', features });
    },
  },
  uper: { one: encodeUper },
};
