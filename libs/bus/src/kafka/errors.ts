type KafkaError = Error & { retriable?: boolean; type?: string };

/** kafkajs calls these final, though each passes once the brokers are back. */
const PASSING = new Set([
  'KafkaJSGroupCoordinatorNotFound',
  'KafkaJSNoBrokerAvailableError',
  'KafkaJSBrokerNotFound',
  'KafkaJSLockTimeout',
  'KafkaJSTimeout',
  'ILLEGAL_GENERATION',
  'REBALANCE_IN_PROGRESS',
  'UNKNOWN_MEMBER_ID',
]);

export function rootCause(error: unknown): KafkaError {
  let cause = error as KafkaError;
  while (cause.cause instanceof Error) cause = cause.cause;
  return cause;
}

/** Whether waiting can help, as it cannot with a wrong password or a batch that will not decode. */
export function isKafkaOutage(error: unknown): boolean {
  const { retriable, name, type = '' } = rootCause(error);
  return retriable === true || PASSING.has(name) || PASSING.has(type);
}
