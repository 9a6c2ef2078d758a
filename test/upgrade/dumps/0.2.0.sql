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

CREATE FUNCTION plangate.touch_plan_terms() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
      begin
        if tg_op <> 'DELETE' then
          insert into plangate.plan_terms (org_id) values (new.org_id) on conflict do nothing;
        end if;
        update plangate.plan_terms set org_id = org_id where org_id in (old.org_id, new.org_id);
        return null;
      end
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
    riding_holds jsonb,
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
	('key_0mxx0w1fu80655b3d40fbeb7f89f6', '9a28c861fca531cf506c014f004c51b684ebcc7d89d65f4d049b3d86fea6f149', 'usr_0mxx0w0rq55c1ab179fb858d7428c', 'org_0mxx0w0s552b07a27dc6de059c4a0', 'CI', NULL, 'pgk_9GrH...IB98', NULL, '{"credits": 400}', '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', NULL, NULL);

INSERT INTO plangate.audit_log OVERRIDING SYSTEM VALUE VALUES
	(1, 'user.created', 'usr_0mxx0w0rq55c1ab179fb858d7428c', NULL, 'usr_0mxx0w0rq55c1ab179fb858d7428c', NULL, NULL, '{"provider": "email"}', '2026-03-10 12:00:00+00'),
	(2, 'org.created', 'usr_0mxx0w0rq55c1ab179fb858d7428c', 'org_0mxx0w0s552b07a27dc6de059c4a0', 'usr_0mxx0w0rq55c1ab179fb858d7428c', NULL, NULL, '{}', '2026-03-10 12:00:00+00'),
	(3, 'trial.started', 'usr_0mxx0w0rq55c1ab179fb858d7428c', 'org_0mxx0w0s552b07a27dc6de059c4a0', 'usr_0mxx0w0rq55c1ab179fb858d7428c', NULL, NULL, '{"plan": "starter", "endsAt": "2026-03-24T12:00:00.000Z"}', '2026-03-10 12:00:00+00'),
	(4, 'session.started', 'usr_0mxx0w0rq55c1ab179fb858d7428c', NULL, 'usr_0mxx0w0rq55c1ab179fb858d7428c', 'ses_0mxx0w0tk6c8182989776eac5ddfc', '127.0.0.1', '{"authMethod": "password"}', '2026-03-10 12:00:00+00'),
	(5, 'user.created', 'usr_0mxx0w0ui258e095e2a41993815c6', NULL, 'usr_0mxx0w0ui258e095e2a41993815c6', NULL, NULL, '{"provider": "email"}', '2026-03-10 12:00:00+00'),
	(6, 'org.created', 'usr_0mxx0w0ui258e095e2a41993815c6', 'org_0mxx0w0uo3be285d4bd1c3f3c7180', 'usr_0mxx0w0ui258e095e2a41993815c6', NULL, NULL, '{}', '2026-03-10 12:00:00+00'),
	(7, 'trial.started', 'usr_0mxx0w0ui258e095e2a41993815c6', 'org_0mxx0w0uo3be285d4bd1c3f3c7180', 'usr_0mxx0w0ui258e095e2a41993815c6', NULL, NULL, '{"plan": "starter", "endsAt": "2026-03-24T12:00:00.000Z"}', '2026-03-10 12:00:00+00'),
	(8, 'session.started', 'usr_0mxx0w0ui258e095e2a41993815c6', NULL, 'usr_0mxx0w0ui258e095e2a41993815c6', 'ses_0mxx0w0vc0fef51cc0b320ace2b01', '127.0.0.1', '{"authMethod": "password"}', '2026-03-10 12:00:00+00'),
	(9, 'user.created', 'usr_0mxx0w0vo6306f6e39815feac4594', NULL, 'usr_0mxx0w0vo6306f6e39815feac4594', NULL, NULL, '{"provider": "email"}', '2026-03-10 12:00:00+00'),
	(10, 'org.created', 'usr_0mxx0w0vo6306f6e39815feac4594', 'org_0mxx0w0vt250cf90acc4337d0df34', 'usr_0mxx0w0vo6306f6e39815feac4594', NULL, NULL, '{}', '2026-03-10 12:00:00+00'),
	(11, 'trial.started', 'usr_0mxx0w0vo6306f6e39815feac4594', 'org_0mxx0w0vt250cf90acc4337d0df34', 'usr_0mxx0w0vo6306f6e39815feac4594', NULL, NULL, '{"plan": "starter", "endsAt": "2026-03-24T12:00:00.000Z"}', '2026-03-10 12:00:00+00'),
	(12, 'session.started', 'usr_0mxx0w0vo6306f6e39815feac4594', NULL, 'usr_0mxx0w0vo6306f6e39815feac4594', 'ses_0mxx0w0wf3a95dcfdc845c39a95d1', '127.0.0.1', '{"authMethod": "password"}', '2026-03-10 12:00:00+00'),
	(13, 'plan.granted', NULL, 'org_0mxx0w0vt250cf90acc4337d0df34', 'operator', NULL, NULL, '{"plan": "team"}', '2026-03-10 12:00:00+00'),
	(14, 'user.email-verified', 'usr_0mxx0w0rq55c1ab179fb858d7428c', NULL, 'usr_0mxx0w0rq55c1ab179fb858d7428c', NULL, '127.0.0.1', '{}', '2026-03-10 12:00:00+00'),
	(15, 'user.email-verified', 'usr_0mxx0w0ui258e095e2a41993815c6', NULL, 'usr_0mxx0w0ui258e095e2a41993815c6', NULL, '127.0.0.1', '{}', '2026-03-10 12:00:00+00'),
	(16, 'billing.subscription_changed', NULL, 'org_0mxx0w0s552b07a27dc6de059c4a0', 'system', 'sub_5b36ccf85c39b75121f60462', NULL, '{"after": "pro, active, each month, period ends 2026-04-10T12:00:00Z", "before": "none"}', '2026-03-10 12:00:00+00'),
	(17, 'license.issued', NULL, NULL, 'operator', 'lic_0mxx0w16565de69399fed780e964c', NULL, '{"days": 365, "plan": "pro"}', '2026-03-10 12:00:00+00'),
	(18, 'license.issued', NULL, NULL, 'operator', 'lic_0mxx0w16b9a874208c31372110506', NULL, '{"days": 365, "plan": "pro"}', '2026-03-10 12:00:00+00'),
	(19, 'license.activated', 'usr_0mxx0w0ui258e095e2a41993815c6', 'org_0mxx0w0uo3be285d4bd1c3f3c7180', 'usr_0mxx0w0ui258e095e2a41993815c6', 'lic_0mxx0w16565de69399fed780e964c', '127.0.0.1', '{"plan": "pro", "keyLast4": "7DEF", "expiresAt": "2027-03-10T12:00:00.000Z"}', '2026-03-10 12:00:00+00'),
	(20, 'invitation.created', 'usr_0mxx0w0rq55c1ab179fb858d7428c', 'org_0mxx0w0s552b07a27dc6de059c4a0', 'usr_0mxx0w0rq55c1ab179fb858d7428c', 'inv_0mxx0w179263e61f1e79cf76ba69b', '127.0.0.1', '{"role": "member", "email": "member@example.com"}', '2026-03-10 12:00:00+00'),
	(21, 'member.added', 'usr_0mxx0w0ui258e095e2a41993815c6', 'org_0mxx0w0s552b07a27dc6de059c4a0', 'usr_0mxx0w0ui258e095e2a41993815c6', 'usr_0mxx0w0ui258e095e2a41993815c6', NULL, '{"via": "invitation", "role": "member"}', '2026-03-10 12:00:00+00'),
	(22, 'member.budget-changed', 'usr_0mxx0w0rq55c1ab179fb858d7428c', 'org_0mxx0w0s552b07a27dc6de059c4a0', 'usr_0mxx0w0rq55c1ab179fb858d7428c', 'usr_0mxx0w0ui258e095e2a41993815c6', '127.0.0.1', '{"to": 20, "from": null}', '2026-03-10 12:00:00+00'),
	(23, 'invitation.created', 'usr_0mxx0w0rq55c1ab179fb858d7428c', 'org_0mxx0w0s552b07a27dc6de059c4a0', 'usr_0mxx0w0rq55c1ab179fb858d7428c', 'inv_0mxx0w1c2614a70bb482fc69e9bb9', '127.0.0.1', '{"role": "member", "email": "invited@example.com"}', '2026-03-10 12:00:00+00'),
	(24, 'api-key.created', 'usr_0mxx0w0rq55c1ab179fb858d7428c', 'org_0mxx0w0s552b07a27dc6de059c4a0', 'usr_0mxx0w0rq55c1ab179fb858d7428c', 'key_0mxx0w1fu80655b3d40fbeb7f89f6', NULL, '{"name": "CI", "permissions": null}', '2026-03-10 12:00:00+00'),
	(25, 'credits.granted', NULL, 'org_0mxx0w0s552b07a27dc6de059c4a0', 'operator', 'grt_0mxx0w1h4b364203be10f6a2d4303', NULL, '{"meter": "credits", "amount": 25, "reason": "Goodwill", "expiresAt": null}', '2026-03-10 12:00:00+00'),
	(26, 'plan.overridden', NULL, 'org_0mxx0w0s552b07a27dc6de059c4a0', 'operator', NULL, NULL, '{"limits": {"projects": 2}, "features": {}, "allowances": {}}', '2026-03-10 12:00:00+00'),
	(27, 'webhook.created', 'usr_0mxx0w0rq55c1ab179fb858d7428c', 'org_0mxx0w0s552b07a27dc6de059c4a0', 'usr_0mxx0w0rq55c1ab179fb858d7428c', 'whk_0mxx0w1i82a078a745e15f02605c5', NULL, '{"host": "127.0.0.1:44035", "enabled": true}', '2026-03-10 12:00:00+00'),
	(28, 'sso.domain-proven', NULL, 'org_0mxx0w0vt250cf90acc4337d0df34', 'operator', NULL, NULL, '{"domain": "tenant.example"}', '2026-03-10 12:00:00+00'),
	(29, 'sso.connection-set', 'usr_0mxx0w0vo6306f6e39815feac4594', 'org_0mxx0w0vt250cf90acc4337d0df34', 'usr_0mxx0w0vo6306f6e39815feac4594', NULL, NULL, '{"issuer": "http://127.0.0.1:33875", "protocol": "oidc", "defaultRole": "member"}', '2026-03-10 12:00:00+00'),
	(30, 'user.created', 'usr_0mxx0w1m1370fe576013ec2a6c8da', NULL, 'usr_0mxx0w1m1370fe576013ec2a6c8da', NULL, NULL, '{"provider": "sso"}', '2026-03-10 12:00:00+00'),
	(31, 'identity.linked', 'usr_0mxx0w1m1370fe576013ec2a6c8da', NULL, 'usr_0mxx0w1m1370fe576013ec2a6c8da', 'idn_0mxx0w1m55e28ffeeaacf4410d53c', NULL, '{"provider": "sso"}', '2026-03-10 12:00:00+00'),
	(32, 'member.added', 'usr_0mxx0w1m1370fe576013ec2a6c8da', 'org_0mxx0w0vt250cf90acc4337d0df34', 'usr_0mxx0w1m1370fe576013ec2a6c8da', 'usr_0mxx0w1m1370fe576013ec2a6c8da', NULL, '{"via": "sso", "role": "member"}', '2026-03-10 12:00:00+00'),
	(33, 'session.started', 'usr_0mxx0w1m1370fe576013ec2a6c8da', NULL, 'usr_0mxx0w1m1370fe576013ec2a6c8da', 'ses_0mxx0w1mp272edd96212d32e102db', '127.0.0.1', '{"authMethod": "sso"}', '2026-03-10 12:00:00+00'),
	(34, 'sso.policy-changed', 'usr_0mxx0w0vo6306f6e39815feac4594', 'org_0mxx0w0vt250cf90acc4337d0df34', 'usr_0mxx0w0vo6306f6e39815feac4594', NULL, NULL, '{"requireSso": true}', '2026-03-10 12:00:00+00'),
	(35, 'user.created', 'usr_0mxx0w1nfba55d6a4e0edc5fe0b8f', NULL, 'usr_0mxx0w1nfba55d6a4e0edc5fe0b8f', NULL, NULL, '{"provider": "email"}', '2026-03-10 12:00:00+00'),
	(36, 'org.created', 'usr_0mxx0w1nfba55d6a4e0edc5fe0b8f', 'org_0mxx0w1nk921132706193ebbffbe9', 'usr_0mxx0w1nfba55d6a4e0edc5fe0b8f', NULL, NULL, '{}', '2026-03-10 12:00:00+00'),
	(37, 'trial.started', 'usr_0mxx0w1nfba55d6a4e0edc5fe0b8f', 'org_0mxx0w1nk921132706193ebbffbe9', 'usr_0mxx0w1nfba55d6a4e0edc5fe0b8f', NULL, NULL, '{"plan": "starter", "endsAt": "2026-03-24T12:00:00.000Z"}', '2026-03-10 12:00:00+00'),
	(38, 'session.started', 'usr_0mxx0w1nfba55d6a4e0edc5fe0b8f', NULL, 'usr_0mxx0w1nfba55d6a4e0edc5fe0b8f', 'ses_0mxx0w1oh12cd9561ac52aadd7304', '127.0.0.1', '{"authMethod": "password"}', '2026-03-10 12:00:00+00'),
	(39, 'billing.subscription_changed', NULL, 'org_0mxx0w1nk921132706193ebbffbe9', 'system', 'sub_c1d827c87f3438fd8acba5a6', NULL, '{"after": "scale, step large, with {\"space\":2}, active, each month, period ends 2026-04-10T12:00:00Z", "before": "none"}', '2026-03-10 12:00:00+00'),
	(40, 'invitation.created', 'usr_0mxx0w1nfba55d6a4e0edc5fe0b8f', 'org_0mxx0w1nk921132706193ebbffbe9', 'usr_0mxx0w1nfba55d6a4e0edc5fe0b8f', 'inv_0mxx0w1sz81a323bcd76e935aee36', '127.0.0.1', '{"role": "member", "email": "user-fb097fe577d6@example.com"}', '2026-03-10 12:00:00+00'),
	(41, 'user.created', 'usr_0mxx0w1wr6453a4ac1c21d1e81940', NULL, 'usr_0mxx0w1wr6453a4ac1c21d1e81940', NULL, NULL, '{"provider": "email"}', '2026-03-10 12:00:00+00'),
	(42, 'member.added', 'usr_0mxx0w1wr6453a4ac1c21d1e81940', 'org_0mxx0w1nk921132706193ebbffbe9', 'usr_0mxx0w1wr6453a4ac1c21d1e81940', 'usr_0mxx0w1wr6453a4ac1c21d1e81940', NULL, '{"via": "invitation", "role": "member"}', '2026-03-10 12:00:00+00'),
	(43, 'session.started', 'usr_0mxx0w1wr6453a4ac1c21d1e81940', NULL, 'usr_0mxx0w1wr6453a4ac1c21d1e81940', 'ses_0mxx0w1xda0484076d32a38668af4', '127.0.0.1', '{"authMethod": "password"}', '2026-03-10 12:00:00+00'),
	(44, 'invitation.created', 'usr_0mxx0w1nfba55d6a4e0edc5fe0b8f', 'org_0mxx0w1nk921132706193ebbffbe9', 'usr_0mxx0w1nfba55d6a4e0edc5fe0b8f', 'inv_0mxx0w1y3ab51027d1ea97d9930c8', '127.0.0.1', '{"role": "member", "email": "user-5f1e6aa3a3ae@example.com"}', '2026-03-10 12:00:00+00'),
	(45, 'billing.subscription_changed', NULL, 'org_0mxx0w1nk921132706193ebbffbe9', 'system', 'sub_c1d827c87f3438fd8acba5a6', NULL, '{"after": "scale, step large, with {\"space\":2}, active, each month, period ends 2026-04-10T12:00:00Z", "before": "scale, step large, with {\"space\":2}, active, each month, period ends 2026-04-10T12:00:00Z"}', '2026-03-10 12:00:00+00'),
	(46, 'user.created', 'usr_0mxx0w21t217f1cc7034480de4adb', NULL, 'usr_0mxx0w21t217f1cc7034480de4adb', NULL, NULL, '{"provider": "email"}', '2026-03-10 12:00:00+00'),
	(47, 'member.added', 'usr_0mxx0w21t217f1cc7034480de4adb', 'org_0mxx0w1nk921132706193ebbffbe9', 'usr_0mxx0w21t217f1cc7034480de4adb', 'usr_0mxx0w21t217f1cc7034480de4adb', NULL, '{"via": "invitation", "role": "member"}', '2026-03-10 12:00:00+00'),
	(48, 'session.started', 'usr_0mxx0w21t217f1cc7034480de4adb', NULL, 'usr_0mxx0w21t217f1cc7034480de4adb', 'ses_0mxx0w22e64b0422b2d90b228416f', '127.0.0.1', '{"authMethod": "password"}', '2026-03-10 12:00:00+00'),
	(50, 'member.seat-changed', 'usr_0mxx0w1nfba55d6a4e0edc5fe0b8f', 'org_0mxx0w1nk921132706193ebbffbe9', 'usr_0mxx0w1nfba55d6a4e0edc5fe0b8f', 'usr_0mxx0w21t217f1cc7034480de4adb', '127.0.0.1', '{"to": {"seat": false, "addons": []}, "from": {"seat": true, "addons": []}}', '2026-03-10 12:00:00+00'),
	(49, 'member.seat-changed', 'usr_0mxx0w1nfba55d6a4e0edc5fe0b8f', 'org_0mxx0w1nk921132706193ebbffbe9', 'usr_0mxx0w1nfba55d6a4e0edc5fe0b8f', 'usr_0mxx0w1wr6453a4ac1c21d1e81940', '127.0.0.1', '{"to": {"seat": true, "addons": ["premium"]}, "from": {"seat": true, "addons": []}}', '2026-03-10 12:00:00+00'),
	(60, 'billing.overage_invoiced', NULL, 'org_0mxx0w2b4ea8cbf908f220404af97', 'system', 'in_fca7afc17302d4464da6dd48', NULL, '{"after": "paid", "before": "pending"}', '2026-03-10 12:00:00+00'),
	(61, 'service.called', NULL, NULL, 'operator', NULL, NULL, '{"route": "POST /v1/service/billing/reconcile", "params": {}}', '2026-03-10 12:00:00+00'),
	(51, 'billing.subscription_changed', NULL, 'org_0mxx0w1nk921132706193ebbffbe9', 'system', 'sub_c1d827c87f3438fd8acba5a6', NULL, '{"after": "scale, step large, with {\"premium\":1,\"space\":2}, active, each month, period ends 2026-04-10T12:00:00Z", "before": "scale, step large, with {\"space\":2}, active, each month, period ends 2026-04-10T12:00:00Z"}', '2026-03-10 12:00:00+00'),
	(52, 'billing.subscription_changed', NULL, 'org_0mxx0w1nk921132706193ebbffbe9', 'system', 'sub_c1d827c87f3438fd8acba5a6', NULL, '{"after": "scale, step large, with {\"premium\":1,\"space\":2}, active, each month, period ends 2026-04-10T12:00:00Z", "before": "scale, step large, with {\"premium\":1,\"space\":2}, active, each month, period ends 2026-04-10T12:00:00Z"}', '2026-03-10 12:00:00+00'),
	(53, 'service.called', NULL, NULL, 'operator', NULL, NULL, '{"route": "POST /v1/service/billing/reconcile", "params": {}}', '2026-03-10 12:00:00+00'),
	(54, 'user.created', 'usr_0mxx0w2az43dfb058b140ae70d508', NULL, 'usr_0mxx0w2az43dfb058b140ae70d508', NULL, NULL, '{"provider": "email"}', '2026-03-10 12:00:00+00'),
	(55, 'org.created', 'usr_0mxx0w2az43dfb058b140ae70d508', 'org_0mxx0w2b4ea8cbf908f220404af97', 'usr_0mxx0w2az43dfb058b140ae70d508', NULL, NULL, '{}', '2026-03-10 12:00:00+00'),
	(56, 'trial.started', 'usr_0mxx0w2az43dfb058b140ae70d508', 'org_0mxx0w2b4ea8cbf908f220404af97', 'usr_0mxx0w2az43dfb058b140ae70d508', NULL, NULL, '{"plan": "starter", "endsAt": "2026-03-24T12:00:00.000Z"}', '2026-03-10 12:00:00+00'),
	(57, 'session.started', 'usr_0mxx0w2az43dfb058b140ae70d508', NULL, 'usr_0mxx0w2az43dfb058b140ae70d508', 'ses_0mxx0w2bv629714b15ff5ab64dbbf', '127.0.0.1', '{"authMethod": "password"}', '2026-03-10 12:00:00+00'),
	(58, 'billing.subscription_changed', NULL, 'org_0mxx0w2b4ea8cbf908f220404af97', 'system', 'sub_a26e4c08e893cf14011ea6ce', NULL, '{"after": "scale, step small, active, each month, period ends 2026-04-10T12:00:00Z", "before": "none"}', '2026-03-10 12:00:00+00'),
	(59, 'billing.spending_changed', 'usr_0mxx0w2az43dfb058b140ae70d508', 'org_0mxx0w2b4ea8cbf908f220404af97', 'usr_0mxx0w2az43dfb058b140ae70d508', NULL, NULL, '{"limit": 1800, "overage": true}', '2026-03-10 12:00:00+00'),
	(62, 'billing.subscription_changed', NULL, 'org_0mxx0w2b4ea8cbf908f220404af97', 'system', 'sub_a26e4c08e893cf14011ea6ce', NULL, '{"after": "scale, step small, active, each month, period ends 2026-04-10T12:00:00Z, then pro", "before": "scale, step small, active, each month, period ends 2026-04-10T12:00:00Z"}', '2026-03-10 12:00:00+00'),
	(63, 'user.created', 'usr_0mxx0w2pa2cd62eadf0f144e36fcc', NULL, 'usr_0mxx0w2pa2cd62eadf0f144e36fcc', NULL, NULL, '{"provider": "email"}', '2026-03-10 12:00:00+00'),
	(64, 'org.created', 'usr_0mxx0w2pa2cd62eadf0f144e36fcc', 'org_0mxx0w2pfd647e75c9dad6371d000', 'usr_0mxx0w2pa2cd62eadf0f144e36fcc', NULL, NULL, '{}', '2026-03-10 12:00:00+00'),
	(65, 'trial.started', 'usr_0mxx0w2pa2cd62eadf0f144e36fcc', 'org_0mxx0w2pfd647e75c9dad6371d000', 'usr_0mxx0w2pa2cd62eadf0f144e36fcc', NULL, NULL, '{"plan": "starter", "endsAt": "2026-03-24T12:00:00.000Z"}', '2026-03-10 12:00:00+00'),
	(66, 'session.started', 'usr_0mxx0w2pa2cd62eadf0f144e36fcc', NULL, 'usr_0mxx0w2pa2cd62eadf0f144e36fcc', 'ses_0mxx0w2pxb3a739860bcf9f7be304', '127.0.0.1', '{"authMethod": "password"}', '2026-03-10 12:00:00+00'),
	(67, 'billing.top_up_agreed', 'usr_0mxx0w2pa2cd62eadf0f144e36fcc', 'org_0mxx0w2pfd647e75c9dad6371d000', 'usr_0mxx0w2pa2cd62eadf0f144e36fcc', 'agr_0mxx0w2rs247a42f680673b2847a3', NULL, '{"pack": "refill", "text": "Whenever the balance falls below 20 credits, buy 100 credits and charge $10.00 to the saved payment method, until this is turned off. What is bought expires after 20 days.", "below": 20, "count": 1, "meter": "credits", "amount": 1000, "currency": "usd", "quantity": 100, "expiresInDays": 20}', '2026-03-10 12:00:00+00'),
	(68, 'service.called', NULL, NULL, 'operator', NULL, NULL, '{"route": "POST /v1/service/billing/reconcile", "params": {}}', '2026-03-10 12:00:00+00'),
	(69, 'user.created', 'usr_0mxx0w2vfa34af6f71438019631f9', NULL, 'usr_0mxx0w2vfa34af6f71438019631f9', NULL, NULL, '{"provider": "email"}', '2026-03-10 12:00:00+00'),
	(70, 'org.created', 'usr_0mxx0w2vfa34af6f71438019631f9', 'org_0mxx0w2vkd00922548d229bc5a58b', 'usr_0mxx0w2vfa34af6f71438019631f9', NULL, NULL, '{}', '2026-03-10 12:00:00+00'),
	(71, 'trial.started', 'usr_0mxx0w2vfa34af6f71438019631f9', 'org_0mxx0w2vkd00922548d229bc5a58b', 'usr_0mxx0w2vfa34af6f71438019631f9', NULL, NULL, '{"plan": "starter", "endsAt": "2026-03-24T12:00:00.000Z"}', '2026-03-10 12:00:00+00'),
	(72, 'session.started', 'usr_0mxx0w2vfa34af6f71438019631f9', NULL, 'usr_0mxx0w2vfa34af6f71438019631f9', 'ses_0mxx0w2w362a4f28eece15415fc17', '127.0.0.1', '{"authMethod": "password"}', '2026-03-10 12:00:00+00'),
	(73, 'billing.subscription_changed', NULL, 'org_0mxx0w2vkd00922548d229bc5a58b', 'system', 'sub_c8339eca773981a89f1eab42', NULL, '{"after": "pro, active, each month, period ends 2026-04-10T12:00:00Z", "before": "none"}', '2026-03-10 12:00:00+00'),
	(74, 'billing.problem', NULL, 'org_0mxx0w2vkd00922548d229bc5a58b', 'system', NULL, NULL, '{"code": "DuplicateSubscription", "message": "The subscriptions sub_e02767236f961249f5357bdf and sub_c8339eca773981a89f1eab42 run side by side, and the highest plan applies. Cancel and refund one in Stripe."}', '2026-03-10 12:00:00+00'),
	(75, 'user.created', 'usr_0mxx0w31a48baf59117314e3bbde9', NULL, 'usr_0mxx0w31a48baf59117314e3bbde9', NULL, NULL, '{"provider": "external"}', '2026-03-10 12:00:00+00'),
	(76, 'org.created', 'usr_0mxx0w31a48baf59117314e3bbde9', 'org_0mxx0w31l0ea0b3589c4107547a1e', 'usr_0mxx0w31a48baf59117314e3bbde9', NULL, NULL, '{}', '2026-03-10 12:00:00+00'),
	(77, 'trial.started', 'usr_0mxx0w31a48baf59117314e3bbde9', 'org_0mxx0w31l0ea0b3589c4107547a1e', 'usr_0mxx0w31a48baf59117314e3bbde9', NULL, NULL, '{"plan": "starter", "endsAt": "2026-03-24T12:00:00.000Z"}', '2026-03-10 12:00:00+00'),
	(78, 'user.created', 'usr_0mxx0w32h3701d2fdca7a8e71eebc', NULL, 'usr_0mxx0w32h3701d2fdca7a8e71eebc', NULL, NULL, '{"provider": "external"}', '2026-03-10 12:00:00+00'),
	(79, 'member.added', 'usr_0mxx0w32h3701d2fdca7a8e71eebc', 'org_0mxx0w31l0ea0b3589c4107547a1e', 'usr_0mxx0w32h3701d2fdca7a8e71eebc', 'usr_0mxx0w32h3701d2fdca7a8e71eebc', NULL, '{"via": "external", "role": "member"}', '2026-03-10 12:00:00+00'),
	(82, 'user.updated', 'usr_0mxx0w31a48baf59117314e3bbde9', NULL, 'operator', NULL, NULL, '{"fields": ["metadata"]}', '2026-03-10 12:00:00+00'),
	(83, 'member.removed', NULL, 'org_0mxx0w31l0ea0b3589c4107547a1e', 'operator', 'usr_0mxx0w32h3701d2fdca7a8e71eebc', NULL, '{"role": "member"}', '2026-03-10 12:00:00+00'),
	(84, 'member.removed', NULL, 'org_0mxx0w31l0ea0b3589c4107547a1e', 'operator', 'usr_0mxx0w33cd5852c5ab5e5b3c0adfc', NULL, '{"role": "member"}', '2026-03-10 12:00:00+00'),
	(81, 'member.added', 'usr_0mxx0w33cd5852c5ab5e5b3c0adfc', 'org_0mxx0w31l0ea0b3589c4107547a1e', 'usr_0mxx0w33cd5852c5ab5e5b3c0adfc', 'usr_0mxx0w33cd5852c5ab5e5b3c0adfc', NULL, '{"via": "external", "role": "member"}', '2026-03-10 12:00:00+00'),
	(85, 'user.deleted', 'usr_0mxx0w33cd5852c5ab5e5b3c0adfc', NULL, 'operator', NULL, NULL, '{}', '2026-03-10 12:00:00+00'),
	(86, 'user.created', 'usr_0mxx0w35h48cb715bde556ba518f7', NULL, 'usr_0mxx0w35h48cb715bde556ba518f7', NULL, NULL, '{"provider": "email"}', '2026-03-10 12:00:00+00'),
	(87, 'org.created', 'usr_0mxx0w35h48cb715bde556ba518f7', 'org_0mxx0w35qfc98e476736cdfb255a2', 'usr_0mxx0w35h48cb715bde556ba518f7', NULL, NULL, '{}', '2026-03-10 12:00:00+00'),
	(109, 'user.authentication-failed', NULL, NULL, 'system', NULL, '127.0.0.1', '{"factor": "password"}', '2026-03-10 12:02:00+00'),
	(88, 'trial.started', 'usr_0mxx0w35h48cb715bde556ba518f7', 'org_0mxx0w35qfc98e476736cdfb255a2', 'usr_0mxx0w35h48cb715bde556ba518f7', NULL, NULL, '{"plan": "starter", "endsAt": "2026-03-24T12:00:00.000Z"}', '2026-03-10 12:00:00+00'),
	(89, 'session.started', 'usr_0mxx0w35h48cb715bde556ba518f7', NULL, 'usr_0mxx0w35h48cb715bde556ba518f7', 'ses_0mxx0w367cbc1b24351635269a057', '127.0.0.1', '{"authMethod": "password"}', '2026-03-10 12:00:00+00'),
	(90, 'user.updated', 'usr_0mxx0w35h48cb715bde556ba518f7', NULL, 'operator', NULL, NULL, '{"fields": ["emailVerified"]}', '2026-03-10 12:00:00+00'),
	(91, 'operator.added', 'usr_0mxx0w35h48cb715bde556ba518f7', NULL, 'operator', NULL, NULL, '{"role": "admin"}', '2026-03-10 12:00:00+00'),
	(92, 'user.created', 'usr_0mxx0w3713348d1efe3eb18d0af99', NULL, 'usr_0mxx0w3713348d1efe3eb18d0af99', NULL, NULL, '{"provider": "email"}', '2026-03-10 12:00:00+00'),
	(93, 'org.created', 'usr_0mxx0w3713348d1efe3eb18d0af99', 'org_0mxx0w3751da47dfb25448cd1735a', 'usr_0mxx0w3713348d1efe3eb18d0af99', NULL, NULL, '{}', '2026-03-10 12:00:00+00'),
	(94, 'trial.started', 'usr_0mxx0w3713348d1efe3eb18d0af99', 'org_0mxx0w3751da47dfb25448cd1735a', 'usr_0mxx0w3713348d1efe3eb18d0af99', NULL, NULL, '{"plan": "starter", "endsAt": "2026-03-24T12:00:00.000Z"}', '2026-03-10 12:00:00+00'),
	(95, 'session.started', 'usr_0mxx0w3713348d1efe3eb18d0af99', NULL, 'usr_0mxx0w3713348d1efe3eb18d0af99', 'ses_0mxx0w37m1c1eb7f7da6157902d11', '127.0.0.1', '{"authMethod": "password"}', '2026-03-10 12:00:00+00'),
	(96, 'user.updated', 'usr_0mxx0w3713348d1efe3eb18d0af99', NULL, 'operator', NULL, NULL, '{"fields": ["emailVerified"]}', '2026-03-10 12:00:00+00'),
	(97, 'operator.added', 'usr_0mxx0w3713348d1efe3eb18d0af99', NULL, 'operator', NULL, NULL, '{"role": "viewer"}', '2026-03-10 12:00:00+00'),
	(98, 'service-key.created', NULL, NULL, 'operator', 'svk_0mxx0w38s493605522c1df1eb6ab1', NULL, '{"name": "Backend", "scopes": ["read"], "expiresAt": "2026-06-08T12:00:00.000Z"}', '2026-03-10 12:00:00+00'),
	(99, 'user.impersonated', 'usr_0mxx0w2pa2cd62eadf0f144e36fcc', NULL, 'usr_0mxx0w35h48cb715bde556ba518f7', 'ses_0mxx0w391c38aa4fb1f73dc647e27', NULL, '{"reason": "Ticket 4711", "expiresAt": "2026-03-10T12:15:00.000Z", "operatorRole": "admin"}', '2026-03-10 12:00:00+00'),
	(100, 'user.impersonated', 'usr_0mxx0w2pa2cd62eadf0f144e36fcc', 'org_0mxx0w2pfd647e75c9dad6371d000', 'usr_0mxx0w35h48cb715bde556ba518f7', 'usr_0mxx0w2pa2cd62eadf0f144e36fcc', NULL, '{"reason": "Ticket 4711", "expiresAt": "2026-03-10T12:15:00.000Z", "operatorRole": "admin"}', '2026-03-10 12:00:00+00'),
	(101, 'user.created', 'usr_0mxx0w3a1c7b4620bf79b3a1a36d4', NULL, 'usr_0mxx0w3a1c7b4620bf79b3a1a36d4', NULL, NULL, '{"provider": "google"}', '2026-03-10 12:00:00+00'),
	(102, 'org.created', 'usr_0mxx0w3a1c7b4620bf79b3a1a36d4', 'org_0mxx0w3a8c7bcd9fd217746b5afb9', 'usr_0mxx0w3a1c7b4620bf79b3a1a36d4', NULL, NULL, '{}', '2026-03-10 12:00:00+00'),
	(103, 'trial.started', 'usr_0mxx0w3a1c7b4620bf79b3a1a36d4', 'org_0mxx0w3a8c7bcd9fd217746b5afb9', 'usr_0mxx0w3a1c7b4620bf79b3a1a36d4', NULL, NULL, '{"plan": "starter", "endsAt": "2026-03-24T12:00:00.000Z"}', '2026-03-10 12:00:00+00'),
	(104, 'identity.linked', 'usr_0mxx0w3a1c7b4620bf79b3a1a36d4', NULL, 'usr_0mxx0w3a1c7b4620bf79b3a1a36d4', 'idn_0mxx0w3arfd379a8ee60089e21436', NULL, '{"provider": "google"}', '2026-03-10 12:00:00+00'),
	(105, 'session.started', 'usr_0mxx0w3a1c7b4620bf79b3a1a36d4', NULL, 'usr_0mxx0w3a1c7b4620bf79b3a1a36d4', 'ses_0mxx0w3b1a873035b31246ad151ae', '127.0.0.1', '{"authMethod": "google"}', '2026-03-10 12:00:00+00'),
	(106, 'passkey.added', 'usr_0mxx0w0rq55c1ab179fb858d7428c', NULL, 'usr_0mxx0w0rq55c1ab179fb858d7428c', 'psk_0mxx0w3cd649d25313977864f2981', NULL, '{}', '2026-03-10 12:00:00+00'),
	(107, 'two-factor.enabled', 'usr_0mxx0w0ui258e095e2a41993815c6', NULL, 'usr_0mxx0w0ui258e095e2a41993815c6', NULL, '127.0.0.1', '{}', '2026-03-10 12:00:00+00'),
	(108, 'user.password-reset-requested', 'usr_0mxx0w0vo6306f6e39815feac4594', NULL, 'usr_0mxx0w0vo6306f6e39815feac4594', NULL, '127.0.0.1', '{}', '2026-03-10 12:02:00+00'),
	(110, 'invitation.created', 'usr_0mxx0w0rq55c1ab179fb858d7428c', 'org_0mxx0w0s552b07a27dc6de059c4a0', 'usr_0mxx0w0rq55c1ab179fb858d7428c', 'inv_0mxx0w3jq3e75212289c5d9b8ac26', '127.0.0.1', '{"role": "viewer", "email": "waiting@example.com"}', '2026-03-10 12:02:00+00');

