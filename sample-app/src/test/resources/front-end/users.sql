create table users (
    id bigint primary key,
    username varchar(40) not null unique,
    password varchar(80) not null,
    remember_token varchar(80),
    api_token varchar(80)
);
insert into users (id, username, password) values (1, 'alice', '{noop}correct-horse');
