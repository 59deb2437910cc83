import { it } from 'vitest';
import { z } from 'zod';
import { envelopeSchema, TOPICS } from '../../libs/contracts/src/index.js';
import { expectSection, table } from './generated.js';

const code = (text) => `\`${text}\``;

function fields(schema) {
  const { properties, required } = z.toJSONSchema(schema, { io: 'input' });
  const rows = Object.entries(properties).map(
    ([name, { type = 'object', format, const: only, description }]) => [
      code(name),
      (only ?? format ?? type) + (required.includes(name) ? '' : ', optional'),
      description,
    ],
  );
  return table(['Field', 'Type', 'Meaning'], rows);
}

it('docs/topics.md describes every topic', async () => {
  const bySchema = Map.groupBy(Object.entries(TOPICS), ([, { schema }]) => schema);
  const sections = [...bySchema].map(([schema, topics]) => {
    const rows = topics.map(([name, { consumers, description }]) => [
      code(name),
      consumers.map(code).join(', '),
      description,
    ]);
    return [
      `## ${schema.description}`,
      table(['Topic', 'Consumers', 'Meaning'], rows),
      fields(schema),
    ].join('\n\n');
  });
  await expectSection(
    'topics.md',
    ['## The envelope', fields(envelopeSchema), ...sections].join('\n\n'),
  );
});
