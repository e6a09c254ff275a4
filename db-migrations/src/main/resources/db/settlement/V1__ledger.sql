-- The service's role may read and insert, and change nothing but the roster.
-- Text sorts by its bytes, so that pages come in the same order on every server.

-- The terms of a market, which never change.
create table market (
    id              text collate "C" primary key,
    currency        text        not null,
    time_zone       text        not null,
    first_interval  timestamptz not null,
    interval_micros bigint      not null check (interval_micros > 0)
);

-- The newest version of what does change. No amount depends on it.
create table roster (
    market    text collate "C" primary key references market,
    version   bigint not null,
    suspended text[] not null,
    devices   text   not null -- JSON: each device's nets
);

create table posting (
    market          text collate "C" not null references market,
    sequence        bigint      not null check (sequence > 0),
    interval_start  timestamptz not null,
    interval_end    timestamptz not null check (interval_end > interval_start),
    revision        integer     not null check (revision >= 0),
    adjustment      integer     not null check (adjustment >= 0),
    status          text        not null,
    reason          text,
    posted_at       timestamptz not null,
    entries         integer     not null check (entries >= 0),
    entries_through bigint      not null,
    content_hash    text        not null,
    previous_hash   text        not null,
    hash            text        not null,
    source          text        not null, -- JSON: the clearing, or the readings
    primary key (market, sequence),
    unique (market, interval_start, revision, adjustment)
);
create index posting_by_time on posting (market, posted_at, sequence);

-- Compressing a source would cost a fifth of the time that its posting takes.
alter table posting alter source set storage external;

-- Numbers each device at each net under each owner, so that one narrow index finds entries by any of the three.
create table account (
    id          bigint generated always as identity primary key,
    market      text collate "C" not null references market,
    net         text collate "C" not null,
    device      text collate "C" not null,
    device_type text collate "C" not null,
    participant text collate "C" not null
);
create index account_by_market on account (market);

create table entry (
    interval_start timestamptz     not null,
    sequence       bigint          not null,
    account        bigint          not null,
    amount_micros  bigint          not null,
    cost_micros    bigint          not null,
    line           integer         not null,
    buying         boolean         not null,
    market         text collate "C" not null,
    net            text collate "C" not null,
    device         text collate "C" not null,
    device_type    text collate "C" not null,
    participant    text collate "C" not null,
    kind           text collate "C" not null
        check (kind in ('energy', 'correction', 'meter', 'meter-reversal', 'residual', 'residual-reversal')),
    energy_mwh     numeric(32, 12) not null,
    price          numeric(32, 12) not null,
    primary key (market, interval_start, sequence, line)
);
create index entry_by_account on entry (account, interval_start);
create index entry_by_kind on entry (market, kind, interval_start) where kind <> 'energy';

-- A posting's entries arrive in one statement, all of them, numbered from 0. The primary key then leaves no room to
-- add one later. This costs far less than a foreign key and a trigger on every row.
create function refuse_bad_entries() returns trigger
language plpgsql set search_path = ${schema}, pg_temp set enable_seqscan = off set jit = off as $$
declare
    bad record;
begin
    select market, sequence, net, sum(amount_micros) as total into bad
    from added group by market, sequence, net having sum(amount_micros) <> 0 limit 1;
    if found then
        raise check_violation using message = format(
            'posting %s of market %s is unbalanced: net %s sums to %s millionths',
            bad.sequence, bad.market, bad.net, bad.total);
    end if;
    for bad in
        select market, sequence, interval_start, count(*) as entries, min(line) as low, max(line) as high
        from added group by market, sequence, interval_start
    loop
        if bad.low <> 0 or bad.high <> bad.entries - 1 or not exists (
            select from posting p
            where p.market = bad.market and p.sequence = bad.sequence
              and (p.interval_start, p.entries) is not distinct from (bad.interval_start, bad.entries))
        then
            raise check_violation using message = format(
                'these are not the entries of posting %s of market %s', bad.sequence, bad.market);
        end if;
    end loop;
    return null;
end $$;

create trigger entries_balance after insert on entry referencing new table as added
for each statement execute function refuse_bad_entries();

create function refuse_bad_posting() returns trigger
language plpgsql set search_path = ${schema}, pg_temp set enable_seqscan = off set jit = off as $$
begin
    if new.sequence > 1 and new.previous_hash is distinct from (
        select hash from posting where market = new.market and sequence = new.sequence - 1)
    then
        raise check_violation using message = format(
            'posting %s of market %s does not follow the one before it', new.sequence, new.market);
    end if;
    if new.entries > 0 and not exists (
        select from entry
        where market = new.market and interval_start = new.interval_start and sequence = new.sequence and line = 0)
    then
        raise check_violation using message = format(
            'posting %s of market %s lacks its entries', new.sequence, new.market);
    end if;
    return null;
end $$;

create constraint trigger posting_is_whole after insert on posting deferrable initially deferred
for each row execute function refuse_bad_posting();

-- The totals of a run of postings, one summary for each local day that the run touches. Reports add these up in
-- place of the entries. Runs follow one another without a gap, and are never changed.
create table summary (
    id              bigint generated always as identity primary key,
    market          text collate "C" not null references market,
    first_sequence  bigint      not null,
    last_sequence   bigint      not null,
    entries_through bigint      not null,
    first_interval  timestamptz not null,
    last_interval   timestamptz not null,
    unique (market, last_sequence, first_interval)
);
create index summary_by_interval on summary (market, last_interval);

create table summary_line (
    summary       bigint  not null,
    entries       bigint  not null,
    buying        boolean not null,
    net           text collate "C" not null,
    device        text collate "C" not null,
    device_type   text collate "C" not null,
    participant   text collate "C" not null,
    kind          text collate "C" not null,
    energy_mwh    numeric not null,
    amount_micros numeric not null,
    paid_micros   numeric not null, -- the positive amounts alone
    cost_micros   numeric not null
);
create index summary_line_by_summary on summary_line (summary);

-- Every acknowledged version of every reading, whether or not its interval has been cleared.
create table reading (
    id             bigint generated always as identity primary key,
    market         text collate "C" not null references market,
    interval_start timestamptz     not null,
    device         text collate "C" not null,
    net            text collate "C",
    version        bigint          not null check (version >= 0),
    energy_mwh     numeric(32, 12) not null,
    received_at    timestamptz     not null,
    unique nulls not distinct (market, interval_start, device, net, version)
);

create table alarm (
    id             bigint generated always as identity primary key,
    market         text collate "C" not null,
    kind           text        not null,
    interval_start timestamptz not null,
    detail         text        not null,
    set_aside      text,                 -- JSON: the event that was not posted
    fingerprint    text        not null, -- a redelivery raises no second alarm
    raised_at      timestamptz not null,
    unique (market, fingerprint)
);

grant update on roster to ${role};