INSERT INTO plangate.balances VALUES
	('org_0mxx0w2b4ea8cbf908f220404af97', 'credits', 2, '2026-04-10 12:00:00+00', 0, 0, 0, '[]', '{"extra": 100, "units": 100, "until": 1773230400000}', NULL, '{}', 2500, 0, 1773144000000, 1773144000000, NULL, '[{"end": 1775822400000, "used": 1500, "start": 1773144000000, "units": 1500, "micros": 1500000000, "currency": "usd", "invoiced": 1200, "invoicedUnits": 1200}]', '2026-04-10 12:00:00+00'),
	('org_0mxx0w0vt250cf90acc4337d0df34', 'credits', 1, '2026-04-10 12:00:00+00', 0, 0, 0, '[]', '{}', NULL, '{}', 0, 0, 0, 1773144000000, NULL, NULL, NULL),
	('org_0mxx0w31l0ea0b3589c4107547a1e', 'credits', 1, '2026-04-10 12:00:00+00', 0, 0, 0, '[]', '{}', NULL, '{}', 0, 0, 0, 1773144000000, NULL, NULL, NULL),
	('org_0mxx0w0uo3be285d4bd1c3f3c7180', 'credits', 1, '2026-04-10 12:00:00+00', 0, 0, 0, '[]', '{}', NULL, '{}', 0, 0, 0, 1773144000000, NULL, NULL, NULL),
	('org_0mxx0w1nk921132706193ebbffbe9', 'credits', 2, '2026-04-10 12:00:00+00', 0, 0, 0, '[]', '{}', NULL, '{}', 2250, 0, 1773144000000, 1773144000000, NULL, NULL, NULL),
	('org_0mxx0w35qfc98e476736cdfb255a2', 'credits', 1, '2026-04-10 12:00:00+00', 0, 0, 0, '[]', '{}', NULL, '{}', 0, 0, 0, 1773144000000, NULL, NULL, NULL),
	('dev_anonymous', 'credits', 1, '2026-04-01 00:00:00+00', 40, 0, 0, '[]', '{}', NULL, '{}', 0, 0, 0, 0, NULL, NULL, NULL),
	('org_0mxx0w2pfd647e75c9dad6371d000', 'credits', 1, '2026-04-10 12:00:00+00', 500, 0, 100, '[{"id": "cs_test_e0087a42ad9f5b33adcbcfab", "expiresAt": 1774872000000, "remaining": 100}, {"id": "in_16188e2ab3dbc5457a4fe53b", "expiresAt": 1774872000000, "remaining": 1000}]', '{}', NULL, '{}', 0, 0, 0, 1773144000000, NULL, NULL, NULL),
	('org_0mxx0w0s552b07a27dc6de059c4a0', 'credits', 2, '2026-04-10 12:00:00+00', 475, 0, 0, '[{"id": "cs_test_8b290ed2b6ceb7d75ae2af3f", "expiresAt": null, "remaining": 1000}, {"id": "grt_0mxx0w1h4b364203be10f6a2d4303", "expiresAt": null, "remaining": 250}]', '{"units": 100, "until": 1773230400000}', NULL, '{}', 0, 0, 1773144000000, 1773144000000, NULL, NULL, NULL),
	('org_0mxx0w3751da47dfb25448cd1735a', 'credits', 1, '2026-04-10 12:00:00+00', 0, 0, 0, '[]', '{}', NULL, '{}', 0, 0, 0, 1773144000000, NULL, NULL, NULL),
	('org_0mxx0w2vkd00922548d229bc5a58b', 'credits', 2, '2026-04-10 12:00:00+00', 0, 0, 0, '[]', '{}', NULL, '{}', 0, 0, 1773144000000, 1773144000000, NULL, NULL, NULL),
	('org_0mxx0w3a8c7bcd9fd217746b5afb9', 'credits', 1, '2026-04-10 12:00:00+00', 0, 0, 0, '[]', '{}', NULL, '{}', 0, 0, 0, 1773144000000, NULL, NULL, NULL);

