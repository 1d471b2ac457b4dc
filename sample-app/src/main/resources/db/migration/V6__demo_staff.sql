-- Both have the password "password". Leave this file out of a real site.
insert into admins (name, email, password, manager) values
    ('Maya', 'maya@example.com', '{bcrypt}$2a$10$9Q2Q6/G2b2utq0s3dE9NmuXm/1CxWghxqJSVWWIWztRlcKrmgtrMa', true),
    ('Omar', 'omar@example.com', '{bcrypt}$2a$10$FtsJyQu.EVYFmLsq4wKdUO.VvWiE/zEa6IWxFVUZ8Y2HiErWqYwMK', false);
