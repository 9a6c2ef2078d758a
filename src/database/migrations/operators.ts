import { SqlMigration } from './sql-migration.js';

export class Operators1797830800000 extends SqlMigration {
  readonly name = 'Operators1797830800000';

  protected readonly sql = `
    create table plangate.operators (
      user_id text collate "C" primary key references plangate.users on delete cascade,
      role text not null check (role in ('viewer', 'support', 'admin')),
      created_at timestamptz not null
    );

    create table plangate.service_keys (
      id text collate "C" primary key,
      hash text collate "C" not null unique,
      name text not null,
      preview text not null,
      scopes text[] not null,
      created_by text,
      created_at timestamptz not null,
      last_used_at timestamptz,
      expires_at timestamptz
    );

    alter table plangate.sessions add column impersonator_id text collate "C";
    alter table plangate.sessions add column passed_two_factor boolean not null default false;
    create index on plangate.sessions (impersonator_id) where impersonator_id is not null;

    create index audit_log_operators_idx on plangate.audit_log (id)
      where actor = 'operator' or details ? 'operatorRole';
    create index on plangate.audit_log (created_at);

    create table plangate.hash_keys (
      fingerprint text collate "C" primary key,
      sealed_key text,
      position bigint generated always as identity
    );
  `;
}
