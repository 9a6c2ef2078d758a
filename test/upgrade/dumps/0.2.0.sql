SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;

CREATE SCHEMA plangate;

CREATE SCHEMA plangate_jobs;

CREATE TYPE plangate_jobs.job_spec AS (
	identifier text,
	payload json,
	queue_name text,
	run_at timestamp with time zone,
	max_attempts smallint,
	job_key text,
	priority smallint,
	flags text[]
);

CREATE FUNCTION plangate.count_claims(org text, resource text, moment timestamp with time zone) RETURNS bigint
    LANGUAGE sql STABLE
    AS $_$
      select coalesce(sum(quantity), 0)::bigint from (
        select max(c.quantity) as quantity from plangate.resource_claims c
        where c.org_id = $1 and c.resource = $2 and (c.expires_at is null or c.expires_at > $3) group by c.id
      ) ids
    $_$;

CREATE FUNCTION plangate.count_holds(account text, meter text, spender text, moment bigint) RETURNS jsonb
    LANGUAGE sql STABLE
    AS $_$
      select jsonb_build_object(
        'units', coalesce(sum(h.amount), 0), 'own', coalesce(sum(h.own), 0), 'extra', coalesce(sum(h.extra), 0),
        'until', (date_part('epoch', min(h.expires_at)) * 1000)::bigint, 'asOf', $4
      )
      from plangate.holds h
      where h.account_id = $1 and h.meter = $2 and h.status = 'open' and h.expires_at > to_timestamp($4 / 1000.0)
        and ($3 is null or $3 in (h.user_id, h.api_key_id))
    $_$;

CREATE FUNCTION plangate.refuse_change() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
      begin raise exception 'plangate.% is append-only', tg_table_name; end
    $$;

SET default_tablespace = '';

SET default_table_access_method = heap;

CREATE TABLE plangate_jobs._private_jobs (
    id bigint NOT NULL,
    job_queue_id integer,
    task_id integer NOT NULL,
    payload json DEFAULT '{}'::json NOT NULL,
    priority smallint DEFAULT 0 NOT NULL,
    run_at timestamp with time zone DEFAULT now() NOT NULL,
    attempts smallint DEFAULT 0 NOT NULL,
    max_attempts smallint DEFAULT 25 NOT NULL,
    last_error text,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    updated_at timestamp with time zone DEFAULT now() NOT NULL,
    key text,
    locked_at timestamp with time zone,
    locked_by text,
    revision integer DEFAULT 0 NOT NULL,
    flags jsonb,
    is_available boolean GENERATED ALWAYS AS (((locked_at IS NULL) AND (attempts < max_attempts))) STORED NOT NULL,
    CONSTRAINT jobs_key_check CHECK (((length(key) > 0) AND (length(key) <= 512))),
    CONSTRAINT jobs_max_attempts_check CHECK ((max_attempts >= 1))
);

CREATE FUNCTION plangate_jobs.add_job(identifier text, payload json DEFAULT NULL::json, queue_name text DEFAULT NULL::text, run_at timestamp with time zone DEFAULT NULL::timestamp with time zone, max_attempts integer DEFAULT NULL::integer, job_key text DEFAULT NULL::text, priority integer DEFAULT NULL::integer, flags text[] DEFAULT NULL::text[], job_key_mode text DEFAULT 'replace'::text) RETURNS plangate_jobs._private_jobs
    LANGUAGE plpgsql
    AS $$
declare
  v_job "plangate_jobs"._private_jobs;
begin
  if (job_key is null or job_key_mode is null or job_key_mode in ('replace', 'preserve_run_at')) then
    select * into v_job
    from "plangate_jobs".add_jobs(
      ARRAY[(
        identifier,
        payload,
        queue_name,
        run_at,
        max_attempts::smallint,
        job_key,
        priority::smallint,
        flags
      )::"plangate_jobs".job_spec],
      (job_key_mode = 'preserve_run_at')
    )
    limit 1;
    return v_job;
  elsif job_key_mode = 'unsafe_dedupe' then
    -- Ensure all the tasks exist
    insert into "plangate_jobs"._private_tasks as tasks (identifier)
    values (add_job.identifier)
    on conflict do nothing;
    -- Ensure all the queues exist
    if add_job.queue_name is not null then
      insert into "plangate_jobs"._private_job_queues as job_queues (queue_name)
      values (add_job.queue_name)
      on conflict do nothing;
    end if;
    -- Insert job, but if one already exists then do nothing, even if the
    -- existing job has already started (and thus represents an out-of-date
    -- world state). This is dangerous because it means that whatever state
    -- change triggered this add_job may not be acted upon (since it happened
    -- after the existing job started executing, but no further job is being
    -- scheduled), but it is useful in very rare circumstances for
    -- de-duplication. If in doubt, DO NOT USE THIS.
    insert into "plangate_jobs"._private_jobs as jobs (
      job_queue_id,
      task_id,
      payload,
      run_at,
      max_attempts,
      key,
      priority,
      flags
    )
      select
        job_queues.id,
        tasks.id,
        coalesce(add_job.payload, '{}'::json),
        coalesce(add_job.run_at, now()),
        coalesce(add_job.max_attempts::smallint, 25::smallint),
        add_job.job_key,
        coalesce(add_job.priority::smallint, 0::smallint),
        (
          select jsonb_object_agg(flag, true)
          from unnest(add_job.flags) as item(flag)
        )
      from "plangate_jobs"._private_tasks as tasks
      left join "plangate_jobs"._private_job_queues as job_queues
      on job_queues.queue_name = add_job.queue_name
      where tasks.identifier = add_job.identifier
    on conflict (key)
      -- Bump the updated_at so that there's something to return
      do update set
        revision = jobs.revision + 1,
        updated_at = now()
      returning *
      into v_job;
    if v_job.revision = 0 then
      perform pg_notify('jobs:insert', '{"r":' || random()::text || ',"count":1}');
    end if;
    return v_job;
  else
    raise exception 'Invalid job_key_mode value, expected ''replace'', ''preserve_run_at'' or ''unsafe_dedupe''.' using errcode = 'GWBKM';
  end if;
end;
$$;

CREATE FUNCTION plangate_jobs.add_jobs(specs plangate_jobs.job_spec[], job_key_preserve_run_at boolean DEFAULT false) RETURNS SETOF plangate_jobs._private_jobs
    LANGUAGE plpgsql
    AS $$
begin
  -- Ensure all the tasks exist
  insert into "plangate_jobs"._private_tasks as tasks (identifier)
  select distinct spec.identifier
  from unnest(specs) spec
  on conflict do nothing;
  -- Ensure all the queues exist
  insert into "plangate_jobs"._private_job_queues as job_queues (queue_name)
  select distinct spec.queue_name
  from unnest(specs) spec
  where spec.queue_name is not null
  on conflict do nothing;
  -- Ensure any locked jobs have their key cleared - in the case of locked
  -- existing job create a new job instead as it must have already started
  -- executing (i.e. it's world state is out of date, and the fact add_job
  -- has been called again implies there's new information that needs to be
  -- acted upon).
  update "plangate_jobs"._private_jobs as jobs
  set
    key = null,
    attempts = jobs.max_attempts,
    updated_at = now()
  from unnest(specs) spec
  where spec.job_key is not null
  and jobs.key = spec.job_key
  and is_available is not true;

  -- WARNING: this count is not 100% accurate; 'on conflict' clause will cause it to be an overestimate
  perform pg_notify('jobs:insert', '{"r":' || random()::text || ',"count":' || array_length(specs, 1)::text || '}');

  -- TODO: is there a risk that a conflict could occur depending on the
  -- isolation level?
  return query insert into "plangate_jobs"._private_jobs as jobs (
    job_queue_id,
    task_id,
    payload,
    run_at,
    max_attempts,
    key,
    priority,
    flags
  )
    select
      job_queues.id,
      tasks.id,
      coalesce(spec.payload, '{}'::json),
      coalesce(spec.run_at, now()),
      coalesce(spec.max_attempts, 25),
      spec.job_key,
      coalesce(spec.priority, 0),
      (
        select jsonb_object_agg(flag, true)
        from unnest(spec.flags) as item(flag)
      )
    from unnest(specs) spec
    inner join "plangate_jobs"._private_tasks as tasks
    on tasks.identifier = spec.identifier
    left join "plangate_jobs"._private_job_queues as job_queues
    on job_queues.queue_name = spec.queue_name
  on conflict (key) do update set
    job_queue_id = excluded.job_queue_id,
    task_id = excluded.task_id,
    payload =
      case
      when json_typeof(jobs.payload) = 'array' and json_typeof(excluded.payload) = 'array' then
        (jobs.payload::jsonb || excluded.payload::jsonb)::json
      else
        excluded.payload
      end,
    max_attempts = excluded.max_attempts,
    run_at = (case
      when job_key_preserve_run_at is true and jobs.attempts = 0 then jobs.run_at
      else excluded.run_at
    end),
    priority = excluded.priority,
    revision = jobs.revision + 1,
    flags = excluded.flags,
    -- always reset error/retry state
    attempts = 0,
    last_error = null,
    updated_at = now()
  where jobs.locked_at is null
  returning *;
end;
$$;

CREATE FUNCTION plangate_jobs.complete_jobs(job_ids bigint[]) RETURNS SETOF plangate_jobs._private_jobs
    LANGUAGE sql
    AS $$
  delete from "plangate_jobs"._private_jobs as jobs
    where id = any(job_ids)
    and (
      locked_at is null
    or
      locked_at < now() - interval '4 hours'
    )
    returning *;
$$;

CREATE FUNCTION plangate_jobs.force_unlock_workers(worker_ids text[]) RETURNS void
    LANGUAGE sql
    AS $$
update "plangate_jobs"._private_jobs as jobs
set locked_at = null, locked_by = null
where locked_by = any(worker_ids);
update "plangate_jobs"._private_job_queues as job_queues
set locked_at = null, locked_by = null
where locked_by = any(worker_ids);
$$;

CREATE FUNCTION plangate_jobs.permanently_fail_jobs(job_ids bigint[], error_message text DEFAULT NULL::text) RETURNS SETOF plangate_jobs._private_jobs
    LANGUAGE sql
    AS $$
  update "plangate_jobs"._private_jobs as jobs
    set
      last_error = coalesce(error_message, 'Manually marked as failed'),
      attempts = max_attempts,
      updated_at = now()
    where id = any(job_ids)
    and (
      locked_at is null
    or
      locked_at < NOW() - interval '4 hours'
    )
    returning *;
$$;

CREATE FUNCTION plangate_jobs.remove_job(job_key text) RETURNS plangate_jobs._private_jobs
    LANGUAGE plpgsql STRICT
    AS $$
declare
  v_job "plangate_jobs"._private_jobs;
begin
  -- Delete job if not locked
  delete from "plangate_jobs"._private_jobs as jobs
    where key = job_key
    and (
      locked_at is null
    or
      locked_at < NOW() - interval '4 hours'
    )
  returning * into v_job;
  if not (v_job is null) then
    perform pg_notify('jobs:insert', '{"r":' || random()::text || ',"count":-1}');
    return v_job;
  end if;
  -- Otherwise prevent job from retrying, and clear the key
  update "plangate_jobs"._private_jobs as jobs
  set
    key = null,
    attempts = jobs.max_attempts,
    updated_at = now()
  where key = job_key
  returning * into v_job;
  return v_job;
end;
$$;

CREATE FUNCTION plangate_jobs.reschedule_jobs(job_ids bigint[], run_at timestamp with time zone DEFAULT NULL::timestamp with time zone, priority integer DEFAULT NULL::integer, attempts integer DEFAULT NULL::integer, max_attempts integer DEFAULT NULL::integer) RETURNS SETOF plangate_jobs._private_jobs
    LANGUAGE sql
    AS $$
  update "plangate_jobs"._private_jobs as jobs
    set
      run_at = coalesce(reschedule_jobs.run_at, jobs.run_at),
      priority = coalesce(reschedule_jobs.priority::smallint, jobs.priority),
      attempts = coalesce(reschedule_jobs.attempts::smallint, jobs.attempts),
      max_attempts = coalesce(reschedule_jobs.max_attempts::smallint, jobs.max_attempts),
      updated_at = now()
    where id = any(job_ids)
    and (
      locked_at is null
    or
      locked_at < NOW() - interval '4 hours'
    )
    returning *;
$$;

CREATE TABLE plangate.api_keys (
    id text NOT NULL COLLATE pg_catalog."C",
    hash text NOT NULL COLLATE pg_catalog."C",
    user_id text NOT NULL COLLATE pg_catalog."C",
    org_id text COLLATE pg_catalog."C",
    name text NOT NULL,
    description text,
    preview text NOT NULL,
    permissions text[],
    budgets jsonb,
    created_at timestamp with time zone NOT NULL,
    last_used_at timestamp with time zone,
    expires_at timestamp with time zone,
    sso_org_id text COLLATE pg_catalog."C"
);

CREATE TABLE plangate.audit_log (
    id bigint NOT NULL,
    action text NOT NULL,
    user_id text COLLATE pg_catalog."C",
    org_id text COLLATE pg_catalog."C",
    actor text NOT NULL,
    target_id text,
    ip_address text,
    details jsonb NOT NULL,
    created_at timestamp with time zone NOT NULL
);

ALTER TABLE plangate.audit_log ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME plangate.audit_log_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

CREATE TABLE plangate.balances (
    account_id text NOT NULL COLLATE pg_catalog."C",
    meter text NOT NULL,
    period_id integer DEFAULT 0 NOT NULL,
    period_end timestamp with time zone,
    used bigint DEFAULT 0 NOT NULL,
    debt bigint DEFAULT 0 NOT NULL,
    notified smallint DEFAULT 0 NOT NULL,
    lots jsonb DEFAULT '[]'::jsonb NOT NULL,
    holds jsonb DEFAULT '{}'::jsonb NOT NULL,
    seats integer,
    windows jsonb DEFAULT '{}'::jsonb NOT NULL,
    other_used bigint DEFAULT 0 NOT NULL,
    member_debt bigint DEFAULT 0 NOT NULL,
    fresh_at bigint DEFAULT 0 NOT NULL,
    plan_since bigint DEFAULT 0 NOT NULL,
    overage jsonb,
    overage_due timestamp with time zone,
    CONSTRAINT balances_debt_check CHECK ((debt >= 0)),
    CONSTRAINT balances_lots_check CHECK ((NOT jsonb_path_exists(lots, '$[*]?(@."remaining" <= 0)'::jsonpath))),
    CONSTRAINT balances_member_debt_check CHECK ((member_debt >= 0)),
    CONSTRAINT balances_other_used_check CHECK ((other_used >= 0)),
    CONSTRAINT balances_used_check CHECK ((used >= 0))
)
WITH (fillfactor='50', toast_tuple_target='8160');

CREATE TABLE plangate.billing_customers (
    org_id text NOT NULL COLLATE pg_catalog."C",
    customer_id text NOT NULL COLLATE pg_catalog."C",
    last_ticket integer DEFAULT 0 NOT NULL,
    subscriptions_ticket integer DEFAULT 0 NOT NULL,
    packs_ticket integer DEFAULT 0 NOT NULL,
    memory jsonb DEFAULT '{}'::jsonb NOT NULL,
    kept_plan jsonb,
    trial_used boolean DEFAULT false NOT NULL,
    trial_user_id text COLLATE pg_catalog."C",
    created_at timestamp with time zone NOT NULL,
    trial_email_hash text COLLATE pg_catalog."C",
    livemode boolean,
    intent jsonb,
    turn_holder text COLLATE pg_catalog."C",
    turn_ends_at timestamp with time zone,
    bought_seats jsonb
);

CREATE TABLE plangate.billing_prices (
    price_id text NOT NULL COLLATE pg_catalog."C",
    plan text NOT NULL
);

CREATE TABLE plangate.billing_problems (
    org_id text NOT NULL COLLATE pg_catalog."C",
    part text NOT NULL,
    code text NOT NULL,
    message text NOT NULL,
    since timestamp with time zone NOT NULL
);

CREATE TABLE plangate.billing_quotes (
    token_hash text NOT NULL COLLATE pg_catalog."C",
    org_id text NOT NULL COLLATE pg_catalog."C",
    terms jsonb NOT NULL,
    expires_at timestamp with time zone NOT NULL
);

CREATE TABLE plangate.daily_usage (
    account_id text NOT NULL COLLATE pg_catalog."C",
    day date NOT NULL,
    meter text NOT NULL COLLATE pg_catalog."C",
    user_id text NOT NULL COLLATE pg_catalog."C",
    api_key_id text NOT NULL COLLATE pg_catalog."C",
    units numeric NOT NULL,
    spends bigint NOT NULL,
    rate text DEFAULT ''::text NOT NULL COLLATE pg_catalog."C",
    quantity numeric DEFAULT 0 NOT NULL,
    rate_spends bigint DEFAULT 0 NOT NULL,
    overage numeric DEFAULT 0 NOT NULL
)
WITH (fillfactor='80');

CREATE TABLE plangate.device_accounts (
    device_hash text NOT NULL COLLATE pg_catalog."C",
    user_id text NOT NULL COLLATE pg_catalog."C",
    email_hash text NOT NULL COLLATE pg_catalog."C",
    created_at timestamp with time zone NOT NULL
);

CREATE TABLE plangate.device_requests (
    hash text NOT NULL COLLATE pg_catalog."C",
    user_code_mac text NOT NULL COLLATE pg_catalog."C",
    client_id text,
    device_id text,
    ip_address text,
    user_agent text,
    location text,
    status text NOT NULL,
    approver_session_id text COLLATE pg_catalog."C",
    interval_seconds integer NOT NULL,
    polled_at timestamp with time zone,
    created_at timestamp with time zone NOT NULL,
    expires_at timestamp with time zone NOT NULL,
    looked_up_by text COLLATE pg_catalog."C",
    CONSTRAINT device_requests_check CHECK (((status = 'approved'::text) = (approver_session_id IS NOT NULL))),
    CONSTRAINT device_requests_status_check CHECK ((status = ANY (ARRAY['pending'::text, 'approved'::text, 'denied'::text])))
);

CREATE TABLE plangate.foreign_deletions (
    id_hash text NOT NULL COLLATE pg_catalog."C",
    deleted_at timestamp with time zone NOT NULL
);

CREATE TABLE plangate.foreign_memberships (
    user_id text NOT NULL COLLATE pg_catalog."C",
    org_id text NOT NULL COLLATE pg_catalog."C",
    role text,
    asserted_at timestamp with time zone
);

CREATE TABLE plangate.foreign_users (
    user_id text NOT NULL COLLATE pg_catalog."C",
    profile text NOT NULL,
    asserted_at timestamp with time zone,
    placed boolean DEFAULT false NOT NULL
);

CREATE TABLE plangate.gate_refusals (
    org_id text NOT NULL COLLATE pg_catalog."C",
    kind text NOT NULL COLLATE pg_catalog."C",
    gate text NOT NULL COLLATE pg_catalog."C",
    first_at timestamp with time zone NOT NULL,
    last_at timestamp with time zone NOT NULL
)
WITH (fillfactor='80');

CREATE TABLE plangate.hash_keys (
    fingerprint text NOT NULL COLLATE pg_catalog."C",
    sealed_key text,
    "position" bigint NOT NULL
);

ALTER TABLE plangate.hash_keys ALTER COLUMN "position" ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME plangate.hash_keys_position_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

CREATE TABLE plangate.holds (
    id text NOT NULL COLLATE pg_catalog."C",
    account_id text NOT NULL COLLATE pg_catalog."C",
    meter text NOT NULL,
    amount bigint NOT NULL,
    status text NOT NULL,
    settled_amount bigint,
    expires_at timestamp with time zone NOT NULL,
    user_id text,
    api_key_id text,
    own bigint DEFAULT 0 NOT NULL,
    extra bigint DEFAULT 0 NOT NULL,
    usage jsonb,
    CONSTRAINT holds_amount_check CHECK ((amount >= 0)),
    CONSTRAINT holds_check CHECK (((status = 'settled'::text) = (settled_amount IS NOT NULL))),
    CONSTRAINT holds_settled_amount_check CHECK ((settled_amount >= 0)),
    CONSTRAINT holds_status_check CHECK ((status = ANY (ARRAY['open'::text, 'settled'::text, 'released'::text])))
)
WITH (autovacuum_vacuum_scale_factor='0', autovacuum_vacuum_threshold='10000');

CREATE TABLE plangate.idempotency_records (
    key text NOT NULL COLLATE pg_catalog."C",
    fingerprint text NOT NULL,
    hold_id text,
    answer text,
    expires_at timestamp with time zone NOT NULL,
    CONSTRAINT idempotency_records_check CHECK (((hold_id IS NULL) <> (answer IS NULL)))
);

CREATE TABLE plangate.identities (
    id text NOT NULL COLLATE pg_catalog."C",
    user_id text NOT NULL COLLATE pg_catalog."C",
    provider text NOT NULL,
    issuer text NOT NULL,
    subject text NOT NULL,
    email text,
    created_at timestamp with time zone NOT NULL,
    last_used_at timestamp with time zone NOT NULL,
    other_emails text[] DEFAULT '{}'::text[] NOT NULL
);

CREATE TABLE plangate.invitations (
    id text NOT NULL COLLATE pg_catalog."C",
    org_id text NOT NULL COLLATE pg_catalog."C",
    email text NOT NULL,
    role text NOT NULL,
    token_hash text NOT NULL COLLATE pg_catalog."C",
    invited_by text NOT NULL COLLATE pg_catalog."C",
    created_at timestamp with time zone NOT NULL,
    expires_at timestamp with time zone NOT NULL,
    CONSTRAINT invitations_role_check CHECK ((role = ANY (ARRAY['owner'::text, 'admin'::text, 'member'::text, 'viewer'::text])))
);

CREATE TABLE plangate.ledger (
    id bigint NOT NULL,
    account_id text NOT NULL COLLATE pg_catalog."C",
    meter text NOT NULL,
    kind text NOT NULL,
    amount bigint NOT NULL,
    used_delta bigint NOT NULL,
    extra_delta bigint NOT NULL,
    debt_delta bigint NOT NULL,
    user_id text,
    api_key_id text,
    reference text,
    reason text,
    created_at timestamp with time zone NOT NULL,
    usage jsonb,
    overage bigint,
    CONSTRAINT ledger_check CHECK ((amount = ((extra_delta - used_delta) - debt_delta))),
    CONSTRAINT ledger_kind_check CHECK ((kind = ANY (ARRAY['spend'::text, 'grant'::text, 'revoke'::text, 'expire'::text, 'reset'::text, 'rollover'::text, 'repay'::text, 'carry'::text])))
);

ALTER TABLE plangate.ledger ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME plangate.ledger_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

CREATE TABLE plangate.licenses (
    id text NOT NULL COLLATE pg_catalog."C",
    key_hash text NOT NULL COLLATE pg_catalog."C",
    key_last4 text NOT NULL,
    plan text NOT NULL,
    days integer,
    org_id text COLLATE pg_catalog."C",
    device_id text,
    created_at timestamp with time zone NOT NULL,
    activated_at timestamp with time zone,
    expires_at timestamp with time zone,
    revoked_at timestamp with time zone,
    CONSTRAINT licenses_days_check CHECK ((days > 0))
);

CREATE TABLE plangate.lockouts (
    key text NOT NULL COLLATE pg_catalog."C",
    failures integer NOT NULL,
    expires_at timestamp with time zone NOT NULL
);

CREATE TABLE plangate.memberships (
    org_id text NOT NULL COLLATE pg_catalog."C",
    user_id text NOT NULL COLLATE pg_catalog."C",
    role text NOT NULL,
    budgets jsonb,
    created_at timestamp with time zone NOT NULL,
    seat boolean DEFAULT true NOT NULL,
    addons jsonb,
    CONSTRAINT memberships_role_check CHECK ((role = ANY (ARRAY['owner'::text, 'admin'::text, 'member'::text, 'viewer'::text])))
);

CREATE TABLE plangate.meters (
    id text NOT NULL,
    decimals smallint NOT NULL
);

CREATE TABLE plangate.migrations (
    id integer NOT NULL,
    "timestamp" bigint NOT NULL,
    name character varying NOT NULL
);

CREATE SEQUENCE plangate.migrations_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;

ALTER SEQUENCE plangate.migrations_id_seq OWNED BY plangate.migrations.id;

