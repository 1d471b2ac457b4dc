-- Three drafts, and enough posts for a second page. Leave this file out of a real site.
insert into posts (author_id, draft, title, body, created_at, updated_at) values
((select id from users where email = 'alice@example.com'), true, 'Notes for a talk on paging',
'This is a draft, and Bob is its reviewer. He and Alice find it in their lists. For everybody else there is no such post.

Sign in as Erin and open this address. Even an editor gets the same 404 as for an id that was never used.',
    current_timestamp - interval '2' day, current_timestamp - interval '2' day),

((select id from users where email = 'alice@example.com'), true, 'Half an idea about comments',
'Alice has shown this draft to nobody. She can choose reviewers for it, or publish it, with the buttons below.',
    current_timestamp - interval '6' day, current_timestamp - interval '6' day),

((select id from users where email = 'bob@example.com'), true, 'In defence of short rules',
'Bob has asked Erin to review this draft. As an editor she may correct it too, but only Bob may publish it.',
    current_timestamp - interval '7' day, current_timestamp - interval '7' day),

((select id from users where email = 'bob@example.com'), false, 'A list is a check, asked of every row',
'The front page has no filter of its own. It asks the gate which posts you may view, and the database gets the answer as a WHERE clause.',
    current_timestamp - interval '20' day, current_timestamp - interval '20' day),

((select id from users where email = 'erin@example.com'), false, 'Ten to a page, for everybody',
'Drafts that you may not see are left out before the page is cut. So no page comes up short, and the count gives nothing away.',
    current_timestamp - interval '24' day, current_timestamp - interval '24' day),

((select id from users where email = 'alice@example.com'), false, 'Hidden should look like missing',
'A refusal admits that there is something to refuse. For a draft that is already too much, so the answer is the ordinary 404.',
    current_timestamp - interval '29' day, current_timestamp - interval '29' day),

((select id from users where email = 'bob@example.com'), false, 'Two doors, two keys',
'Authors sign in at the front and staff at the back. One browser can hold both keys, and neither opens the other door.',
    current_timestamp - interval '33' day, current_timestamp - interval '33' day),

((select id from users where email = 'erin@example.com'), false, 'When a post is locked',
'A moderator can lock a post. It stays readable, but nobody may edit it until the lock is lifted, not even an editor.',
    current_timestamp - interval '38' day, current_timestamp - interval '38' day),

((select id from users where email = 'alice@example.com'), false, 'A token is shown once',
'The site keeps only a hash of your API token. If you lose the token, make a new one, and the old one stops working.',
    current_timestamp - interval '45' day, current_timestamp - interval '45' day),

((select id from users where email = 'bob@example.com'), false, 'Buttons that keep their word',
'A button appears only when pressing it would work, because the template and the controller ask the same rule.',
    current_timestamp - interval '52' day, current_timestamp - interval '52' day),

((select id from users where email = 'erin@example.com'), false, 'Welcome to Inkwell',
'This is a small site with a few rules about who may do what. Sign in with each of the demo accounts and see what changes.',
    current_timestamp - interval '60' day, current_timestamp - interval '60' day);

insert into post_reviewers (post_id, user_id)
select posts.id, users.id from posts, users
where posts.draft
  and (posts.title = 'Notes for a talk on paging' and users.email = 'bob@example.com'
    or posts.title = 'In defence of short rules' and users.email = 'erin@example.com');
