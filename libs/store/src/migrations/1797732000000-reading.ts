import type { MigrationInterface, QueryRunner } from 'typeorm';

/** How each source's alerts are fetched, read, trusted and passed on. */
export class Reading1797732000000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      ALTER TABLE sources
        ADD profiles text[] NOT NULL DEFAULT '{}',
        ADD time_zone text,
        ADD certificates text[] NOT NULL DEFAULT '{}',
        ADD require_signature boolean NOT NULL DEFAULT false,
        ADD feed jsonb,
        ADD changed_at timestamptz NOT NULL DEFAULT now();
      ALTER TABLE submissions
        ADD xml bytea,
        ADD reading jsonb NOT NULL DEFAULT '{}';
      ALTER TABLE verdicts
        ADD signature text NOT NULL DEFAULT 'absent',
        ADD signer text,
        ADD needs_review boolean NOT NULL DEFAULT false,
        ADD verbatim boolean NOT NULL DEFAULT false,
        ADD signed_document bytea,
        ADD names text[] NOT NULL DEFAULT '{}';
      CREATE INDEX ON verdicts USING gin (names);

      CREATE TABLE resources (
        id uuid PRIMARY KEY,
        alert_id uuid NOT NULL REFERENCES verdicts,
        mime_type text NOT NULL,
        content bytea NOT NULL
      );
      CREATE TABLE code_lists (
        value_name text PRIMARY KEY,
        codes text[] NOT NULL,
        loaded_at timestamptz NOT NULL
      );
      CREATE TABLE feed_polls (
        source_id uuid PRIMARY KEY REFERENCES sources,
        settings_at timestamptz NOT NULL,
        next_poll_at timestamptz NOT NULL,
        lease_id uuid,
        memory jsonb NOT NULL DEFAULT '{}',
        polled_at timestamptz,
        succeeded_at timestamptz,
        failures integer NOT NULL DEFAULT 0,
        problem text,
        problem_at timestamptz
      );`);
  }

  down(): Promise<void> {
    return Promise.reject(new Error('Migrations only go forward.'));
  }
}