CREATE TABLE plangate.one_use_tokens (
    hash text NOT NULL COLLATE pg_catalog."C",
    purpose text NOT NULL,
    user_id text COLLATE pg_catalog."C",
    recipient text COLLATE pg_catalog."C",
    sealed_payload text NOT NULL,
    attempts integer DEFAULT 0 NOT NULL,
    expires_at timestamp with time zone NOT NULL
);

CREATE TABLE plangate.operators (
    user_id text NOT NULL COLLATE pg_catalog."C",
    role text NOT NULL,
    created_at timestamp with time zone NOT NULL,
    CONSTRAINT operators_role_check CHECK ((role = ANY (ARRAY['viewer'::text, 'support'::text, 'admin'::text])))
);

CREATE TABLE plangate.org_origins (
    org_id text NOT NULL COLLATE pg_catalog."C",
    maker_id text COLLATE pg_catalog."C",
    has_free_allowance boolean DEFAULT false NOT NULL,
    deleted boolean DEFAULT false NOT NULL,
    last_owner_id text COLLATE pg_catalog."C",
    maker_email_hash text COLLATE pg_catalog."C"
);

CREATE TABLE plangate.org_slugs (
    slug text NOT NULL COLLATE pg_catalog."C",
    org_id text NOT NULL COLLATE pg_catalog."C",
    CONSTRAINT org_slugs_slug_check CHECK ((slug ~ '^[a-z0-9-]+$'::text))
);

CREATE TABLE plangate.organizations (
    id text NOT NULL COLLATE pg_catalog."C",
    slug text NOT NULL COLLATE pg_catalog."C",
    name text NOT NULL,
    created_at timestamp with time zone NOT NULL,
    deleted_at timestamp with time zone,
    external_id text COLLATE pg_catalog."C",
    metadata jsonb DEFAULT '{}'::jsonb NOT NULL
);

CREATE TABLE plangate.overage_invoices (
    id text NOT NULL COLLATE pg_catalog."C",
    org_id text NOT NULL COLLATE pg_catalog."C",
    status text NOT NULL,
    lines jsonb NOT NULL,
    currency text NOT NULL,
    stripe_id text,
    due_at timestamp with time zone,
    created_at timestamp with time zone NOT NULL
);

CREATE TABLE plangate.pack_purchases (
    id text NOT NULL COLLATE pg_catalog."C",
    org_id text NOT NULL COLLATE pg_catalog."C",
    pack text NOT NULL,
    meter text NOT NULL,
    units bigint NOT NULL,
    credited bigint NOT NULL,
    status text NOT NULL,
    amount bigint NOT NULL,
    currency text NOT NULL,
    created_at timestamp with time zone NOT NULL,
    expires_at timestamp with time zone,
    waived bigint DEFAULT 0 NOT NULL,
    livemode boolean,
    CONSTRAINT pack_purchases_check CHECK (((credited >= 0) AND (credited <= units))),
    CONSTRAINT pack_purchases_status_check CHECK ((status = ANY (ARRAY['pending'::text, 'failed'::text, 'paid'::text, 'refunded'::text, 'disputed'::text]))),
    CONSTRAINT pack_purchases_units_check CHECK ((units > 0))
);

CREATE TABLE plangate.passkey_challenges (
    hash text NOT NULL COLLATE pg_catalog."C",
    session_id text COLLATE pg_catalog."C",
    expires_at timestamp with time zone NOT NULL
);

CREATE TABLE plangate.passkeys (
    id text NOT NULL COLLATE pg_catalog."C",
    user_id text NOT NULL COLLATE pg_catalog."C",
    credential_id text NOT NULL COLLATE pg_catalog."C",
    public_key text NOT NULL,
    counter bigint NOT NULL,
    transports text[] NOT NULL,
    synced boolean NOT NULL,
    name text NOT NULL,
    created_at timestamp with time zone NOT NULL,
    last_used_at timestamp with time zone
);

CREATE TABLE plangate.plan_grants (
    org_id text NOT NULL COLLATE pg_catalog."C",
    source text NOT NULL,
    reference text NOT NULL,
    plan text NOT NULL,
    ends_at timestamp with time zone,
    CONSTRAINT plan_grants_source_check CHECK ((source = ANY (ARRAY['subscription'::text, 'trial'::text, 'license'::text, 'operator'::text, 'identity'::text])))
);

CREATE TABLE plangate.plan_terms (
    org_id text NOT NULL COLLATE pg_catalog."C",
    announced_plan text,
    anchor timestamp with time zone,
    free_allowance boolean DEFAULT true NOT NULL,
    overrides jsonb,
    subscription jsonb,
    seats integer,
    purchase jsonb,
    spending jsonb,
    paying boolean GENERATED ALWAYS AS ((((subscription ->> 'status'::text) = 'active'::text) AND ((subscription ->> 'collectionPaused'::text) = 'false'::text))) STORED,
    CONSTRAINT plan_terms_seats_check CHECK ((seats >= 0))
);

CREATE UNLOGGED TABLE plangate.rate_limits (
    key text NOT NULL COLLATE pg_catalog."C",
    hits integer NOT NULL,
    expires_at timestamp with time zone NOT NULL
);

CREATE TABLE plangate.recurring_revenue (
    id bigint NOT NULL,
    org_id text NOT NULL COLLATE pg_catalog."C",
    currency text NOT NULL COLLATE pg_catalog."C",
    monthly numeric(20,4) NOT NULL,
    since timestamp with time zone NOT NULL,
    until timestamp with time zone,
    CONSTRAINT recurring_revenue_monthly_check CHECK ((monthly >= (0)::numeric))
);

ALTER TABLE plangate.recurring_revenue ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME plangate.recurring_revenue_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

CREATE TABLE plangate.refresh_tokens (
    hash text NOT NULL COLLATE pg_catalog."C",
    session_id text NOT NULL COLLATE pg_catalog."C",
    used_at timestamp with time zone,
    sealed_successor text,
    expires_at timestamp with time zone NOT NULL,
    CONSTRAINT refresh_tokens_check CHECK (((used_at IS NULL) = (sealed_successor IS NULL)))
);

CREATE TABLE plangate.resource_claims (
    org_id text NOT NULL COLLATE pg_catalog."C",
    resource text NOT NULL,
    id text NOT NULL,
    ticket text NOT NULL,
    quantity bigint NOT NULL,
    expires_at timestamp with time zone,
    CONSTRAINT resource_claims_quantity_check CHECK ((quantity >= 0))
);

CREATE TABLE plangate.resource_usage (
    org_id text NOT NULL COLLATE pg_catalog."C",
    resource text NOT NULL,
    used bigint DEFAULT 0 NOT NULL,
    lapses_at timestamp with time zone,
    CONSTRAINT resource_usage_used_check CHECK ((used >= 0))
);

CREATE TABLE plangate.second_factors (
    user_id text NOT NULL COLLATE pg_catalog."C",
    sealed_secret text NOT NULL,
    last_step integer DEFAULT 0 NOT NULL,
    backup_codes text[] NOT NULL
);

CREATE TABLE plangate.service_keys (
    id text NOT NULL COLLATE pg_catalog."C",
    hash text NOT NULL COLLATE pg_catalog."C",
    name text NOT NULL,
    preview text NOT NULL,
    scopes text[] NOT NULL,
    created_by text,
    created_at timestamp with time zone NOT NULL,
    last_used_at timestamp with time zone,
    expires_at timestamp with time zone
);

CREATE TABLE plangate.sessions (
    id text NOT NULL COLLATE pg_catalog."C",
    user_id text NOT NULL COLLATE pg_catalog."C",
    auth_method text NOT NULL,
    remember_me boolean NOT NULL,
    ip_address text,
    user_agent text,
    location text,
    device_id text,
    created_at timestamp with time zone NOT NULL,
    last_active_at timestamp with time zone NOT NULL,
    expires_at timestamp with time zone NOT NULL,
    sso_org_id text COLLATE pg_catalog."C",
    proven_at timestamp with time zone,
    impersonator_id text COLLATE pg_catalog."C",
    passed_two_factor boolean DEFAULT false NOT NULL
);

CREATE TABLE plangate.sign_in_policies (
    org_id text NOT NULL COLLATE pg_catalog."C",
    require_sso boolean NOT NULL,
    require_two_factor boolean NOT NULL
);

CREATE TABLE plangate.spender_usage (
    account_id text NOT NULL COLLATE pg_catalog."C",
    meter text NOT NULL,
    spender_id text NOT NULL COLLATE pg_catalog."C",
    period_id integer NOT NULL,
    used bigint NOT NULL,
    debt bigint DEFAULT 0 NOT NULL,
    fresh_at bigint DEFAULT 0 NOT NULL,
    windows jsonb DEFAULT '{}'::jsonb NOT NULL,
    holds jsonb DEFAULT '{}'::jsonb NOT NULL,
    CONSTRAINT spender_usage_debt_check CHECK ((debt >= 0)),
    CONSTRAINT spender_usage_used_check CHECK ((used >= 0))
)
WITH (fillfactor='70');

CREATE TABLE plangate.sso_connections (
    org_id text NOT NULL COLLATE pg_catalog."C",
    revision text NOT NULL,
    sealed_settings text NOT NULL,
    default_role text NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    CONSTRAINT sso_connections_default_role_check CHECK ((default_role = ANY (ARRAY['admin'::text, 'member'::text, 'viewer'::text])))
);

CREATE TABLE plangate.sso_domains (
    org_id text NOT NULL COLLATE pg_catalog."C",
    domain text NOT NULL COLLATE pg_catalog."C",
    challenge text NOT NULL,
    created_at timestamp with time zone NOT NULL,
    verified_at timestamp with time zone
);

CREATE TABLE plangate.sso_known_addresses (
    org_id text NOT NULL COLLATE pg_catalog."C",
    email_hash text NOT NULL COLLATE pg_catalog."C"
);

CREATE TABLE plangate.stripe_events (
    id text NOT NULL COLLATE pg_catalog."C",
    expires_at timestamp with time zone NOT NULL
);

CREATE TABLE plangate.top_up_attempts (
    id text NOT NULL COLLATE pg_catalog."C",
    org_id text NOT NULL COLLATE pg_catalog."C",
    number integer NOT NULL,
    agreement jsonb NOT NULL,
    status text NOT NULL,
    invoice_id text COLLATE pg_catalog."C",
    payment jsonb,
    created_at timestamp with time zone NOT NULL,
    period_end timestamp with time zone NOT NULL,
    check_at timestamp with time zone
);

CREATE TABLE plangate.top_ups (
    org_id text NOT NULL COLLATE pg_catalog."C",
    agreement jsonb NOT NULL,
    obstacle text,
    payment_url text
);

CREATE TABLE plangate.trials (
    user_id text NOT NULL COLLATE pg_catalog."C",
    email_hash text NOT NULL COLLATE pg_catalog."C",
    org_id text NOT NULL COLLATE pg_catalog."C",
    started_at timestamp with time zone NOT NULL
);

CREATE TABLE plangate.upgrades (
    org_id text NOT NULL COLLATE pg_catalog."C",
    meter text NOT NULL COLLATE pg_catalog."C",
    bought_at timestamp with time zone NOT NULL
);

CREATE TABLE plangate.usage_leaders (
    counted_on date NOT NULL,
    org_ids text[] NOT NULL
);

CREATE TABLE plangate.used_seats (
    org_id text NOT NULL COLLATE pg_catalog."C",
    user_id text NOT NULL COLLATE pg_catalog."C",
    addon text NOT NULL COLLATE pg_catalog."C",
    noted_at timestamp with time zone NOT NULL,
    expires_at timestamp with time zone NOT NULL
);

CREATE TABLE plangate.users (
    id text NOT NULL COLLATE pg_catalog."C",
    email text NOT NULL,
    email_verified boolean DEFAULT false NOT NULL,
    password_hash text,
    name text NOT NULL,
    first_name text,
    last_name text,
    username text,
    avatar_url text,
    bio text,
    location text,
    preferences jsonb DEFAULT '{}'::jsonb NOT NULL,
    provider text NOT NULL,
    two_factor_enabled boolean DEFAULT false NOT NULL,
    terms_accepted_at timestamp with time zone,
    disabled_at timestamp with time zone,
    login_count integer DEFAULT 0 NOT NULL,
    last_login_at timestamp with time zone,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    sign_up_contested boolean DEFAULT false NOT NULL,
    external_id text COLLATE pg_catalog."C",
    metadata jsonb DEFAULT '{}'::jsonb NOT NULL
);

CREATE TABLE plangate.webhook_deliveries (
    id text NOT NULL COLLATE pg_catalog."C",
    "position" bigint NOT NULL,
    endpoint_id text NOT NULL COLLATE pg_catalog."C",
    event_id text NOT NULL,
    type text NOT NULL,
    body text NOT NULL,
    personal_to text COLLATE pg_catalog."C",
    status text DEFAULT 'pending'::text NOT NULL,
    attempts jsonb DEFAULT '[]'::jsonb NOT NULL,
    next_attempt_at timestamp with time zone,
    created_at timestamp with time zone NOT NULL,
    expires_at timestamp with time zone NOT NULL,
    CONSTRAINT webhook_deliveries_check CHECK (((status = 'pending'::text) = (next_attempt_at IS NOT NULL))),
    CONSTRAINT webhook_deliveries_status_check CHECK ((status = ANY (ARRAY['pending'::text, 'succeeded'::text, 'failed'::text])))
);

ALTER TABLE plangate.webhook_deliveries ALTER COLUMN "position" ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME plangate.webhook_deliveries_position_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

CREATE TABLE plangate.webhook_endpoints (
    id text NOT NULL COLLATE pg_catalog."C",
    org_id text COLLATE pg_catalog."C",
    url text NOT NULL,
    description text,
    events text[],
    enabled boolean NOT NULL,
    sealed_secret text NOT NULL,
    sealed_former_secret text,
    former_secret_ends_at timestamp with time zone,
    url_set_by text COLLATE pg_catalog."C",
    created_at timestamp with time zone NOT NULL
);

CREATE TABLE plangate.ws_tickets (
    hash text NOT NULL COLLATE pg_catalog."C",
    session_id text NOT NULL COLLATE pg_catalog."C",
    expires_at timestamp with time zone NOT NULL
);

CREATE TABLE plangate_jobs._private_job_queues (
    id integer NOT NULL,
    queue_name text NOT NULL,
    locked_at timestamp with time zone,
    locked_by text,
    is_available boolean GENERATED ALWAYS AS ((locked_at IS NULL)) STORED NOT NULL,
    CONSTRAINT job_queues_queue_name_check CHECK ((length(queue_name) <= 128))
);

CREATE TABLE plangate_jobs._private_known_crontabs (
    identifier text NOT NULL,
    known_since timestamp with time zone NOT NULL,
    last_execution timestamp with time zone
);

CREATE TABLE plangate_jobs._private_tasks (
    id integer NOT NULL,
    identifier text NOT NULL,
    CONSTRAINT tasks_identifier_check CHECK ((length(identifier) <= 128))
);

ALTER TABLE plangate_jobs._private_job_queues ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME plangate_jobs.job_queues_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

CREATE VIEW plangate_jobs.jobs AS
 SELECT jobs.id,
    job_queues.queue_name,
    tasks.identifier AS task_identifier,
    jobs.priority,
    jobs.run_at,
    jobs.attempts,
    jobs.max_attempts,
    jobs.last_error,
    jobs.created_at,
    jobs.updated_at,
    jobs.key,
    jobs.locked_at,
    jobs.locked_by,
    jobs.revision,
    jobs.flags
   FROM ((plangate_jobs._private_jobs jobs
     JOIN plangate_jobs._private_tasks tasks ON ((tasks.id = jobs.task_id)))
     LEFT JOIN plangate_jobs._private_job_queues job_queues ON ((job_queues.id = jobs.job_queue_id)));

ALTER TABLE plangate_jobs._private_jobs ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME plangate_jobs.jobs_id_seq1
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

CREATE TABLE plangate_jobs.migrations (
    id integer NOT NULL,
    ts timestamp with time zone DEFAULT now() NOT NULL,
    breaking boolean DEFAULT false NOT NULL
);

ALTER TABLE plangate_jobs._private_tasks ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME plangate_jobs.tasks_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

ALTER TABLE ONLY plangate.migrations ALTER COLUMN id SET DEFAULT nextval('plangate.migrations_id_seq'::regclass);

INSERT INTO plangate.api_keys VALUES
	('key_0mxwzdht15d05cf9b4018cf939756', '53ab8791ea465ef0add5848c7722b48916fe9a4339e61196c896d3d9e2978ad8', 'usr_0mxwzdh2je7b29a66aeecc79133e1', 'org_0mxwzdh2z5b40577d23d3d5b93398', 'CI', NULL, 'pgk_sd7j...FCRY', NULL, '{"credits": 400}', '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', NULL, NULL);