INSERT INTO plangate.billing_customers VALUES
	('org_0mxx0w2vkd00922548d229bc5a58b', 'cus_7900f541fd67ac5b97f9e7a9', 9, 9, 0, '{"terms": "{\"entitlement\":{\"plan\":\"pro\",\"endsAt\":null},\"anchor\":\"2026-03-10T12:00:00.000Z\",\"purchase\":{\"addons\":{},\"billing\":{\"interval\":\"month\",\"currency\":\"usd\"}},\"summary\":{\"status\":\"active\",\"plan\":\"pro\",\"interval\":\"month\",\"currentPeriodEnd\":\"2026-04-10T12:00:00Z\",\"cancelAt\":null,\"nextPlan\":null,\"graceEndsAt\":null,\"collectionPaused\":false}}", "description": "pro, active, each month, period ends 2026-04-10T12:00:00Z", "subscriptions": {"sub_c8339eca773981a89f1eab42": {"plan": "pro", "begun": true, "status": "active"}, "sub_e02767236f961249f5357bdf": {"plan": "pro", "begun": true, "status": "active"}}}', NULL, false, NULL, '2026-03-10 12:00:00+00', NULL, false, NULL, NULL, NULL, NULL),
	('org_0mxx0w1nk921132706193ebbffbe9', 'cus_4d199dd792382efcd68fc6e2', 23, 23, 21, '{"terms": "{\"entitlement\":{\"plan\":\"scale\",\"endsAt\":null},\"anchor\":\"2026-03-10T12:00:00.000Z\",\"seats\":2,\"purchase\":{\"step\":\"large\",\"addons\":{\"premium\":1,\"space\":2},\"billing\":{\"interval\":\"month\",\"currency\":\"usd\"}},\"summary\":{\"status\":\"active\",\"plan\":\"scale\",\"interval\":\"month\",\"currentPeriodEnd\":\"2026-04-10T12:00:00Z\",\"cancelAt\":null,\"nextPlan\":null,\"step\":\"large\",\"addons\":{\"premium\":1,\"space\":2},\"graceEndsAt\":null,\"collectionPaused\":false}}", "description": "scale, step large, with {\"premium\":1,\"space\":2}, active, each month, period ends 2026-04-10T12:00:00Z", "subscriptions": {"sub_c1d827c87f3438fd8acba5a6": {"plan": "scale@large", "begun": true, "addons": {"space": 2, "premium": 1}, "status": "active"}}}', NULL, false, NULL, '2026-03-10 12:00:00+00', NULL, false, NULL, NULL, NULL, NULL),
	('org_0mxx0w0s552b07a27dc6de059c4a0', 'cus_93965bf8331dc222b04b97ac', 9, 9, 8, '{"terms": "{\"entitlement\":{\"plan\":\"pro\",\"endsAt\":null},\"anchor\":\"2026-03-10T12:00:00.000Z\",\"purchase\":{\"addons\":{},\"billing\":{\"interval\":\"month\",\"currency\":\"usd\"}},\"summary\":{\"status\":\"active\",\"plan\":\"pro\",\"interval\":\"month\",\"currentPeriodEnd\":\"2026-04-10T12:00:00Z\",\"cancelAt\":null,\"nextPlan\":null,\"graceEndsAt\":null,\"collectionPaused\":false}}", "description": "pro, active, each month, period ends 2026-04-10T12:00:00Z", "subscriptions": {"sub_5b36ccf85c39b75121f60462": {"plan": "pro", "begun": true, "status": "active"}}}', NULL, false, NULL, '2026-03-10 12:00:00+00', NULL, false, NULL, NULL, NULL, NULL),
	('org_0mxx0w2pfd647e75c9dad6371d000', 'cus_c5c378c75d7cc8cac30a2155', 5, 3, 5, '{"terms": "{\"entitlement\":null,\"anchor\":null,\"summary\":null}", "description": "none", "subscriptions": {}}', NULL, false, NULL, '2026-03-10 12:00:00+00', NULL, false, NULL, NULL, NULL, NULL),
	('org_0mxx0w2b4ea8cbf908f220404af97', 'cus_6d874a221e28927572c5a8c9', 15, 15, 7, '{"terms": "{\"entitlement\":{\"plan\":\"scale\",\"endsAt\":null},\"anchor\":\"2026-03-10T12:00:00.000Z\",\"seats\":1,\"purchase\":{\"step\":\"small\",\"addons\":{},\"billing\":{\"interval\":\"month\",\"currency\":\"usd\"}},\"summary\":{\"status\":\"active\",\"plan\":\"scale\",\"interval\":\"month\",\"currentPeriodEnd\":\"2026-04-10T12:00:00Z\",\"cancelAt\":null,\"nextPlan\":\"pro\",\"step\":\"small\",\"graceEndsAt\":null,\"collectionPaused\":false}}", "description": "scale, step small, active, each month, period ends 2026-04-10T12:00:00Z, then pro", "subscriptions": {"sub_a26e4c08e893cf14011ea6ce": {"plan": "scale@small", "begun": true, "status": "active"}}}', NULL, false, NULL, '2026-03-10 12:00:00+00', NULL, false, NULL, NULL, NULL, NULL);

INSERT INTO plangate.billing_prices VALUES
	('price_3241006b3c1c56942e3eb82f', 'pro'),
	('price_4b8dd521c52301a40dbd0876', 'scale@large'),
	('price_ab6967b101065b3f85ed192c', 'addon/space'),
	('price_780e8b867d09c23a1ea493a9', 'addon/premium'),
	('price_ebd30dd644bd6b024a43455f', 'scale@small');

INSERT INTO plangate.billing_problems VALUES
	('org_0mxx0w2vkd00922548d229bc5a58b', 'subscriptions', 'DuplicateSubscription', 'The subscriptions sub_e02767236f961249f5357bdf and sub_c8339eca773981a89f1eab42 run side by side, and the highest plan applies. Cancel and refund one in Stripe.', '2026-03-10 12:00:00+00');

