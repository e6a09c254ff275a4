-- A market's definition, and how far its scenarios have been published. Every write to a market locks this row.
create table market (
    id                text primary key,
    version           bigint not null,
    clock             text   not null,
    definition        text   not null,
    first_observation timestamptz,
    last_observation  timestamptz,
    -- Rises with every change of definition, observations or own scenarios.
    input_count       bigint not null default 0,
    -- Rises when an observation changes that the model in use was trained on.
    training_count    bigint not null default 0,
    -- Rises when a set is published or brought, so that work begun before then is dropped.
    output_count      bigint not null default 0,
    -- On the replay clock, the first interval not yet published.
    next_interval     timestamptz not null,
    -- When there is next something to do; null while there is nothing.
    due_at            timestamptz
) with (fillfactor = 50);

-- 128 intervals of one series. Block 0 begins at the market's start, and earlier ones are negative.
create table observation_block (
    market text   not null references market,
    series text   not null,
    block  bigint not null,
    -- Big-endian IEEE 754 doubles, NaN where nothing was observed.
    cells  bytea  not null,
    -- One bit for each interval, least significant first, set where a gap was filled.
    filled bytea  not null,
    primary key (market, series, block)
);

-- The readings behind a mean, kept only for intervals that have one after their start.
create table fine_reading (
    market         text               not null references market,
    series         text               not null,
    interval_index bigint             not null,
    epoch_millis   bigint[]           not null,
    readings       double precision[] not null,
    primary key (market, series, interval_index)
);

create table model (
    id            bigint generated always as identity primary key,
    market        text        not null references market,
    version       text        not null,
    kind          text        not null,
    trained_from  timestamptz not null,
    trained_until timestamptz not null,
    -- The first interval that it forecast.
    used_from     timestamptz not null,
    unique (market, version)
);

create table model_series (
    model          bigint             not null references model,
    series         text               not null,
    kind           text               not null,
    observations   integer            not null,
    periods        text[]             not null,
    baseline       double precision[] not null,
    -- By lag, oldest first, then by lead.
    autoregression double precision[] not null,
    primary key (model, series)
);

-- Scenarios that the operator brought. The JSON is dropped once its interval's turn has come.
create table own_set (
    market         text        not null references market,
    interval_start timestamptz not null,
    revision       integer     not null,
    digest         bytea       not null,
    event          bytea,
    primary key (market, interval_start)
);

create table latest_set (
    market         text primary key references market,
    interval_start timestamptz not null,
    revision       integer     not null,
    -- Of the scenarios alone.
    digest         bytea       not null,
    event          bytea       not null
);

-- These are rewritten too often to be worth compressing.
alter table latest_set alter column event set storage external;
alter table model_series alter column autoregression set storage external;