INSERT INTO plangate.audit_log OVERRIDING SYSTEM VALUE VALUES
	(1, 'user.created', 'usr_0mxwzdh2je7b29a66aeecc79133e1', NULL, 'usr_0mxwzdh2je7b29a66aeecc79133e1', NULL, NULL, '{"provider": "email"}', '2026-03-10 12:00:00+00'),
	(2, 'org.created', 'usr_0mxwzdh2je7b29a66aeecc79133e1', 'org_0mxwzdh2z5b40577d23d3d5b93398', 'usr_0mxwzdh2je7b29a66aeecc79133e1', NULL, NULL, '{}', '2026-03-10 12:00:00+00'),
	(3, 'trial.started', 'usr_0mxwzdh2je7b29a66aeecc79133e1', 'org_0mxwzdh2z5b40577d23d3d5b93398', 'usr_0mxwzdh2je7b29a66aeecc79133e1', NULL, NULL, '{"plan": "starter", "endsAt": "2026-03-24T12:00:00.000Z"}', '2026-03-10 12:00:00+00'),
	(4, 'session.started', 'usr_0mxwzdh2je7b29a66aeecc79133e1', NULL, 'usr_0mxwzdh2je7b29a66aeecc79133e1', 'ses_0mxwzdh4722f650d9848d9032dc43', '127.0.0.1', '{"authMethod": "password"}', '2026-03-10 12:00:00+00'),
	(5, 'user.created', 'usr_0mxwzdh5k4f0693593803c03d2957', NULL, 'usr_0mxwzdh5k4f0693593803c03d2957', NULL, NULL, '{"provider": "email"}', '2026-03-10 12:00:00+00'),
	(6, 'org.created', 'usr_0mxwzdh5k4f0693593803c03d2957', 'org_0mxwzdh5q0188479b528032c48658', 'usr_0mxwzdh5k4f0693593803c03d2957', NULL, NULL, '{}', '2026-03-10 12:00:00+00'),
	(7, 'trial.started', 'usr_0mxwzdh5k4f0693593803c03d2957', 'org_0mxwzdh5q0188479b528032c48658', 'usr_0mxwzdh5k4f0693593803c03d2957', NULL, NULL, '{"plan": "starter", "endsAt": "2026-03-24T12:00:00.000Z"}', '2026-03-10 12:00:00+00'),
	(8, 'session.started', 'usr_0mxwzdh5k4f0693593803c03d2957', NULL, 'usr_0mxwzdh5k4f0693593803c03d2957', 'ses_0mxwzdh6qbed813040bea408aa9fd', '127.0.0.1', '{"authMethod": "password"}', '2026-03-10 12:00:00+00'),
	(9, 'user.created', 'usr_0mxwzdh742ca322ebb46ad02e1967', NULL, 'usr_0mxwzdh742ca322ebb46ad02e1967', NULL, NULL, '{"provider": "email"}', '2026-03-10 12:00:00+00'),
	(10, 'org.created', 'usr_0mxwzdh742ca322ebb46ad02e1967', 'org_0mxwzdh79cca80bcc685b01e14564', 'usr_0mxwzdh742ca322ebb46ad02e1967', NULL, NULL, '{}', '2026-03-10 12:00:00+00'),
	(11, 'trial.started', 'usr_0mxwzdh742ca322ebb46ad02e1967', 'org_0mxwzdh79cca80bcc685b01e14564', 'usr_0mxwzdh742ca322ebb46ad02e1967', NULL, NULL, '{"plan": "starter", "endsAt": "2026-03-24T12:00:00.000Z"}', '2026-03-10 12:00:00+00'),
	(12, 'session.started', 'usr_0mxwzdh742ca322ebb46ad02e1967', NULL, 'usr_0mxwzdh742ca322ebb46ad02e1967', 'ses_0mxwzdh82b55c2c9ecaf69a34015c', '127.0.0.1', '{"authMethod": "password"}', '2026-03-10 12:00:00+00'),
	(13, 'plan.granted', NULL, 'org_0mxwzdh79cca80bcc685b01e14564', 'operator', NULL, NULL, '{"plan": "team"}', '2026-03-10 12:00:00+00'),
	(14, 'user.email-verified', 'usr_0mxwzdh2je7b29a66aeecc79133e1', NULL, 'usr_0mxwzdh2je7b29a66aeecc79133e1', NULL, '127.0.0.1', '{}', '2026-03-10 12:00:00+00'),
	(15, 'user.email-verified', 'usr_0mxwzdh5k4f0693593803c03d2957', NULL, 'usr_0mxwzdh5k4f0693593803c03d2957', NULL, '127.0.0.1', '{}', '2026-03-10 12:00:00+00'),
	(16, 'billing.subscription_changed', NULL, 'org_0mxwzdh2z5b40577d23d3d5b93398', 'system', 'sub_d3467d1988df504d0973ef53', NULL, '{"after": "pro, active, each month, period ends 2026-04-10T12:00:00Z", "before": "none"}', '2026-03-10 12:00:00+00'),
	(17, 'license.issued', NULL, NULL, 'operator', 'lic_0mxwzdhi3b0dd89974d7d5407d655', NULL, '{"days": 365, "plan": "pro"}', '2026-03-10 12:00:00+00'),
	(18, 'license.issued', NULL, NULL, 'operator', 'lic_0mxwzdhif8ada3c0d005a8f143785', NULL, '{"days": 365, "plan": "pro"}', '2026-03-10 12:00:00+00'),
	(19, 'license.activated', 'usr_0mxwzdh5k4f0693593803c03d2957', 'org_0mxwzdh5q0188479b528032c48658', 'usr_0mxwzdh5k4f0693593803c03d2957', 'lic_0mxwzdhi3b0dd89974d7d5407d655', '127.0.0.1', '{"plan": "pro", "keyLast4": "0CE1", "expiresAt": "2027-03-10T12:00:00.000Z"}', '2026-03-10 12:00:00+00'),
	(20, 'invitation.created', 'usr_0mxwzdh2je7b29a66aeecc79133e1', 'org_0mxwzdh2z5b40577d23d3d5b93398', 'usr_0mxwzdh2je7b29a66aeecc79133e1', 'inv_0mxwzdhjhdca0fb083940d96ae875', '127.0.0.1', '{"role": "member", "email": "member@example.com"}', '2026-03-10 12:00:00+00'),
	(21, 'member.added', 'usr_0mxwzdh5k4f0693593803c03d2957', 'org_0mxwzdh2z5b40577d23d3d5b93398', 'usr_0mxwzdh5k4f0693593803c03d2957', 'usr_0mxwzdh5k4f0693593803c03d2957', NULL, '{"via": "invitation", "role": "member"}', '2026-03-10 12:00:00+00'),
	(22, 'member.budget-changed', 'usr_0mxwzdh2je7b29a66aeecc79133e1', 'org_0mxwzdh2z5b40577d23d3d5b93398', 'usr_0mxwzdh2je7b29a66aeecc79133e1', 'usr_0mxwzdh5k4f0693593803c03d2957', '127.0.0.1', '{"to": 20, "from": null}', '2026-03-10 12:00:00+00'),
	(23, 'invitation.created', 'usr_0mxwzdh2je7b29a66aeecc79133e1', 'org_0mxwzdh2z5b40577d23d3d5b93398', 'usr_0mxwzdh2je7b29a66aeecc79133e1', 'inv_0mxwzdhp26757501f2182b71f946e', '127.0.0.1', '{"role": "member", "email": "invited@example.com"}', '2026-03-10 12:00:00+00'),
	(24, 'api-key.created', 'usr_0mxwzdh2je7b29a66aeecc79133e1', 'org_0mxwzdh2z5b40577d23d3d5b93398', 'usr_0mxwzdh2je7b29a66aeecc79133e1', 'key_0mxwzdht15d05cf9b4018cf939756', NULL, '{"name": "CI", "permissions": null}', '2026-03-10 12:00:00+00'),
	(25, 'credits.granted', NULL, 'org_0mxwzdh2z5b40577d23d3d5b93398', 'operator', 'grt_0mxwzdhujbbd84bdbd083f26cae1b', NULL, '{"meter": "credits", "amount": 25, "reason": "Goodwill", "expiresAt": null}', '2026-03-10 12:00:00+00'),
	(26, 'plan.overridden', NULL, 'org_0mxwzdh2z5b40577d23d3d5b93398', 'operator', NULL, NULL, '{"limits": {"projects": 2}, "features": {}, "allowances": {}}', '2026-03-10 12:00:00+00'),
	(27, 'webhook.created', 'usr_0mxwzdh2je7b29a66aeecc79133e1', 'org_0mxwzdh2z5b40577d23d3d5b93398', 'usr_0mxwzdh2je7b29a66aeecc79133e1', 'whk_0mxwzdhvzbf97f6dcf52b797dff66', NULL, '{"host": "127.0.0.1:39533", "enabled": true}', '2026-03-10 12:00:00+00'),
	(28, 'sso.domain-proven', NULL, 'org_0mxwzdh79cca80bcc685b01e14564', 'operator', NULL, NULL, '{"domain": "tenant.example"}', '2026-03-10 12:00:00+00'),
	(29, 'sso.connection-set', 'usr_0mxwzdh742ca322ebb46ad02e1967', 'org_0mxwzdh79cca80bcc685b01e14564', 'usr_0mxwzdh742ca322ebb46ad02e1967', NULL, NULL, '{"issuer": "http://127.0.0.1:44055", "protocol": "oidc", "defaultRole": "member"}', '2026-03-10 12:00:00+00'),
	(30, 'user.created', 'usr_0mxwzdi0i5a107a00446437de3cae', NULL, 'usr_0mxwzdi0i5a107a00446437de3cae', NULL, NULL, '{"provider": "sso"}', '2026-03-10 12:00:00+00'),
	(31, 'identity.linked', 'usr_0mxwzdi0i5a107a00446437de3cae', NULL, 'usr_0mxwzdi0i5a107a00446437de3cae', 'idn_0mxwzdi0p7c0f3519b76eb4587654', NULL, '{"provider": "sso"}', '2026-03-10 12:00:00+00'),
	(32, 'member.added', 'usr_0mxwzdi0i5a107a00446437de3cae', 'org_0mxwzdh79cca80bcc685b01e14564', 'usr_0mxwzdi0i5a107a00446437de3cae', 'usr_0mxwzdi0i5a107a00446437de3cae', NULL, '{"via": "sso", "role": "member"}', '2026-03-10 12:00:00+00'),
	(33, 'session.started', 'usr_0mxwzdi0i5a107a00446437de3cae', NULL, 'usr_0mxwzdi0i5a107a00446437de3cae', 'ses_0mxwzdi1bb7ef99eee7ab7c90128c', '127.0.0.1', '{"authMethod": "sso"}', '2026-03-10 12:00:00+00'),
	(34, 'sso.policy-changed', 'usr_0mxwzdh742ca322ebb46ad02e1967', 'org_0mxwzdh79cca80bcc685b01e14564', 'usr_0mxwzdh742ca322ebb46ad02e1967', NULL, NULL, '{"requireSso": true}', '2026-03-10 12:00:00+00'),
	(35, 'user.created', 'usr_0mxwzdi1z785ec66d22bf3945d999', NULL, 'usr_0mxwzdi1z785ec66d22bf3945d999', NULL, NULL, '{"provider": "email"}', '2026-03-10 12:00:00+00'),
	(36, 'org.created', 'usr_0mxwzdi1z785ec66d22bf3945d999', 'org_0mxwzdi247b33f79e7dab4630ac24', 'usr_0mxwzdi1z785ec66d22bf3945d999', NULL, NULL, '{}', '2026-03-10 12:00:00+00'),
	(37, 'trial.started', 'usr_0mxwzdi1z785ec66d22bf3945d999', 'org_0mxwzdi247b33f79e7dab4630ac24', 'usr_0mxwzdi1z785ec66d22bf3945d999', NULL, NULL, '{"plan": "starter", "endsAt": "2026-03-24T12:00:00.000Z"}', '2026-03-10 12:00:00+00'),
	(38, 'session.started', 'usr_0mxwzdi1z785ec66d22bf3945d999', NULL, 'usr_0mxwzdi1z785ec66d22bf3945d999', 'ses_0mxwzdi2t690f41cbdaacd8fd485b', '127.0.0.1', '{"authMethod": "password"}', '2026-03-10 12:00:00+00'),
	(39, 'billing.subscription_changed', NULL, 'org_0mxwzdi247b33f79e7dab4630ac24', 'system', 'sub_bc9aefe01cee2ce0b20e7fa6', NULL, '{"after": "scale, step large, with {\"space\":2}, active, each month, period ends 2026-04-10T12:00:00Z", "before": "none"}', '2026-03-10 12:00:00+00'),
	(40, 'invitation.created', 'usr_0mxwzdi1z785ec66d22bf3945d999', 'org_0mxwzdi247b33f79e7dab4630ac24', 'usr_0mxwzdi1z785ec66d22bf3945d999', 'inv_0mxwzdi6s322b2fccb45a8dc286d5', '127.0.0.1', '{"role": "member", "email": "user-8e964d5f1202@example.com"}', '2026-03-10 12:00:00+00'),
	(41, 'user.created', 'usr_0mxwzdiae44cb24ed0b5c7023ab8c', NULL, 'usr_0mxwzdiae44cb24ed0b5c7023ab8c', NULL, NULL, '{"provider": "email"}', '2026-03-10 12:00:00+00'),
	(42, 'member.added', 'usr_0mxwzdiae44cb24ed0b5c7023ab8c', 'org_0mxwzdi247b33f79e7dab4630ac24', 'usr_0mxwzdiae44cb24ed0b5c7023ab8c', 'usr_0mxwzdiae44cb24ed0b5c7023ab8c', NULL, '{"via": "invitation", "role": "member"}', '2026-03-10 12:00:00+00'),
	(43, 'session.started', 'usr_0mxwzdiae44cb24ed0b5c7023ab8c', NULL, 'usr_0mxwzdiae44cb24ed0b5c7023ab8c', 'ses_0mxwzdiax353dcae8a562c478a83e', '127.0.0.1', '{"authMethod": "password"}', '2026-03-10 12:00:00+00'),
	(44, 'invitation.created', 'usr_0mxwzdi1z785ec66d22bf3945d999', 'org_0mxwzdi247b33f79e7dab4630ac24', 'usr_0mxwzdi1z785ec66d22bf3945d999', 'inv_0mxwzdic310ed55c25d73ce23fdc9', '127.0.0.1', '{"role": "member", "email": "user-93bbf936ce35@example.com"}', '2026-03-10 12:00:00+00'),
	(45, 'billing.subscription_changed', NULL, 'org_0mxwzdi247b33f79e7dab4630ac24', 'system', 'sub_bc9aefe01cee2ce0b20e7fa6', NULL, '{"after": "scale, step large, with {\"space\":2}, active, each month, period ends 2026-04-10T12:00:00Z", "before": "scale, step large, with {\"space\":2}, active, each month, period ends 2026-04-10T12:00:00Z"}', '2026-03-10 12:00:00+00'),
	(46, 'user.created', 'usr_0mxwzdifw49163c78b33a0ee233b1', NULL, 'usr_0mxwzdifw49163c78b33a0ee233b1', NULL, NULL, '{"provider": "email"}', '2026-03-10 12:00:00+00'),
	(47, 'member.added', 'usr_0mxwzdifw49163c78b33a0ee233b1', 'org_0mxwzdi247b33f79e7dab4630ac24', 'usr_0mxwzdifw49163c78b33a0ee233b1', 'usr_0mxwzdifw49163c78b33a0ee233b1', NULL, '{"via": "invitation", "role": "member"}', '2026-03-10 12:00:00+00'),
	(48, 'session.started', 'usr_0mxwzdifw49163c78b33a0ee233b1', NULL, 'usr_0mxwzdifw49163c78b33a0ee233b1', 'ses_0mxwzdigk2c09ada0b02a527c823d', '127.0.0.1', '{"authMethod": "password"}', '2026-03-10 12:00:00+00'),
	(49, 'member.seat-changed', 'usr_0mxwzdi1z785ec66d22bf3945d999', 'org_0mxwzdi247b33f79e7dab4630ac24', 'usr_0mxwzdi1z785ec66d22bf3945d999', 'usr_0mxwzdiae44cb24ed0b5c7023ab8c', '127.0.0.1', '{"to": {"seat": true, "addons": ["premium"]}, "from": {"seat": true, "addons": []}}', '2026-03-10 12:00:00+00'),
	(50, 'member.seat-changed', 'usr_0mxwzdi1z785ec66d22bf3945d999', 'org_0mxwzdi247b33f79e7dab4630ac24', 'usr_0mxwzdi1z785ec66d22bf3945d999', 'usr_0mxwzdifw49163c78b33a0ee233b1', '127.0.0.1', '{"to": {"seat": false, "addons": []}, "from": {"seat": true, "addons": []}}', '2026-03-10 12:00:00+00'),
	(51, 'billing.subscription_changed', NULL, 'org_0mxwzdi247b33f79e7dab4630ac24', 'system', 'sub_bc9aefe01cee2ce0b20e7fa6', NULL, '{"after": "scale, step large, with {\"premium\":1,\"space\":2}, active, each month, period ends 2026-04-10T12:00:00Z", "before": "scale, step large, with {\"space\":2}, active, each month, period ends 2026-04-10T12:00:00Z"}', '2026-03-10 12:00:00+00'),
	(52, 'billing.subscription_changed', NULL, 'org_0mxwzdi247b33f79e7dab4630ac24', 'system', 'sub_bc9aefe01cee2ce0b20e7fa6', NULL, '{"after": "scale, step large, with {\"premium\":1,\"space\":2}, active, each month, period ends 2026-04-10T12:00:00Z", "before": "scale, step large, with {\"premium\":1,\"space\":2}, active, each month, period ends 2026-04-10T12:00:00Z"}', '2026-03-10 12:00:00+00'),
	(53, 'service.called', NULL, NULL, 'operator', NULL, NULL, '{"route": "POST /v1/service/billing/reconcile", "params": {}}', '2026-03-10 12:00:00+00'),
	(54, 'user.created', 'usr_0mxwzdiqd683094a2ace65f80ae82', NULL, 'usr_0mxwzdiqd683094a2ace65f80ae82', NULL, NULL, '{"provider": "email"}', '2026-03-10 12:00:00+00'),
	(55, 'org.created', 'usr_0mxwzdiqd683094a2ace65f80ae82', 'org_0mxwzdiqhb2069408d59a828b3f34', 'usr_0mxwzdiqd683094a2ace65f80ae82', NULL, NULL, '{}', '2026-03-10 12:00:00+00'),
	(56, 'trial.started', 'usr_0mxwzdiqd683094a2ace65f80ae82', 'org_0mxwzdiqhb2069408d59a828b3f34', 'usr_0mxwzdiqd683094a2ace65f80ae82', NULL, NULL, '{"plan": "starter", "endsAt": "2026-03-24T12:00:00.000Z"}', '2026-03-10 12:00:00+00'),
	(57, 'session.started', 'usr_0mxwzdiqd683094a2ace65f80ae82', NULL, 'usr_0mxwzdiqd683094a2ace65f80ae82', 'ses_0mxwzdiqy76cac45e5ea89861a0b1', '127.0.0.1', '{"authMethod": "password"}', '2026-03-10 12:00:00+00'),
	(58, 'billing.subscription_changed', NULL, 'org_0mxwzdiqhb2069408d59a828b3f34', 'system', 'sub_d7dfafb7b83c10f3d299bd54', NULL, '{"after": "scale, step small, active, each month, period ends 2026-04-10T12:00:00Z", "before": "none"}', '2026-03-10 12:00:00+00'),
	(59, 'billing.spending_changed', 'usr_0mxwzdiqd683094a2ace65f80ae82', 'org_0mxwzdiqhb2069408d59a828b3f34', 'usr_0mxwzdiqd683094a2ace65f80ae82', NULL, NULL, '{"limit": 1800, "overage": true}', '2026-03-10 12:00:00+00'),
	(60, 'billing.overage_invoiced', NULL, 'org_0mxwzdiqhb2069408d59a828b3f34', 'system', 'in_1c78fa47628440bf3a5b670b', NULL, '{"after": "paid", "before": "pending"}', '2026-03-10 12:00:00+00'),
	(61, 'service.called', NULL, NULL, 'operator', NULL, NULL, '{"route": "POST /v1/service/billing/reconcile", "params": {}}', '2026-03-10 12:00:00+00'),
	(62, 'billing.subscription_changed', NULL, 'org_0mxwzdiqhb2069408d59a828b3f34', 'system', 'sub_d7dfafb7b83c10f3d299bd54', NULL, '{"after": "scale, step small, active, each month, period ends 2026-04-10T12:00:00Z, then pro", "before": "scale, step small, active, each month, period ends 2026-04-10T12:00:00Z"}', '2026-03-10 12:00:00+00'),
	(63, 'user.created', 'usr_0mxwzdj2ibf3a325e1c14048efcd5', NULL, 'usr_0mxwzdj2ibf3a325e1c14048efcd5', NULL, NULL, '{"provider": "email"}', '2026-03-10 12:00:00+00'),
	(64, 'org.created', 'usr_0mxwzdj2ibf3a325e1c14048efcd5', 'org_0mxwzdj2n7c13aa0d29723b05aa3e', 'usr_0mxwzdj2ibf3a325e1c14048efcd5', NULL, NULL, '{}', '2026-03-10 12:00:00+00'),
	(65, 'trial.started', 'usr_0mxwzdj2ibf3a325e1c14048efcd5', 'org_0mxwzdj2n7c13aa0d29723b05aa3e', 'usr_0mxwzdj2ibf3a325e1c14048efcd5', NULL, NULL, '{"plan": "starter", "endsAt": "2026-03-24T12:00:00.000Z"}', '2026-03-10 12:00:00+00'),
	(66, 'session.started', 'usr_0mxwzdj2ibf3a325e1c14048efcd5', NULL, 'usr_0mxwzdj2ibf3a325e1c14048efcd5', 'ses_0mxwzdj3g5e55ddaef468b72be848', '127.0.0.1', '{"authMethod": "password"}', '2026-03-10 12:00:00+00'),
	(78, 'user.created', 'usr_0mxwzdjhtb6e444fda07b717295d9', NULL, 'usr_0mxwzdjhtb6e444fda07b717295d9', NULL, NULL, '{"provider": "external"}', '2026-03-10 12:00:00+00'),
	(79, 'member.added', 'usr_0mxwzdjhtb6e444fda07b717295d9', 'org_0mxwzdjglcfa19d4724160fd4a317', 'usr_0mxwzdjhtb6e444fda07b717295d9', 'usr_0mxwzdjhtb6e444fda07b717295d9', NULL, '{"via": "external", "role": "member"}', '2026-03-10 12:00:00+00'),
	(82, 'user.updated', 'usr_0mxwzdjg5793ee44785601331e25d', NULL, 'operator', NULL, NULL, '{"fields": ["metadata"]}', '2026-03-10 12:00:00+00'),
	(83, 'member.removed', NULL, 'org_0mxwzdjglcfa19d4724160fd4a317', 'operator', 'usr_0mxwzdjhtb6e444fda07b717295d9', NULL, '{"role": "member"}', '2026-03-10 12:00:00+00'),
	(84, 'member.removed', NULL, 'org_0mxwzdjglcfa19d4724160fd4a317', 'operator', 'usr_0mxwzdjire01340e9c41e305c4bfa', NULL, '{"role": "member"}', '2026-03-10 12:00:00+00'),
	(85, 'user.deleted', 'usr_0mxwzdjire01340e9c41e305c4bfa', NULL, 'operator', NULL, NULL, '{}', '2026-03-10 12:00:00+00'),
	(86, 'user.created', 'usr_0mxwzdjkr8a21dfe984627b1e226d', NULL, 'usr_0mxwzdjkr8a21dfe984627b1e226d', NULL, NULL, '{"provider": "email"}', '2026-03-10 12:00:00+00'),
	(87, 'org.created', 'usr_0mxwzdjkr8a21dfe984627b1e226d', 'org_0mxwzdjkv67ffeeb7444bf1a778cc', 'usr_0mxwzdjkr8a21dfe984627b1e226d', NULL, NULL, '{}', '2026-03-10 12:00:00+00'),
	(88, 'trial.started', 'usr_0mxwzdjkr8a21dfe984627b1e226d', 'org_0mxwzdjkv67ffeeb7444bf1a778cc', 'usr_0mxwzdjkr8a21dfe984627b1e226d', NULL, NULL, '{"plan": "starter", "endsAt": "2026-03-24T12:00:00.000Z"}', '2026-03-10 12:00:00+00'),
	(67, 'billing.top_up_agreed', 'usr_0mxwzdj2ibf3a325e1c14048efcd5', 'org_0mxwzdj2n7c13aa0d29723b05aa3e', 'usr_0mxwzdj2ibf3a325e1c14048efcd5', 'agr_0mxwzdj5hbeff0775363f318a994d', NULL, '{"pack": "refill", "text": "Whenever the balance falls below 20 credits, buy 100 credits and charge $10.00 to the saved payment method, until this is turned off. What is bought expires after 20 days.", "below": 20, "count": 1, "meter": "credits", "amount": 1000, "currency": "usd", "quantity": 100, "expiresInDays": 20}', '2026-03-10 12:00:00+00'),
	(68, 'service.called', NULL, NULL, 'operator', NULL, NULL, '{"route": "POST /v1/service/billing/reconcile", "params": {}}', '2026-03-10 12:00:00+00'),
	(69, 'user.created', 'usr_0mxwzdj9k328c43d440a827e4f3ea', NULL, 'usr_0mxwzdj9k328c43d440a827e4f3ea', NULL, NULL, '{"provider": "email"}', '2026-03-10 12:00:00+00'),
	(70, 'org.created', 'usr_0mxwzdj9k328c43d440a827e4f3ea', 'org_0mxwzdj9t526b1a6893bccf5583d4', 'usr_0mxwzdj9k328c43d440a827e4f3ea', NULL, NULL, '{}', '2026-03-10 12:00:00+00'),
	(71, 'trial.started', 'usr_0mxwzdj9k328c43d440a827e4f3ea', 'org_0mxwzdj9t526b1a6893bccf5583d4', 'usr_0mxwzdj9k328c43d440a827e4f3ea', NULL, NULL, '{"plan": "starter", "endsAt": "2026-03-24T12:00:00.000Z"}', '2026-03-10 12:00:00+00'),
	(72, 'session.started', 'usr_0mxwzdj9k328c43d440a827e4f3ea', NULL, 'usr_0mxwzdj9k328c43d440a827e4f3ea', 'ses_0mxwzdjake53f19dd030514617078', '127.0.0.1', '{"authMethod": "password"}', '2026-03-10 12:00:00+00'),
	(73, 'billing.subscription_changed', NULL, 'org_0mxwzdj9t526b1a6893bccf5583d4', 'system', 'sub_25af0650febeff4768bc7bc6', NULL, '{"after": "pro, active, each month, period ends 2026-04-10T12:00:00Z", "before": "none"}', '2026-03-10 12:00:00+00'),
	(74, 'billing.problem', NULL, 'org_0mxwzdj9t526b1a6893bccf5583d4', 'system', NULL, NULL, '{"code": "DuplicateSubscription", "message": "The subscriptions sub_a6bc7c3405b71bd986da7f81 and sub_25af0650febeff4768bc7bc6 run side by side, and the highest plan applies. Cancel and refund one in Stripe."}', '2026-03-10 12:00:00+00'),
	(75, 'user.created', 'usr_0mxwzdjg5793ee44785601331e25d', NULL, 'usr_0mxwzdjg5793ee44785601331e25d', NULL, NULL, '{"provider": "external"}', '2026-03-10 12:00:00+00'),
	(76, 'org.created', 'usr_0mxwzdjg5793ee44785601331e25d', 'org_0mxwzdjglcfa19d4724160fd4a317', 'usr_0mxwzdjg5793ee44785601331e25d', NULL, NULL, '{}', '2026-03-10 12:00:00+00'),
	(77, 'trial.started', 'usr_0mxwzdjg5793ee44785601331e25d', 'org_0mxwzdjglcfa19d4724160fd4a317', 'usr_0mxwzdjg5793ee44785601331e25d', NULL, NULL, '{"plan": "starter", "endsAt": "2026-03-24T12:00:00.000Z"}', '2026-03-10 12:00:00+00'),
	(81, 'member.added', 'usr_0mxwzdjire01340e9c41e305c4bfa', 'org_0mxwzdjglcfa19d4724160fd4a317', 'usr_0mxwzdjire01340e9c41e305c4bfa', 'usr_0mxwzdjire01340e9c41e305c4bfa', NULL, '{"via": "external", "role": "member"}', '2026-03-10 12:00:00+00'),
	(89, 'session.started', 'usr_0mxwzdjkr8a21dfe984627b1e226d', NULL, 'usr_0mxwzdjkr8a21dfe984627b1e226d', 'ses_0mxwzdjlfceb93807d7fb1c2fd7b6', '127.0.0.1', '{"authMethod": "password"}', '2026-03-10 12:00:00+00'),
	(90, 'user.updated', 'usr_0mxwzdjkr8a21dfe984627b1e226d', NULL, 'operator', NULL, NULL, '{"fields": ["emailVerified"]}', '2026-03-10 12:00:00+00'),
	(91, 'operator.added', 'usr_0mxwzdjkr8a21dfe984627b1e226d', NULL, 'operator', NULL, NULL, '{"role": "admin"}', '2026-03-10 12:00:00+00'),
	(92, 'user.created', 'usr_0mxwzdjm641e4b1488ebda0802c62', NULL, 'usr_0mxwzdjm641e4b1488ebda0802c62', NULL, NULL, '{"provider": "email"}', '2026-03-10 12:00:00+00'),
	(93, 'org.created', 'usr_0mxwzdjm641e4b1488ebda0802c62', 'org_0mxwzdjma9528f19d8b1c4c09ac64', 'usr_0mxwzdjm641e4b1488ebda0802c62', NULL, NULL, '{}', '2026-03-10 12:00:00+00'),
	(94, 'trial.started', 'usr_0mxwzdjm641e4b1488ebda0802c62', 'org_0mxwzdjma9528f19d8b1c4c09ac64', 'usr_0mxwzdjm641e4b1488ebda0802c62', NULL, NULL, '{"plan": "starter", "endsAt": "2026-03-24T12:00:00.000Z"}', '2026-03-10 12:00:00+00'),
	(95, 'session.started', 'usr_0mxwzdjm641e4b1488ebda0802c62', NULL, 'usr_0mxwzdjm641e4b1488ebda0802c62', 'ses_0mxwzdjmscb9d1bf9c91f29af3253', '127.0.0.1', '{"authMethod": "password"}', '2026-03-10 12:00:00+00'),
	(96, 'user.updated', 'usr_0mxwzdjm641e4b1488ebda0802c62', NULL, 'operator', NULL, NULL, '{"fields": ["emailVerified"]}', '2026-03-10 12:00:00+00'),
	(97, 'operator.added', 'usr_0mxwzdjm641e4b1488ebda0802c62', NULL, 'operator', NULL, NULL, '{"role": "viewer"}', '2026-03-10 12:00:00+00'),
	(98, 'service-key.created', NULL, NULL, 'operator', 'svk_0mxwzdjnr359c6f9615574a9a03e0', NULL, '{"name": "Backend", "scopes": ["read"], "expiresAt": "2026-06-08T12:00:00.000Z"}', '2026-03-10 12:00:00+00'),
	(99, 'user.impersonated', 'usr_0mxwzdj2ibf3a325e1c14048efcd5', NULL, 'usr_0mxwzdjkr8a21dfe984627b1e226d', 'ses_0mxwzdjo285b5d5d20bd5e0574b29', NULL, '{"reason": "Ticket 4711", "expiresAt": "2026-03-10T12:15:00.000Z", "operatorRole": "admin"}', '2026-03-10 12:00:00+00'),
	(100, 'user.impersonated', 'usr_0mxwzdj2ibf3a325e1c14048efcd5', 'org_0mxwzdj2n7c13aa0d29723b05aa3e', 'usr_0mxwzdjkr8a21dfe984627b1e226d', 'usr_0mxwzdj2ibf3a325e1c14048efcd5', NULL, '{"reason": "Ticket 4711", "expiresAt": "2026-03-10T12:15:00.000Z", "operatorRole": "admin"}', '2026-03-10 12:00:00+00'),
	(101, 'user.created', 'usr_0mxwzdjp6befcb0f4101cb5afe4c7', NULL, 'usr_0mxwzdjp6befcb0f4101cb5afe4c7', NULL, NULL, '{"provider": "google"}', '2026-03-10 12:00:00+00'),
	(102, 'org.created', 'usr_0mxwzdjp6befcb0f4101cb5afe4c7', 'org_0mxwzdjpd4191b872da8c1096e21c', 'usr_0mxwzdjp6befcb0f4101cb5afe4c7', NULL, NULL, '{}', '2026-03-10 12:00:00+00'),
	(103, 'trial.started', 'usr_0mxwzdjp6befcb0f4101cb5afe4c7', 'org_0mxwzdjpd4191b872da8c1096e21c', 'usr_0mxwzdjp6befcb0f4101cb5afe4c7', NULL, NULL, '{"plan": "starter", "endsAt": "2026-03-24T12:00:00.000Z"}', '2026-03-10 12:00:00+00'),
	(104, 'identity.linked', 'usr_0mxwzdjp6befcb0f4101cb5afe4c7', NULL, 'usr_0mxwzdjp6befcb0f4101cb5afe4c7', 'idn_0mxwzdjpv6b5f48c4e71e3d42c1ec', NULL, '{"provider": "google"}', '2026-03-10 12:00:00+00'),
	(105, 'session.started', 'usr_0mxwzdjp6befcb0f4101cb5afe4c7', NULL, 'usr_0mxwzdjp6befcb0f4101cb5afe4c7', 'ses_0mxwzdjq55bd3253f72ad957981e6', '127.0.0.1', '{"authMethod": "google"}', '2026-03-10 12:00:00+00'),
	(106, 'passkey.added', 'usr_0mxwzdh2je7b29a66aeecc79133e1', NULL, 'usr_0mxwzdh2je7b29a66aeecc79133e1', 'psk_0mxwzdjrp0fe04d75bd9dd9a17203', NULL, '{}', '2026-03-10 12:00:00+00'),
	(107, 'two-factor.enabled', 'usr_0mxwzdh5k4f0693593803c03d2957', NULL, 'usr_0mxwzdh5k4f0693593803c03d2957', NULL, '127.0.0.1', '{}', '2026-03-10 12:00:00+00'),
	(108, 'user.password-reset-requested', 'usr_0mxwzdh742ca322ebb46ad02e1967', NULL, 'usr_0mxwzdh742ca322ebb46ad02e1967', NULL, '127.0.0.1', '{}', '2026-03-10 12:02:00+00'),
	(109, 'user.authentication-failed', NULL, NULL, 'system', NULL, '127.0.0.1', '{"factor": "password"}', '2026-03-10 12:02:00+00'),
	(110, 'invitation.created', 'usr_0mxwzdh2je7b29a66aeecc79133e1', 'org_0mxwzdh2z5b40577d23d3d5b93398', 'usr_0mxwzdh2je7b29a66aeecc79133e1', 'inv_0mxwzdjz0d784ea0cca75ee992979', '127.0.0.1', '{"role": "viewer", "email": "waiting@example.com"}', '2026-03-10 12:02:00+00');

