-- The table of a token guard, as Laravel Sanctum has it. Times are in UTC.
-- Give tokenable_id the type of your users' ids: bigint, uuid or varchar.
-- The times are datetime, since timestamp ends in 2038.
create table personal_access_tokens (
    id             bigint not null auto_increment primary key,
    tokenable_type varchar(255) not null,
    tokenable_id   bigint not null,
    name           varchar(255) not null,
    token          varchar(64) not null unique,
    abilities      text,
    last_used_at   datetime,
    expires_at     datetime,
    created_at     datetime,
    updated_at     datetime
) default character set utf8mb4;

create index personal_access_tokens_owner on personal_access_tokens (tokenable_type, tokenable_id);
