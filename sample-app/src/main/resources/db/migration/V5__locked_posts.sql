alter table posts add column locked boolean not null default false;