INSERT INTO plangate.balances VALUES
	('org_0mxwzdiqhb2069408d59a828b3f34', 'credits', 2, '2026-04-10 12:00:00+00', 0, 0, 0, '[]', '{"extra": 100, "units": 100, "until": 1773230400000}', NULL, '{}', 2500, 0, 1773144000000, 1773144000000, '[{"end": 1775822400000, "used": 1500, "start": 1773144000000, "units": 1500, "micros": 1500000000, "currency": "usd", "invoiced": 1200, "invoicedUnits": 1200}]', '2026-04-10 12:00:00+00'),
	('org_0mxwzdh79cca80bcc685b01e14564', 'credits', 1, '2026-04-10 12:00:00+00', 0, 0, 0, '[]', '{}', NULL, '{}', 0, 0, 0, 1773144000000, NULL, NULL),
	('org_0mxwzdjglcfa19d4724160fd4a317', 'credits', 1, '2026-04-10 12:00:00+00', 0, 0, 0, '[]', '{}', NULL, '{}', 0, 0, 0, 1773144000000, NULL, NULL),
	('org_0mxwzdh5q0188479b528032c48658', 'credits', 1, '2026-04-10 12:00:00+00', 0, 0, 0, '[]', '{}', NULL, '{}', 0, 0, 0, 1773144000000, NULL, NULL),
	('org_0mxwzdi247b33f79e7dab4630ac24', 'credits', 2, '2026-04-10 12:00:00+00', 0, 0, 0, '[]', '{}', NULL, '{}', 2250, 0, 1773144000000, 1773144000000, NULL, NULL),
	('org_0mxwzdjkv67ffeeb7444bf1a778cc', 'credits', 1, '2026-04-10 12:00:00+00', 0, 0, 0, '[]', '{}', NULL, '{}', 0, 0, 0, 1773144000000, NULL, NULL),
	('dev_anonymous', 'credits', 1, '2026-04-01 00:00:00+00', 40, 0, 0, '[]', '{}', NULL, '{}', 0, 0, 0, 0, NULL, NULL),
	('org_0mxwzdj2n7c13aa0d29723b05aa3e', 'credits', 1, '2026-04-10 12:00:00+00', 500, 0, 100, '[{"id": "cs_test_597f6e136bdf76f82d1d5cee", "expiresAt": 1774872000000, "remaining": 100}, {"id": "in_c5dc5213d12561996345fcfe", "expiresAt": 1774872000000, "remaining": 1000}]', '{}', NULL, '{}', 0, 0, 0, 1773144000000, NULL, NULL),
	('org_0mxwzdh2z5b40577d23d3d5b93398', 'credits', 2, '2026-04-10 12:00:00+00', 475, 0, 0, '[{"id": "cs_test_7314ef736c0af5c10f8e2d8f", "expiresAt": null, "remaining": 1000}, {"id": "grt_0mxwzdhujbbd84bdbd083f26cae1b", "expiresAt": null, "remaining": 250}]', '{"units": 100, "until": 1773230400000}', NULL, '{}', 0, 0, 1773144000000, 1773144000000, NULL, NULL),
	('org_0mxwzdjma9528f19d8b1c4c09ac64', 'credits', 1, '2026-04-10 12:00:00+00', 0, 0, 0, '[]', '{}', NULL, '{}', 0, 0, 0, 1773144000000, NULL, NULL),
	('org_0mxwzdj9t526b1a6893bccf5583d4', 'credits', 2, '2026-04-10 12:00:00+00', 0, 0, 0, '[]', '{}', NULL, '{}', 0, 0, 1773144000000, 1773144000000, NULL, NULL),
	('org_0mxwzdjpd4191b872da8c1096e21c', 'credits', 1, '2026-04-10 12:00:00+00', 0, 0, 0, '[]', '{}', NULL, '{}', 0, 0, 0, 1773144000000, NULL, NULL);

INSERT INTO plangate.billing_customers VALUES
	('org_0mxwzdh2z5b40577d23d3d5b93398', 'cus_d070876da60c97b3b5c470f6', 9, 9, 8, '{"terms": "{\"entitlement\":{\"plan\":\"pro\",\"endsAt\":null},\"anchor\":\"2026-03-10T12:00:00.000Z\",\"purchase\":{\"addons\":{},\"assignable\":[\"premium\"]},\"summary\":{\"status\":\"active\",\"plan\":\"pro\",\"interval\":\"month\",\"currentPeriodEnd\":\"2026-04-10T12:00:00Z\",\"cancelAt\":null,\"nextPlan\":null,\"graceEndsAt\":null,\"collectionPaused\":false}}", "description": "pro, active, each month, period ends 2026-04-10T12:00:00Z", "subscriptions": {"sub_d3467d1988df504d0973ef53": {"plan": "pro", "begun": true, "status": "active"}}}', NULL, false, NULL, '2026-03-10 12:00:00+00', NULL, false, NULL, NULL, NULL, NULL),
	('org_0mxwzdi247b33f79e7dab4630ac24', 'cus_51167cb9648f526ff1683b6f', 25, 25, 23, '{"terms": "{\"entitlement\":{\"plan\":\"scale\",\"endsAt\":null},\"anchor\":\"2026-03-10T12:00:00.000Z\",\"seats\":2,\"purchase\":{\"step\":\"large\",\"addons\":{\"premium\":1,\"space\":2},\"assignable\":[\"premium\"]},\"summary\":{\"status\":\"active\",\"plan\":\"scale\",\"interval\":\"month\",\"currentPeriodEnd\":\"2026-04-10T12:00:00Z\",\"cancelAt\":null,\"nextPlan\":null,\"step\":\"large\",\"addons\":{\"premium\":1,\"space\":2},\"graceEndsAt\":null,\"collectionPaused\":false}}", "description": "scale, step large, with {\"premium\":1,\"space\":2}, active, each month, period ends 2026-04-10T12:00:00Z", "subscriptions": {"sub_bc9aefe01cee2ce0b20e7fa6": {"plan": "scale@large", "begun": true, "addons": {"space": 2, "premium": 1}, "status": "active"}}}', NULL, false, NULL, '2026-03-10 12:00:00+00', NULL, false, NULL, NULL, NULL, NULL),
	('org_0mxwzdj2n7c13aa0d29723b05aa3e', 'cus_f56cff4f7824557fecb2c836', 5, 3, 5, '{"terms": "{\"entitlement\":null,\"anchor\":null,\"summary\":null}", "description": "none", "subscriptions": {}}', NULL, false, NULL, '2026-03-10 12:00:00+00', NULL, false, NULL, NULL, NULL, NULL),
	('org_0mxwzdiqhb2069408d59a828b3f34', 'cus_008298af8975bca7854ed506', 15, 15, 7, '{"terms": "{\"entitlement\":{\"plan\":\"scale\",\"endsAt\":null},\"anchor\":\"2026-03-10T12:00:00.000Z\",\"seats\":1,\"purchase\":{\"step\":\"small\",\"addons\":{},\"assignable\":[\"premium\"]},\"summary\":{\"status\":\"active\",\"plan\":\"scale\",\"interval\":\"month\",\"currentPeriodEnd\":\"2026-04-10T12:00:00Z\",\"cancelAt\":null,\"nextPlan\":\"pro\",\"step\":\"small\",\"graceEndsAt\":null,\"collectionPaused\":false}}", "description": "scale, step small, active, each month, period ends 2026-04-10T12:00:00Z, then pro", "subscriptions": {"sub_d7dfafb7b83c10f3d299bd54": {"plan": "scale@small", "begun": true, "status": "active"}}}', NULL, false, NULL, '2026-03-10 12:00:00+00', NULL, false, NULL, NULL, NULL, NULL),
	('org_0mxwzdj9t526b1a6893bccf5583d4', 'cus_8b8220e420e5fbc76ff211cf', 9, 9, 0, '{"terms": "{\"entitlement\":{\"plan\":\"pro\",\"endsAt\":null},\"anchor\":\"2026-03-10T12:00:00.000Z\",\"purchase\":{\"addons\":{},\"assignable\":[\"premium\"]},\"summary\":{\"status\":\"active\",\"plan\":\"pro\",\"interval\":\"month\",\"currentPeriodEnd\":\"2026-04-10T12:00:00Z\",\"cancelAt\":null,\"nextPlan\":null,\"graceEndsAt\":null,\"collectionPaused\":false}}", "description": "pro, active, each month, period ends 2026-04-10T12:00:00Z", "subscriptions": {"sub_25af0650febeff4768bc7bc6": {"plan": "pro", "begun": true, "status": "active"}, "sub_a6bc7c3405b71bd986da7f81": {"plan": "pro", "begun": true, "status": "active"}}}', NULL, false, NULL, '2026-03-10 12:00:00+00', NULL, false, NULL, NULL, NULL, NULL);

INSERT INTO plangate.billing_prices VALUES
	('price_5b4d3bc37375124d35acfd5a', 'pro'),
	('price_733fb03c4009144a58185046', 'scale@large'),
	('price_ceee8be166c4b709190121e7', 'addon/space'),
	('price_14accc9d88e8a05d3043705e', 'addon/premium'),
	('price_3875880a306cdc037890568d', 'scale@small');

INSERT INTO plangate.billing_problems VALUES
	('org_0mxwzdj9t526b1a6893bccf5583d4', 'subscriptions', 'DuplicateSubscription', 'The subscriptions sub_a6bc7c3405b71bd986da7f81 and sub_25af0650febeff4768bc7bc6 run side by side, and the highest plan applies. Cancel and refund one in Stripe.', '2026-03-10 12:00:00+00');

INSERT INTO plangate.billing_quotes VALUES
	('5718154093f7d1170ee69b8a122e2cbf82a7e52412add7201c3fddaccb8e4d67', 'org_0mxwzdi247b33f79e7dab4630ac24', '{"at": 1773144000, "page": {"back": "http://127.0.0.1:39795/app/seats/settings/billing/cancel", "orgName": "Test", "success": "http://127.0.0.1:39795/v1/billing/return?org=org_0mxwzdi247b33f79e7dab4630ac24&signature=81f2115bf56e9e21a800080b00183b7a54415cad7bdfde5afb9a2d743aa612cc&to=http://127.0.0.1:39795/app/seats/settings/billing/success"}, "shown": {"plan": "scale", "step": "small", "lines": [], "addons": {"space": 2, "premium": 1}, "currency": "usd", "interval": "month", "amountDue": 0, "expiresAt": "2026-03-10T12:30:00Z", "immediate": false, "effectiveAt": "2026-04-10T12:00:00Z", "nextInvoice": {"date": "2026-04-10T12:00:00Z", "amount": 33000}}, "choice": {"plan": "scale", "step": "small"}, "fingerprint": "f0347df3bcd55af3f8b468d454d1b3db28c53913edb5210b3bd25b1f673cc862"}', '2026-03-10 12:30:00+00');

INSERT INTO plangate.daily_usage VALUES
	('org_0mxwzdh2z5b40577d23d3d5b93398', '2026-03-10', 'credits', 'usr_0mxwzdh5k4f0693593803c03d2957', '', 150, 1, '', 0, 0, 0),
	('org_0mxwzdh2z5b40577d23d3d5b93398', '2026-03-10', 'credits', 'usr_0mxwzdh2je7b29a66aeecc79133e1', 'key_0mxwzdht15d05cf9b4018cf939756', 300, 1, '', 0, 0, 0),
	('org_0mxwzdh2z5b40577d23d3d5b93398', '2026-03-10', 'credits', '', '', 25, 1, '', 0, 0, 0),
	('dev_anonymous', '2026-03-10', 'credits', '', '', 40, 1, '', 0, 0, 0),
	('org_0mxwzdi247b33f79e7dab4630ac24', '2026-03-10', 'credits', 'usr_0mxwzdiae44cb24ed0b5c7023ab8c', '', 2200, 1, '', 0, 0, 0),
	('org_0mxwzdi247b33f79e7dab4630ac24', '2026-03-10', 'credits', 'usr_0mxwzdifw49163c78b33a0ee233b1', '', 50, 1, '', 0, 0, 0),
	('org_0mxwzdiqhb2069408d59a828b3f34', '2026-03-10', 'credits', 'usr_0mxwzdiqd683094a2ace65f80ae82', '', 2200, 1, '', 0, 0, 1200),
	('org_0mxwzdiqhb2069408d59a828b3f34', '2026-03-10', 'credits', 'usr_0mxwzdiqd683094a2ace65f80ae82', '', 300, 1, 'tokens', 30000, 1, 300),
	('org_0mxwzdj2n7c13aa0d29723b05aa3e', '2026-03-10', 'credits', '', '', 1400, 1, '', 0, 0, 0);

INSERT INTO plangate.device_accounts VALUES
	('ca978112ca1bbdcafac231b39a23dc4da786eff8147c4e72b9807785afee48bb', 'usr_0mxwzdh2je7b29a66aeecc79133e1', '1e99071a69e0fc787a3eee64a95022c99a0031f4448386a1bf9f04c32e85984b', '2026-03-10 12:00:00+00');

INSERT INTO plangate.device_requests VALUES
	('1707676ec6333b363894b774026ec482c2797f6704eda36dad031f79063446a1', '0f7173c053ae2ce653c789a8065558df3e80ddef00250b2b6d45de72e74df8ab', NULL, NULL, '127.0.0.1', 'node', NULL, 'pending', NULL, 5, NULL, '2026-03-10 12:02:00+00', '2026-03-10 12:12:00+00', NULL);

INSERT INTO plangate.foreign_deletions VALUES
	('1185f37d33b0f89e331f101a51bb8e51165c7efda15950b86a3ebcbb363f898e', '2026-03-10 12:00:00+00');

INSERT INTO plangate.foreign_memberships VALUES
	('usr_0mxwzdjg5793ee44785601331e25d', 'org_0mxwzdjglcfa19d4724160fd4a317', 'admin', '2026-03-10 12:00:00+00'),
	('usr_0mxwzdjhtb6e444fda07b717295d9', 'org_0mxwzdjglcfa19d4724160fd4a317', 'member', '2026-03-10 12:00:00+00');

INSERT INTO plangate.foreign_users VALUES
	('usr_0mxwzdjg5793ee44785601331e25d', '{"email":"staying@example.com","emailVerified":false}', '2026-03-10 12:00:00+00', false),
	('usr_0mxwzdjhtb6e444fda07b717295d9', '{"email":"removed@example.com","emailVerified":false}', '2026-03-10 12:00:00+00', false);

INSERT INTO plangate.gate_refusals VALUES
	('org_0mxwzdi247b33f79e7dab4630ac24', 'feature', 'sso', '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00');

INSERT INTO plangate.hash_keys OVERRIDING SYSTEM VALUE VALUES
	('5f9fc5a83da0f5c528816df79968ed9f09c4e644b2d436b83b53deb3f7883cf1', 'Tib5r-UXc-ecv3YnTOA-IuxyX3Wq3G0Dwbf1MKg07lq1zXj9AIWq7B-AyrV7v6Y97gd7YmlkzCNJYEyaCNmdD6EUSBV5ZYouLH0vlCeqX4C0c7YxuR56otafwyM', 1);

INSERT INTO plangate.holds VALUES
	('hld_0mxwzdhvi6222ec7b3fd85d6747b8', 'org_0mxwzdh2z5b40577d23d3d5b93398', 'credits', 100, 'open', NULL, '2026-03-11 12:00:00+00', NULL, NULL, 0, 0, NULL),
	('hld_0mxwzdiyua171b91b9641d7c7255c', 'org_0mxwzdiqhb2069408d59a828b3f34', 'credits', 100, 'open', NULL, '2026-03-11 12:00:00+00', 'usr_0mxwzdiqd683094a2ace65f80ae82', NULL, 0, 100, '[["tokens", 10000, 100]]');

INSERT INTO plangate.idempotency_records VALUES
	('0d6203fd2dbe89e82daf9cfdf829a4a70de4850895a34787416c23a563f2d39a', 'ed7d29c28dfb80bca7442965e34a60596a185cce0e4aad43b1ee38d210a49c2c', NULL, '{"meter":"credits","amount":2.5,"used":47.5,"total":500,"extra":100,"remaining":552.5,"resetDate":"2026-04-10T12:00:00Z","status":"active"}', '2026-03-11 12:00:00+00');

INSERT INTO plangate.identities VALUES
	('idn_0mxwzdi0p7c0f3519b76eb4587654', 'usr_0mxwzdi0i5a107a00446437de3cae', 'sso', 'org_0mxwzdh79cca80bcc685b01e14564 3021a4b2ed21bce5799f005b1add4ab410f6d17fc1b22e29e40b31951605ceb9', 'sso-subject', 'staff@tenant.example', '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', '{}'),
	('idn_0mxwzdjpv6b5f48c4e71e3d42c1ec', 'usr_0mxwzdjp6befcb0f4101cb5afe4c7', 'google', 'https://accounts.google.com', 'google-subject', 'outside@example.com', '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', '{}');

INSERT INTO plangate.invitations VALUES
	('inv_0mxwzdhp26757501f2182b71f946e', 'org_0mxwzdh2z5b40577d23d3d5b93398', 'invited@example.com', 'member', 'b7324184eee7fefaf5f17efb33b1341276b5ee4d67467f8a3a8e548fad0cba4b', 'usr_0mxwzdh2je7b29a66aeecc79133e1', '2026-03-10 12:00:00+00', '2026-03-17 12:00:00+00'),
	('inv_0mxwzdjz0d784ea0cca75ee992979', 'org_0mxwzdh2z5b40577d23d3d5b93398', 'waiting@example.com', 'viewer', '508277a1a09593eb458751b0ba613e510da2e16522c7907441cafc9a309cf23b', 'usr_0mxwzdh2je7b29a66aeecc79133e1', '2026-03-10 12:02:00+00', '2026-03-17 12:02:00+00');

INSERT INTO plangate.ledger OVERRIDING SYSTEM VALUE VALUES
	(1, 'org_0mxwzdh2z5b40577d23d3d5b93398', 'credits', 'grant', 1000, 0, 1000, 0, NULL, NULL, 'cs_test_7314ef736c0af5c10f8e2d8f', 'Pack small', '2026-03-10 12:00:00+00', NULL, NULL),
	(2, 'org_0mxwzdh2z5b40577d23d3d5b93398', 'credits', 'spend', -150, 150, 0, 0, 'usr_0mxwzdh5k4f0693593803c03d2957', NULL, NULL, NULL, '2026-03-10 12:00:00+00', NULL, NULL),
	(3, 'org_0mxwzdh2z5b40577d23d3d5b93398', 'credits', 'spend', -300, 300, 0, 0, 'usr_0mxwzdh2je7b29a66aeecc79133e1', 'key_0mxwzdht15d05cf9b4018cf939756', NULL, NULL, '2026-03-10 12:00:00+00', NULL, NULL),
	(4, 'org_0mxwzdh2z5b40577d23d3d5b93398', 'credits', 'spend', -25, 25, 0, 0, NULL, NULL, NULL, NULL, '2026-03-10 12:00:00+00', NULL, NULL),
	(5, 'dev_anonymous', 'credits', 'spend', -40, 40, 0, 0, NULL, NULL, NULL, NULL, '2026-03-10 12:00:00+00', NULL, NULL),
	(6, 'org_0mxwzdh2z5b40577d23d3d5b93398', 'credits', 'grant', 250, 0, 250, 0, NULL, NULL, 'grt_0mxwzdhujbbd84bdbd083f26cae1b', 'Goodwill', '2026-03-10 12:00:00+00', NULL, NULL),
	(7, 'org_0mxwzdi247b33f79e7dab4630ac24', 'credits', 'spend', -2200, 2200, 0, 0, 'usr_0mxwzdiae44cb24ed0b5c7023ab8c', NULL, NULL, NULL, '2026-03-10 12:00:00+00', NULL, NULL),
	(8, 'org_0mxwzdi247b33f79e7dab4630ac24', 'credits', 'spend', -50, 50, 0, 0, 'usr_0mxwzdifw49163c78b33a0ee233b1', NULL, NULL, NULL, '2026-03-10 12:00:00+00', NULL, NULL),
	(9, 'org_0mxwzdiqhb2069408d59a828b3f34', 'credits', 'spend', -2200, 2200, 0, 0, 'usr_0mxwzdiqd683094a2ace65f80ae82', NULL, NULL, NULL, '2026-03-10 12:00:00+00', NULL, 1200),
	(10, 'org_0mxwzdiqhb2069408d59a828b3f34', 'credits', 'spend', -300, 300, 0, 0, 'usr_0mxwzdiqd683094a2ace65f80ae82', NULL, NULL, NULL, '2026-03-10 12:00:00+00', '{"tokens": 30000}', 300),
	(11, 'org_0mxwzdj2n7c13aa0d29723b05aa3e', 'credits', 'grant', 1000, 0, 1000, 0, NULL, NULL, 'cs_test_597f6e136bdf76f82d1d5cee', 'Pack refill', '2026-03-10 12:00:00+00', NULL, NULL),
	(12, 'org_0mxwzdj2n7c13aa0d29723b05aa3e', 'credits', 'spend', -1400, 500, -900, 0, NULL, NULL, NULL, NULL, '2026-03-10 12:00:00+00', NULL, NULL),
	(13, 'org_0mxwzdj2n7c13aa0d29723b05aa3e', 'credits', 'grant', 1000, 0, 1000, 0, NULL, NULL, 'in_c5dc5213d12561996345fcfe', 'Pack refill', '2026-03-10 12:00:00+00', NULL, NULL);