INSERT INTO plangate.billing_quotes VALUES
	('6a6c785a264cbce83969de1566ccbc72819466a602bc26a267885879f97c449a', 'org_0mxx0w1nk921132706193ebbffbe9', '{"at": 1773144000, "page": {"back": "http://127.0.0.1:40403/app/seats/settings/billing/cancel", "orgName": "Test", "success": "http://127.0.0.1:40403/v1/billing/return?org=org_0mxx0w1nk921132706193ebbffbe9&signature=52d8526de603518de61909d2db6112c8b37feb496d238a8c138ba715fbc3cbfd&to=http://127.0.0.1:40403/app/seats/settings/billing/success"}, "shown": {"plan": "scale", "step": "small", "lines": [], "addons": {"space": 2, "premium": 1}, "currency": "usd", "interval": "month", "amountDue": 0, "expiresAt": "2026-03-10T12:30:00Z", "immediate": false, "effectiveAt": "2026-04-10T12:00:00Z", "nextInvoice": {"date": "2026-04-10T12:00:00Z", "amount": 33000}}, "choice": {"plan": "scale", "step": "small"}, "fingerprint": "65ffed17cdc2d26e8b45b4f1ff81939a8db2c62ff054f5aaadefc7732a5c4747"}', '2026-03-10 12:30:00+00');

INSERT INTO plangate.daily_usage VALUES
	('org_0mxx0w0s552b07a27dc6de059c4a0', '2026-03-10', 'credits', 'usr_0mxx0w0ui258e095e2a41993815c6', '', 150, 1, '', 0, 0, 0),
	('org_0mxx0w0s552b07a27dc6de059c4a0', '2026-03-10', 'credits', 'usr_0mxx0w0rq55c1ab179fb858d7428c', 'key_0mxx0w1fu80655b3d40fbeb7f89f6', 300, 1, '', 0, 0, 0),
	('org_0mxx0w0s552b07a27dc6de059c4a0', '2026-03-10', 'credits', '', '', 25, 1, '', 0, 0, 0),
	('dev_anonymous', '2026-03-10', 'credits', '', '', 40, 1, '', 0, 0, 0),
	('org_0mxx0w1nk921132706193ebbffbe9', '2026-03-10', 'credits', 'usr_0mxx0w1wr6453a4ac1c21d1e81940', '', 2200, 1, '', 0, 0, 0),
	('org_0mxx0w1nk921132706193ebbffbe9', '2026-03-10', 'credits', 'usr_0mxx0w21t217f1cc7034480de4adb', '', 50, 1, '', 0, 0, 0),
	('org_0mxx0w2b4ea8cbf908f220404af97', '2026-03-10', 'credits', 'usr_0mxx0w2az43dfb058b140ae70d508', '', 2200, 1, '', 0, 0, 1200),
	('org_0mxx0w2b4ea8cbf908f220404af97', '2026-03-10', 'credits', 'usr_0mxx0w2az43dfb058b140ae70d508', '', 300, 1, 'tokens', 30000, 1, 300),
	('org_0mxx0w2pfd647e75c9dad6371d000', '2026-03-10', 'credits', '', '', 1400, 1, '', 0, 0, 0);

INSERT INTO plangate.device_accounts VALUES
	('ca978112ca1bbdcafac231b39a23dc4da786eff8147c4e72b9807785afee48bb', 'usr_0mxx0w0rq55c1ab179fb858d7428c', '1e99071a69e0fc787a3eee64a95022c99a0031f4448386a1bf9f04c32e85984b', '2026-03-10 12:00:00+00');

INSERT INTO plangate.device_requests VALUES
	('bf8932fb8b902527db50fcd953091245c8394f30ec0fc3c9f98dc14c44b0ff5c', '39a225ed5482c8a8bee0ad47d948f98c88c94e1ce052327d228013b264fff50c', NULL, NULL, '127.0.0.1', 'node', NULL, 'pending', NULL, 5, NULL, '2026-03-10 12:02:00+00', '2026-03-10 12:12:00+00', NULL);

INSERT INTO plangate.foreign_deletions VALUES
	('1185f37d33b0f89e331f101a51bb8e51165c7efda15950b86a3ebcbb363f898e', '2026-03-10 12:00:00+00');

INSERT INTO plangate.foreign_memberships VALUES
	('usr_0mxx0w31a48baf59117314e3bbde9', 'org_0mxx0w31l0ea0b3589c4107547a1e', 'admin', '2026-03-10 12:00:00+00'),
	('usr_0mxx0w32h3701d2fdca7a8e71eebc', 'org_0mxx0w31l0ea0b3589c4107547a1e', 'member', '2026-03-10 12:00:00+00');

INSERT INTO plangate.foreign_users VALUES
	('usr_0mxx0w31a48baf59117314e3bbde9', '{"email":"staying@example.com","emailVerified":false}', '2026-03-10 12:00:00+00', false),
	('usr_0mxx0w32h3701d2fdca7a8e71eebc', '{"email":"removed@example.com","emailVerified":false}', '2026-03-10 12:00:00+00', false);

INSERT INTO plangate.gate_refusals VALUES
	('org_0mxx0w1nk921132706193ebbffbe9', 'feature', 'sso', '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00');

INSERT INTO plangate.hash_keys OVERRIDING SYSTEM VALUE VALUES
	('5f9fc5a83da0f5c528816df79968ed9f09c4e644b2d436b83b53deb3f7883cf1', 'TeXwTOguqc6LgIKwE9yqrbs0jg4csEQuzCWRK6QxN6LQN_NfT0XKJBANHxSejVCw0hoTvW0Sw2ns_4A2ilMM108FVz6U490ki2hSDOrq_ltQ303L3v2-CNOuQeA', 1);

INSERT INTO plangate.holds VALUES
	('hld_0mxx0w1hzbc8afe86b68d5b1c45c6', 'org_0mxx0w0s552b07a27dc6de059c4a0', 'credits', 100, 'open', NULL, '2026-03-11 12:00:00+00', NULL, NULL, 0, 0, NULL),
	('hld_0mxx0w2lcd236553955f502d1a9ee', 'org_0mxx0w2b4ea8cbf908f220404af97', 'credits', 100, 'open', NULL, '2026-03-11 12:00:00+00', 'usr_0mxx0w2az43dfb058b140ae70d508', NULL, 0, 100, '[["tokens", 10000, 100]]');

INSERT INTO plangate.idempotency_records VALUES
	('2827887c37462baa38a4ea28c95696af314b97af3c8510a240cfc2bf878f7ce2', 'ed7d29c28dfb80bca7442965e34a60596a185cce0e4aad43b1ee38d210a49c2c', NULL, '{"meter":"credits","amount":2.5,"used":47.5,"total":500,"extra":100,"remaining":552.5,"resetDate":"2026-04-10T12:00:00Z","status":"active"}', '2026-03-11 12:00:00+00');

INSERT INTO plangate.identities VALUES
	('idn_0mxx0w1m55e28ffeeaacf4410d53c', 'usr_0mxx0w1m1370fe576013ec2a6c8da', 'sso', 'org_0mxx0w0vt250cf90acc4337d0df34 90cb94bc7e15ebccd43085979b6a0563fb709a3daa0d5aec2b6a13c3d245659f', 'sso-subject', 'staff@tenant.example', '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', '{}'),
	('idn_0mxx0w3arfd379a8ee60089e21436', 'usr_0mxx0w3a1c7b4620bf79b3a1a36d4', 'google', 'https://accounts.google.com', 'google-subject', 'outside@example.com', '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', '{}');

INSERT INTO plangate.invitations VALUES
	('inv_0mxx0w1c2614a70bb482fc69e9bb9', 'org_0mxx0w0s552b07a27dc6de059c4a0', 'invited@example.com', 'member', '9b706c8bd8ebe428012c06465e83d0088a9e757f72f787aafc7f99cfad147ff1', 'usr_0mxx0w0rq55c1ab179fb858d7428c', '2026-03-10 12:00:00+00', '2026-03-17 12:00:00+00'),
	('inv_0mxx0w3jq3e75212289c5d9b8ac26', 'org_0mxx0w0s552b07a27dc6de059c4a0', 'waiting@example.com', 'viewer', '4b0f726edf29f9bf7fbd5d382953b1f59c4c96a27b08dd05c1be942ede5411f2', 'usr_0mxx0w0rq55c1ab179fb858d7428c', '2026-03-10 12:02:00+00', '2026-03-17 12:02:00+00');

INSERT INTO plangate.ledger OVERRIDING SYSTEM VALUE VALUES
	(1, 'org_0mxx0w0s552b07a27dc6de059c4a0', 'credits', 'grant', 1000, 0, 1000, 0, NULL, NULL, 'cs_test_8b290ed2b6ceb7d75ae2af3f', 'Pack small', '2026-03-10 12:00:00+00', NULL, NULL),
	(2, 'org_0mxx0w0s552b07a27dc6de059c4a0', 'credits', 'spend', -150, 150, 0, 0, 'usr_0mxx0w0ui258e095e2a41993815c6', NULL, NULL, NULL, '2026-03-10 12:00:00+00', NULL, NULL),
	(3, 'org_0mxx0w0s552b07a27dc6de059c4a0', 'credits', 'spend', -300, 300, 0, 0, 'usr_0mxx0w0rq55c1ab179fb858d7428c', 'key_0mxx0w1fu80655b3d40fbeb7f89f6', NULL, NULL, '2026-03-10 12:00:00+00', NULL, NULL),
	(4, 'org_0mxx0w0s552b07a27dc6de059c4a0', 'credits', 'spend', -25, 25, 0, 0, NULL, NULL, NULL, NULL, '2026-03-10 12:00:00+00', NULL, NULL),
	(5, 'dev_anonymous', 'credits', 'spend', -40, 40, 0, 0, NULL, NULL, NULL, NULL, '2026-03-10 12:00:00+00', NULL, NULL),
	(6, 'org_0mxx0w0s552b07a27dc6de059c4a0', 'credits', 'grant', 250, 0, 250, 0, NULL, NULL, 'grt_0mxx0w1h4b364203be10f6a2d4303', 'Goodwill', '2026-03-10 12:00:00+00', NULL, NULL),
	(7, 'org_0mxx0w1nk921132706193ebbffbe9', 'credits', 'spend', -2200, 2200, 0, 0, 'usr_0mxx0w1wr6453a4ac1c21d1e81940', NULL, NULL, NULL, '2026-03-10 12:00:00+00', NULL, NULL),
	(8, 'org_0mxx0w1nk921132706193ebbffbe9', 'credits', 'spend', -50, 50, 0, 0, 'usr_0mxx0w21t217f1cc7034480de4adb', NULL, NULL, NULL, '2026-03-10 12:00:00+00', NULL, NULL),
	(9, 'org_0mxx0w2b4ea8cbf908f220404af97', 'credits', 'spend', -2200, 2200, 0, 0, 'usr_0mxx0w2az43dfb058b140ae70d508', NULL, NULL, NULL, '2026-03-10 12:00:00+00', NULL, 1200),
	(10, 'org_0mxx0w2b4ea8cbf908f220404af97', 'credits', 'spend', -300, 300, 0, 0, 'usr_0mxx0w2az43dfb058b140ae70d508', NULL, NULL, NULL, '2026-03-10 12:00:00+00', '{"tokens": 30000}', 300),
	(11, 'org_0mxx0w2pfd647e75c9dad6371d000', 'credits', 'grant', 1000, 0, 1000, 0, NULL, NULL, 'cs_test_e0087a42ad9f5b33adcbcfab', 'Pack refill', '2026-03-10 12:00:00+00', NULL, NULL),
	(12, 'org_0mxx0w2pfd647e75c9dad6371d000', 'credits', 'spend', -1400, 500, -900, 0, NULL, NULL, NULL, NULL, '2026-03-10 12:00:00+00', NULL, NULL),
	(13, 'org_0mxx0w2pfd647e75c9dad6371d000', 'credits', 'grant', 1000, 0, 1000, 0, NULL, NULL, 'in_16188e2ab3dbc5457a4fe53b', 'Pack refill', '2026-03-10 12:00:00+00', NULL, NULL);

INSERT INTO plangate.licenses VALUES
	('lic_0mxx0w16b9a874208c31372110506', '537ac040e07f5579026d6efc50d1b8c73281926e69eda7c9b2b64a03603b81e8', '42B2', 'pro', 365, NULL, NULL, '2026-03-10 12:00:00+00', NULL, NULL, NULL),
	('lic_0mxx0w16565de69399fed780e964c', '870a21f7648335b1b737521936532f408a3f4fd7074efbe228901beb48476525', '7DEF', 'pro', 365, 'org_0mxx0w0uo3be285d4bd1c3f3c7180', NULL, '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', '2027-03-10 12:00:00+00', NULL);

INSERT INTO plangate.lockouts VALUES
	('bac0b3cbe97986e8ac2234c0b154b6d6ad00dad60af5fb5dcac320c3a1ffa359', 1, '2026-03-10 12:17:00+00');

