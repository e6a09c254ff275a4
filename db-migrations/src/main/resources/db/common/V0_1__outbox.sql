-- Runs first in every service's schema. Versions below 1 are kept for this folder.

grant usage on schema ${schema} to ${role};
alter default privileges in schema ${schema} grant select, insert on tables to ${role};
alter default privileges in schema ${schema} grant usage, select on sequences to ${role};

-- Events that are committed but not yet acknowledged by Kafka.
create table outbox (
    id         bigint generated always as identity primary key,
    topic      text        not null,
    market     text        not null,
    subject    text        not null,
    payload    bytea       not null,
    created_at timestamptz not null default clock_timestamp()
) with (autovacuum_vacuum_scale_factor = 0, autovacuum_vacuum_threshold = 2000, vacuum_truncate = false);

-- A row lives for milliseconds, so compressing it would be wasted work.
alter table outbox alter column payload set storage external;

-- Each market's newest event on a compacted topic, to be sent again if an older one may have overtaken it.
create table outbox_newest (
    topic   text  not null,
    market  text  not null,
    subject text  not null,
    payload bytea not null,
    primary key (topic, market)
);

grant update, delete on outbox, outbox_newest to ${role};