INSERT INTO plangate.licenses VALUES
	('lic_0mxwzdhif8ada3c0d005a8f143785', '519569f0966afa8ea7a40946211042f7ccdf682d4338b0634ebbe03abaa46b5d', 'F34E', 'pro', 365, NULL, NULL, '2026-03-10 12:00:00+00', NULL, NULL, NULL),
	('lic_0mxwzdhi3b0dd89974d7d5407d655', 'd5e87f76284ebbc15f395f7393c79120c3051a82185af74f3e84179fa2d3a42c', '0CE1', 'pro', 365, 'org_0mxwzdh5q0188479b528032c48658', NULL, '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', '2027-03-10 12:00:00+00', NULL);

INSERT INTO plangate.lockouts VALUES
	('bac0b3cbe97986e8ac2234c0b154b6d6ad00dad60af5fb5dcac320c3a1ffa359', 1, '2026-03-10 12:17:00+00');

INSERT INTO plangate.memberships VALUES
	('org_0mxwzdh2z5b40577d23d3d5b93398', 'usr_0mxwzdh2je7b29a66aeecc79133e1', 'owner', NULL, '2026-03-10 12:00:00+00', true, NULL),
	('org_0mxwzdh5q0188479b528032c48658', 'usr_0mxwzdh5k4f0693593803c03d2957', 'owner', NULL, '2026-03-10 12:00:00+00', true, NULL),
	('org_0mxwzdh79cca80bcc685b01e14564', 'usr_0mxwzdh742ca322ebb46ad02e1967', 'owner', NULL, '2026-03-10 12:00:00+00', true, NULL),
	('org_0mxwzdh2z5b40577d23d3d5b93398', 'usr_0mxwzdh5k4f0693593803c03d2957', 'member', '{"credits": 200}', '2026-03-10 12:00:00+00', true, NULL),
	('org_0mxwzdh79cca80bcc685b01e14564', 'usr_0mxwzdi0i5a107a00446437de3cae', 'member', NULL, '2026-03-10 12:00:00+00', true, NULL),
	('org_0mxwzdi247b33f79e7dab4630ac24', 'usr_0mxwzdi1z785ec66d22bf3945d999', 'owner', NULL, '2026-03-10 12:00:00+00', true, NULL),
	('org_0mxwzdi247b33f79e7dab4630ac24', 'usr_0mxwzdiae44cb24ed0b5c7023ab8c', 'member', NULL, '2026-03-10 12:00:00+00', true, '["premium"]'),
	('org_0mxwzdi247b33f79e7dab4630ac24', 'usr_0mxwzdifw49163c78b33a0ee233b1', 'member', NULL, '2026-03-10 12:00:00+00', false, NULL),
	('org_0mxwzdiqhb2069408d59a828b3f34', 'usr_0mxwzdiqd683094a2ace65f80ae82', 'owner', NULL, '2026-03-10 12:00:00+00', true, NULL),
	('org_0mxwzdj2n7c13aa0d29723b05aa3e', 'usr_0mxwzdj2ibf3a325e1c14048efcd5', 'owner', NULL, '2026-03-10 12:00:00+00', true, NULL),
	('org_0mxwzdj9t526b1a6893bccf5583d4', 'usr_0mxwzdj9k328c43d440a827e4f3ea', 'owner', NULL, '2026-03-10 12:00:00+00', true, NULL),
	('org_0mxwzdjglcfa19d4724160fd4a317', 'usr_0mxwzdjg5793ee44785601331e25d', 'admin', NULL, '2026-03-10 12:00:00+00', true, NULL),
	('org_0mxwzdjkv67ffeeb7444bf1a778cc', 'usr_0mxwzdjkr8a21dfe984627b1e226d', 'owner', NULL, '2026-03-10 12:00:00+00', true, NULL),
	('org_0mxwzdjma9528f19d8b1c4c09ac64', 'usr_0mxwzdjm641e4b1488ebda0802c62', 'owner', NULL, '2026-03-10 12:00:00+00', true, NULL),
	('org_0mxwzdjpd4191b872da8c1096e21c', 'usr_0mxwzdjp6befcb0f4101cb5afe4c7', 'owner', NULL, '2026-03-10 12:00:00+00', true, NULL);

INSERT INTO plangate.meters VALUES
	('credits', 1);

INSERT INTO plangate.migrations VALUES
	(1, 1797724800000, 'Core1797724800000'),
	(2, 1797724810000, 'Accounts1797724810000'),
	(3, 1797729900000, 'Teams1797729900000'),
	(4, 1797730100000, 'OutsideSignIn1797730100000'),
	(5, 1797730200000, 'Billing1797730200000'),
	(6, 1797730260000, 'Webhooks1797730260000'),
	(7, 1797730300000, 'SignInMethods1797730300000'),
	(8, 1797730320000, 'Metering1797730320000'),
	(9, 1797742200000, 'SsoMembers1797742200000'),
	(10, 1797742920000, 'ReturningUsers1797742920000'),
	(11, 1797830100000, 'HostIdentity1797830100000'),
	(12, 1797830100001, 'ForeignSignIn1797830100001'),
	(13, 1797830200000, 'CanonicalAddresses1797830200000'),
	(14, 1797830500000, 'SubscriptionChanges1797830500000'),
	(15, 1797830600000, 'CreditWindows1797830600000'),
	(16, 1797830700000, 'SeatsAndAddons1797830700000'),
	(17, 1797830710000, 'Overage1797830710000'),
	(18, 1797830720000, 'TopUps1797830720000'),
	(19, 1797830800000, 'Operators1797830800000'),
	(20, 1797830900000, 'Console1797830900000');

INSERT INTO plangate.one_use_tokens VALUES
	('91c2cc7fe88fbd9356d8447fcbe07bcef91aa320d90c15ea20f023a0c086e761', 'email-verification-link', 'usr_0mxwzdh742ca322ebb46ad02e1967', NULL, 'wvJp4cEm2pDd0VMlLMjz4bati8kFlaBkB3BbduL439ANMBDAGVJBOIHksQ5WKT-6bPQfzcPLyUOaYeu6svZ3LMO_quy76Q', 0, '2026-03-11 12:00:00+00'),
	('b46a48b1b070ff5b2afbe99ef3ff8b252eb4346641f954ec5010194869b1bf31', 'email-verification-code', 'usr_0mxwzdh742ca322ebb46ad02e1967', '4470c35e8ba22f208180cf73b863977f7f896682b9b52ba33114b997a8f69fcc', 'yQKaUhXzDiciRwezYk983YJqbaon4KyYPCVQLP9ptd9DvSqqVgOAqsFne6bOdgSKxP8MqnBLlVbziQqmBBbtVP5ZJTEgFg', 0, '2026-03-10 12:10:00+00'),
	('a840ed49f37f3b2ed5bdda59c5b3bf87489fea676fae89d3fc5a75cf784dfe82', 'email-verification-link', 'usr_0mxwzdi1z785ec66d22bf3945d999', NULL, 'GqLqwgH3Lvs-JpW5NfNRSMXZrYWOQV5cO6ylFxRMTTJhMzhbaACSjJtgQ1oDUIRzpKRjGfZl3IJIZBMevHvFfpcUWyiE', 0, '2026-03-11 12:00:00+00'),
	('b994a4faca4c6fe9852be133a036ad67fd67b08145b72a2f380b47b2757b395e', 'email-verification-code', 'usr_0mxwzdi1z785ec66d22bf3945d999', '7b7665e378b242102b018dc55df8435f8fe9ef35e756653c957e10f6eae65cb4', 'sxNCe18zfdKK1jZ1hbmG-C_4JPoBE9dXbad4N9KBvE8bP7KLMCf1N2raESpZMgdFpB5XqZROIQMhKJtOcYvN0y3jDK_B', 0, '2026-03-10 12:10:00+00'),
	('3487a965b77b9f9e25f3d423a12b160bb38a3b318ea8cf0aa79844ccc05a1b41', 'email-verification-link', 'usr_0mxwzdiqd683094a2ace65f80ae82', NULL, 'IJ5iNp6pRu-7YYAPGDnXCAAt3q-Qsd7116deTtkx8riPol0n9pKT6fZq-40SBHIwioeV3eAIlgkgGzZPIJTrLjj9ytJ8VLg', 0, '2026-03-11 12:00:00+00'),
	('2463690ef3ee40282d951853d64c2476b59c5b1688c68628a653f817acc05521', 'email-verification-code', 'usr_0mxwzdiqd683094a2ace65f80ae82', '4d318857a20dbd7bb1a61b535d0883da26219bdeb5b84e4555b6dd4db11e3bf4', 'yJ18a-qTixFcnofWW0PdL4Cm3wDC4GxBpcxilJIHkRR4vPAJakcdPL4LDqP4bl7RKCWIjrWoRVUjh3AHqsLYilqBOvmwS3I', 0, '2026-03-10 12:10:00+00'),
	('56fb90e8f6f258c211d89b182f3602b760b6cf763b8213fc0c65581a70479508', 'email-verification-link', 'usr_0mxwzdj2ibf3a325e1c14048efcd5', NULL, 'sOcXtXjA7Y4LQ5H3_uyi_2F0B0yxXBiD8sg27eJFgNwDXHAxviYvsi7GJKMxIuun8ycIeDQgO5J_5EZGQ0Hz8NSS8WJMe3FX', 0, '2026-03-11 12:00:00+00'),
	('5eb51111a142f26d62ffb12a3d161d9ec804e9ccaa058b0ac11aefcba024cea3', 'email-verification-code', 'usr_0mxwzdj2ibf3a325e1c14048efcd5', 'f80b91a86a57dda9ad96d070fbcfbc14e70f4d398c9aeacf48eaf4f592961402', 'k77jTYsf5gqmIrsLYRZzDUHB3Q_3sCE0GEEDQ_gxrj9CykUBRgYSXqmh-Gjh34E0B3IJ_ycZHYwxhCNVyrnmNp6xjeEp_LC3', 0, '2026-03-10 12:10:00+00'),
	('567de587d0f64cd5c9800ec4ec9c8cabf7080dc527e04060da8291466e3edb24', 'email-verification-link', 'usr_0mxwzdj9k328c43d440a827e4f3ea', NULL, 'TS8kCA1SpsFbVxHjsdRpkl6Vsw6aZCr3YqFeO_7xrb6WTMcB7rvf-Af84U8d-bugSCz0QvFQZbnoAq03xPuGhLY8V2PiuQZ4hKzf8ga0Wcr5', 0, '2026-03-11 12:00:00+00'),
	('c1713d657b35c005a6adbdc2ebe355f76596d12e6c5b2d9bda60872bea6206ff', 'email-verification-code', 'usr_0mxwzdj9k328c43d440a827e4f3ea', '537134fd9fe3c323736c9715eaeb11ece6f887bd46ed8ada7f04381068615803', '3My8fc_710BygbvxPoFuWVN-uLeygr_1TXGl5pTPqwwYOyqze7zvvRZ2zIu3R3nbA-FKHmQ96ZUlrw2NT_JEvULAZO5ji8lzTa-DlD2d3RH5', 0, '2026-03-10 12:10:00+00'),
	('c08006ef0d30b410a3fb45fa997d54466426eec2370261405bd92c930a83dfb3', 'email-verification-link', 'usr_0mxwzdjkr8a21dfe984627b1e226d', NULL, 'daTSlkkNFbcxGMXIj2XktPpfhWJ8TTEDY812m9EIwJCGI9y1xKmp2HCcLqdZSBT9UbwM_dh72aR-HmU1dZqqKEpFDkjaCgzwIZnzRMax_fxB', 0, '2026-03-11 12:00:00+00'),
	('3e510931e31cd5c7e21a1b9e9f82462bc03610e0280ed422b28421d88c4122f9', 'email-verification-code', 'usr_0mxwzdjkr8a21dfe984627b1e226d', 'a957fd6840e88e867591061e21d590751f2eab422bd1ec3cb03347bba80d3af6', '6OUQ7N6FexFOhtoscqo9sFlQL247y1sB3w25c2kRrO3oOerMKg6PNfG0wD2yqQVVnSxmo5a9vsdRm8T19qgT3IbIX7pcmoyr0ezJVRIWYgbx', 0, '2026-03-10 12:10:00+00'),
	('85647ea0c8749a2525921d9de13d000e8168c14d210b0cf21ad49f989771ccd8', 'email-verification-link', 'usr_0mxwzdjm641e4b1488ebda0802c62', NULL, 'eiHFAlSlzAr0XJRd9FTho89-e2p90zyegBLjmExhxbVA7gh0UlYeNJ6wZ5lEHDnNO-8S0czJVRm5Skx0r1SvVR6V0jjmd8I3RXwwPILKHzLb', 0, '2026-03-11 12:00:00+00'),
	('9bd499a47a00cbce4e47abd831541cf7a084853ee3863d9a3459f47c4dbf646a', 'email-verification-code', 'usr_0mxwzdjm641e4b1488ebda0802c62', '2fa3f2e5143347bbf476161a50b0e7b468d3eaa42307ec9c5dbee1f93e049765', 'A2QdnGttkcZoLvl7XmMNrkbuGNleTVw_1trgaRPJVBXtsgHg7AfJYKZ7dZMNMkHmSNY9bgooCjb532Wn4dxL_xrtvGuOI0gkLrPTtQDFcyr4', 0, '2026-03-10 12:10:00+00'),
	('fa2600e1934c8bd78944364fdc420fbc092312ac574581e1d9399593cb37c85f', 'password-reset', 'usr_0mxwzdh742ca322ebb46ad02e1967', NULL, 'gvoQDQ_GS1Lj7_83zWkArpCuXOAQCANPo7P-P8s4', 0, '2026-03-10 12:12:00+00');

INSERT INTO plangate.operators VALUES
	('usr_0mxwzdjkr8a21dfe984627b1e226d', 'admin', '2026-03-10 12:00:00+00'),
	('usr_0mxwzdjm641e4b1488ebda0802c62', 'viewer', '2026-03-10 12:00:00+00');

INSERT INTO plangate.org_origins VALUES
	('org_0mxwzdh2z5b40577d23d3d5b93398', 'usr_0mxwzdh2je7b29a66aeecc79133e1', true, false, NULL, '250162bcbdea5819805b8e8b8bbbba6e671c356fd6ef6e26ef282d02ef7d511b'),
	('org_0mxwzdh5q0188479b528032c48658', 'usr_0mxwzdh5k4f0693593803c03d2957', true, false, NULL, '5382bb4978d2ef9f358865d70b3269533e9a88710143049ec480dcea77cee809'),
	('org_0mxwzdh79cca80bcc685b01e14564', 'usr_0mxwzdh742ca322ebb46ad02e1967', true, false, NULL, '8110b85ad07dad8077ecd2db9b1bdc502b3160c2136f6a9fbb7e9af2611e67e5'),
	('org_0mxwzdi247b33f79e7dab4630ac24', 'usr_0mxwzdi1z785ec66d22bf3945d999', true, false, NULL, '6078a791174f33e17bd9405278f44be617f208467671e04ee07181049828816e'),
	('org_0mxwzdiqhb2069408d59a828b3f34', 'usr_0mxwzdiqd683094a2ace65f80ae82', true, false, NULL, 'aa14ea857ca99ef0565ca721e659ff1c5466a3303d2e7086e100d3de6aa41487'),
	('org_0mxwzdj2n7c13aa0d29723b05aa3e', 'usr_0mxwzdj2ibf3a325e1c14048efcd5', true, false, NULL, 'f9b7ec407d78debc9d6a7288670aa6a5c80c448bcb783d5954ff6b4bb3c9fbf4'),
	('org_0mxwzdj9t526b1a6893bccf5583d4', 'usr_0mxwzdj9k328c43d440a827e4f3ea', true, false, NULL, '056b67b109b6f061a3e1379f3270b30bd1c66df900f0b8cc24ddf4d7f3abb3bd'),
	('org_0mxwzdjglcfa19d4724160fd4a317', 'usr_0mxwzdjg5793ee44785601331e25d', true, false, NULL, 'ab04fd4360fa9afe9cca170189f67d9588bf2c5c9b6d3a372e9c924b9b17f844'),
	('org_0mxwzdjkv67ffeeb7444bf1a778cc', 'usr_0mxwzdjkr8a21dfe984627b1e226d', true, false, NULL, '1aea61bec99360231f5e1cb2d3108821569441738898df8712aca6589c973c91'),
	('org_0mxwzdjma9528f19d8b1c4c09ac64', 'usr_0mxwzdjm641e4b1488ebda0802c62', true, false, NULL, 'e5a2dce9c4f8c7013ad6c6b3d51a4716f4f85cc7c80859e185b9312ecf9c1a4e'),
	('org_0mxwzdjpd4191b872da8c1096e21c', 'usr_0mxwzdjp6befcb0f4101cb5afe4c7', true, false, NULL, 'c2383b4eead0b0e0b9b9d431c3a1a6f044d5f0e5f77094271ee11e578ed5410c');

INSERT INTO plangate.org_slugs VALUES
	('paying', 'org_0mxwzdh2z5b40577d23d3d5b93398'),
	('licensed', 'org_0mxwzdh5q0188479b528032c48658'),
	('tenant', 'org_0mxwzdh79cca80bcc685b01e14564'),
	('seats', 'org_0mxwzdi247b33f79e7dab4630ac24'),
	('overage', 'org_0mxwzdiqhb2069408d59a828b3f34'),
	('refilled', 'org_0mxwzdj2n7c13aa0d29723b05aa3e'),
	('test', 'org_0mxwzdj9t526b1a6893bccf5583d4'),
	('their-org', 'org_0mxwzdjglcfa19d4724160fd4a317'),
	('test-b5c1e5', 'org_0mxwzdjkv67ffeeb7444bf1a778cc'),
	('test-7c1a6f', 'org_0mxwzdjma9528f19d8b1c4c09ac64'),
	('outside-user', 'org_0mxwzdjpd4191b872da8c1096e21c');

INSERT INTO plangate.organizations VALUES
	('org_0mxwzdh2z5b40577d23d3d5b93398', 'paying', 'Zoë O''Neil ☃', '2026-03-10 12:00:00+00', NULL, NULL, '{}'),
	('org_0mxwzdh5q0188479b528032c48658', 'licensed', 'Test', '2026-03-10 12:00:00+00', NULL, NULL, '{}'),
	('org_0mxwzdh79cca80bcc685b01e14564', 'tenant', 'Test', '2026-03-10 12:00:00+00', NULL, NULL, '{}'),
	('org_0mxwzdi247b33f79e7dab4630ac24', 'seats', 'Test', '2026-03-10 12:00:00+00', NULL, NULL, '{}'),
	('org_0mxwzdiqhb2069408d59a828b3f34', 'overage', 'Test', '2026-03-10 12:00:00+00', NULL, NULL, '{}'),
	('org_0mxwzdj2n7c13aa0d29723b05aa3e', 'refilled', 'Test', '2026-03-10 12:00:00+00', NULL, NULL, '{}'),
	('org_0mxwzdj9t526b1a6893bccf5583d4', 'test', 'Test', '2026-03-10 12:00:00+00', NULL, NULL, '{}'),
	('org_0mxwzdjglcfa19d4724160fd4a317', 'their-org', 'their-org', '2026-03-10 12:00:00+00', NULL, 'their-org', '{}'),
	('org_0mxwzdjkv67ffeeb7444bf1a778cc', 'test-b5c1e5', 'Test', '2026-03-10 12:00:00+00', NULL, NULL, '{}'),
	('org_0mxwzdjma9528f19d8b1c4c09ac64', 'test-7c1a6f', 'Test', '2026-03-10 12:00:00+00', NULL, NULL, '{}'),
	('org_0mxwzdjpd4191b872da8c1096e21c', 'outside-user', 'Outside User', '2026-03-10 12:00:00+00', NULL, NULL, '{}');

INSERT INTO plangate.overage_invoices VALUES
	('ovg_0mxwzdivh9bebb2f56ace6ab3de1d', 'org_0mxwzdiqhb2069408d59a828b3f34', 'paid', '[{"end": 1773144000000, "meter": "credits", "start": 1773144000000, "units": 1200, "amount": 1200, "currency": "usd", "description": "Credits: 120 credits of overage, March 10 to March 10, 2026"}]', 'usd', 'in_1c78fa47628440bf3a5b670b', NULL, '2026-03-10 12:00:00+00');

INSERT INTO plangate.pack_purchases VALUES
	('cs_test_7314ef736c0af5c10f8e2d8f', 'org_0mxwzdh2z5b40577d23d3d5b93398', 'small', 'credits', 1000, 1000, 'paid', 1000, 'usd', '2026-03-10 12:00:00+00', NULL, 0, false),
	('cs_test_597f6e136bdf76f82d1d5cee', 'org_0mxwzdj2n7c13aa0d29723b05aa3e', 'refill', 'credits', 1000, 1000, 'paid', 1000, 'usd', '2026-03-10 12:00:00+00', '2026-03-30 12:00:00+00', 0, false),
	('in_c5dc5213d12561996345fcfe', 'org_0mxwzdj2n7c13aa0d29723b05aa3e', 'refill', 'credits', 1000, 1000, 'paid', 1000, 'usd', '2026-03-10 12:00:00+00', '2026-03-30 12:00:00+00', 0, false);

INSERT INTO plangate.passkey_challenges VALUES
	('4b16dcca72293735b88b659bee5fc7ef6c0ca61553d42ab83b24cac0488c2388', NULL, '2026-03-10 12:07:00+00');

INSERT INTO plangate.passkeys VALUES
	('psk_0mxwzdjrp0fe04d75bd9dd9a17203', 'usr_0mxwzdh2je7b29a66aeecc79133e1', '0URrY7iF5ue59E1SPWdj1mjZRBs', 'pQECAyYgASFYII2UGbAnAD8RWq1voD43nBXhXAYEotIOUMZJ9PpKcG_6IlggAiM3wKTValt6trumA90wVa2x6gIpKv0V6SXJ6uIUNfo', 0, '{internal}', false, 'Passkey', '2026-03-10 12:00:00+00', NULL);

INSERT INTO plangate.plan_grants VALUES
	('org_0mxwzdh2z5b40577d23d3d5b93398', 'trial', '', 'starter', '2026-03-24 12:00:00+00'),
	('org_0mxwzdh5q0188479b528032c48658', 'trial', '', 'starter', '2026-03-24 12:00:00+00'),
	('org_0mxwzdh79cca80bcc685b01e14564', 'trial', '', 'starter', '2026-03-24 12:00:00+00'),
	('org_0mxwzdh79cca80bcc685b01e14564', 'operator', '', 'team', NULL),
	('org_0mxwzdh2z5b40577d23d3d5b93398', 'subscription', '', 'pro', NULL),
	('org_0mxwzdh5q0188479b528032c48658', 'license', 'lic_0mxwzdhi3b0dd89974d7d5407d655', 'pro', '2027-03-10 12:00:00+00'),
	('org_0mxwzdi247b33f79e7dab4630ac24', 'trial', '', 'starter', '2026-03-24 12:00:00+00'),
	('org_0mxwzdi247b33f79e7dab4630ac24', 'subscription', '', 'scale', NULL),
	('org_0mxwzdiqhb2069408d59a828b3f34', 'trial', '', 'starter', '2026-03-24 12:00:00+00'),
	('org_0mxwzdiqhb2069408d59a828b3f34', 'subscription', '', 'scale', NULL),
	('org_0mxwzdj2n7c13aa0d29723b05aa3e', 'trial', '', 'starter', '2026-03-24 12:00:00+00'),
	('org_0mxwzdj9t526b1a6893bccf5583d4', 'trial', '', 'starter', '2026-03-24 12:00:00+00'),
	('org_0mxwzdj9t526b1a6893bccf5583d4', 'subscription', '', 'pro', NULL),
	('org_0mxwzdjglcfa19d4724160fd4a317', 'trial', '', 'starter', '2026-03-24 12:00:00+00'),
	('org_0mxwzdjkv67ffeeb7444bf1a778cc', 'trial', '', 'starter', '2026-03-24 12:00:00+00'),
	('org_0mxwzdjma9528f19d8b1c4c09ac64', 'trial', '', 'starter', '2026-03-24 12:00:00+00'),
	('org_0mxwzdjpd4191b872da8c1096e21c', 'trial', '', 'starter', '2026-03-24 12:00:00+00');

