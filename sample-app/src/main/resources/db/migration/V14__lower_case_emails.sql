-- The sign-in forms look an address up in lower case. Two accounts that differ only in case stop this migration.
update users set email = lower(email);
update admins set email = lower(email);

alter table users add constraint users_email_in_lower_case check (email = lower(email));
alter table admins add constraint admins_email_in_lower_case check (email = lower(email));
