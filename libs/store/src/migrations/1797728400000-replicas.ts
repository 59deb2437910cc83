import type { MigrationInterface, QueryRunner } from 'typeorm';

/** What replicas must agree on: an alert's trace, a provider's pace, and which bus is in use. */
export class Replicas1797728400000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      ALTER TABLE alerts ADD traceparent text;
      CREATE TABLE fan_outs (
        alert_id uuid NOT NULL REFERENCES alerts,
        channel text NOT NULL,
        first_sent_at timestamptz NOT NULL,
        last_sent_at timestamptz NOT NULL,
        finished boolean NOT NULL,
        PRIMARY KEY (alert_id, channel)
      );
      CREATE TABLE rate_limits (
        name text PRIMARY KEY,
        booked_until timestamptz NOT NULL
      );
      CREATE TABLE installation (
        name text PRIMARY KEY,
        value text NOT NULL
      );
      INSERT INTO installation VALUES ('bus', 'postgres');`);
  }

  down(): Promise<void> {
    return Promise.reject(new Error('Migrations only go forward.'));
  }
}