INSERT INTO plangate.plan_terms VALUES
	('org_0mxwzdi247b33f79e7dab4630ac24', 'scale', '2026-03-10 12:00:00+00', true, NULL, '{"plan": "scale", "step": "large", "addons": {"space": 2, "premium": 1}, "status": "active", "cancelAt": null, "interval": "month", "nextPlan": null, "graceEndsAt": null, "collectionPaused": false, "currentPeriodEnd": "2026-04-10T12:00:00Z"}', 2, '{"step": "large", "addons": {"space": 2, "premium": 1}, "assignable": ["premium"]}', NULL, DEFAULT),
	('org_0mxwzdj9t526b1a6893bccf5583d4', 'pro', '2026-03-10 12:00:00+00', true, NULL, '{"plan": "pro", "status": "active", "cancelAt": null, "interval": "month", "nextPlan": null, "graceEndsAt": null, "collectionPaused": false, "currentPeriodEnd": "2026-04-10T12:00:00Z"}', NULL, '{"addons": {}, "assignable": ["premium"]}', NULL, DEFAULT),
	('org_0mxwzdh79cca80bcc685b01e14564', 'team', NULL, true, NULL, NULL, NULL, NULL, NULL, DEFAULT),
	('org_0mxwzdjglcfa19d4724160fd4a317', 'starter', NULL, true, NULL, NULL, NULL, NULL, NULL, DEFAULT),
	('org_0mxwzdjkv67ffeeb7444bf1a778cc', 'starter', NULL, true, NULL, NULL, NULL, NULL, NULL, DEFAULT),
	('org_0mxwzdh5q0188479b528032c48658', 'pro', NULL, true, NULL, NULL, NULL, NULL, NULL, DEFAULT),
	('org_0mxwzdjma9528f19d8b1c4c09ac64', 'starter', NULL, true, NULL, NULL, NULL, NULL, NULL, DEFAULT),
	('org_0mxwzdh2z5b40577d23d3d5b93398', 'pro', '2026-03-10 12:00:00+00', true, '{"limits": {"projects": 2}, "features": {}, "allowances": {}}', '{"plan": "pro", "status": "active", "cancelAt": null, "interval": "month", "nextPlan": null, "graceEndsAt": null, "collectionPaused": false, "currentPeriodEnd": "2026-04-10T12:00:00Z"}', NULL, '{"addons": {}, "assignable": ["premium"]}', NULL, DEFAULT),
	('org_0mxwzdjpd4191b872da8c1096e21c', 'starter', NULL, true, NULL, NULL, NULL, NULL, NULL, DEFAULT),
	('org_0mxwzdiqhb2069408d59a828b3f34', 'scale', '2026-03-10 12:00:00+00', true, NULL, '{"plan": "scale", "step": "small", "status": "active", "cancelAt": null, "interval": "month", "nextPlan": "pro", "graceEndsAt": null, "collectionPaused": false, "currentPeriodEnd": "2026-04-10T12:00:00Z"}', 1, '{"step": "small", "addons": {}, "assignable": ["premium"]}', '{"limit": 1800, "overage": true}', DEFAULT),
	('org_0mxwzdj2n7c13aa0d29723b05aa3e', 'starter', NULL, true, NULL, NULL, NULL, NULL, '{"topUps": {"end": 1775822400000, "meters": {"credits": 1000}}}', DEFAULT);

INSERT INTO plangate.rate_limits VALUES
	('0392f83a47903237a19c0fd77f55644522ae48e0103c9abeac273a7279d605eb', 1, '2026-03-10 12:03:00+00');

INSERT INTO plangate.recurring_revenue OVERRIDING SYSTEM VALUE VALUES
	(1, 'org_0mxwzdh2z5b40577d23d3d5b93398', 'usd', 4900.0000, '2026-03-10 12:00:00+00', NULL),
	(2, 'org_0mxwzdi247b33f79e7dab4630ac24', 'usd', 10000.0000, '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00'),
	(3, 'org_0mxwzdi247b33f79e7dab4630ac24', 'usd', 19000.0000, '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00'),
	(4, 'org_0mxwzdi247b33f79e7dab4630ac24', 'usd', 29000.0000, '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00'),
	(5, 'org_0mxwzdi247b33f79e7dab4630ac24', 'usd', 20000.0000, '2026-03-10 12:00:00+00', NULL),
	(6, 'org_0mxwzdiqhb2069408d59a828b3f34', 'usd', 6000.0000, '2026-03-10 12:00:00+00', NULL),
	(7, 'org_0mxwzdj9t526b1a6893bccf5583d4', 'usd', 4900.0000, '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00'),
	(8, 'org_0mxwzdj9t526b1a6893bccf5583d4', 'usd', 9800.0000, '2026-03-10 12:00:00+00', NULL);

INSERT INTO plangate.refresh_tokens VALUES
	('06d37fc5ccc0ce68f44e96090ab88d139ae5a7080b937c555e804c24f4ee05b1', 'ses_0mxwzdh6qbed813040bea408aa9fd', NULL, NULL, '2034-05-27 12:00:00+00'),
	('3305fefffc9dae7450b2e55957510cb90c72be198fda9641b444a289e91d21a0', 'ses_0mxwzdh82b55c2c9ecaf69a34015c', NULL, NULL, '2034-05-27 12:00:00+00'),
	('e1bb44a4c9f03bab9ea55ff9558174d8d34aa93008304b7093d54af141adb5d6', 'ses_0mxwzdi1bb7ef99eee7ab7c90128c', NULL, NULL, '2034-05-27 12:00:00+00'),
	('0c1b34baa3dc6f673388ded0582fc249e4ed14a8764c19f1bf45d5b72e9f31de', 'ses_0mxwzdi2t690f41cbdaacd8fd485b', NULL, NULL, '2034-05-27 12:00:00+00'),
	('57cdc8ed2a086836192b508e6e077383c1edc7ded59218b4e1ad75a3af239749', 'ses_0mxwzdiax353dcae8a562c478a83e', NULL, NULL, '2034-05-27 12:00:00+00'),
	('db30041e9bceea956a13e703b56bab1191285e2eab20ea5e4a729cfa9af2af0a', 'ses_0mxwzdigk2c09ada0b02a527c823d', NULL, NULL, '2034-05-27 12:00:00+00'),
	('1408bc83a969e9affd1ba777cbef00a945e3e28335abeb248a522f5384f998cb', 'ses_0mxwzdiqy76cac45e5ea89861a0b1', NULL, NULL, '2034-05-27 12:00:00+00'),
	('9dc176e9028676278207f29c785b96743f0b8bd037444e16228f220686338aca', 'ses_0mxwzdj3g5e55ddaef468b72be848', NULL, NULL, '2034-05-27 12:00:00+00'),
	('dfaf43e18def1c79f603963c9be0b3b51dad48bdb9cc09ed52abbbc87287187d', 'ses_0mxwzdjake53f19dd030514617078', NULL, NULL, '2034-05-27 12:00:00+00'),
	('21eb55e2b43a767c6aeb466f4d86c112b6120f835cf54cb38ba826b778396cfc', 'ses_0mxwzdjlfceb93807d7fb1c2fd7b6', NULL, NULL, '2034-05-27 12:00:00+00'),
	('dfd3a85620465cb5f7a73cafcfb993399dff499e07d709e32d03f6ef03bddd6f', 'ses_0mxwzdjmscb9d1bf9c91f29af3253', NULL, NULL, '2034-05-27 12:00:00+00'),
	('eb1586c3f3269d77693a478c18db5a6bc73223321278ddce47e14b88c7a27940', 'ses_0mxwzdjo285b5d5d20bd5e0574b29', NULL, NULL, '2026-03-10 12:15:00+00'),
	('6251ffad324bd56045a3356862f1316bb3be952816c019dd4896b0b7ea2e2f81', 'ses_0mxwzdjq55bd3253f72ad957981e6', NULL, NULL, '2034-05-27 12:00:00+00'),
	('1aaedb99bbca518b3272e4f9b403ba54819cbf1f4a40917d925600478a981214', 'ses_0mxwzdh4722f650d9848d9032dc43', NULL, NULL, '2034-05-27 12:02:00+00'),
	('0f425f5fa5aff974e107f3ba5ae494f21913ac73f6f8f8f67817045ac7d24828', 'ses_0mxwzdh4722f650d9848d9032dc43', '2026-03-10 12:02:00+00', 'AuLWXGLsgCWXT0_WDNAY4RP21jkpGS7p3e2fhWqKdo_V5_JIvRAOLfY-fG8FkfXgggRFulq5nJDHx_X8yHj1M7F5unuUlDM', '2034-05-27 12:00:00+00');

INSERT INTO plangate.resource_claims VALUES
	('org_0mxwzdh2z5b40577d23d3d5b93398', 'projects', 'one', '', 1, NULL),
	('org_0mxwzdh2z5b40577d23d3d5b93398', 'projects', 'two', '', 1, NULL),
	('org_0mxwzdi247b33f79e7dab4630ac24', 'projects', 'brief', '', 1, '2026-03-10 13:00:00+00');

INSERT INTO plangate.resource_usage VALUES
	('org_0mxwzdh2z5b40577d23d3d5b93398', 'projects', 2, NULL),
	('org_0mxwzdi247b33f79e7dab4630ac24', 'projects', 1, '2026-03-10 13:00:00+00');

INSERT INTO plangate.second_factors VALUES
	('usr_0mxwzdh5k4f0693593803c03d2957', 'mc5kgHy51s_-XNq0A0R5Yhtneb9ZdWXcOC_0ayTvjgJJHcY-fgf5TQvbrnAVPoGk2a7quILGFcc-BZfu', 59104800, '{7e058eea1425e929f0114a51e0444742b40822e8c8dbfe037ed5d6753f283495,665444bc71ebf0c5146b411627ef6c97a495772b238ae00b2eb55934ed9530f6,304c27054a65468c136a975f4b146ae0f6f3568eaf594f1568a2b6ed0eabdb36,62da25c510d28981c61667dc7fd11eb1006a2c9ce673fe50ef9b79ab219dcafa,1cd40053c27a131b1433b5ffcd2afe64bad9ba2470d912d436b5d88036149b5e,a2baaba7f8840bc436f61953919f29fa41475d02b901589b085170be8fc2dda4,cf1eb6f5ccbef2df32a8556d0499999ec4890e536dc5b0553f926b9bd288ea78,0c72ad4d632c7005da0ed09e1e228490864c07a0999990c9735c482776f24b58,a67caf685d1d650e73c7665be47eb864cfc185ae3d1aba56530d91da7de5f3aa,5c5d403474c0079e8b653cd40c90217839eb3dae24d3f13584bccfe422be5c4f}');

INSERT INTO plangate.service_keys VALUES
	('svk_0mxwzdjnr359c6f9615574a9a03e0', '58cae6792d1d9309502ff07cb01eba4fa6b903e52eb4430719a45de6850fdc4f', 'Backend', 'pgs_-gUz…R6wY', '{read}', NULL, '2026-03-10 12:00:00+00', NULL, '2026-06-08 12:00:00+00');

INSERT INTO plangate.sessions VALUES
	('ses_0mxwzdh82b55c2c9ecaf69a34015c', 'usr_0mxwzdh742ca322ebb46ad02e1967', 'password', false, '127.0.0.1', 'node', NULL, NULL, '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', '2034-05-27 12:00:00+00', NULL, NULL, NULL, false),
	('ses_0mxwzdi1bb7ef99eee7ab7c90128c', 'usr_0mxwzdi0i5a107a00446437de3cae', 'sso', false, '127.0.0.1', 'node', NULL, NULL, '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', '2034-05-27 12:00:00+00', 'org_0mxwzdh79cca80bcc685b01e14564', NULL, NULL, false),
	('ses_0mxwzdi2t690f41cbdaacd8fd485b', 'usr_0mxwzdi1z785ec66d22bf3945d999', 'password', false, '127.0.0.1', 'node', NULL, NULL, '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', '2034-05-27 12:00:00+00', NULL, NULL, NULL, false),
	('ses_0mxwzdiax353dcae8a562c478a83e', 'usr_0mxwzdiae44cb24ed0b5c7023ab8c', 'password', false, '127.0.0.1', 'node', NULL, NULL, '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', '2034-05-27 12:00:00+00', NULL, NULL, NULL, false),
	('ses_0mxwzdigk2c09ada0b02a527c823d', 'usr_0mxwzdifw49163c78b33a0ee233b1', 'password', false, '127.0.0.1', 'node', NULL, NULL, '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', '2034-05-27 12:00:00+00', NULL, NULL, NULL, false),
	('ses_0mxwzdiqy76cac45e5ea89861a0b1', 'usr_0mxwzdiqd683094a2ace65f80ae82', 'password', false, '127.0.0.1', 'node', NULL, NULL, '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', '2034-05-27 12:00:00+00', NULL, NULL, NULL, false),
	('ses_0mxwzdj3g5e55ddaef468b72be848', 'usr_0mxwzdj2ibf3a325e1c14048efcd5', 'password', false, '127.0.0.1', 'node', NULL, NULL, '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', '2034-05-27 12:00:00+00', NULL, NULL, NULL, false),
	('ses_0mxwzdjake53f19dd030514617078', 'usr_0mxwzdj9k328c43d440a827e4f3ea', 'password', false, '127.0.0.1', 'node', NULL, NULL, '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', '2034-05-27 12:00:00+00', NULL, NULL, NULL, false),
	('ses_0mxwzdjlfceb93807d7fb1c2fd7b6', 'usr_0mxwzdjkr8a21dfe984627b1e226d', 'password', false, '127.0.0.1', 'node', NULL, NULL, '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', '2034-05-27 12:00:00+00', NULL, NULL, NULL, false),
	('ses_0mxwzdjmscb9d1bf9c91f29af3253', 'usr_0mxwzdjm641e4b1488ebda0802c62', 'password', false, '127.0.0.1', 'node', NULL, NULL, '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', '2034-05-27 12:00:00+00', NULL, NULL, NULL, false),
	('ses_0mxwzdjo285b5d5d20bd5e0574b29', 'usr_0mxwzdj2ibf3a325e1c14048efcd5', 'impersonation', false, NULL, NULL, NULL, NULL, '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', '2026-03-10 12:15:00+00', NULL, NULL, 'usr_0mxwzdjkr8a21dfe984627b1e226d', false),
	('ses_0mxwzdjq55bd3253f72ad957981e6', 'usr_0mxwzdjp6befcb0f4101cb5afe4c7', 'google', false, '127.0.0.1', 'node', NULL, NULL, '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', '2034-05-27 12:00:00+00', NULL, NULL, NULL, false),
	('ses_0mxwzdh6qbed813040bea408aa9fd', 'usr_0mxwzdh5k4f0693593803c03d2957', 'password', false, '127.0.0.1', 'node', NULL, NULL, '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', '2034-05-27 12:00:00+00', NULL, NULL, NULL, true),
	('ses_0mxwzdh4722f650d9848d9032dc43', 'usr_0mxwzdh2je7b29a66aeecc79133e1', 'password', false, '127.0.0.1', 'node', NULL, 'a', '2026-03-10 12:00:00+00', '2026-03-10 12:02:00+00', '2034-05-27 12:02:00+00', NULL, NULL, NULL, false);

INSERT INTO plangate.sign_in_policies VALUES
	('org_0mxwzdh79cca80bcc685b01e14564', true, false);

INSERT INTO plangate.spender_usage VALUES
	('org_0mxwzdh2z5b40577d23d3d5b93398', 'credits', 'usr_0mxwzdh5k4f0693593803c03d2957', 2, 150, 0, 1773144000000, '{}', '{}'),
	('org_0mxwzdh2z5b40577d23d3d5b93398', 'credits', 'usr_0mxwzdh2je7b29a66aeecc79133e1', 2, 300, 0, 1773144000000, '{}', '{}'),
	('org_0mxwzdh2z5b40577d23d3d5b93398', 'credits', 'key_0mxwzdht15d05cf9b4018cf939756', 2, 300, 0, 1773144000000, '{}', '{}'),
	('org_0mxwzdi247b33f79e7dab4630ac24', 'credits', 'usr_0mxwzdiae44cb24ed0b5c7023ab8c', 2, 2200, 0, 1773144000000, '{"cap member hours-5": {"end": 1773162000000, "used": 2200}, "allowance member billing-month": {"end": 1775822400000, "used": 2200}}', '{}'),
	('org_0mxwzdi247b33f79e7dab4630ac24', 'credits', 'usr_0mxwzdifw49163c78b33a0ee233b1', 2, 50, 0, 1773144000000, '{"cap member hours-5": {"end": 1773162000000, "used": 50}, "allowance member billing-month": {"end": 1775822400000, "used": 50}}', '{}'),
	('org_0mxwzdiqhb2069408d59a828b3f34', 'credits', 'usr_0mxwzdiqd683094a2ace65f80ae82', 2, 2500, 0, 1773144000000, '{"cap member hours-5": {"end": 1773162000000, "used": 2500}, "allowance member billing-month": {"end": 1775822400000, "used": 1000}}', '{"extra": 100, "units": 100, "until": 1773230400000}');

INSERT INTO plangate.sso_connections VALUES
	('org_0mxwzdh79cca80bcc685b01e14564', 'ygc35yJTMVUMNNnuQwWKV3BcSqwOhZs0FMOiJKeC4pA', 'MRsN25AnmIkraecFKAuq9yovJyEv-_wBQu-JIrx1HJq25wtr2_s6H6j8w292sYMcSR51Qqfxkun4QFtkhay6Y89H897apLk-XNT8Ury9aDck6xz6_6IF07QvE6glPehLqvxNYcxYhXgCOIrGwbR6SSkmCbGFHV0vstWoKnxD8tLGjoDVP0ZyVogP-86WvSLK', 'member', '2026-03-10 12:00:00+00');

INSERT INTO plangate.sso_domains VALUES
	('org_0mxwzdh79cca80bcc685b01e14564', 'tenant.example', '3gfU38m3M49TgMTEtu9k3febdP6Xdoe_wNyfS9KgXtI', '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00');

INSERT INTO plangate.sso_known_addresses VALUES
	('org_0mxwzdh79cca80bcc685b01e14564', 'bc9a7bb9784ee18e88f2c571016d68dbbe418f49ab25defce7499f8a5b916b73');

INSERT INTO plangate.stripe_events VALUES
	('evt_40a297a8b31390bc00289766', '2026-04-10 12:00:00+00'),
	('evt_30dcec4b7df592070e972551', '2026-04-10 12:00:00+00'),
	('evt_6f01440b33be03d636cb2ed0', '2026-04-10 12:00:00+00'),
	('evt_80d294b76129e16c866d4d16', '2026-04-10 12:00:00+00'),
	('evt_3b2a4e78149ed3c8e036dccf', '2026-04-10 12:00:00+00'),
	('evt_21f0251816c27fbb3bd1fdc8', '2026-04-10 12:00:00+00'),
	('evt_3d3629e8aca56cd7a36c17a7', '2026-04-10 12:00:00+00'),
	('evt_bcca78cad9c924ff78b9e536', '2026-04-10 12:00:00+00'),
	('evt_1da04ecae40432929830cfa8', '2026-04-10 12:00:00+00'),
	('evt_4cbae9b1e7692f2d3458224e', '2026-04-10 12:00:00+00'),
	('evt_52ac0b70defe03266a3eafab', '2026-04-10 12:00:00+00'),
	('evt_ceca31c268ea2c8fc594d770', '2026-04-10 12:00:00+00'),
	('evt_53cf0d3c8a7920b380c99dde', '2026-04-10 12:00:00+00'),
	('evt_c02d2cf9e163f1ab43eab14e', '2026-04-10 12:00:00+00'),
	('evt_da56e4ffa41cc1c669988070', '2026-04-10 12:00:00+00'),
	('evt_d0730437df166da2cb9a0f37', '2026-04-10 12:00:00+00'),
	('evt_63477d8cb8010255c2dcd286', '2026-04-10 12:00:00+00'),
	('evt_0deb26ba27ab73db830d1f74', '2026-04-10 12:00:00+00'),
	('evt_9eca56e6811ad662e59b1303', '2026-04-10 12:00:00+00'),
	('evt_ddc7ed3eef878cca34b7538c', '2026-04-10 12:00:00+00'),
	('evt_bb84daeb95c7fbf62c4b6e08', '2026-04-10 12:00:00+00'),
	('evt_ec897a7e0625a5363137d9d8', '2026-04-10 12:00:00+00'),
	('evt_e8968683852192175c8c7b2c', '2026-04-10 12:00:00+00'),
	('evt_3ec47f74960416b5dc27d853', '2026-04-10 12:00:00+00'),
	('evt_aecf9bec4031a92206720581', '2026-04-10 12:00:00+00'),
	('evt_438fc167f3311f67828e483e', '2026-04-10 12:00:00+00'),
	('evt_ed837d862b9f8cfa8c6875d8', '2026-04-10 12:00:00+00'),
	('evt_6ab46178022c186116ad92e8', '2026-04-10 12:00:00+00'),
	('evt_acd597c302fa7dfc396d6b29', '2026-04-10 12:00:00+00');

INSERT INTO plangate.top_up_attempts VALUES
	('top_0mxwzdj7e7276ac1efd496a5db1e7', 'org_0mxwzdj2n7c13aa0d29723b05aa3e', 1, '{"at": "2026-03-10T12:00:00Z", "id": "agr_0mxwzdj5hbeff0775363f318a994d", "pack": "refill", "text": "Whenever the balance falls below 20 credits, buy 100 credits and charge $10.00 to the saved payment method, until this is turned off. What is bought expires after 20 days.", "below": 20, "count": 1, "meter": "credits", "amount": 1000, "userId": "usr_0mxwzdj2ibf3a325e1c14048efcd5", "apiKeyId": null, "currency": "usd", "quantity": 100, "expiresInDays": 20}', 'paid', 'in_c5dc5213d12561996345fcfe', '{"total": 1000, "intent": "pi_2b45065f784eae9b320a3240", "livemode": false}', '2026-03-10 12:00:00+00', '2026-04-10 12:00:00+00', NULL);

INSERT INTO plangate.top_ups VALUES
	('org_0mxwzdj2n7c13aa0d29723b05aa3e', '{"at": "2026-03-10T12:00:00Z", "id": "agr_0mxwzdj5hbeff0775363f318a994d", "pack": "refill", "text": "Whenever the balance falls below 20 credits, buy 100 credits and charge $10.00 to the saved payment method, until this is turned off. What is bought expires after 20 days.", "below": 20, "count": 1, "meter": "credits", "amount": 1000, "userId": "usr_0mxwzdj2ibf3a325e1c14048efcd5", "apiKeyId": null, "currency": "usd", "quantity": 100, "expiresInDays": 20}', NULL, NULL);

INSERT INTO plangate.trials VALUES
	('usr_0mxwzdh2je7b29a66aeecc79133e1', 'c4700ee5b32f938b802ad47a15b9d847c4639b538c1b1af551982dfcabd23261', 'org_0mxwzdh2z5b40577d23d3d5b93398', '2026-03-10 12:00:00+00'),
	('usr_0mxwzdh5k4f0693593803c03d2957', '07cd13fc1e5eb08a30d44f42a78f919aa4adb6e4d999a9489760aa23eb0a2e40', 'org_0mxwzdh5q0188479b528032c48658', '2026-03-10 12:00:00+00'),
	('usr_0mxwzdh742ca322ebb46ad02e1967', 'db6c19784c989c0e344bbc615654a7e8d914df6157d4af0c40c5f41c4397141f', 'org_0mxwzdh79cca80bcc685b01e14564', '2026-03-10 12:00:00+00'),
	('usr_0mxwzdi1z785ec66d22bf3945d999', 'dff0195d9b48be4f2f2c88920479f4bdd4694f7a946e97d2c8f32196559ec5d9', 'org_0mxwzdi247b33f79e7dab4630ac24', '2026-03-10 12:00:00+00'),
	('usr_0mxwzdiqd683094a2ace65f80ae82', '76374398f6f936bdd47c5f3c062879f5b7784d3eae0cb81b9e1acbdee03f8e61', 'org_0mxwzdiqhb2069408d59a828b3f34', '2026-03-10 12:00:00+00'),
	('usr_0mxwzdj2ibf3a325e1c14048efcd5', '80b470ceaca2b0be98242739608736ae980fd54888ab697e994731992bcb891c', 'org_0mxwzdj2n7c13aa0d29723b05aa3e', '2026-03-10 12:00:00+00'),
	('usr_0mxwzdj9k328c43d440a827e4f3ea', '8d98decde9ee71c8d699daf7c7ebdf4a6bc9e4c2a13022db7f8c832632fd93dc', 'org_0mxwzdj9t526b1a6893bccf5583d4', '2026-03-10 12:00:00+00'),
	('usr_0mxwzdjg5793ee44785601331e25d', '8066ef4b189b21fb1cd7be0ac77c2bb56c1852cb4ca40ba237d3894c081a1e1d', 'org_0mxwzdjglcfa19d4724160fd4a317', '2026-03-10 12:00:00+00'),
	('usr_0mxwzdjkr8a21dfe984627b1e226d', 'd77846a8b751401a30105031d00e6e94e8df2b0c864269d7cc61db7975998903', 'org_0mxwzdjkv67ffeeb7444bf1a778cc', '2026-03-10 12:00:00+00'),
	('usr_0mxwzdjm641e4b1488ebda0802c62', '592b3437087596f89cc2c1ddf4f141814ba50bb6cb765e6f3b18992ca6ddfb40', 'org_0mxwzdjma9528f19d8b1c4c09ac64', '2026-03-10 12:00:00+00'),
	('usr_0mxwzdjp6befcb0f4101cb5afe4c7', '06e314280a27feb9a3e8779182b677eaef9c871e225ed1af528d257c91bf84ff', 'org_0mxwzdjpd4191b872da8c1096e21c', '2026-03-10 12:00:00+00');