INSERT INTO plangate.memberships VALUES
	('org_0mxx0w0s552b07a27dc6de059c4a0', 'usr_0mxx0w0rq55c1ab179fb858d7428c', 'owner', NULL, '2026-03-10 12:00:00+00', true, NULL),
	('org_0mxx0w0uo3be285d4bd1c3f3c7180', 'usr_0mxx0w0ui258e095e2a41993815c6', 'owner', NULL, '2026-03-10 12:00:00+00', true, NULL),
	('org_0mxx0w0vt250cf90acc4337d0df34', 'usr_0mxx0w0vo6306f6e39815feac4594', 'owner', NULL, '2026-03-10 12:00:00+00', true, NULL),
	('org_0mxx0w0s552b07a27dc6de059c4a0', 'usr_0mxx0w0ui258e095e2a41993815c6', 'member', '{"credits": 200}', '2026-03-10 12:00:00+00', true, NULL),
	('org_0mxx0w0vt250cf90acc4337d0df34', 'usr_0mxx0w1m1370fe576013ec2a6c8da', 'member', NULL, '2026-03-10 12:00:00+00', true, NULL),
	('org_0mxx0w1nk921132706193ebbffbe9', 'usr_0mxx0w1nfba55d6a4e0edc5fe0b8f', 'owner', NULL, '2026-03-10 12:00:00+00', true, NULL),
	('org_0mxx0w1nk921132706193ebbffbe9', 'usr_0mxx0w1wr6453a4ac1c21d1e81940', 'member', NULL, '2026-03-10 12:00:00+00', true, '["premium"]'),
	('org_0mxx0w1nk921132706193ebbffbe9', 'usr_0mxx0w21t217f1cc7034480de4adb', 'member', NULL, '2026-03-10 12:00:00+00', false, NULL),
	('org_0mxx0w2b4ea8cbf908f220404af97', 'usr_0mxx0w2az43dfb058b140ae70d508', 'owner', NULL, '2026-03-10 12:00:00+00', true, NULL),
	('org_0mxx0w2pfd647e75c9dad6371d000', 'usr_0mxx0w2pa2cd62eadf0f144e36fcc', 'owner', NULL, '2026-03-10 12:00:00+00', true, NULL),
	('org_0mxx0w2vkd00922548d229bc5a58b', 'usr_0mxx0w2vfa34af6f71438019631f9', 'owner', NULL, '2026-03-10 12:00:00+00', true, NULL),
	('org_0mxx0w31l0ea0b3589c4107547a1e', 'usr_0mxx0w31a48baf59117314e3bbde9', 'admin', NULL, '2026-03-10 12:00:00+00', true, NULL),
	('org_0mxx0w35qfc98e476736cdfb255a2', 'usr_0mxx0w35h48cb715bde556ba518f7', 'owner', NULL, '2026-03-10 12:00:00+00', true, NULL),
	('org_0mxx0w3751da47dfb25448cd1735a', 'usr_0mxx0w3713348d1efe3eb18d0af99', 'owner', NULL, '2026-03-10 12:00:00+00', true, NULL),
	('org_0mxx0w3a8c7bcd9fd217746b5afb9', 'usr_0mxx0w3a1c7b4620bf79b3a1a36d4', 'owner', NULL, '2026-03-10 12:00:00+00', true, NULL);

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
	('469deb93859ae432177b92d1baa851df359e0e9135a1974ba8efb5f84f251125', 'email-verification-link', 'usr_0mxx0w0vo6306f6e39815feac4594', NULL, 'EoMDA_bgq99cXrR4wHRxn5pE36g5gPt2WeERvoaFY8ojT5V6rQ3yogD_JJCUqs-fYGKpTIpDqWckjqi2iyCtg3K7fiLNsA', 0, '2026-03-11 12:00:00+00'),
	('bbdceec44ab06c08ca34d0989677ab2d4877a14fd344e38ef73e212cc263fe4d', 'email-verification-code', 'usr_0mxx0w0vo6306f6e39815feac4594', '4470c35e8ba22f208180cf73b863977f7f896682b9b52ba33114b997a8f69fcc', 'elujaIetN9KFQgpoJGUX67oD5EKBG1aPsRPtyAcPNjSk08wdWLa3VlWZYV3_AFeyFAGSfXkoanOvLBF-IDwi_shWbGV3KA', 0, '2026-03-10 12:10:00+00'),
	('400f09a2895bd1ea9f8a6ebd8fe8675f482346e03120d752840bf9a00d249528', 'email-verification-link', 'usr_0mxx0w1nfba55d6a4e0edc5fe0b8f', NULL, '6r7cpImN5b2U_VrsOZaiwoyuZP_Si5k5f05SOLGJD9pDnKCtIxjXxkbqAm6IkDFHTQxgyf1iP0z3eXgXDKvWfIqq1i-V', 0, '2026-03-11 12:00:00+00'),
	('d2f33ba59650e18e9286b416f83588c7c448a5f709375584e0d1c3e38b598668', 'email-verification-code', 'usr_0mxx0w1nfba55d6a4e0edc5fe0b8f', '7b7665e378b242102b018dc55df8435f8fe9ef35e756653c957e10f6eae65cb4', '2OVXF-n7lla8kTvPLbEQfHOK9FziRyAxLd--5CNGg8b4dTE5c323INGrNg49u0aqd9EcJisTckI_ZUIF6Fv4ZHi8m0XI', 0, '2026-03-10 12:10:00+00'),
	('b75d6ebdd557efb6567739d5668c44c826d24c174755d9bf69af7b0557ff4b7f', 'email-verification-link', 'usr_0mxx0w2az43dfb058b140ae70d508', NULL, 'idvypUTJsEwaXSBT_t5Fh5T1umq2LkeA0RBM9UYuDUpCVORFsTtNKwWqnyYmt2geC_qcWiRmmQgeDhJCNVm77_eAMQcG-z8', 0, '2026-03-11 12:00:00+00'),
	('7098ddb7a5b8cad342169943fb24bcb489db27bff5af2f67e6f734c022a7254d', 'email-verification-code', 'usr_0mxx0w2az43dfb058b140ae70d508', '4d318857a20dbd7bb1a61b535d0883da26219bdeb5b84e4555b6dd4db11e3bf4', 'QkKOULRAF_nGQA0GPdGaK3eCVgfyv4fmoGRMKpyYeLGo7NcjB49vNPT-ekJc8hw2-LW6dHUDAi5RvBoFtftCQZcLr6vWRfI', 0, '2026-03-10 12:10:00+00'),
	('3329bd9a5f978472f4d632411b15f0043ae4261c64986d8eb057cf7a446aa0a6', 'email-verification-link', 'usr_0mxx0w2pa2cd62eadf0f144e36fcc', NULL, 'A3Oc_Wj6gDG0ixqnXfEIEh-l4PkhBxha4pH4ZUqOVlIHfKCXgF49CPYkMI4aN8dXtz9Plhw66oEjbTQzlPGyfOdJSjgtPuo7', 0, '2026-03-11 12:00:00+00'),
	('6bb3e70ee351082437ca66250cf2cb59e54ddb912260dbfc46e6f7946c2ad9e0', 'email-verification-code', 'usr_0mxx0w2pa2cd62eadf0f144e36fcc', 'f80b91a86a57dda9ad96d070fbcfbc14e70f4d398c9aeacf48eaf4f592961402', 'P4_ew8OmnOMP7PqVhssNYvw83rCI2lrvzpn89YnoOpGwnyXiT33ThgHFO5SmxOJ9MQJYvu3aVlGb0C0c7zGI8Mbxjurf_rTU', 0, '2026-03-10 12:10:00+00'),
	('00e5b92bf19a6e01fb5ebfaeee87058e8ebe827520e79bc852cdd9e36f545930', 'email-verification-link', 'usr_0mxx0w2vfa34af6f71438019631f9', NULL, 'lx2I-OVKprDHgKHJi3Ea_sDyPbr0OcZK0nNzYrPJUckPFWLG3WFLThljWe1T8FzIvPpLAsmv25IylUxpQ0vJigZx_J02DZWi9icAOeoBWNJJ', 0, '2026-03-11 12:00:00+00'),
	('1dca3b5dbc408c5be2afcd23eec60ed67c595577e45087110ecf8013588852ba', 'email-verification-code', 'usr_0mxx0w2vfa34af6f71438019631f9', '3e4f508b243a7bede3f41faa3a6f5c7a5540acf4302b1bfe9cfa2efcac8c7e71', 'M6kf6TpV5jEebZDi2eSfMnJc5OYNu3SwFQIYyOQNhBfm1kRqUbO34220hDVfLUZVAAQ05kAkAiN5auWPed2oaEyByStF-_4a4N1Ipw8-aMyQ', 0, '2026-03-10 12:10:00+00'),
	('cb6562b6470fb4d284c3753118759b5a8e3c1a1ce9ce9761dd86ec5473c3bc8f', 'email-verification-link', 'usr_0mxx0w35h48cb715bde556ba518f7', NULL, '21uRNMw-PdFvJGMqU1ak_6R-PAsDA8SSnjbkaCfiMNw_onbFoKmk3ZmLyW_riwwAjEBZfgeJ3LyYidf0Td-Lh3kyBm5Sfkbofw17nG1QzDEG', 0, '2026-03-11 12:00:00+00'),
	('32d3991ea51331be954916a3ce102c2e76833c753023e467043e04b7e92d705f', 'email-verification-code', 'usr_0mxx0w35h48cb715bde556ba518f7', 'df2bf69e72c6c11f68d4a09a1b663194e97de274143b820ac920a53e1d72c802', 'BZm6ZOAhy0ChQnv0x5YMDKy-tjNxbxgBl2BWko5yn9imRFBefQQIIPFv0kvKWPtH6dGBokUoSbCjmIjpE3Y-0sOQV039sDy3vENI2XsOpYG9', 0, '2026-03-10 12:10:00+00'),
	('c512e06c4467eee67466fd5cd36ba021a0ca238b483c69dea568a6105e87a3ab', 'email-verification-link', 'usr_0mxx0w3713348d1efe3eb18d0af99', NULL, 'P4v9u8A7Euzof5J6YuhGFxVvOpuJlhuiDzwFB7M7eOvwitJcuh97APLpM06kSSR82aJW5Ea4kDdRvZHDkyBqCFiaTKtWG4JH3uCfhpTMraQe', 0, '2026-03-11 12:00:00+00'),
	('4020a0cba34f15f481e2b351afa204037f8faa656da469c4751c02df1be2b9f5', 'email-verification-code', 'usr_0mxx0w3713348d1efe3eb18d0af99', '244a7dc32a381b549d5ec13f24580216dd55d1c6b1d798fe0343ec84ad18720c', 'gUaK6Yy1Ec5LXgU4XCsgBk_MIG7jvbOaKlZbhgPJFoVDZforGqu3c1_nOVzLeNsMi4vuyrtGF11gIaJarA_q5KmgJqYmLDygFnq79TldkC2k', 0, '2026-03-10 12:10:00+00'),
	('4f12e7bc7c62a049da70383619afc278387f2f03c1979442c9d9795d6d6c330e', 'password-reset', 'usr_0mxx0w0vo6306f6e39815feac4594', NULL, 'Krdg_ele1GvOZV6VF4zJEPVIM_MhqpQyN7RhFA6A', 0, '2026-03-10 12:12:00+00');

INSERT INTO plangate.operators VALUES
	('usr_0mxx0w35h48cb715bde556ba518f7', 'admin', '2026-03-10 12:00:00+00'),
	('usr_0mxx0w3713348d1efe3eb18d0af99', 'viewer', '2026-03-10 12:00:00+00');

INSERT INTO plangate.org_origins VALUES
	('org_0mxx0w0s552b07a27dc6de059c4a0', 'usr_0mxx0w0rq55c1ab179fb858d7428c', true, false, NULL, '250162bcbdea5819805b8e8b8bbbba6e671c356fd6ef6e26ef282d02ef7d511b'),
	('org_0mxx0w0uo3be285d4bd1c3f3c7180', 'usr_0mxx0w0ui258e095e2a41993815c6', true, false, NULL, '5382bb4978d2ef9f358865d70b3269533e9a88710143049ec480dcea77cee809'),
	('org_0mxx0w0vt250cf90acc4337d0df34', 'usr_0mxx0w0vo6306f6e39815feac4594', true, false, NULL, '8110b85ad07dad8077ecd2db9b1bdc502b3160c2136f6a9fbb7e9af2611e67e5'),
	('org_0mxx0w1nk921132706193ebbffbe9', 'usr_0mxx0w1nfba55d6a4e0edc5fe0b8f', true, false, NULL, '6078a791174f33e17bd9405278f44be617f208467671e04ee07181049828816e'),
	('org_0mxx0w2b4ea8cbf908f220404af97', 'usr_0mxx0w2az43dfb058b140ae70d508', true, false, NULL, 'aa14ea857ca99ef0565ca721e659ff1c5466a3303d2e7086e100d3de6aa41487'),
	('org_0mxx0w2pfd647e75c9dad6371d000', 'usr_0mxx0w2pa2cd62eadf0f144e36fcc', true, false, NULL, 'f9b7ec407d78debc9d6a7288670aa6a5c80c448bcb783d5954ff6b4bb3c9fbf4'),
	('org_0mxx0w2vkd00922548d229bc5a58b', 'usr_0mxx0w2vfa34af6f71438019631f9', true, false, NULL, '7c32fcfe555d23d5e784534f7d6e75d1d8917132594d33d7a45b5246cded6582'),
	('org_0mxx0w31l0ea0b3589c4107547a1e', 'usr_0mxx0w31a48baf59117314e3bbde9', true, false, NULL, 'ab04fd4360fa9afe9cca170189f67d9588bf2c5c9b6d3a372e9c924b9b17f844'),
	('org_0mxx0w35qfc98e476736cdfb255a2', 'usr_0mxx0w35h48cb715bde556ba518f7', true, false, NULL, 'a5c5bf117745133c3419414108d4b318b6e3dd66012d040e752af75ff822521c'),
	('org_0mxx0w3751da47dfb25448cd1735a', 'usr_0mxx0w3713348d1efe3eb18d0af99', true, false, NULL, '0137ec52808d6bd32f2ca2a31b8b3b37676f6809840ba242f45e2b3618f1739a'),
	('org_0mxx0w3a8c7bcd9fd217746b5afb9', 'usr_0mxx0w3a1c7b4620bf79b3a1a36d4', true, false, NULL, 'c2383b4eead0b0e0b9b9d431c3a1a6f044d5f0e5f77094271ee11e578ed5410c');

INSERT INTO plangate.org_slugs VALUES
	('paying', 'org_0mxx0w0s552b07a27dc6de059c4a0'),
	('licensed', 'org_0mxx0w0uo3be285d4bd1c3f3c7180'),
	('tenant', 'org_0mxx0w0vt250cf90acc4337d0df34'),
	('seats', 'org_0mxx0w1nk921132706193ebbffbe9'),
	('overage', 'org_0mxx0w2b4ea8cbf908f220404af97'),
	('refilled', 'org_0mxx0w2pfd647e75c9dad6371d000'),
	('test', 'org_0mxx0w2vkd00922548d229bc5a58b'),
	('their-org', 'org_0mxx0w31l0ea0b3589c4107547a1e'),
	('test-0dc907', 'org_0mxx0w35qfc98e476736cdfb255a2'),
	('test-36f323', 'org_0mxx0w3751da47dfb25448cd1735a'),
	('outside-user', 'org_0mxx0w3a8c7bcd9fd217746b5afb9');

INSERT INTO plangate.organizations VALUES
	('org_0mxx0w0s552b07a27dc6de059c4a0', 'paying', 'Zoë O''Neil ☃', '2026-03-10 12:00:00+00', NULL, NULL, '{}'),
	('org_0mxx0w0uo3be285d4bd1c3f3c7180', 'licensed', 'Test', '2026-03-10 12:00:00+00', NULL, NULL, '{}'),
	('org_0mxx0w0vt250cf90acc4337d0df34', 'tenant', 'Test', '2026-03-10 12:00:00+00', NULL, NULL, '{}'),
	('org_0mxx0w1nk921132706193ebbffbe9', 'seats', 'Test', '2026-03-10 12:00:00+00', NULL, NULL, '{}'),
	('org_0mxx0w2b4ea8cbf908f220404af97', 'overage', 'Test', '2026-03-10 12:00:00+00', NULL, NULL, '{}'),
	('org_0mxx0w2pfd647e75c9dad6371d000', 'refilled', 'Test', '2026-03-10 12:00:00+00', NULL, NULL, '{}'),
	('org_0mxx0w2vkd00922548d229bc5a58b', 'test', 'Test', '2026-03-10 12:00:00+00', NULL, NULL, '{}'),
	('org_0mxx0w31l0ea0b3589c4107547a1e', 'their-org', 'their-org', '2026-03-10 12:00:00+00', NULL, 'their-org', '{}'),
	('org_0mxx0w35qfc98e476736cdfb255a2', 'test-0dc907', 'Test', '2026-03-10 12:00:00+00', NULL, NULL, '{}'),
	('org_0mxx0w3751da47dfb25448cd1735a', 'test-36f323', 'Test', '2026-03-10 12:00:00+00', NULL, NULL, '{}'),
	('org_0mxx0w3a8c7bcd9fd217746b5afb9', 'outside-user', 'Outside User', '2026-03-10 12:00:00+00', NULL, NULL, '{}');

INSERT INTO plangate.overage_invoices VALUES
	('ovg_0mxx0w2hg5d157e5f7de1952536a3', 'org_0mxx0w2b4ea8cbf908f220404af97', 'paid', '[{"end": 1773144000000, "meter": "credits", "start": 1773144000000, "units": 1200, "amount": 1200, "currency": "usd", "description": "Credits: 120 credits of overage, March 10, 2026"}]', 'usd', 'in_fca7afc17302d4464da6dd48', NULL, '2026-03-10 12:00:00+00');

INSERT INTO plangate.pack_purchases VALUES
	('cs_test_8b290ed2b6ceb7d75ae2af3f', 'org_0mxx0w0s552b07a27dc6de059c4a0', 'small', 'credits', 1000, 1000, 'paid', 1000, 'usd', '2026-03-10 12:00:00+00', NULL, 0, false),
	('cs_test_e0087a42ad9f5b33adcbcfab', 'org_0mxx0w2pfd647e75c9dad6371d000', 'refill', 'credits', 1000, 1000, 'paid', 1000, 'usd', '2026-03-10 12:00:00+00', '2026-03-30 12:00:00+00', 0, false),
	('in_16188e2ab3dbc5457a4fe53b', 'org_0mxx0w2pfd647e75c9dad6371d000', 'refill', 'credits', 1000, 1000, 'paid', 1000, 'usd', '2026-03-10 12:00:00+00', '2026-03-30 12:00:00+00', 0, false);

INSERT INTO plangate.passkey_challenges VALUES
	('30eb88528964ba5663558fe1e5b5bac0298f73b183d6b1f898b39621245173d6', NULL, '2026-03-10 12:07:00+00');

