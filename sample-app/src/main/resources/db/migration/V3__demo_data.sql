-- Every demo account has the password "password". Leave this file out of a real site.
insert into users (name, email, password, editor) values
    ('Alice', 'alice@example.com', '{bcrypt}$2a$10$9Q2Q6/G2b2utq0s3dE9NmuXm/1CxWghxqJSVWWIWztRlcKrmgtrMa', false),
    ('Bob',   'bob@example.com',   '{bcrypt}$2a$10$FtsJyQu.EVYFmLsq4wKdUO.VvWiE/zEa6IWxFVUZ8Y2HiErWqYwMK', false),
    ('Erin',  'erin@example.com',  '{bcrypt}$2a$10$jweYdlOYwpMk4Fcsvn0sWuVII2ltXMHYFRTIIcgeFOjkGRW2vs75G', true);

insert into posts (author_id, title, body, created_at, updated_at) values
((select id from users where email = 'alice@example.com'), 'One policy for the page and the API',
'This post belongs to Alice. She may edit it in her browser, or with a PUT to the JSON API, and the same method of the same class says so both times.

That class is PostPolicy. It is plain Java: a user and a post go in, and a decision comes out. The controllers only name the ability that they need.

Sign in as Bob and the buttons under this post are gone. Add /edit to the address anyway, and the policy tells you why not.',
    current_timestamp - interval '1' day, current_timestamp - interval '1' day),

((select id from users where email = 'bob@example.com'), 'A good refusal gives a reason',
'A bare "Forbidden" leaves people guessing whether they did something wrong or the site did. A rule knows why it said no, so it may as well pass that on.

Here a denial carries a sentence. A browser shows it on the error page, and an API client finds it in the detail field of the problem JSON.',
    current_timestamp - interval '4' day, current_timestamp - interval '4' day),

((select id from users where email = 'erin@example.com'), 'What an editor may do, and what she may not',
'Erin is the editor. She may fix a typo in any post on this site, but she may delete only her own.

The difference is one condition in one method. No controller and no template knows that editors exist.',
    current_timestamp - interval '9' day, current_timestamp - interval '9' day),

((select id from users where email = 'alice@example.com'), 'Guests are welcome to read',
'You need no account to read this, because the rule for viewing marks its user as nullable. Every other rule turns guests away without a line of code.

A guest who tries to write is not shown an error. They are asked to sign in, and then taken to where they were going.',
    current_timestamp - interval '16' day, current_timestamp - interval '16' day);