INSERT INTO plangate.upgrades VALUES
	('org_0mxwzdh2z5b40577d23d3d5b93398', '', '2026-03-10 12:00:00+00'),
	('org_0mxwzdh2z5b40577d23d3d5b93398', 'credits', '2026-03-10 12:00:00+00'),
	('org_0mxwzdh5q0188479b528032c48658', '', '2026-03-10 12:00:00+00'),
	('org_0mxwzdi247b33f79e7dab4630ac24', '', '2026-03-10 12:00:00+00'),
	('org_0mxwzdiqhb2069408d59a828b3f34', '', '2026-03-10 12:00:00+00'),
	('org_0mxwzdj2n7c13aa0d29723b05aa3e', 'credits', '2026-03-10 12:00:00+00'),
	('org_0mxwzdj9t526b1a6893bccf5583d4', '', '2026-03-10 12:00:00+00');

INSERT INTO plangate.usage_leaders VALUES
	('2026-03-10', '{org_0mxwzdiqhb2069408d59a828b3f34,org_0mxwzdi247b33f79e7dab4630ac24,org_0mxwzdj2n7c13aa0d29723b05aa3e,org_0mxwzdh2z5b40577d23d3d5b93398}');

INSERT INTO plangate.used_seats VALUES
	('org_0mxwzdi247b33f79e7dab4630ac24', 'usr_0mxwzdifw49163c78b33a0ee233b1', '', '2026-03-10 12:00:00+00', '2026-04-10 12:00:00+00');

INSERT INTO plangate.users VALUES
	('usr_0mxwzdjp6befcb0f4101cb5afe4c7', 'outside@example.com', true, NULL, 'Outside User', NULL, NULL, NULL, NULL, NULL, NULL, '{}', 'google', false, NULL, NULL, 1, '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', false, NULL, '{}'),
	('usr_0mxwzdh5k4f0693593803c03d2957', 'member@example.com', true, '$bcrypt-sha256$2b$04$qJgCKQ6lCeWA22NIgXvCKOMRVvczdxsDN2aNnPFZKWWSdI70Yf3K2', 'Test', NULL, NULL, NULL, NULL, NULL, NULL, '{}', 'email', true, NULL, NULL, 1, '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', false, NULL, '{}'),
	('usr_0mxwzdh742ca322ebb46ad02e1967', 'tenant@example.com', false, '$bcrypt-sha256$2b$04$jMsedO2mroaNTInoUz.86emgqtx5uD835sRasOeLQuUKlJOIG1qhS', 'Test', NULL, NULL, NULL, NULL, NULL, NULL, '{}', 'email', false, NULL, NULL, 1, '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', false, NULL, '{}'),
	('usr_0mxwzdh2je7b29a66aeecc79133e1', 'owner@example.com', true, '$bcrypt-sha256$2b$04$AiusiO5DBjB6n.s3BRNx0.V2eQAYU/tGhbZZfqC6K68Mwtv91IFUO', 'Zoë O''Neil ☃', NULL, NULL, NULL, NULL, NULL, NULL, '{}', 'email', false, NULL, NULL, 1, '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', false, NULL, '{}'),
	('usr_0mxwzdi0i5a107a00446437de3cae', 'staff@tenant.example', true, NULL, 'staff', NULL, NULL, NULL, NULL, NULL, NULL, '{}', 'sso', false, NULL, NULL, 1, '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', false, NULL, '{}'),
	('usr_0mxwzdi1z785ec66d22bf3945d999', 'seats@example.com', false, '$bcrypt-sha256$2b$04$LnLvL6AEhwZZ6ME2YqG3ZOzUB.IPyjZHRPWjxqSXpgwvkUJBNfz/S', 'Test', NULL, NULL, NULL, NULL, NULL, NULL, '{}', 'email', false, NULL, NULL, 1, '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', false, NULL, '{}'),
	('usr_0mxwzdiae44cb24ed0b5c7023ab8c', 'user-8e964d5f1202@example.com', true, '$bcrypt-sha256$2b$04$CekcdF8WEWJHqOUEW83kTOGktCPUDOqmvl6zAqCPBCmPGPIlmV.wG', 'Test', NULL, NULL, NULL, NULL, NULL, NULL, '{}', 'email', false, NULL, NULL, 1, '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', false, NULL, '{}'),
	('usr_0mxwzdifw49163c78b33a0ee233b1', 'user-93bbf936ce35@example.com', true, '$bcrypt-sha256$2b$04$By4ALh7twO/H/SMx35xmCOLwFuZlI61rdZcyz7bf33EeBJvgdzPIe', 'Test', NULL, NULL, NULL, NULL, NULL, NULL, '{}', 'email', false, NULL, NULL, 1, '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', false, NULL, '{}'),
	('usr_0mxwzdiqd683094a2ace65f80ae82', 'overage@example.com', false, '$bcrypt-sha256$2b$04$xzd7IENUFAmad3Qs5kdg7OVrRLpAHFfJ.uZ8kvBpIr4wrHs1lKMr2', 'Test', NULL, NULL, NULL, NULL, NULL, NULL, '{}', 'email', false, NULL, NULL, 1, '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', false, NULL, '{}'),
	('usr_0mxwzdj2ibf3a325e1c14048efcd5', 'refilled@example.com', false, '$bcrypt-sha256$2b$04$MR9jPMuMDMAE0e0DnCkyIOLeVTN062zwnWQstufX4913pKBi23eNK', 'Test', NULL, NULL, NULL, NULL, NULL, NULL, '{}', 'email', false, NULL, NULL, 1, '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', false, NULL, '{}'),
	('usr_0mxwzdj9k328c43d440a827e4f3ea', 'user-c9d113bebaaa@example.com', false, '$bcrypt-sha256$2b$04$5StrmoZaEpIQGtG0YulQg.BS.gUpgQwdsCNAAMbBymVct1fyu/THu', 'Test', NULL, NULL, NULL, NULL, NULL, NULL, '{}', 'email', false, NULL, NULL, 1, '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', false, NULL, '{}'),
	('usr_0mxwzdjhtb6e444fda07b717295d9', 'removed@example.com', false, NULL, 'removed', NULL, NULL, NULL, NULL, NULL, NULL, '{}', 'external', false, NULL, NULL, 0, NULL, '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', false, 'removed', '{}'),
	('usr_0mxwzdjg5793ee44785601331e25d', 'staying@example.com', false, NULL, 'staying', NULL, NULL, NULL, NULL, NULL, NULL, '{}', 'external', false, NULL, NULL, 0, NULL, '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', false, 'staying', '{"crm": 17}'),
	('usr_0mxwzdjkr8a21dfe984627b1e226d', 'user-6eb89b12626a@example.com', true, '$bcrypt-sha256$2b$04$zYfuKrzGOu8EfJFmWPzPMex9QWaHMLJDFjDvkXjt8ruQcCIQL3jvW', 'Test', NULL, NULL, NULL, NULL, NULL, NULL, '{}', 'email', false, NULL, NULL, 1, '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', false, NULL, '{}'),
	('usr_0mxwzdjm641e4b1488ebda0802c62', 'user-d2830995bcfe@example.com', true, '$bcrypt-sha256$2b$04$gLTfeqWluXqU5Iur8L2LcepXvVxr7xMWAtJXE/XorWDw3SJqDL/QG', 'Test', NULL, NULL, NULL, NULL, NULL, NULL, '{}', 'email', false, NULL, NULL, 1, '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', false, NULL, '{}');

INSERT INTO plangate.webhook_deliveries OVERRIDING SYSTEM VALUE VALUES
	('dlv_0mxwzdhwbaca19821c16e4cd48686', 1, 'whk_0mxwzdhvzbf97f6dcf52b797dff66', 'msg_0mxwzdhw9fcbf3d536ad1e423f183', 'webhook.test', '{"type":"webhook.test","timestamp":"2026-03-10T12:00:00Z","data":{"webhookId":"whk_0mxwzdhvzbf97f6dcf52b797dff66"}}', NULL, 'succeeded', '[{"at": "2026-03-10T12:00:00Z", "error": null, "responseStatus": 204}]', NULL, '2026-03-10 12:00:00+00', '2026-04-09 12:00:00+00');

INSERT INTO plangate.webhook_endpoints VALUES
	('whk_0mxwzdhvzbf97f6dcf52b797dff66', 'org_0mxwzdh2z5b40577d23d3d5b93398', 'http://127.0.0.1:39533/hook', NULL, '{payment.failed}', true, 'Ugo6S6RGWHunWrTiS6tCsQ6fQjt35av2RbRMJBz2Tq9fw4DJKd2OdgaGAUHg7U0d51Nqg70jWbUlL-jR2m3heC4nD6g_pX8A1wHyko6A', NULL, NULL, 'usr_0mxwzdh2je7b29a66aeecc79133e1', '2026-03-10 12:00:00+00');

INSERT INTO plangate.ws_tickets VALUES
	('9ef6a3c969667a033662bc2f4aaafcfd0d20356e3e5a8ee1b56bc78401f927df', 'ses_0mxwzdh4722f650d9848d9032dc43', '2026-03-10 12:02:30+00');

INSERT INTO plangate_jobs._private_jobs OVERRIDING SYSTEM VALUE VALUES
	(36, NULL, 22, '{"template":"invitation","sealed":"YIzl55Mb3qWpKl2e6mn_3CNJJxEkZrmC2rasxm8WyXDZ66G7DB_lkdsRtgWsjxi3FJ1DOfP2ANuFPKs3eijJXsngN0NGC6owibHHigAtb57_gGtsgcc27oKu7xAV7UEZBDyYcQVyppuuGSkXr2LTL8EY1lDr5kRj5SXSNAyaZKbJbXJwAOEr3UZQ7NGjY6TtKl7d2uN2uSq4jZ6C666WQGoOsw0_n6HjQFO0jQkZ8ZgOxDpc1kAjt5_XzTRl-k43wLT80FvnP16odPD24nskgsam84Hv92zo0udjXjn5E7VzNbU38EDt8ygYpyIw97s_P9Gwwp9GkJJP-RlgqyTF361R6t0rc8plc1SBgJy5qVXskUK3KW_91pwONlX1qjfHwFuc1AL_fKpdYeyVprLT5Nzl0AtnRIJKqCwKS-1Te82JCDRv9K26_IGuZFNBH_6Zl0cbKGntq5c7-f0qXg-Vh3rMzzaVBdJTrwWgNrd0oOpN6syLNLVOuVJ9hq-h-Blf-6W3v31VQ2iaBy0niZxBKfd6m5XSm3wxSbxBJcRDgbiwQTDuIGt-5kEfCaOFBrYjwOT-ZcpxYtyNmjCnIO7zcbNizwsTfiKFMVOVC0IoHTEaW2tzEaoW_xkabNfWfC8NoYkp8vUMbZC3LxovkVmm_WzCPN1H3ugIXqP2BzrHfEFH3UCk1t-fpfRFc0btimMeVprt866veQhUDXuGUfHuFwHkjZ39g8YywIOH53-94VHjlg_7ueaGxLiUGcO5RXPGSx5zicOaSrXKr0mn1cA1RX9GJP3ju8C_Kee88gYnZRCGvWyOCX_0u40__xYgZP0f2typA6gH7CJ2EpGmjmpf7IX8-vxckufGs02KiLiNduK8Wz2PY8ViiTvTy4CBo6XxVuWml3QJlKnL4Hc89mmsv0jtmgs8umwiR1-OX4LxienyZnC8nBpEqxxDXw1wHhMu0Rk9V0bKt0Y0h2FQUQAJ78KsuyGDWVRCbWxNqqq3NiEVpkofhd71BaLfFRJVf6dMXCmVeUlajTb0xs5AJMW1VChQV7xvCIJPgDa0_f0sEYUW1uI72Xf6XyvYj1ccHL2vKkocYgfaz-Bnp9MhQ5EIFfZ4BNLMzwE1VsaTrYlssB1rbGZWOI8HbSZfVCCo200JN1jrz7W6mBu37c_BHyDENTPqm1RB_HOdtCrjlc_7nPsnn5agzKrfFvmOVa_ez-63QiNipmEVpIrbnudLxhCy37DlQc1qdtvXeGbd3R1fpnKeKRhgWjJFXnyWirCskb6Wp8Wa7eoDRasgcp9mTcQBRsM2umKr1qh9aY4gbl1RkT1RElC0Kqv83zZWo_tduHNvGMDewO5u5eYAiRsbp3-nZ-CX8MkL00U3cop7ifxmwHEVm_AonGLuVvLjEXQIbd77K4g0NpsEbY5vJZJZeHgl5_DKML6KIy6ZuQ7lb2gpbV6vGTESbPfEIFNR3ESqobrq9NZ-J-aRWnhXdtdg-XqJ76GR_FIQADX5iJCNWUdQ9Ue_gXmUJX8aAo5mHOzngBL4FruFSOGSnn5OhlEJ9cndi74THd-P71Kt4MxVoT4atG8u2G-229KyWNv6dQ4EWO_EXEUyUfMoFgF9eC02GiY9gxu7CFy7V_eEjpACEVCh9ybfiEvkIcKFL4o7N_bfy5FSl9gh4kCdWFKTeF-0k-ikpdzQash7AImmvyUKoU1fifmLNjEoQWxlfs7BEhiY7N0vHLub3p1friwCPK2wbu-1ZBHmXUmEOk_rAGhNEmz-c-6fF2luO9JhRXdbwrbv1G3NwQ-71QRujCM_YPWeuQRQdncMgE4YgwHHFGtydfBg1sGSh5labYYyg777jYsS8y3OKH_ZZNmMJL6V10kwGJBX6CzuttYdbTb4P8CdIKswMCZ0Q6BZQJFVLoMM6RtQuYv6K1qy1c47cEp0BsanDOYgI08lyoxmElBUy0QV1pataTDdtX4-g4rckepXWfMtNTEWN_VgUSzPPOerJv9c66JsU5eh-m7bnhvAv_PJ2TQpTXA0Ixyg0hXGVhpEsFTS82fmFA6cfQNGZfKWuZdJKRKD7NhQ-N-uHr7HwVI1_X5QdWno2AmnpGtUuP4wCTMFz6nNGNKtjd-R-Cvs9fgmxcj533Vld2xHcplz0RQvrZtJVcbXYqBlylRmSJxE9pk1gNTvX7YWH1m2uJX9XFqpPrM9Rimo6mAT-nYbK4tcNY29JSs9DFH31x0GTEnZe6pZZfroHZBwWxp0z2hHVdOgVKEsc4UsLsNlvdFXFX8qZE3BN5HTc6qtzU5si4GBifExGYhxmzFszoa35JOPPXjNtir536zpTJKfGTql8rXRjDMm1geGGAWr0w6Gzb0Y-zcwInBOstGY2k3AybnkLS6bFkCdMqc"}', 0, '2026-12-21 07:56:06.635914+00', 1, 50, 'Invalid greeting. response=421 Try again later: 421 Try again later', '2026-12-21 07:56:03.798494+00', '2026-12-21 07:56:03.798494+00', NULL, NULL, NULL, 0, '{"send-mail": true}', DEFAULT);

INSERT INTO plangate_jobs._private_known_crontabs VALUES
	('sweep', '2026-12-21 07:55:59.899+00', NULL),
	('console:usage-leaders', '2026-12-21 07:55:59.899+00', NULL),
	('billing:find-overage', '2026-12-21 07:55:59.899+00', NULL),
	('billing:catch-up', '2026-12-21 07:55:59.899+00', NULL),
	('billing:reconcile', '2026-12-21 07:55:59.899+00', NULL),
	('plans:announce-lapses', '2026-12-21 07:55:59.899+00', '2026-12-21 07:56:00+00'),
	('webhooks:retry', '2026-12-21 07:55:59.899+00', '2026-12-21 07:56:00+00'),
	('billing:top-ups', '2026-12-21 07:55:59.899+00', '2026-12-21 07:56:00+00');

INSERT INTO plangate_jobs._private_tasks OVERRIDING SYSTEM VALUE VALUES
	(1, 'sweep'),
	(2, 'console:usage-leaders'),
	(3, 'plans:announce-lapses'),
	(4, 'billing:hand-over'),
	(5, 'credits:pass-on-allowance'),
	(6, 'webhooks:wake'),
	(7, 'webhooks:retry'),
	(8, 'credits:notice'),
	(9, 'credits:spend-notice'),
	(10, 'requested-password-reset'),
	(11, 'requested-magic-link'),
	(12, 'requested-verification'),
	(13, 'billing:overage'),
	(14, 'billing:find-overage'),
	(15, 'billing:close'),
	(16, 'billing:adjust-seats'),
	(17, 'billing:top-up'),
	(18, 'billing:top-ups'),
	(19, 'billing:catch-up'),
	(20, 'billing:reconcile'),
	(21, 'billing:sync-adopted'),
	(22, 'send-mail');

INSERT INTO plangate_jobs.migrations VALUES
	(1, '2026-12-21 07:55:59.546027+00', true),
	(2, '2026-12-21 07:55:59.554003+00', false),
	(3, '2026-12-21 07:55:59.558235+00', true),
	(4, '2026-12-21 07:55:59.560155+00', false),
	(5, '2026-12-21 07:55:59.561636+00', false),
	(6, '2026-12-21 07:55:59.565194+00', false),
	(7, '2026-12-21 07:55:59.567031+00', false),
	(8, '2026-12-21 07:55:59.568602+00', false),
	(9, '2026-12-21 07:55:59.570796+00', false),
	(10, '2026-12-21 07:55:59.572057+00', false),
	(11, '2026-12-21 07:55:59.572727+00', true),
	(12, '2026-12-21 07:55:59.585758+00', false),
	(13, '2026-12-21 07:55:59.587238+00', true),
	(14, '2026-12-21 07:55:59.589077+00', true),
	(15, '2026-12-21 07:55:59.590459+00', false),
	(16, '2026-12-21 07:55:59.591953+00', true),
	(17, '2026-12-21 07:55:59.594134+00', false),
	(18, '2026-12-21 07:55:59.596097+00', false),
	(19, '2026-12-21 07:55:59.597673+00', true);

SELECT pg_catalog.setval('plangate.audit_log_id_seq', 110, true);

SELECT pg_catalog.setval('plangate.hash_keys_position_seq', 1, true);

SELECT pg_catalog.setval('plangate.ledger_id_seq', 13, true);

SELECT pg_catalog.setval('plangate.migrations_id_seq', 20, true);

SELECT pg_catalog.setval('plangate.recurring_revenue_id_seq', 8, true);

SELECT pg_catalog.setval('plangate.webhook_deliveries_position_seq', 1, true);

SELECT pg_catalog.setval('plangate_jobs.job_queues_id_seq', 1, false);

SELECT pg_catalog.setval('plangate_jobs.jobs_id_seq1', 36, true);

SELECT pg_catalog.setval('plangate_jobs.tasks_id_seq', 58, true);

ALTER TABLE ONLY plangate.migrations
    ADD CONSTRAINT "PK_8c82d7f526340ab734260ea46be" PRIMARY KEY (id);

ALTER TABLE ONLY plangate.api_keys
    ADD CONSTRAINT api_keys_hash_key UNIQUE (hash);

ALTER TABLE ONLY plangate.api_keys
    ADD CONSTRAINT api_keys_pkey PRIMARY KEY (id);

ALTER TABLE ONLY plangate.audit_log
    ADD CONSTRAINT audit_log_pkey PRIMARY KEY (id);

ALTER TABLE ONLY plangate.balances
    ADD CONSTRAINT balances_pkey PRIMARY KEY (account_id, meter);

ALTER TABLE ONLY plangate.billing_customers
    ADD CONSTRAINT billing_customers_customer_id_key UNIQUE (customer_id);

ALTER TABLE ONLY plangate.billing_customers
    ADD CONSTRAINT billing_customers_pkey PRIMARY KEY (org_id);

ALTER TABLE ONLY plangate.billing_prices
    ADD CONSTRAINT billing_prices_pkey PRIMARY KEY (price_id);

ALTER TABLE ONLY plangate.billing_problems
    ADD CONSTRAINT billing_problems_pkey PRIMARY KEY (org_id, message);

ALTER TABLE ONLY plangate.billing_quotes
    ADD CONSTRAINT billing_quotes_pkey PRIMARY KEY (token_hash);

ALTER TABLE ONLY plangate.daily_usage
    ADD CONSTRAINT daily_usage_pkey PRIMARY KEY (account_id, day, meter, user_id, api_key_id, rate);

ALTER TABLE ONLY plangate.device_accounts
    ADD CONSTRAINT device_accounts_pkey PRIMARY KEY (device_hash, user_id);

ALTER TABLE ONLY plangate.device_requests
    ADD CONSTRAINT device_requests_pkey PRIMARY KEY (hash);

ALTER TABLE ONLY plangate.device_requests
    ADD CONSTRAINT device_requests_user_code_mac_key UNIQUE (user_code_mac);

ALTER TABLE ONLY plangate.foreign_deletions
    ADD CONSTRAINT foreign_deletions_pkey PRIMARY KEY (id_hash);

ALTER TABLE ONLY plangate.foreign_memberships
    ADD CONSTRAINT foreign_memberships_pkey PRIMARY KEY (user_id, org_id);

ALTER TABLE ONLY plangate.foreign_users
    ADD CONSTRAINT foreign_users_pkey PRIMARY KEY (user_id);

ALTER TABLE ONLY plangate.gate_refusals
    ADD CONSTRAINT gate_refusals_pkey PRIMARY KEY (org_id, kind, gate);

ALTER TABLE ONLY plangate.hash_keys
    ADD CONSTRAINT hash_keys_pkey PRIMARY KEY (fingerprint);

ALTER TABLE ONLY plangate.holds
    ADD CONSTRAINT holds_pkey PRIMARY KEY (id);

ALTER TABLE ONLY plangate.idempotency_records
    ADD CONSTRAINT idempotency_records_pkey PRIMARY KEY (key);

ALTER TABLE ONLY plangate.identities
    ADD CONSTRAINT identities_pkey PRIMARY KEY (id);

ALTER TABLE ONLY plangate.identities
    ADD CONSTRAINT identities_subject_key UNIQUE (provider, issuer, subject);

ALTER TABLE ONLY plangate.invitations
    ADD CONSTRAINT invitations_org_id_email_key UNIQUE (org_id, email);

ALTER TABLE ONLY plangate.invitations
    ADD CONSTRAINT invitations_pkey PRIMARY KEY (id);

ALTER TABLE ONLY plangate.invitations
    ADD CONSTRAINT invitations_token_hash_key UNIQUE (token_hash);

ALTER TABLE ONLY plangate.ledger
    ADD CONSTRAINT ledger_pkey PRIMARY KEY (account_id, id);

ALTER TABLE ONLY plangate.licenses
    ADD CONSTRAINT licenses_key_hash_key UNIQUE (key_hash);

ALTER TABLE ONLY plangate.licenses
    ADD CONSTRAINT licenses_pkey PRIMARY KEY (id);

ALTER TABLE ONLY plangate.lockouts
    ADD CONSTRAINT lockouts_pkey PRIMARY KEY (key);