INSERT INTO plangate.passkeys VALUES
	('psk_0mxx0w3cd649d25313977864f2981', 'usr_0mxx0w0rq55c1ab179fb858d7428c', 'uY115kKlOkXPVPS1U8YzNXKSxP8', 'pQECAyYgASFYIGPrFCE8zonDP38tsFocCSrUtPdPKajXi6DDqK-VVMPlIlggFgJHYoONcH-F5ibZnVRk-L0WByws083sbht2XIhnwTM', 0, '{internal}', false, 'Passkey', '2026-03-10 12:00:00+00', NULL);

INSERT INTO plangate.plan_grants VALUES
	('org_0mxx0w0s552b07a27dc6de059c4a0', 'trial', '', 'starter', '2026-03-24 12:00:00+00'),
	('org_0mxx0w0uo3be285d4bd1c3f3c7180', 'trial', '', 'starter', '2026-03-24 12:00:00+00'),
	('org_0mxx0w0vt250cf90acc4337d0df34', 'trial', '', 'starter', '2026-03-24 12:00:00+00'),
	('org_0mxx0w0vt250cf90acc4337d0df34', 'operator', '', 'team', NULL),
	('org_0mxx0w0s552b07a27dc6de059c4a0', 'subscription', '', 'pro', NULL),
	('org_0mxx0w0uo3be285d4bd1c3f3c7180', 'license', 'lic_0mxx0w16565de69399fed780e964c', 'pro', '2027-03-10 12:00:00+00'),
	('org_0mxx0w1nk921132706193ebbffbe9', 'trial', '', 'starter', '2026-03-24 12:00:00+00'),
	('org_0mxx0w1nk921132706193ebbffbe9', 'subscription', '', 'scale', NULL),
	('org_0mxx0w2b4ea8cbf908f220404af97', 'trial', '', 'starter', '2026-03-24 12:00:00+00'),
	('org_0mxx0w2b4ea8cbf908f220404af97', 'subscription', '', 'scale', NULL),
	('org_0mxx0w2pfd647e75c9dad6371d000', 'trial', '', 'starter', '2026-03-24 12:00:00+00'),
	('org_0mxx0w2vkd00922548d229bc5a58b', 'trial', '', 'starter', '2026-03-24 12:00:00+00'),
	('org_0mxx0w2vkd00922548d229bc5a58b', 'subscription', '', 'pro', NULL),
	('org_0mxx0w31l0ea0b3589c4107547a1e', 'trial', '', 'starter', '2026-03-24 12:00:00+00'),
	('org_0mxx0w35qfc98e476736cdfb255a2', 'trial', '', 'starter', '2026-03-24 12:00:00+00'),
	('org_0mxx0w3751da47dfb25448cd1735a', 'trial', '', 'starter', '2026-03-24 12:00:00+00'),
	('org_0mxx0w3a8c7bcd9fd217746b5afb9', 'trial', '', 'starter', '2026-03-24 12:00:00+00');

INSERT INTO plangate.plan_terms VALUES
	('org_0mxx0w2b4ea8cbf908f220404af97', 'scale', '2026-03-10 12:00:00+00', true, NULL, '{"plan": "scale", "step": "small", "status": "active", "cancelAt": null, "interval": "month", "nextPlan": "pro", "graceEndsAt": null, "collectionPaused": false, "currentPeriodEnd": "2026-04-10T12:00:00Z"}', 1, '{"step": "small", "addons": {}, "billing": {"currency": "usd", "interval": "month"}}', '{"limit": 1800, "overage": true}', DEFAULT),
	('org_0mxx0w1nk921132706193ebbffbe9', 'scale', '2026-03-10 12:00:00+00', true, NULL, '{"plan": "scale", "step": "large", "addons": {"space": 2, "premium": 1}, "status": "active", "cancelAt": null, "interval": "month", "nextPlan": null, "graceEndsAt": null, "collectionPaused": false, "currentPeriodEnd": "2026-04-10T12:00:00Z"}', 2, '{"step": "large", "addons": {"space": 2, "premium": 1}, "billing": {"currency": "usd", "interval": "month"}}', NULL, DEFAULT),
	('org_0mxx0w0vt250cf90acc4337d0df34', 'team', NULL, true, NULL, NULL, NULL, NULL, NULL, DEFAULT),
	('org_0mxx0w0uo3be285d4bd1c3f3c7180', 'pro', NULL, true, NULL, NULL, NULL, NULL, NULL, DEFAULT),
	('org_0mxx0w2pfd647e75c9dad6371d000', 'starter', NULL, true, NULL, NULL, NULL, NULL, '{"topUps": {"end": 1775822400000, "meters": {"credits": 1000}}}', DEFAULT),
	('org_0mxx0w0s552b07a27dc6de059c4a0', 'pro', '2026-03-10 12:00:00+00', true, '{"limits": {"projects": 2}, "features": {}, "allowances": {}}', '{"plan": "pro", "status": "active", "cancelAt": null, "interval": "month", "nextPlan": null, "graceEndsAt": null, "collectionPaused": false, "currentPeriodEnd": "2026-04-10T12:00:00Z"}', NULL, '{"addons": {}, "billing": {"currency": "usd", "interval": "month"}}', NULL, DEFAULT),
	('org_0mxx0w2vkd00922548d229bc5a58b', 'pro', '2026-03-10 12:00:00+00', true, NULL, '{"plan": "pro", "status": "active", "cancelAt": null, "interval": "month", "nextPlan": null, "graceEndsAt": null, "collectionPaused": false, "currentPeriodEnd": "2026-04-10T12:00:00Z"}', NULL, '{"addons": {}, "billing": {"currency": "usd", "interval": "month"}}', NULL, DEFAULT),
	('org_0mxx0w31l0ea0b3589c4107547a1e', 'starter', NULL, true, NULL, NULL, NULL, NULL, NULL, DEFAULT),
	('org_0mxx0w35qfc98e476736cdfb255a2', 'starter', NULL, true, NULL, NULL, NULL, NULL, NULL, DEFAULT),
	('org_0mxx0w3751da47dfb25448cd1735a', 'starter', NULL, true, NULL, NULL, NULL, NULL, NULL, DEFAULT),
	('org_0mxx0w3a8c7bcd9fd217746b5afb9', 'starter', NULL, true, NULL, NULL, NULL, NULL, NULL, DEFAULT);

INSERT INTO plangate.rate_limits VALUES
	('0392f83a47903237a19c0fd77f55644522ae48e0103c9abeac273a7279d605eb', 1, '2026-03-10 12:03:00+00');

INSERT INTO plangate.recurring_revenue OVERRIDING SYSTEM VALUE VALUES
	(1, 'org_0mxx0w0s552b07a27dc6de059c4a0', 'usd', 4900.0000, '2026-03-10 12:00:00+00', NULL),
	(2, 'org_0mxx0w1nk921132706193ebbffbe9', 'usd', 10000.0000, '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00'),
	(3, 'org_0mxx0w1nk921132706193ebbffbe9', 'usd', 19000.0000, '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00'),
	(4, 'org_0mxx0w1nk921132706193ebbffbe9', 'usd', 29000.0000, '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00'),
	(5, 'org_0mxx0w1nk921132706193ebbffbe9', 'usd', 20000.0000, '2026-03-10 12:00:00+00', NULL),
	(6, 'org_0mxx0w2b4ea8cbf908f220404af97', 'usd', 6000.0000, '2026-03-10 12:00:00+00', NULL),
	(7, 'org_0mxx0w2vkd00922548d229bc5a58b', 'usd', 4900.0000, '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00'),
	(8, 'org_0mxx0w2vkd00922548d229bc5a58b', 'usd', 9800.0000, '2026-03-10 12:00:00+00', NULL);

INSERT INTO plangate.refresh_tokens VALUES
	('ec301d2a4a19cc2c0479646470d3f1c2545671c7883fd00adeb1a72c8b5a03bf', 'ses_0mxx0w0vc0fef51cc0b320ace2b01', NULL, NULL, '2034-05-27 12:00:00+00'),
	('a3938cf13b26cde83f3dbd7dcfbf61d48eb7bfa3eab2e30c849b547f22af4a45', 'ses_0mxx0w0wf3a95dcfdc845c39a95d1', NULL, NULL, '2034-05-27 12:00:00+00'),
	('c85fb3b77edd489a502aea0cd8729e6345cfef744b34ef8094438c22ada6ae5e', 'ses_0mxx0w1mp272edd96212d32e102db', NULL, NULL, '2034-05-27 12:00:00+00'),
	('a61685aeb195dfc50f3a79538afb91d9cddc13fbdcc744438f8d52ecca63037b', 'ses_0mxx0w1oh12cd9561ac52aadd7304', NULL, NULL, '2034-05-27 12:00:00+00'),
	('a7724a45f5b4d65fccb31020446713c3f9ce03d27c1369a98dd735326ededa74', 'ses_0mxx0w1xda0484076d32a38668af4', NULL, NULL, '2034-05-27 12:00:00+00'),
	('cc6fb0501c1bccdc09f7fed28ba93503abbc764933531537fbde2ddb05321aa4', 'ses_0mxx0w22e64b0422b2d90b228416f', NULL, NULL, '2034-05-27 12:00:00+00'),
	('925f798a8b5b7d54b5a681f5fac8ac46cee2a9b093e956c8d73649dd9e6b655b', 'ses_0mxx0w2bv629714b15ff5ab64dbbf', NULL, NULL, '2034-05-27 12:00:00+00'),
	('1f0a6e6ef4ed1e36ce7fc8212dabb9fb23504d09dc42dbd6a1cc7d24fb3d3e12', 'ses_0mxx0w2pxb3a739860bcf9f7be304', NULL, NULL, '2034-05-27 12:00:00+00'),
	('4b4b9a2f52c0088bba5f9ad0aaf568be91df9218667ce481e3b18acbcf97baa2', 'ses_0mxx0w2w362a4f28eece15415fc17', NULL, NULL, '2034-05-27 12:00:00+00'),
	('a63d9561bc8eba4f13ea82ca2e2e4ae527efe7d317669dd7e97c5f0111d5b0b7', 'ses_0mxx0w367cbc1b24351635269a057', NULL, NULL, '2034-05-27 12:00:00+00'),
	('47d33aa75626ed0eaee2b85efb8450a7b4ff1892f463236a558549a7a0f432aa', 'ses_0mxx0w37m1c1eb7f7da6157902d11', NULL, NULL, '2034-05-27 12:00:00+00'),
	('202bc78ad14e55ba7724c069481061fe4f5dc7d7e1e70e3ceae4b295ea4f79e7', 'ses_0mxx0w391c38aa4fb1f73dc647e27', NULL, NULL, '2026-03-10 12:15:00+00'),
	('0b0ceb903de13c3e4c3b14667bc341a3fe1078a5d8c84bbf6e5a602c22f71ce0', 'ses_0mxx0w3b1a873035b31246ad151ae', NULL, NULL, '2034-05-27 12:00:00+00'),
	('d21292a52cc4cf51246003e48291cf1c6097c30cc13840cb00fec9f5c056195e', 'ses_0mxx0w0tk6c8182989776eac5ddfc', NULL, NULL, '2034-05-27 12:02:00+00'),
	('d6f2a2db01811ed5e9d364b61dfad5eb1666671eac10442ee333aa9ae86085de', 'ses_0mxx0w0tk6c8182989776eac5ddfc', '2026-03-10 12:02:00+00', 'ih_vzcWrIDQdZgJ1vDL48EdHNyYmhs0BbZTXLhrNBmLrjadMLfzVEPxguJ_7--gJ49S6ZTFVWIrcfm4Pu4XNw8oOJVpP5vY', '2034-05-27 12:00:00+00');

INSERT INTO plangate.resource_claims VALUES
	('org_0mxx0w0s552b07a27dc6de059c4a0', 'projects', 'one', '', 1, NULL),
	('org_0mxx0w0s552b07a27dc6de059c4a0', 'projects', 'two', '', 1, NULL),
	('org_0mxx0w1nk921132706193ebbffbe9', 'projects', 'brief', '', 1, '2026-03-10 13:00:00+00');

INSERT INTO plangate.resource_usage VALUES
	('org_0mxx0w0s552b07a27dc6de059c4a0', 'projects', 2, NULL),
	('org_0mxx0w1nk921132706193ebbffbe9', 'projects', 1, '2026-03-10 13:00:00+00');

INSERT INTO plangate.second_factors VALUES
	('usr_0mxx0w0ui258e095e2a41993815c6', 'hdOuLJACcnId5dW3VFWJ2uRP4Yu4NwG4rZ4OqUIKvTNAcBzWHO68wjp1H_M59_tmqHrcc9xtvadOj6oP', 59104800, '{f4bc7499c8a72f271ac2131ad28afa156f381596966fad3bd0f13ed43e650403,b62c6aed74ad730ad20b4040440bba08915990163eb35e973105eafb82018540,3de8c1e1573470561ea2c37aa0c9b80e7eda4614043b17806d76263db596ef90,89491817d7d485eebee7f839e4983856fb49688218f2e91229ffe1b7ebd70fa7,b3805cabd603e757eaa98e384a7fb08f969d2e74666baae37c8bee8a84d5eabe,720455720129d4aa975dbe4c06e4a558dbd1ef0c8187285c1e09f59d7b5594eb,d2c51547ffb891f10773f4bc0d16a94aa36f8a52b307dd9c58b7b9b54a245d44,be60aeac332a9a226e9195b171a74494ab98ee04c40263b179182f3f7897215d,b33492294ac981d103f5d48d887a0f345620accb22c05691f01485521a15e256,4795398c0e25a48a1324b18709c285f7850d921c308186a9e188d287646d416e}');

INSERT INTO plangate.service_keys VALUES
	('svk_0mxx0w38s493605522c1df1eb6ab1', '668517a833bd6947bb6b675d6f860fd00b450f2460c3dc9681fe7efd679a63d0', 'Backend', 'pgs_8Ryk…0ySQ', '{read}', NULL, '2026-03-10 12:00:00+00', NULL, '2026-06-08 12:00:00+00');

