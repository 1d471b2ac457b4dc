gate:
  key: a-key-that-signs-only-the-cookies-of-tests
  require-authorization: true
  guards:
    web:   {driver: session, provider: members, paths: /notes/**, permit: GET /notes, remember: 1d, throttle: 5/1m}
    admin: {driver: session, provider: clerks, paths: /admin/**, throttle: 5/1m}
    api:   {driver: token, provider: members, paths: /api/**}
  providers:
    members: {driver: jpa, model: com.example.notes.Member}
    clerks:  {driver: jdbc, table: clerk, model: com.example.notes.Clerk}
  routes:
    ledger: {path: /admin/ledger, ability: read-ledger}

spring:
  main.banner-mode: "off"
  jpa: {open-in-view: false, hibernate.ddl-auto: none}

server.address: 127.0.0.1
logging.level.root: warn
