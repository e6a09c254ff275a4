-- Creates gridclear's roles and schemas in a database that it has to itself. Run it once with psql 15 or later, as
-- a superuser or as the database's owner with CREATEROLE. The migrations grant the rest, table by table.
\set ON_ERROR_STOP on
\getenv forecast         GRIDCLEAR_DB_FORECAST_PASSWORD
\getenv forecast_owner   GRIDCLEAR_DB_FORECAST_OWNER_PASSWORD
\getenv market           GRIDCLEAR_DB_MARKET_PASSWORD
\getenv market_owner     GRIDCLEAR_DB_MARKET_OWNER_PASSWORD
\getenv settlement       GRIDCLEAR_DB_SETTLEMENT_PASSWORD
\getenv settlement_owner GRIDCLEAR_DB_SETTLEMENT_OWNER_PASSWORD

select :{?forecast} and :{?forecast_owner} and :{?market} and :{?market_owner}
    and :{?settlement} and :{?settlement_owner} as complete \gset
\if :complete
\else
    do $$ begin
        raise 'set GRIDCLEAR_DB_X_PASSWORD and GRIDCLEAR_DB_X_OWNER_PASSWORD for X = FORECAST, MARKET and SETTLEMENT';
    end $$;
\endif

begin;
create role gridclear_forecast         login password :'forecast';
create role gridclear_forecast_owner   login password :'forecast_owner';
create role gridclear_market           login password :'market';
create role gridclear_market_owner     login password :'market_owner';
create role gridclear_settlement       login password :'settlement';
create role gridclear_settlement_owner login password :'settlement_owner';

-- Whoever is not a superuser may give a schema only to a role of their own.
grant gridclear_forecast_owner, gridclear_market_owner, gridclear_settlement_owner to current_user;
create schema forecast   authorization gridclear_forecast_owner;
create schema market     authorization gridclear_market_owner;
create schema settlement authorization gridclear_settlement_owner;

revoke all on database :"DBNAME" from public;
grant connect on database :"DBNAME" to
    gridclear_forecast, gridclear_forecast_owner,
    gridclear_market, gridclear_market_owner,
    gridclear_settlement, gridclear_settlement_owner;
commit;