INSERT INTO plangate.sessions VALUES
	('ses_0mxx0w0wf3a95dcfdc845c39a95d1', 'usr_0mxx0w0vo6306f6e39815feac4594', 'password', false, '127.0.0.1', 'node', NULL, NULL, '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', '2034-05-27 12:00:00+00', NULL, NULL, NULL, false),
	('ses_0mxx0w1mp272edd96212d32e102db', 'usr_0mxx0w1m1370fe576013ec2a6c8da', 'sso', false, '127.0.0.1', 'node', NULL, NULL, '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', '2034-05-27 12:00:00+00', 'org_0mxx0w0vt250cf90acc4337d0df34', NULL, NULL, false),
	('ses_0mxx0w1oh12cd9561ac52aadd7304', 'usr_0mxx0w1nfba55d6a4e0edc5fe0b8f', 'password', false, '127.0.0.1', 'node', NULL, NULL, '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', '2034-05-27 12:00:00+00', NULL, NULL, NULL, false),
	('ses_0mxx0w1xda0484076d32a38668af4', 'usr_0mxx0w1wr6453a4ac1c21d1e81940', 'password', false, '127.0.0.1', 'node', NULL, NULL, '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', '2034-05-27 12:00:00+00', NULL, NULL, NULL, false),
	('ses_0mxx0w22e64b0422b2d90b228416f', 'usr_0mxx0w21t217f1cc7034480de4adb', 'password', false, '127.0.0.1', 'node', NULL, NULL, '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', '2034-05-27 12:00:00+00', NULL, NULL, NULL, false),
	('ses_0mxx0w2bv629714b15ff5ab64dbbf', 'usr_0mxx0w2az43dfb058b140ae70d508', 'password', false, '127.0.0.1', 'node', NULL, NULL, '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', '2034-05-27 12:00:00+00', NULL, NULL, NULL, false),
	('ses_0mxx0w2pxb3a739860bcf9f7be304', 'usr_0mxx0w2pa2cd62eadf0f144e36fcc', 'password', false, '127.0.0.1', 'node', NULL, NULL, '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', '2034-05-27 12:00:00+00', NULL, NULL, NULL, false),
	('ses_0mxx0w2w362a4f28eece15415fc17', 'usr_0mxx0w2vfa34af6f71438019631f9', 'password', false, '127.0.0.1', 'node', NULL, NULL, '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', '2034-05-27 12:00:00+00', NULL, NULL, NULL, false),
	('ses_0mxx0w367cbc1b24351635269a057', 'usr_0mxx0w35h48cb715bde556ba518f7', 'password', false, '127.0.0.1', 'node', NULL, NULL, '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', '2034-05-27 12:00:00+00', NULL, NULL, NULL, false),
	('ses_0mxx0w37m1c1eb7f7da6157902d11', 'usr_0mxx0w3713348d1efe3eb18d0af99', 'password', false, '127.0.0.1', 'node', NULL, NULL, '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', '2034-05-27 12:00:00+00', NULL, NULL, NULL, false),
	('ses_0mxx0w391c38aa4fb1f73dc647e27', 'usr_0mxx0w2pa2cd62eadf0f144e36fcc', 'impersonation', false, NULL, NULL, NULL, NULL, '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', '2026-03-10 12:15:00+00', NULL, NULL, 'usr_0mxx0w35h48cb715bde556ba518f7', false),
	('ses_0mxx0w3b1a873035b31246ad151ae', 'usr_0mxx0w3a1c7b4620bf79b3a1a36d4', 'google', false, '127.0.0.1', 'node', NULL, NULL, '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', '2034-05-27 12:00:00+00', NULL, NULL, NULL, false),
	('ses_0mxx0w0vc0fef51cc0b320ace2b01', 'usr_0mxx0w0ui258e095e2a41993815c6', 'password', false, '127.0.0.1', 'node', NULL, NULL, '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', '2034-05-27 12:00:00+00', NULL, NULL, NULL, true),
	('ses_0mxx0w0tk6c8182989776eac5ddfc', 'usr_0mxx0w0rq55c1ab179fb858d7428c', 'password', false, '127.0.0.1', 'node', NULL, 'a', '2026-03-10 12:00:00+00', '2026-03-10 12:02:00+00', '2034-05-27 12:02:00+00', NULL, NULL, NULL, false);

INSERT INTO plangate.sign_in_policies VALUES
	('org_0mxx0w0vt250cf90acc4337d0df34', true, false);

INSERT INTO plangate.spender_usage VALUES
	('org_0mxx0w0s552b07a27dc6de059c4a0', 'credits', 'usr_0mxx0w0ui258e095e2a41993815c6', 2, 150, 0, 1773144000000, '{}', '{}'),
	('org_0mxx0w0s552b07a27dc6de059c4a0', 'credits', 'usr_0mxx0w0rq55c1ab179fb858d7428c', 2, 300, 0, 1773144000000, '{}', '{}'),
	('org_0mxx0w0s552b07a27dc6de059c4a0', 'credits', 'key_0mxx0w1fu80655b3d40fbeb7f89f6', 2, 300, 0, 1773144000000, '{}', '{}'),
	('org_0mxx0w1nk921132706193ebbffbe9', 'credits', 'usr_0mxx0w1wr6453a4ac1c21d1e81940', 2, 2200, 0, 1773144000000, '{"cap member hours-5": {"end": 1773162000000, "used": 2200}, "allowance member billing-month": {"end": 1775822400000, "used": 2200}}', '{}'),
	('org_0mxx0w1nk921132706193ebbffbe9', 'credits', 'usr_0mxx0w21t217f1cc7034480de4adb', 2, 50, 0, 1773144000000, '{"cap member hours-5": {"end": 1773162000000, "used": 50}, "allowance member billing-month": {"end": 1775822400000, "used": 50}}', '{}'),
	('org_0mxx0w2b4ea8cbf908f220404af97', 'credits', 'usr_0mxx0w2az43dfb058b140ae70d508', 2, 2500, 0, 1773144000000, '{"cap member hours-5": {"end": 1773162000000, "used": 2500}, "allowance member billing-month": {"end": 1775822400000, "used": 1000}}', '{"extra": 100, "units": 100, "until": 1773230400000}');

INSERT INTO plangate.sso_connections VALUES
	('org_0mxx0w0vt250cf90acc4337d0df34', 'Gw1k2N9j2K-Qn2CyfTh1AZnLCuSScUgOqL8M6YMR7sc', 'Ucn_c8EzOOyyXq_NIDZYkrNVjIWj_el_pvhJzm2RemhIeQ7D4GYIa9jgkEVybM2MwRMJ-sec-vlvG_5BIv7Hc4FXDoRlkXYBXlocLETqjxttFgie8ASvg2x7BNv7-F7jz93ybyYIu0EnelRey9SDnMW_P9HmKMi3KbAbRCxWrUYHSUiyZ2lGE7NA4w7y650y', 'member', '2026-03-10 12:00:00+00');

INSERT INTO plangate.sso_domains VALUES
	('org_0mxx0w0vt250cf90acc4337d0df34', 'tenant.example', 'OJTMM_fKoc8IALoISlR8zEXfAStSpFUP2Qutx5QexIo', '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00');

INSERT INTO plangate.sso_known_addresses VALUES
	('org_0mxx0w0vt250cf90acc4337d0df34', 'dad411d916f576a388531bf20b38d5b8f2ba4048c1c635335f8de5b7fe86ce2a');

INSERT INTO plangate.stripe_events VALUES
	('evt_fb17d8fca343e5a66ba18b54', '2026-04-10 12:00:00+00'),
	('evt_73c2a519fd5c63ffefcdef88', '2026-04-10 12:00:00+00'),
	('evt_5470037b0c14482654627347', '2026-04-10 12:00:00+00'),
	('evt_d13e32558733ddc3ea88ebad', '2026-04-10 12:00:00+00'),
	('evt_dbc9e96d62bfb8db6fd6d365', '2026-04-10 12:00:00+00'),
	('evt_89c0bcfaf2dd9367446cabc3', '2026-04-10 12:00:00+00'),
	('evt_2e45af4f64f5c6e19f5d1963', '2026-04-10 12:00:00+00'),
	('evt_8f02f8ad9cbedda50395e847', '2026-04-10 12:00:00+00'),
	('evt_93147f5fa1bbbcf0f9599108', '2026-04-10 12:00:00+00'),
	('evt_5e369629c734ff4527092ef8', '2026-04-10 12:00:00+00'),
	('evt_53cf9654b42426e605ba2976', '2026-04-10 12:00:00+00'),
	('evt_18e6f71a1fc0991efde50ab2', '2026-04-10 12:00:00+00'),
	('evt_4f3a4cdbd45426d86e2157aa', '2026-04-10 12:00:00+00'),
	('evt_2d6dfd4dbf1cd55e1e202a96', '2026-04-10 12:00:00+00'),
	('evt_32676b549236203c2a31fb73', '2026-04-10 12:00:00+00'),
	('evt_900a0971213a6a9683c08330', '2026-04-10 12:00:00+00'),
	('evt_3a833fa477d0bf4f68150bf4', '2026-04-10 12:00:00+00'),
	('evt_c2a3ab0a627b3e4638689579', '2026-04-10 12:00:00+00'),
	('evt_766e0c1bc4ede6e7bf03fa98', '2026-04-10 12:00:00+00'),
	('evt_3b57c3376f99ec83e92a3c1f', '2026-04-10 12:00:00+00'),
	('evt_0233b8c45992342cae4cc0ef', '2026-04-10 12:00:00+00'),
	('evt_d2aa01dd4c916dce071c0739', '2026-04-10 12:00:00+00'),
	('evt_3cced87d277a5c5935cf969b', '2026-04-10 12:00:00+00'),
	('evt_0653bb9811bb9b4ab33f3d17', '2026-04-10 12:00:00+00'),
	('evt_4a45c7d7afd23b37089eedc8', '2026-04-10 12:00:00+00'),
	('evt_fc2453070e4689762bf7fc80', '2026-04-10 12:00:00+00'),
	('evt_88d7a87ecff2a1c81242293d', '2026-04-10 12:00:00+00'),
	('evt_824e3d3cd34930163480bbd0', '2026-04-10 12:00:00+00'),
	('evt_f1eaa26243d84871039e5e1a', '2026-04-10 12:00:00+00');

INSERT INTO plangate.top_up_attempts VALUES
	('top_0mxx0w2tk7760c333d95d57f04446', 'org_0mxx0w2pfd647e75c9dad6371d000', 1, '{"at": "2026-03-10T12:00:00Z", "id": "agr_0mxx0w2rs247a42f680673b2847a3", "pack": "refill", "text": "Whenever the balance falls below 20 credits, buy 100 credits and charge $10.00 to the saved payment method, until this is turned off. What is bought expires after 20 days.", "below": 20, "count": 1, "meter": "credits", "amount": 1000, "userId": "usr_0mxx0w2pa2cd62eadf0f144e36fcc", "apiKeyId": null, "currency": "usd", "quantity": 100, "expiresInDays": 20}', 'paid', 'in_16188e2ab3dbc5457a4fe53b', '{"total": 1000, "intent": "pi_35603513edd67fec6fa445d8", "livemode": false}', '2026-03-10 12:00:00+00', '2026-04-10 12:00:00+00', NULL);

INSERT INTO plangate.top_ups VALUES
	('org_0mxx0w2pfd647e75c9dad6371d000', '{"at": "2026-03-10T12:00:00Z", "id": "agr_0mxx0w2rs247a42f680673b2847a3", "pack": "refill", "text": "Whenever the balance falls below 20 credits, buy 100 credits and charge $10.00 to the saved payment method, until this is turned off. What is bought expires after 20 days.", "below": 20, "count": 1, "meter": "credits", "amount": 1000, "userId": "usr_0mxx0w2pa2cd62eadf0f144e36fcc", "apiKeyId": null, "currency": "usd", "quantity": 100, "expiresInDays": 20}', NULL, NULL);

INSERT INTO plangate.trials VALUES
	('usr_0mxx0w0rq55c1ab179fb858d7428c', 'c4700ee5b32f938b802ad47a15b9d847c4639b538c1b1af551982dfcabd23261', 'org_0mxx0w0s552b07a27dc6de059c4a0', '2026-03-10 12:00:00+00'),
	('usr_0mxx0w0ui258e095e2a41993815c6', '07cd13fc1e5eb08a30d44f42a78f919aa4adb6e4d999a9489760aa23eb0a2e40', 'org_0mxx0w0uo3be285d4bd1c3f3c7180', '2026-03-10 12:00:00+00'),
	('usr_0mxx0w0vo6306f6e39815feac4594', 'db6c19784c989c0e344bbc615654a7e8d914df6157d4af0c40c5f41c4397141f', 'org_0mxx0w0vt250cf90acc4337d0df34', '2026-03-10 12:00:00+00'),
	('usr_0mxx0w1nfba55d6a4e0edc5fe0b8f', 'dff0195d9b48be4f2f2c88920479f4bdd4694f7a946e97d2c8f32196559ec5d9', 'org_0mxx0w1nk921132706193ebbffbe9', '2026-03-10 12:00:00+00'),
	('usr_0mxx0w2az43dfb058b140ae70d508', '76374398f6f936bdd47c5f3c062879f5b7784d3eae0cb81b9e1acbdee03f8e61', 'org_0mxx0w2b4ea8cbf908f220404af97', '2026-03-10 12:00:00+00'),
	('usr_0mxx0w2pa2cd62eadf0f144e36fcc', '80b470ceaca2b0be98242739608736ae980fd54888ab697e994731992bcb891c', 'org_0mxx0w2pfd647e75c9dad6371d000', '2026-03-10 12:00:00+00'),
	('usr_0mxx0w2vfa34af6f71438019631f9', '4afd3051257ca5bf761c46a29bb1cdaf2c1cc6c8d2a6d256e03131016b44d4a8', 'org_0mxx0w2vkd00922548d229bc5a58b', '2026-03-10 12:00:00+00'),
	('usr_0mxx0w31a48baf59117314e3bbde9', '8066ef4b189b21fb1cd7be0ac77c2bb56c1852cb4ca40ba237d3894c081a1e1d', 'org_0mxx0w31l0ea0b3589c4107547a1e', '2026-03-10 12:00:00+00'),
	('usr_0mxx0w35h48cb715bde556ba518f7', 'a9a3e092d18077beca407b1c322ecd14d04c807f6710b1cfc8d1e89d39467e86', 'org_0mxx0w35qfc98e476736cdfb255a2', '2026-03-10 12:00:00+00'),
	('usr_0mxx0w3713348d1efe3eb18d0af99', '86ca8c58095994a954ba23ef8013e649352fb52f3df6ac766b4f88a60a0caca7', 'org_0mxx0w3751da47dfb25448cd1735a', '2026-03-10 12:00:00+00'),
	('usr_0mxx0w3a1c7b4620bf79b3a1a36d4', '06e314280a27feb9a3e8779182b677eaef9c871e225ed1af528d257c91bf84ff', 'org_0mxx0w3a8c7bcd9fd217746b5afb9', '2026-03-10 12:00:00+00');

INSERT INTO plangate.upgrades VALUES
	('org_0mxx0w0s552b07a27dc6de059c4a0', '', '2026-03-10 12:00:00+00'),
	('org_0mxx0w0s552b07a27dc6de059c4a0', 'credits', '2026-03-10 12:00:00+00'),
	('org_0mxx0w0uo3be285d4bd1c3f3c7180', '', '2026-03-10 12:00:00+00'),
	('org_0mxx0w1nk921132706193ebbffbe9', '', '2026-03-10 12:00:00+00'),
	('org_0mxx0w2b4ea8cbf908f220404af97', '', '2026-03-10 12:00:00+00'),
	('org_0mxx0w2pfd647e75c9dad6371d000', 'credits', '2026-03-10 12:00:00+00'),
	('org_0mxx0w2vkd00922548d229bc5a58b', '', '2026-03-10 12:00:00+00');

INSERT INTO plangate.usage_leaders VALUES
	('2026-03-10', '{org_0mxx0w2b4ea8cbf908f220404af97,org_0mxx0w1nk921132706193ebbffbe9,org_0mxx0w2pfd647e75c9dad6371d000,org_0mxx0w0s552b07a27dc6de059c4a0}');

INSERT INTO plangate.used_seats VALUES
	('org_0mxx0w1nk921132706193ebbffbe9', 'usr_0mxx0w21t217f1cc7034480de4adb', '', '2026-03-10 12:00:00+00', '2026-04-10 12:00:00+00');

