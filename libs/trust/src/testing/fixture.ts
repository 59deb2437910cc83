export const CAP = 'urn:oasis:names:tc:emergency:cap:1.2';

export const NOW = new Date('2031-05-24T12:00:00Z');

export const HEADLINE = 'ބޮޑެތި ރާޅު 🌊';

/** An invented alert with Thaana, an escaped carriage return and characters that need escaping. */
export const ALERT = `<?xml version="1.0" encoding="UTF-8"?>
<alert xmlns="${CAP}">
  <identifier>swell-2031-0042</identifier>
  <sender>warnings@met.example</sender>
  <sent>2031-05-24T16:49:00+05:00</sent>
  <status>Actual</status>
  <msgType>Alert</msgType>
  <scope>Public</scope>
  <info>
    <language>dv</language>
    <category>Met</category>
    <event>Swell</event>
    <urgency>Expected</urgency>
    <severity>Severe</severity>
    <certainty>Likely</certainty>
    <headline>${HEADLINE}</headline>
    <description>Waves > 3 m &amp; rising.&#13;
Stay "ashore".</description>
  </info>
</alert>
`;

export function replace(xml: string, from: string | RegExp, to: string): string {
  if (xml.replace(from, '') === xml) throw new Error(`The document has no ${String(from)}.`);
  return xml.replace(from, to);
}

export const signatureIn = (xml: string): string => /<Signature [^]*<\/Signature>/.exec(xml)[0];

export const append = (xml: string, markup: string): string =>
  replace(xml, /<\/alert>\s*$/, `${markup}</alert>`);

export const outcome = ({ status, findings }) => [status, ...findings.map(({ code }) => code)];
