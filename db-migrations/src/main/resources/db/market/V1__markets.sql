-- A market's progress. Whoever moves next_interval on has cleared the interval; the lease only saves double work.
create table market (
    id                  text primary key,
    version             bigint      not null,
    wall                boolean     not null,
    waits_for_scenarios boolean     not null,
    gate_closure_millis bigint      not null,
    until_at            timestamptz,
    next_interval       timestamptz not null,
    open_from           timestamptz not null check (open_from >= next_interval),
    carried_state       text        not null,
    publications        bigint      not null default 0,
    lease_holder        uuid,
    lease_until         timestamptz
) with (fillfactor = 50);

create table definition (
    id       bigint generated always as identity primary key,
    market   text        not null references market,
    version  bigint      not null,
    from_at  timestamptz not null,
    settings text        not null,
    network  text        not null,
    unique (market, version)
);

-- Each row replaces what earlier rows say of its device from from_at on. A null document retires the device.
create table registration (
    id       bigint generated always as identity primary key,
    market   text        not null references market,
    version  bigint      not null,
    device   text        not null,
    from_at  timestamptz not null,
    document text
);
create index on registration (market, id);

create table outage (
    id       bigint generated always as identity primary key,
    market   text        not null references market,
    device   text        not null,
    from_at  timestamptz not null,
    until_at timestamptz
);
create index on outage (market, id);

create table suspension (
    id          bigint generated always as identity primary key,
    market      text        not null references market,
    participant text        not null,
    since       timestamptz not null,
    unique (market, participant)
);

-- The tables below have no foreign key to market: checking one would lock the row that every clearing updates.

create table bid (
    id              bigint generated always as identity primary key,
    market          text        not null,
    device          text        not null,
    owner           text,
    placed_by       text,
    placed_at       timestamptz not null,
    from_at         timestamptz not null,
    until_at        timestamptz check (until_at > from_at),
    parameters      text        not null,
    idempotency_key text,
    request_hash    bytea
);
create index on bid (market, device, id);
create unique index on bid (market, coalesce(placed_by, ''), idempotency_key) where idempotency_key is not null;

create table withdrawal (
    bid          bigint primary key references bid,
    withdrawn_at timestamptz not null
);

-- The bids that may still win an interval, so that clearing never reads a device's whole history.
create table standing_bid (
    market      text        not null,
    bid         bigint      not null,
    device      text        not null,
    owner       text,
    by_operator boolean     not null,
    from_at     timestamptz not null,
    until_at    timestamptz not null,
    primary key (market, bid)
);

-- The sets that wait for their interval, and the last one used.
create table scenario_set (
    market         text        not null,
    interval_start timestamptz not null,
    revision       integer     not null,
    model          text        not null,
    model_version  text        not null,
    trajectories   bytea       not null,
    primary key (market, interval_start)
);
alter table scenario_set alter trajectories set storage external;

create table clearing (
    market         text        not null,
    interval_start timestamptz not null,
    devices        jsonb       not null,
    -- JSON objects by device, repeated from "devices" so that a month of them is quick to read.
    powers         text        not null,
    states         text        not null,
    detail         text        not null,
    input_gzip     bytea,
    primary key (market, interval_start)
);
alter table clearing alter input_gzip set storage external;

create table price (
    market         text        not null,
    interval_start timestamptz not null,
    revision       integer     not null,
    publication    bigint      not null,
    published_at   timestamptz not null,
    status         text        not null,
    flags          text[]      not null,
    reason         text,
    prices         text        not null,
    advisory       text        not null,
    primary key (market, interval_start, revision),
    unique (market, publication)
);

create table notice (
    id             bigint generated always as identity primary key,
    market         text        not null,
    interval_start timestamptz not null,
    device         text        not null,
    owner          text,
    kind           text        not null,
    message        text        not null
);
create index on notice (market, interval_start, id);

revoke update, delete on definition, registration, bid, withdrawal, clearing, price, notice from ${role};

-- The gate is an advisory lock: bids share it, and whatever closes or changes a market takes it alone. Its queue is
-- fair, so a flood of bids cannot delay closure. Each statement in these functions sees all that committed before it.

create function lock_gate(market_id text) returns void language sql as $$
    select pg_advisory_xact_lock(1835756404, hashtext(market_id))
$$;

create function enter_gate(market_id text) returns table (version bigint, open_from timestamptz)
language plpgsql as $$
begin
    perform pg_advisory_xact_lock_shared(1835756404, hashtext(market_id));
    return query select m.version, m.open_from from market m where m.id = market_id;
end $$;

create function close_gate(market_id text, expected timestamptz, through timestamptz, holder uuid, lease_millis bigint)
returns table (version bigint, carried_state text) language plpgsql as $$
begin
    perform lock_gate(market_id);
    -- Waiting here for a replica that froze in mid commit would keep the gate locked, and every bid waiting.
    perform from market m where m.id = market_id for no key update skip locked;
    if not found then
        return;
    end if;
    return query
        update market m
        set open_from = greatest(m.open_from, through),
            lease_holder = holder,
            lease_until = clock_timestamp() + lease_millis * interval '1 millisecond'
        where m.id = market_id and m.next_interval = expected
            and (m.lease_holder is null or m.lease_holder = holder or m.lease_until < clock_timestamp())
        returning m.version, m.carried_state;
end $$;
