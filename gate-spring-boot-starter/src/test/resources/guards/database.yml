gate:
  key: a-key-for-tests-of-at-least-32-bytes
  guards:
    web:   {driver: session, provider: users, paths: /**, permit: /open/**, remember: 30d}
    admin: {driver: session, provider: operators, paths: /admin/**, remember: 1d}
    staff: {driver: session, provider: clerks, paths: /staff/**}
    api:   {driver: token, provider: operators, paths: /api/**}
  providers:
    users:     {driver: jdbc, table: users, model: dev.gate.spring.internal.guard.database.DatabaseSiteTest$Reader, username: email}
    clerks:    {driver: jdbc, table: clerks, model: dev.gate.spring.internal.guard.database.DatabaseSiteTest$Clerk, id: code}
    operators: {driver: jpa, model: dev.gate.spring.internal.guard.database.Operator}
spring:
  sql.init.schema-locations: classpath:guards/database.sql
