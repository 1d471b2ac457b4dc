gate:
  key: a-key-for-tests-of-at-least-32-bytes
  guards:
    web: {driver: session, provider: users, paths: /**, spa: true, remember: 1d, throttle: 2/1h}
    api: {driver: token, provider: users, paths: /api/**, also: web}
  providers:
    users: {driver: jdbc, table: users, model: dev.gate.notes.NotesApplication$Writer}

server: {address: 127.0.0.1, port: 0, shutdown: immediate}
logging.level.root: warn

spring:
  main.banner-mode: "off"
  sql.init.schema-locations: classpath:front-end/users.sql
  # The rest of the sample's class path is not this application's.
  flyway.enabled: false
  autoconfigure.exclude:
    - org.springframework.boot.hibernate.autoconfigure.HibernateJpaAutoConfiguration
    - org.springframework.boot.data.jpa.autoconfigure.DataJpaRepositoriesAutoConfiguration
    - org.springframework.boot.data.redis.autoconfigure.DataRedisAutoConfiguration
    - org.springframework.boot.data.redis.autoconfigure.DataRedisReactiveAutoConfiguration
    - org.springframework.boot.data.redis.autoconfigure.DataRedisRepositoriesAutoConfiguration
    - org.springframework.boot.netty.autoconfigure.NettyAutoConfiguration
    - org.springframework.boot.session.autoconfigure.SessionAutoConfiguration
    - org.springframework.boot.session.data.redis.autoconfigure.SessionDataRedisAutoConfiguration
    - org.springframework.boot.thymeleaf.autoconfigure.ThymeleafAutoConfiguration
