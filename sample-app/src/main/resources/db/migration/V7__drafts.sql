alter table posts add column draft boolean not null default false;

create table post_reviewers (
    post_id bigint not null references posts (id) on delete cascade,
    user_id bigint not null references users (id),
    primary key (post_id, user_id)
);

create index post_reviewers_by_user on post_reviewers (user_id);