INSERT INTO plangate.users VALUES
	('usr_0mxx0w3a1c7b4620bf79b3a1a36d4', 'outside@example.com', true, NULL, 'Outside User', NULL, NULL, NULL, NULL, NULL, NULL, '{}', 'google', false, NULL, NULL, 1, '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', false, NULL, '{}'),
	('usr_0mxx0w0ui258e095e2a41993815c6', 'member@example.com', true, '$bcrypt-sha256$2b$04$l3c7mQR/8L26ZM0aHCj0T.J2MX0amriAoJxY/Lm/HL7Ofg8AeMOdK', 'Test', NULL, NULL, NULL, NULL, NULL, NULL, '{}', 'email', true, NULL, NULL, 1, '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', false, NULL, '{}'),
	('usr_0mxx0w0vo6306f6e39815feac4594', 'tenant@example.com', false, '$bcrypt-sha256$2b$04$pGGVmzJrRGC2hxxhRaezaO9WKOSvdL9hA5AzCFdZ.UlcfvDgyUr/K', 'Test', NULL, NULL, NULL, NULL, NULL, NULL, '{}', 'email', false, NULL, NULL, 1, '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', false, NULL, '{}'),
	('usr_0mxx0w0rq55c1ab179fb858d7428c', 'owner@example.com', true, '$bcrypt-sha256$2b$04$BaE0Y7uaTY8Ukqrhy1GNmOZ9P4itDkOe9TlMLSqlDGpPh/5jGQI7G', 'Zoë O''Neil ☃', NULL, NULL, NULL, NULL, NULL, NULL, '{}', 'email', false, NULL, NULL, 1, '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', false, NULL, '{}'),
	('usr_0mxx0w1m1370fe576013ec2a6c8da', 'staff@tenant.example', true, NULL, 'staff', NULL, NULL, NULL, NULL, NULL, NULL, '{}', 'sso', false, NULL, NULL, 1, '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', false, NULL, '{}'),
	('usr_0mxx0w1nfba55d6a4e0edc5fe0b8f', 'seats@example.com', false, '$bcrypt-sha256$2b$04$TFU3nW64CowOUIBVMn14Pu/aauhTx8eIufN8oWQLsBasFo9BH3giq', 'Test', NULL, NULL, NULL, NULL, NULL, NULL, '{}', 'email', false, NULL, NULL, 1, '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', false, NULL, '{}'),
	('usr_0mxx0w1wr6453a4ac1c21d1e81940', 'user-fb097fe577d6@example.com', true, '$bcrypt-sha256$2b$04$dawvZ/wKYjzfnogU7.4CieeXEm6ZAYcBEvNxfQRJZsfUdoYC2tcS.', 'Test', NULL, NULL, NULL, NULL, NULL, NULL, '{}', 'email', false, NULL, NULL, 1, '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', false, NULL, '{}'),
	('usr_0mxx0w21t217f1cc7034480de4adb', 'user-5f1e6aa3a3ae@example.com', true, '$bcrypt-sha256$2b$04$4GiwO8sQ1aHabDlakIdUpuUDift9v5ihf7AogB34wpQFT9Xuf.V2m', 'Test', NULL, NULL, NULL, NULL, NULL, NULL, '{}', 'email', false, NULL, NULL, 1, '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', false, NULL, '{}'),
	('usr_0mxx0w2az43dfb058b140ae70d508', 'overage@example.com', false, '$bcrypt-sha256$2b$04$xricl4CAjZ4rDCG3qPJoSe4Qrd2TK4R9v2Q4gG2QlRS9N0V7ktMj.', 'Test', NULL, NULL, NULL, NULL, NULL, NULL, '{}', 'email', false, NULL, NULL, 1, '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', false, NULL, '{}'),
	('usr_0mxx0w2pa2cd62eadf0f144e36fcc', 'refilled@example.com', false, '$bcrypt-sha256$2b$04$Ixhojv3KB0v1ZwST5W.Ivu92KQBXsbXTwzNU691Pu37ztpdd2fz/q', 'Test', NULL, NULL, NULL, NULL, NULL, NULL, '{}', 'email', false, NULL, NULL, 1, '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', false, NULL, '{}'),
	('usr_0mxx0w2vfa34af6f71438019631f9', 'user-bf5536811160@example.com', false, '$bcrypt-sha256$2b$04$7p7dzc2b9a.hDyF79uXpXuXXglpyjn48R69fiSOdLQFYpEg5FUDJO', 'Test', NULL, NULL, NULL, NULL, NULL, NULL, '{}', 'email', false, NULL, NULL, 1, '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', false, NULL, '{}'),
	('usr_0mxx0w32h3701d2fdca7a8e71eebc', 'removed@example.com', false, NULL, 'removed', NULL, NULL, NULL, NULL, NULL, NULL, '{}', 'external', false, NULL, NULL, 0, NULL, '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', false, 'removed', '{}'),
	('usr_0mxx0w31a48baf59117314e3bbde9', 'staying@example.com', false, NULL, 'staying', NULL, NULL, NULL, NULL, NULL, NULL, '{}', 'external', false, NULL, NULL, 0, NULL, '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', false, 'staying', '{"crm": 17}'),
	('usr_0mxx0w35h48cb715bde556ba518f7', 'user-b8b13a78e13d@example.com', true, '$bcrypt-sha256$2b$04$8/YFlGBbcA4KupR88BqW8uq9mEMKLGCGhmzPRWFxxShi2.Annp65y', 'Test', NULL, NULL, NULL, NULL, NULL, NULL, '{}', 'email', false, NULL, NULL, 1, '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', false, NULL, '{}'),
	('usr_0mxx0w3713348d1efe3eb18d0af99', 'user-1915d7929aec@example.com', true, '$bcrypt-sha256$2b$04$ZHPESs4h2pdAe4YX/b0Xb.P48YOJvH5XJM9biKWiPsr77sjfdeOt.', 'Test', NULL, NULL, NULL, NULL, NULL, NULL, '{}', 'email', false, NULL, NULL, 1, '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', '2026-03-10 12:00:00+00', false, NULL, '{}');

INSERT INTO plangate.webhook_deliveries OVERRIDING SYSTEM VALUE VALUES
	('dlv_0mxx0w1if75edd46399cdc7daffd9', 1, 'whk_0mxx0w1i82a078a745e15f02605c5', 'msg_0mxx0w1ie2537eb1bc9083e6963d4', 'webhook.test', '{"type":"webhook.test","timestamp":"2026-03-10T12:00:00Z","data":{"webhookId":"whk_0mxx0w1i82a078a745e15f02605c5"}}', NULL, 'succeeded', '[{"at": "2026-03-10T12:00:00Z", "error": null, "responseStatus": 204}]', NULL, '2026-03-10 12:00:00+00', '2026-04-09 12:00:00+00');

INSERT INTO plangate.webhook_endpoints VALUES
	('whk_0mxx0w1i82a078a745e15f02605c5', 'org_0mxx0w0s552b07a27dc6de059c4a0', 'http://127.0.0.1:44035/hook', NULL, '{payment.failed}', true, '7j9c9tJcZs-9MHnTBzUbhP7syjCTMhkUOfui0JL0X9lj-oNiILsEojY_8UoXPmJdTQEhO_vodMdd4zX-ydv0dYFIY3-jHh20SUYTMAVI', NULL, NULL, 'usr_0mxx0w0rq55c1ab179fb858d7428c', '2026-03-10 12:00:00+00');

INSERT INTO plangate.ws_tickets VALUES
	('b782186c4a880dd3a6bdb59da83f9de362a1ffa5367d91e3f60f14cf2d250dd4', 'ses_0mxx0w0tk6c8182989776eac5ddfc', '2026-03-10 12:02:30+00');

INSERT INTO plangate_jobs._private_jobs OVERRIDING SYSTEM VALUE VALUES
	(33, NULL, 22, '{"template":"invitation","sealed":"zq1SAEuLcxZuE7VntCpcYyEopWY8CCcyQxdxk0_NcyeoimJe4qaWR8dTE2ktrZJ0gVn-XomdpttM6w3VLH_QdAiQGc-FD7CcLAhxjC6dXckwnhrBDjAh7boABZr5ENfYHpn94tN9SUTsnyZF976LBOFAchWfIY3noi_Uh-JMdQks-7iLqOWh9LxS_okw4WP5SMICnu4yiFToum9AN6LR--XW12Y0PJ9G4P7zyKyt8GbMqTNdzb9VHDqCQpuZP3Bt2EPaeLEfK3nnqut2EDkSxAr8qGwbqorrvWRTEnyBbmeyBFoKyRnREXk5uRWDqNxp8XDxCro-kGawpyT-OrtjD0nOqEu_CZQITijnYddBUBlwRqTHAeLmzaMxj16E_5ZPr20brkb64ocC7wNvW62mpi6we0iu3zskFYVMlXFpIYXzOS2qWDn9NAexl1zeE_l0H25nUALOwcB5aiD9PoUYHuo-j8t5xA7RWYJB0PweyHBGnLh7hCdYmtMvZkHSC6k7u41zm8HHQkPjyFdrmAIwHGcig1qzDoIGET3vPcnM7GUhbZTYht4Wjylk6MPsuPrbbavOTg1foTuAl0VtHHbNzsVCy8undQN-wxprxztUFiL33j0_TKltebQZpb1n2235T9YA6YzEjCYUd3pmxRLs_oBRLTV86JxFLqkayDTKfBfpICUSfnXkgRNZw-aSoENy2rm9m6gHvjIx4xCJnAsp0M3WUUW91CNYUKpJlhFhRLk_Siv6iW7KT9AvqgxUyVFhip5U0LpiNKWr4IKr17sbc53yVM3J-Wdxj9HroXfxZgKJ2vCVVtnO1kBJoeL4Xkd-hwWHu6UfyzwQPZC2QL2Pg_BpueF1fR_saLM4sCnOrIeF8W4kDDsOnMtVDYGOHkSNnVZfvkaNUBBeQdFMmc8PAMxfa6U4YgIHXPEMG1_W6IFef0rgIcpfWI7bXHBwOe83RdDwgy1rW9EgQQu9TuabOKIfyx996cRhw6tua4mlfSX5NJlmU4ZeXYIF7Crq9NLn7GLhGSWNbS8umre5Y2be3TS3MB_JOnURwlSUC4i-HPNLKL1ul5febw3dcXjq9TcRO_i8NfOuBajSxbPsmDrhLaJ0p_dUZY9rdTEL1dzSWF7IJfn47CRxhn3SwAmLKy_yL5EOQtWiIfrl0s8MeN0evs7vUY5x-DUzlAl3QD-37Z2R22Ui86HBJI1GAu6GcNVksUy0fLAzgcecLRAH_LAcqjX7tQtpnNVbmV1vsIZ9jaC2k0xkiQiAVg6BzYsLWis5J5vZ2bR9xNcJjBER2x0iVJuGqQOcThrjj78mORwLrbDtX06pQ1AKDm_PZa2L7tbg1WUrrVxRl9QexW3LlEu_oPrQfMaK5QNG_uZACCdCzi2drfHfwItQ4nPmEXtQCoRwps_cOF-EGPfEJOB787Oe_SZ2UMB4HLVbhC0cy5jwIXkBlsm0M9HlTX7PvSpl0vUobDxtlBjpjJAT28zRJsI32W-thPtYedO4-bRywMm2GYOKWPt32zmgRqKIirSkHqgjICQ4x1hTj-Z8UY2J9ui1CJZzvE719_CC08cnEawLow38OpcmVAxMJZDkmhOn9bUcIAX61mZEtQUWejQxWDlYejD9-4vJRhOQxalLKe6hRZ5AU624SU4rIcMKCBbCDZB3NdKU_cp8z_bRwhaWYQxL9GvgW3J4G-9H3J4ejsqke8aCbsvgkezS6BII7BgcI356xzBa-Uars2jh2ylZnfsyVN_-_EOEQFxMIRD43FquknzhkP4R-Oo9csufer_qObfg28hq1vnXrFwNnD55uOEO-OQWpE9Dd35SXEEz9Q3loAovNjpUCptfTVwcSnzLq-TQiCvOuxsRFBaHyvu5ugd9PhFsX_hga70b0XXytmwtzuAfEkCd5IYzMGP0gf-NCg2TXCgwlEYTrZoS_4vismfdSPO6Q-DKJF5Nz8D0vl_2fKiXgr1CWzhUmGNrcObKyPa89UyP7xK6ItdZEDLm-P2hrgzqwYHd1IrPsuZ9r-oc9qIq5szETYzBDB6AlUAdYAd4O88ELRHvoqPpegrp_PfUpIPdv4_xsmz4MfBk8t0icZpBulPt2nXCKns7OtusE8ESOphJBYP888GLwowx8pMo3RZ-7CLv5XeMLn9Rx7IfSoTyc9qXrXyxvIlAIhPMEQZQ95Sf7jOG4KRgprMx_IMrIQAZHLOAullQMH2de9VLB3Nms8xTXpc8f09x0Vkk-2GdyLkgyC0IUi2zjIZj0gJ61TLBmCGsOTh_4mde-eZq8U6qqzDykY0prDHJRmo9CKhkncGmGm4cjFNCQFm7BRAYmyE3W1gBwQU5FJDsELPtU3AygLvrnUD-MJCwvWZefzbmba7dw7oaj5-nRkftu-Wq6UM"}', 0, '2026-12-21 08:38:31.428714+00', 1, 50, 'Invalid greeting. response=421 Try again later: 421 Try again later', '2026-12-21 08:38:28.592964+00', '2026-12-21 08:38:28.592964+00', NULL, NULL, NULL, 0, '{"send-mail": true}', DEFAULT);

INSERT INTO plangate_jobs._private_known_crontabs VALUES
	('sweep', '2026-12-21 08:38:24.849+00', NULL),
	('console:usage-leaders', '2026-12-21 08:38:24.849+00', NULL),
	('plans:announce-lapses', '2026-12-21 08:38:24.849+00', NULL),
	('webhooks:retry', '2026-12-21 08:38:24.849+00', NULL),
	('billing:find-overage', '2026-12-21 08:38:24.849+00', NULL),
	('billing:top-ups', '2026-12-21 08:38:24.849+00', NULL),
	('billing:catch-up', '2026-12-21 08:38:24.849+00', NULL),
	('billing:reconcile', '2026-12-21 08:38:24.849+00', NULL);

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
	(1, '2026-12-21 08:38:24.181237+00', true),
	(2, '2026-12-21 08:38:24.219516+00', false),
	(3, '2026-12-21 08:38:24.225691+00', true),
	(4, '2026-12-21 08:38:24.22866+00', false),
	(5, '2026-12-21 08:38:24.231048+00', false),
	(6, '2026-12-21 08:38:24.233872+00', false),
	(7, '2026-12-21 08:38:24.238253+00', false),
	(8, '2026-12-21 08:38:24.240854+00', false),
	(9, '2026-12-21 08:38:24.24609+00', false),
	(10, '2026-12-21 08:38:24.248355+00', false),
	(11, '2026-12-21 08:38:24.250542+00', true),
	(12, '2026-12-21 08:38:24.275238+00', false),
	(13, '2026-12-21 08:38:24.277118+00', true),
	(14, '2026-12-21 08:38:24.279353+00', true),
	(15, '2026-12-21 08:38:24.282375+00', false),
	(16, '2026-12-21 08:38:24.284211+00', true),
	(17, '2026-12-21 08:38:24.286746+00', false),
	(18, '2026-12-21 08:38:24.288847+00', false),
	(19, '2026-12-21 08:38:24.291615+00', true);

SELECT pg_catalog.setval('plangate.audit_log_id_seq', 110, true);

SELECT pg_catalog.setval('plangate.hash_keys_position_seq', 1, true);

SELECT pg_catalog.setval('plangate.ledger_id_seq', 13, true);

SELECT pg_catalog.setval('plangate.migrations_id_seq', 20, true);

SELECT pg_catalog.setval('plangate.recurring_revenue_id_seq', 8, true);

SELECT pg_catalog.setval('plangate.webhook_deliveries_position_seq', 1, true);

SELECT pg_catalog.setval('plangate_jobs.job_queues_id_seq', 1, false);

SELECT pg_catalog.setval('plangate_jobs.jobs_id_seq1', 33, true);

SELECT pg_catalog.setval('plangate_jobs.tasks_id_seq', 55, true);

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

CREATE TRIGGER touch_plan_terms AFTER INSERT OR DELETE OR UPDATE ON plangate.plan_grants FOR EACH ROW EXECUTE FUNCTION plangate.touch_plan_terms();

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
