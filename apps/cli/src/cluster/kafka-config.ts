export type Properties = Record<string, string | number>;

/** One node in KRaft mode, broker and controller at once, on loopback. Paths are relative to its folder. */
export function brokerProperties(port: number, controllerPort: number): Properties {
  return {
    'process.roles': 'broker,controller',
    'node.id': 1,
    'controller.quorum.voters': `1@127.0.0.1:${controllerPort}`,
    'controller.listener.names': 'CONTROLLER',
    listeners: `PLAINTEXT://127.0.0.1:${port},CONTROLLER://127.0.0.1:${controllerPort}`,
    'log.dirs': 'data',
    'auto.create.topics.enable': 'false',
    // There is no second copy, so a message must be on disk before the outbox lets go of it.
    'log.flush.interval.messages': 1,
    'offsets.topic.replication.factor': 1,
    'offsets.topic.num.partitions': 4,
    'transaction.state.log.replication.factor': 1,
    'transaction.state.log.min.isr': 1,
    'group.initial.rebalance.delay.ms': 0,
    'log.cleaner.dedupe.buffer.size': 8 * 2 ** 20,
  };
}

export const LOG_PROPERTIES: Properties = {
  'appender.out.type': 'Console',
  'appender.out.name': 'out',
  'appender.out.layout.type': 'PatternLayout',
  'appender.out.layout.pattern': '%d %p %m%n',
  'rootLogger.level': 'WARN',
  'rootLogger.appenderRef.out.ref': 'out',
  'logger.start.name': 'kafka.server.KafkaRaftServer',
  'logger.start.level': 'INFO',
};

/** What that logger says once the broker takes connections. */
export const STARTED = 'Kafka Server started';

export function formatProperties(properties: Properties): string {
  return Object.entries(properties)
    .map(([name, value]) => `${name}=${value}\n`)
    .join('');
}
