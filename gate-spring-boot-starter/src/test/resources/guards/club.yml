gate:
  key: a-key-for-tests-of-at-least-32-bytes
  guards:
    jpa:       {driver: session, provider: jpa, paths: /jpa/**, permit: /jpa/open/**, remember: 1d, rehash: true, throttle: off}
    jdbc:      {driver: session, provider: jdbc, paths: /jdbc/**, permit: /jdbc/open/**, remember: 1d, rehash: true, throttle: off}
    queries:   {driver: session, provider: queries, paths: /queries/**, permit: /queries/open/**, throttle: off}
    sql:       {driver: session, provider: sql, paths: /sql/**, permit: /sql/open/**, throttle: off}
    column:    {driver: token, provider: jpa, paths: /column/**, permit: /column/open/**}
    jpatable:  {driver: token, provider: jpa, paths: /jpatable/**, permit: /jpatable/open/**, table: personal_access_tokens}
    jdbctable: {driver: token, provider: jdbc, paths: /jdbctable/**, permit: /jdbctable/open/**, table: personal_access_tokens}
    sqltable:  {driver: token, provider: sql, paths: /sqltable/**, permit: /sqltable/open/**, table: personal_access_tokens}
    also:      {driver: token, provider: jpa, paths: /also/**, permit: /also/open/**, also: jpa}
    header:    {driver: header, provider: jpa, paths: /header/**, permit: /header/open/**}
    mapped:    {driver: context}
  default-guard: mapped
  providers:
    jpa:     {driver: jpa, model: dev.gate.spring.internal.guard.club.Member}
    jdbc:    {driver: jdbc, table: members, model: dev.gate.spring.internal.guard.club.Club$Row}
    queries: {driver: bean, bean: byQuery}
    sql:     {driver: bean, bean: bySql}
spring:
  jpa.hibernate.ddl-auto: create
  # Asking for a second connection fails.
  datasource.hikari: {maximum-pool-size: 1, connection-timeout: 5000}
  sql.init.mode: always
