insert into member values
  (1, 'alice', '{noop}secret', null, lower(rawtohex(hash('SHA-256', 'alice-token')))),
  (2, 'bob', '{noop}secret', null, lower(rawtohex(hash('SHA-256', 'bob-token'))));
insert into clerk values (1, 'carol', '{noop}secret', true), (2, 'dave', '{noop}secret', false);
insert into note values (1, 'alice-public', 1, true), (2, 'alice-draft', 1, false), (3, 'bob-draft', 2, false);
insert into task values
  (1, 'buy', 1, false), (2, 'write', 1, false), (3, 'call', 1, false), (4, 'pack', 1, true),
  (5, 'mend', 2, false), (6, 'sweep', 2, true);
