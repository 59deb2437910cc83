import { SUBSCRIPTIONS, TOPIC_NAMES, type Service, type Topic } from '@tocsin/contracts';
import type { Settings } from '@tocsin/platform';
import type { Admin, ITopicConfig, Kafka } from 'kafkajs';
import type { Lag } from '../bus.js';

/** Tocsin's topics and consumer groups, as Kafka knows them. */
export class Topics {
  constructor(
    private readonly client: Kafka,
    private readonly settings: Settings,
  ) {}

  nameOf(topic: Topic): string {
    return this.settings.TOCSIN_KAFKA_PREFIX + topic;
  }

  groupOf(service: Service): string {
    return `${this.settings.TOCSIN_KAFKA_PREFIX}tocsin-${service}`;
  }

  /** Asks only for what is missing, so it needs no rights where an operator made the topics. */
  ensure(): Promise<void> {
    const names = TOPIC_NAMES.map((topic) => this.nameOf(topic));
    const count = this.settings.TOCSIN_KAFKA_PARTITIONS;
    return this.withAdmin(async (admin) => {
      const existing = new Set(await admin.listTopics());
      const missing = names.filter((name) => !existing.has(name));
      if (missing.length > 0) {
        await admin.createTopics({
          topics: missing.map((name) => this.configOf(name)),
          waitForLeaders: false,
        });
      }
      const { topics } = await admin.fetchTopicMetadata({ topics: names });
      for (const { name } of topics.filter(({ partitions }) => partitions.length < count)) {
        await admin
          .createPartitions({ topicPartitions: [{ topic: name, count }] })
          .catch((error: unknown) => {
            // Another replica has just added them.
            if (!/INVALID_PARTITIONS/.test(JSON.stringify(error))) throw error;
          });
      }
    });
  }

  lag(): Promise<Lag[]> {
    return this.withAdmin(async (admin) => {
      const lags: Lag[] = [];
      for (const subscription of SUBSCRIPTIONS) {
        const topic = this.nameOf(subscription.topic);
        const [committed] = await admin.fetchOffsets({
          groupId: this.groupOf(subscription.service),
          topics: [topic],
        });
        let messages = 0;
        for (const { partition, low, high } of await admin.fetchTopicOffsets(topic)) {
          const offset = committed?.partitions.find(
            (other) => other.partition === partition,
          )?.offset;
          messages += Number(high) - Math.max(Number(offset ?? low), Number(low));
        }
        lags.push({ ...subscription, messages });
      }
      return lags;
    });
  }

  private configOf(topic: string): ITopicConfig {
    const {
      TOCSIN_KAFKA_PARTITIONS: numPartitions,
      TOCSIN_KAFKA_REPLICATION: replicationFactor = -1,
    } = this.settings;
    const configEntries = [
      // kafkajs dies on any compression but gzip, so the broker unpacks what a stranger sends.
      { name: 'compression.type', value: 'uncompressed' },
      { name: 'unclean.leader.election.enable', value: 'false' },
      ...(replicationFactor >= 3 ? [{ name: 'min.insync.replicas', value: '2' }] : []),
    ];
    return { topic, numPartitions, replicationFactor, configEntries };
  }

  private async withAdmin<Result>(work: (admin: Admin) => Promise<Result>): Promise<Result> {
    const admin = this.client.admin();
    try {
      await admin.connect();
      return await work(admin);
    } finally {
      await admin.disconnect();
    }
  }
}
