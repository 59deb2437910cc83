import { zstdCompressSync } from 'node:zlib';
import kafkajs from 'kafkajs';
import { createClient } from '../../libs/bus/src/kafka/client.js';
import { readSettings } from '../../libs/platform/src/index.js';

/** Tocsin's own client cannot read this, so it stands for what a stranger's producer may send. */
export const ZSTD = kafkajs.CompressionTypes.ZSTD;
kafkajs.CompressionCodecs[ZSTD] = () => ({
  compress: async ({ buffer }) => zstdCompressSync(buffer),
});

async function using(connection, work) {
  await connection.connect();
  try {
    return await work(connection);
  } finally {
    await connection.disconnect();
  }
}

export const withAdmin = (env, work) => using(createClient(readSettings(env)).admin(), work);

/** Puts bytes straight on a topic, past the outbox. */
export function produce(env, topic, values, compression) {
  const producer = createClient(readSettings(env)).producer({
    createPartitioner: kafkajs.Partitioners.DefaultPartitioner,
  });
  const messages = values.map((value) => ({ value }));
  return using(producer, () =>
    producer.send({ topic: (env.TOCSIN_KAFKA_PREFIX ?? '') + topic, messages, compression }),
  );
}
