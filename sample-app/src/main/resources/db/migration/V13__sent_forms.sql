-- The forms of the last minute, by which RepeatedForms knows a double click.
create table sent_forms (
    id      varchar(64) primary key,    -- a SHA-256 of the session, the address and the fields
    browser varchar(64) not null,       -- a SHA-256 of the session's id
    sent_at timestamp with time zone not null,
    led_to  text                        -- null while the first request is under way
);
