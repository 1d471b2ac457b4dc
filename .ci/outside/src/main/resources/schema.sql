create table member (id bigint primary key, username varchar(20), password varchar(80), remember_token varchar(100), api_token varchar(64));
create table clerk (id bigint primary key, username varchar(20), password varchar(80), senior boolean);
create table note (id bigint primary key, title varchar(40), author_id bigint, published boolean);
create table task (id bigint primary key, title varchar(40), owner_id bigint, done boolean);
