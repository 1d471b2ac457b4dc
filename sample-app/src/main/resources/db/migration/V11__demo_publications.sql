-- Two publications. A demo account that is gone gets no role and no post. Leave this file out of a real site.
insert into publications (slug, name) values ('field-notes', 'Field Notes'), ('night-desk', 'The Night Desk');

insert into memberships (publication_id, user_id, role)
select publications.id, users.id, demo.role
from (values
    ('field-notes', 'alice@example.com', 'OWNER'),
    ('field-notes', 'bob@example.com',   'WRITER'),
    ('field-notes', 'erin@example.com',  'READER'),
    ('night-desk',  'erin@example.com',  'OWNER'),
    ('night-desk',  'bob@example.com',   'READER')
) as demo (slug, email, role)
join publications on publications.slug = demo.slug
join users on users.email = demo.email;

insert into publication_posts (publication_id, author_id, title, body, created_at)
select publications.id, users.id, demo.title, demo.body, demo.created_at
from (values
('field-notes', 'alice@example.com', 'Who does what in this team',
'Alice owns Field Notes, Bob writes for it, and Erin reads it. Being the editor of the site gives Erin nothing more here.

Each of those roles is one row of a table. Change the row, and the next request gets the new answer.',
    current_timestamp - interval '5' day),

('field-notes', 'bob@example.com', 'A post follows its publication',
'The rule for reading this post is one line: you may if you may view its publication.

Bob also reads The Night Desk. If he puts its name in this address, he still gets 404, because the post is not there.',
    current_timestamp - interval '3' day),

('night-desk', 'erin@example.com', 'Alice cannot tell that we exist',
'Alice is no member of The Night Desk. For her, each of its addresses answers as a mistyped one does.',
    current_timestamp - interval '2' day)
) as demo (slug, email, title, body, created_at)
join publications on publications.slug = demo.slug
join users on users.email = demo.email
order by demo.created_at;
