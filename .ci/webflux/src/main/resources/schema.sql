create table card (id bigint primary key, owner varchar(20), secret boolean);
insert into card values (1, 'alice', false), (2, 'bob', false), (3, 'alice', true);