ALTER TABLE ONLY plangate.memberships
    ADD CONSTRAINT memberships_pkey PRIMARY KEY (user_id, org_id);

ALTER TABLE ONLY plangate.meters
    ADD CONSTRAINT meters_pkey PRIMARY KEY (id);

ALTER TABLE ONLY plangate.one_use_tokens
    ADD CONSTRAINT one_use_tokens_pkey PRIMARY KEY (hash);

ALTER TABLE ONLY plangate.operators
    ADD CONSTRAINT operators_pkey PRIMARY KEY (user_id);

ALTER TABLE ONLY plangate.org_origins
    ADD CONSTRAINT org_origins_pkey PRIMARY KEY (org_id);

ALTER TABLE ONLY plangate.org_slugs
    ADD CONSTRAINT org_slugs_pkey PRIMARY KEY (slug);

ALTER TABLE ONLY plangate.organizations
    ADD CONSTRAINT organizations_pkey PRIMARY KEY (id);

ALTER TABLE ONLY plangate.overage_invoices
    ADD CONSTRAINT overage_invoices_pkey PRIMARY KEY (id);

ALTER TABLE ONLY plangate.pack_purchases
    ADD CONSTRAINT pack_purchases_pkey PRIMARY KEY (id);

ALTER TABLE ONLY plangate.passkey_challenges
    ADD CONSTRAINT passkey_challenges_pkey PRIMARY KEY (hash);

ALTER TABLE ONLY plangate.passkeys
    ADD CONSTRAINT passkeys_credential_key UNIQUE (credential_id);

ALTER TABLE ONLY plangate.passkeys
    ADD CONSTRAINT passkeys_pkey PRIMARY KEY (id);

ALTER TABLE ONLY plangate.plan_grants
    ADD CONSTRAINT plan_grants_pkey PRIMARY KEY (org_id, source, reference);

ALTER TABLE ONLY plangate.plan_terms
    ADD CONSTRAINT plan_terms_pkey PRIMARY KEY (org_id);

ALTER TABLE ONLY plangate.rate_limits
    ADD CONSTRAINT rate_limits_pkey PRIMARY KEY (key);

ALTER TABLE ONLY plangate.recurring_revenue
    ADD CONSTRAINT recurring_revenue_pkey PRIMARY KEY (id);

ALTER TABLE ONLY plangate.refresh_tokens
    ADD CONSTRAINT refresh_tokens_pkey PRIMARY KEY (hash);

ALTER TABLE ONLY plangate.resource_claims
    ADD CONSTRAINT resource_claims_pkey PRIMARY KEY (org_id, resource, id, ticket);

ALTER TABLE ONLY plangate.resource_usage
    ADD CONSTRAINT resource_usage_pkey PRIMARY KEY (org_id, resource);

ALTER TABLE ONLY plangate.second_factors
    ADD CONSTRAINT second_factors_pkey PRIMARY KEY (user_id);

ALTER TABLE ONLY plangate.service_keys
    ADD CONSTRAINT service_keys_hash_key UNIQUE (hash);

ALTER TABLE ONLY plangate.service_keys
    ADD CONSTRAINT service_keys_pkey PRIMARY KEY (id);

ALTER TABLE ONLY plangate.sessions
    ADD CONSTRAINT sessions_pkey PRIMARY KEY (id);

ALTER TABLE ONLY plangate.sign_in_policies
    ADD CONSTRAINT sign_in_policies_pkey PRIMARY KEY (org_id);

ALTER TABLE ONLY plangate.spender_usage
    ADD CONSTRAINT spender_usage_pkey PRIMARY KEY (account_id, meter, spender_id);

ALTER TABLE ONLY plangate.sso_connections
    ADD CONSTRAINT sso_connections_pkey PRIMARY KEY (org_id);

ALTER TABLE ONLY plangate.sso_domains
    ADD CONSTRAINT sso_domains_pkey PRIMARY KEY (org_id, domain);

ALTER TABLE ONLY plangate.sso_known_addresses
    ADD CONSTRAINT sso_known_addresses_pkey PRIMARY KEY (org_id, email_hash);

ALTER TABLE ONLY plangate.stripe_events
    ADD CONSTRAINT stripe_events_pkey PRIMARY KEY (id);

ALTER TABLE ONLY plangate.top_up_attempts
    ADD CONSTRAINT top_up_attempts_pkey PRIMARY KEY (id);

ALTER TABLE ONLY plangate.top_ups
    ADD CONSTRAINT top_ups_pkey PRIMARY KEY (org_id);

ALTER TABLE ONLY plangate.trials
    ADD CONSTRAINT trials_email_hash_key UNIQUE (email_hash);

ALTER TABLE ONLY plangate.trials
    ADD CONSTRAINT trials_pkey PRIMARY KEY (user_id);

ALTER TABLE ONLY plangate.upgrades
    ADD CONSTRAINT upgrades_pkey PRIMARY KEY (org_id, meter);

ALTER TABLE ONLY plangate.usage_leaders
    ADD CONSTRAINT usage_leaders_pkey PRIMARY KEY (counted_on);

ALTER TABLE ONLY plangate.used_seats
    ADD CONSTRAINT used_seats_pkey PRIMARY KEY (org_id, user_id, addon);

ALTER TABLE ONLY plangate.users
    ADD CONSTRAINT users_email_key UNIQUE (email);

ALTER TABLE ONLY plangate.users
    ADD CONSTRAINT users_pkey PRIMARY KEY (id);

ALTER TABLE ONLY plangate.webhook_deliveries
    ADD CONSTRAINT webhook_deliveries_pkey PRIMARY KEY (id);

ALTER TABLE ONLY plangate.webhook_endpoints
    ADD CONSTRAINT webhook_endpoints_pkey PRIMARY KEY (id);

ALTER TABLE ONLY plangate.ws_tickets
    ADD CONSTRAINT ws_tickets_pkey PRIMARY KEY (hash);

ALTER TABLE ONLY plangate_jobs._private_job_queues
    ADD CONSTRAINT job_queues_pkey1 PRIMARY KEY (id);

ALTER TABLE ONLY plangate_jobs._private_job_queues
    ADD CONSTRAINT job_queues_queue_name_key UNIQUE (queue_name);

ALTER TABLE ONLY plangate_jobs._private_jobs
    ADD CONSTRAINT jobs_key_key1 UNIQUE (key);

ALTER TABLE ONLY plangate_jobs._private_jobs
    ADD CONSTRAINT jobs_pkey1 PRIMARY KEY (id);

ALTER TABLE ONLY plangate_jobs._private_known_crontabs
    ADD CONSTRAINT known_crontabs_pkey PRIMARY KEY (identifier);

ALTER TABLE ONLY plangate_jobs.migrations
    ADD CONSTRAINT migrations_pkey PRIMARY KEY (id);

ALTER TABLE ONLY plangate_jobs._private_tasks
    ADD CONSTRAINT tasks_identifier_key UNIQUE (identifier);

ALTER TABLE ONLY plangate_jobs._private_tasks
    ADD CONSTRAINT tasks_pkey PRIMARY KEY (id);

CREATE INDEX api_keys_expires_at_idx ON plangate.api_keys USING btree (expires_at) WHERE (expires_at IS NOT NULL);

CREATE INDEX api_keys_org_id_idx ON plangate.api_keys USING btree (org_id) WHERE (org_id IS NOT NULL);

CREATE INDEX api_keys_user_id_idx ON plangate.api_keys USING btree (user_id);

CREATE INDEX audit_log_created_at_idx ON plangate.audit_log USING btree (created_at);

CREATE INDEX audit_log_operators_idx ON plangate.audit_log USING btree (id) WHERE ((actor = 'operator'::text) OR (details ? 'operatorRole'::text));

CREATE INDEX audit_log_org_id_id_idx ON plangate.audit_log USING btree (org_id, id) WHERE (org_id IS NOT NULL);

CREATE INDEX audit_log_user_id_id_idx ON plangate.audit_log USING btree (user_id, id) WHERE (user_id IS NOT NULL);

CREATE INDEX balances_account_id_idx ON plangate.balances USING btree (account_id) WHERE (overage_due IS NOT NULL);

CREATE INDEX billing_customers_trial_email_hash_idx ON plangate.billing_customers USING btree (trial_email_hash) WHERE (trial_email_hash IS NOT NULL);

CREATE INDEX billing_customers_trial_user_id_idx ON plangate.billing_customers USING btree (trial_user_id) WHERE (trial_user_id IS NOT NULL);

CREATE INDEX billing_quotes_expires_at_idx ON plangate.billing_quotes USING btree (expires_at);

CREATE INDEX billing_quotes_org_id_idx ON plangate.billing_quotes USING btree (org_id);

CREATE INDEX daily_usage_day_idx ON plangate.daily_usage USING btree (day);

CREATE INDEX device_accounts_user_id_idx ON plangate.device_accounts USING btree (user_id);

CREATE INDEX device_requests_approver_session_id_idx ON plangate.device_requests USING btree (approver_session_id);

CREATE INDEX device_requests_expires_at_idx ON plangate.device_requests USING btree (expires_at);

CREATE INDEX holds_account_id_meter_expires_at_idx ON plangate.holds USING btree (account_id, meter, expires_at) WHERE (status = 'open'::text);

CREATE INDEX holds_expires_at_idx ON plangate.holds USING btree (expires_at);

CREATE INDEX idempotency_records_expires_at_idx ON plangate.idempotency_records USING btree (expires_at);

CREATE INDEX identities_user_id_idx ON plangate.identities USING btree (user_id);

CREATE INDEX invitations_email_idx ON plangate.invitations USING btree (email);

CREATE INDEX invitations_expires_at_idx ON plangate.invitations USING btree (expires_at);

CREATE INDEX ledger_account_id_kind_id_idx ON plangate.ledger USING btree (account_id, kind, id) WHERE (kind <> 'spend'::text);

CREATE INDEX licenses_org_id_idx ON plangate.licenses USING btree (org_id) WHERE (org_id IS NOT NULL);

CREATE INDEX lockouts_expires_at_idx ON plangate.lockouts USING btree (expires_at);

CREATE INDEX memberships_org_id_user_id_idx ON plangate.memberships USING btree (org_id, user_id);

CREATE INDEX one_use_tokens_expires_at_idx ON plangate.one_use_tokens USING btree (expires_at);

CREATE INDEX one_use_tokens_recipient_idx ON plangate.one_use_tokens USING btree (recipient) WHERE (recipient IS NOT NULL);

CREATE INDEX one_use_tokens_user_id_idx ON plangate.one_use_tokens USING btree (user_id) WHERE (user_id IS NOT NULL);

CREATE INDEX org_origins_last_owner_id_idx ON plangate.org_origins USING btree (last_owner_id) WHERE (last_owner_id IS NOT NULL);

CREATE INDEX org_origins_maker_email_hash_idx ON plangate.org_origins USING btree (maker_email_hash) WHERE (has_free_allowance AND deleted);

CREATE INDEX org_origins_maker_id_idx ON plangate.org_origins USING btree (maker_id);

CREATE UNIQUE INDEX org_origins_maker_id_idx1 ON plangate.org_origins USING btree (maker_id) WHERE has_free_allowance;

CREATE INDEX organizations_deleted_idx ON plangate.organizations USING btree (id) WHERE (deleted_at IS NOT NULL);

CREATE INDEX organizations_external_id_idx ON plangate.organizations USING btree (external_id) WHERE (external_id IS NOT NULL);

CREATE UNIQUE INDEX organizations_external_id_key ON plangate.organizations USING btree (external_id) WHERE ((external_id IS NOT NULL) AND (deleted_at IS NULL));

CREATE INDEX overage_invoices_org_id_idx ON plangate.overage_invoices USING btree (org_id);

CREATE INDEX pack_purchases_org_id_created_at_id_idx ON plangate.pack_purchases USING btree (org_id, created_at, id);

CREATE INDEX passkey_challenges_expires_at_idx ON plangate.passkey_challenges USING btree (expires_at);

CREATE INDEX passkeys_user_id_idx ON plangate.passkeys USING btree (user_id);

CREATE INDEX plan_grants_ends_at_idx ON plangate.plan_grants USING btree (ends_at) WHERE (ends_at IS NOT NULL);

CREATE INDEX plan_grants_reference_idx ON plangate.plan_grants USING btree (reference) WHERE (source = 'identity'::text);

CREATE UNIQUE INDEX recurring_revenue_org_id_currency_idx ON plangate.recurring_revenue USING btree (org_id, currency) WHERE (until IS NULL);

CREATE INDEX recurring_revenue_org_id_idx ON plangate.recurring_revenue USING btree (org_id);

CREATE INDEX refresh_tokens_expires_at_idx ON plangate.refresh_tokens USING btree (expires_at);

CREATE INDEX refresh_tokens_session_id_idx ON plangate.refresh_tokens USING btree (session_id);

CREATE INDEX sessions_expires_at_idx ON plangate.sessions USING btree (expires_at);

CREATE INDEX sessions_impersonator_id_idx ON plangate.sessions USING btree (impersonator_id) WHERE (impersonator_id IS NOT NULL);

CREATE INDEX sessions_user_id_idx ON plangate.sessions USING btree (user_id);

CREATE UNIQUE INDEX sso_domains_proven_key ON plangate.sso_domains USING btree (domain) WHERE (verified_at IS NOT NULL);

CREATE INDEX stripe_events_expires_at_idx ON plangate.stripe_events USING btree (expires_at);

CREATE UNIQUE INDEX top_up_attempts_org_id_idx ON plangate.top_up_attempts USING btree (org_id) WHERE (check_at IS NOT NULL);

CREATE UNIQUE INDEX top_up_attempts_org_id_number_idx ON plangate.top_up_attempts USING btree (org_id, number);

CREATE UNIQUE INDEX users_external_id_key ON plangate.users USING btree (external_id) WHERE (external_id IS NOT NULL);

CREATE UNIQUE INDEX users_username_key ON plangate.users USING btree (lower(username));

CREATE INDEX webhook_deliveries_endpoint_id_next_attempt_at_position_idx ON plangate.webhook_deliveries USING btree (endpoint_id, next_attempt_at, "position") WHERE (next_attempt_at IS NOT NULL);

CREATE INDEX webhook_deliveries_endpoint_id_position_idx ON plangate.webhook_deliveries USING btree (endpoint_id, "position");

CREATE INDEX webhook_deliveries_expires_at_idx ON plangate.webhook_deliveries USING btree (expires_at);

CREATE INDEX webhook_deliveries_personal_to_idx ON plangate.webhook_deliveries USING btree (personal_to) WHERE (personal_to IS NOT NULL);

CREATE INDEX webhook_deliveries_position_idx ON plangate.webhook_deliveries USING btree ("position") WHERE ((status <> 'succeeded'::text) AND (attempts <> '[]'::jsonb));

CREATE INDEX webhook_endpoints_org_id_id_idx ON plangate.webhook_endpoints USING btree (org_id, id);

CREATE INDEX webhook_endpoints_url_set_by_idx ON plangate.webhook_endpoints USING btree (url_set_by);

CREATE INDEX ws_tickets_session_id_idx ON plangate.ws_tickets USING btree (session_id);

CREATE INDEX jobs_main_index ON plangate_jobs._private_jobs USING btree (priority, run_at) INCLUDE (id, task_id, job_queue_id) WHERE (is_available = true);

CREATE INDEX jobs_no_queue_index ON plangate_jobs._private_jobs USING btree (priority, run_at) INCLUDE (id, task_id) WHERE ((is_available = true) AND (job_queue_id IS NULL));

CREATE TRIGGER append_only BEFORE DELETE OR UPDATE OR TRUNCATE ON plangate.ledger FOR EACH STATEMENT EXECUTE FUNCTION plangate.refuse_change();

ALTER TABLE ONLY plangate.api_keys
    ADD CONSTRAINT api_keys_org_id_fkey FOREIGN KEY (org_id) REFERENCES plangate.organizations(id);

ALTER TABLE ONLY plangate.api_keys
    ADD CONSTRAINT api_keys_user_id_fkey FOREIGN KEY (user_id) REFERENCES plangate.users(id) ON DELETE CASCADE;

ALTER TABLE ONLY plangate.billing_customers
    ADD CONSTRAINT billing_customers_org_id_fkey FOREIGN KEY (org_id) REFERENCES plangate.organizations(id);

ALTER TABLE ONLY plangate.billing_problems
    ADD CONSTRAINT billing_problems_org_id_fkey FOREIGN KEY (org_id) REFERENCES plangate.billing_customers(org_id) ON DELETE CASCADE;

ALTER TABLE ONLY plangate.billing_quotes
    ADD CONSTRAINT billing_quotes_org_id_fkey FOREIGN KEY (org_id) REFERENCES plangate.organizations(id);

ALTER TABLE ONLY plangate.device_requests
    ADD CONSTRAINT device_requests_approver_session_id_fkey FOREIGN KEY (approver_session_id) REFERENCES plangate.sessions(id) ON DELETE CASCADE;

ALTER TABLE ONLY plangate.foreign_memberships
    ADD CONSTRAINT foreign_memberships_org_id_fkey FOREIGN KEY (org_id) REFERENCES plangate.organizations(id);

ALTER TABLE ONLY plangate.foreign_memberships
    ADD CONSTRAINT foreign_memberships_user_id_fkey FOREIGN KEY (user_id) REFERENCES plangate.users(id) ON DELETE CASCADE;

ALTER TABLE ONLY plangate.foreign_users
    ADD CONSTRAINT foreign_users_user_id_fkey FOREIGN KEY (user_id) REFERENCES plangate.users(id) ON DELETE CASCADE;

ALTER TABLE ONLY plangate.identities
    ADD CONSTRAINT identities_user_id_fkey FOREIGN KEY (user_id) REFERENCES plangate.users(id) ON DELETE CASCADE;

ALTER TABLE ONLY plangate.invitations
    ADD CONSTRAINT invitations_org_id_fkey FOREIGN KEY (org_id) REFERENCES plangate.organizations(id);

ALTER TABLE ONLY plangate.licenses
    ADD CONSTRAINT licenses_org_id_fkey FOREIGN KEY (org_id) REFERENCES plangate.organizations(id);

ALTER TABLE ONLY plangate.memberships
    ADD CONSTRAINT memberships_org_id_fkey FOREIGN KEY (org_id) REFERENCES plangate.organizations(id);

ALTER TABLE ONLY plangate.memberships
    ADD CONSTRAINT memberships_user_id_fkey FOREIGN KEY (user_id) REFERENCES plangate.users(id) ON DELETE CASCADE;

ALTER TABLE ONLY plangate.one_use_tokens
    ADD CONSTRAINT one_use_tokens_user_id_fkey FOREIGN KEY (user_id) REFERENCES plangate.users(id) ON DELETE CASCADE;

ALTER TABLE ONLY plangate.operators
    ADD CONSTRAINT operators_user_id_fkey FOREIGN KEY (user_id) REFERENCES plangate.users(id) ON DELETE CASCADE;

ALTER TABLE ONLY plangate.org_origins
    ADD CONSTRAINT org_origins_org_id_fkey FOREIGN KEY (org_id) REFERENCES plangate.organizations(id);

ALTER TABLE ONLY plangate.org_slugs
    ADD CONSTRAINT org_slugs_org_id_fkey FOREIGN KEY (org_id) REFERENCES plangate.organizations(id) DEFERRABLE INITIALLY DEFERRED;

ALTER TABLE ONLY plangate.overage_invoices
    ADD CONSTRAINT overage_invoices_org_id_fkey FOREIGN KEY (org_id) REFERENCES plangate.organizations(id);

ALTER TABLE ONLY plangate.pack_purchases
    ADD CONSTRAINT pack_purchases_org_id_fkey FOREIGN KEY (org_id) REFERENCES plangate.organizations(id);

ALTER TABLE ONLY plangate.passkeys
    ADD CONSTRAINT passkeys_user_id_fkey FOREIGN KEY (user_id) REFERENCES plangate.users(id) ON DELETE CASCADE;

ALTER TABLE ONLY plangate.plan_grants
    ADD CONSTRAINT plan_grants_org_id_fkey FOREIGN KEY (org_id) REFERENCES plangate.organizations(id);

ALTER TABLE ONLY plangate.plan_terms
    ADD CONSTRAINT plan_terms_org_id_fkey FOREIGN KEY (org_id) REFERENCES plangate.organizations(id);

ALTER TABLE ONLY plangate.recurring_revenue
    ADD CONSTRAINT recurring_revenue_org_id_fkey FOREIGN KEY (org_id) REFERENCES plangate.billing_customers(org_id) ON DELETE CASCADE;

ALTER TABLE ONLY plangate.refresh_tokens
    ADD CONSTRAINT refresh_tokens_session_id_fkey FOREIGN KEY (session_id) REFERENCES plangate.sessions(id) ON DELETE CASCADE;

ALTER TABLE ONLY plangate.resource_claims
    ADD CONSTRAINT resource_claims_org_id_resource_fkey FOREIGN KEY (org_id, resource) REFERENCES plangate.resource_usage(org_id, resource);

ALTER TABLE ONLY plangate.resource_usage
    ADD CONSTRAINT resource_usage_org_id_fkey FOREIGN KEY (org_id) REFERENCES plangate.organizations(id);

ALTER TABLE ONLY plangate.second_factors
    ADD CONSTRAINT second_factors_user_id_fkey FOREIGN KEY (user_id) REFERENCES plangate.users(id) ON DELETE CASCADE;

ALTER TABLE ONLY plangate.sessions
    ADD CONSTRAINT sessions_user_id_fkey FOREIGN KEY (user_id) REFERENCES plangate.users(id) ON DELETE CASCADE;

ALTER TABLE ONLY plangate.sign_in_policies
    ADD CONSTRAINT sign_in_policies_org_id_fkey FOREIGN KEY (org_id) REFERENCES plangate.organizations(id);

ALTER TABLE ONLY plangate.sso_connections
    ADD CONSTRAINT sso_connections_org_id_fkey FOREIGN KEY (org_id) REFERENCES plangate.organizations(id);

ALTER TABLE ONLY plangate.sso_domains
    ADD CONSTRAINT sso_domains_org_id_fkey FOREIGN KEY (org_id) REFERENCES plangate.organizations(id);

ALTER TABLE ONLY plangate.sso_known_addresses
    ADD CONSTRAINT sso_known_addresses_org_id_fkey FOREIGN KEY (org_id) REFERENCES plangate.organizations(id);

ALTER TABLE ONLY plangate.top_up_attempts
    ADD CONSTRAINT top_up_attempts_org_id_fkey FOREIGN KEY (org_id) REFERENCES plangate.organizations(id);

ALTER TABLE ONLY plangate.top_ups
    ADD CONSTRAINT top_ups_org_id_fkey FOREIGN KEY (org_id) REFERENCES plangate.organizations(id);

ALTER TABLE ONLY plangate.trials
    ADD CONSTRAINT trials_org_id_fkey FOREIGN KEY (org_id) REFERENCES plangate.organizations(id);

ALTER TABLE ONLY plangate.used_seats
    ADD CONSTRAINT used_seats_org_id_fkey FOREIGN KEY (org_id) REFERENCES plangate.organizations(id);

ALTER TABLE ONLY plangate.webhook_deliveries
    ADD CONSTRAINT webhook_deliveries_endpoint_id_fkey FOREIGN KEY (endpoint_id) REFERENCES plangate.webhook_endpoints(id) ON DELETE CASCADE;

ALTER TABLE ONLY plangate.webhook_endpoints
    ADD CONSTRAINT webhook_endpoints_org_id_fkey FOREIGN KEY (org_id) REFERENCES plangate.organizations(id);

ALTER TABLE ONLY plangate.webhook_endpoints
    ADD CONSTRAINT webhook_endpoints_url_set_by_fkey FOREIGN KEY (url_set_by) REFERENCES plangate.users(id) ON DELETE SET NULL;

ALTER TABLE ONLY plangate.ws_tickets
    ADD CONSTRAINT ws_tickets_session_id_fkey FOREIGN KEY (session_id) REFERENCES plangate.sessions(id) ON DELETE CASCADE;

ALTER TABLE plangate_jobs._private_job_queues ENABLE ROW LEVEL SECURITY;

ALTER TABLE plangate_jobs._private_jobs ENABLE ROW LEVEL SECURITY;

ALTER TABLE plangate_jobs._private_known_crontabs ENABLE ROW LEVEL SECURITY;

ALTER TABLE plangate_jobs._private_tasks ENABLE ROW LEVEL SECURITY;
