gate:
  key: ${APP_KEY:${inkwell.demo-key}}    # signs remember-me cookies
  previous-keys: ${APP_PREVIOUS_KEYS:}   # while a key is being replaced
  require-authorization: true            # a handler with no check stops start-up
  strict: true                           # and so does a start-up warning
  guards:
    web:
      driver: session
      provider: users
      paths: /**
      permit: [/, GET /posts/**, GET /css/**, GET /js/**, GET /favicon.*, POST /unsaved]
      login-page: /login
      throttle: 5/1m                     # wrong passwords for one account from one address
      rehash: true                       # a login replaces a weak password hash
      remember: 30d
    admin:
      driver: session
      provider: admins
      paths: /admin/**
      login-page: /admin/login
      throttle: 5/1m
      rehash: true
    api:
      driver: token
      provider: users
      paths: /api/**
      permit: GET /api/posts/**
      table: personal_access_tokens      # several tokens for each author
      also: web                          # with no token, the signed-in browser counts
  routes:
    editors: {path: /editors/**, ability: read-editors-pages}    # static files, with no handler to annotate
  providers:
    users: {driver: jpa, model: dev.gate.sample.accounts.User, username: email}
    admins: {driver: jdbc, table: admins, model: dev.gate.sample.accounts.Admin, username: email}

# Lets the sample start with nothing set. A real site has no such fallback.
inkwell.demo-key: this-demo-key-is-no-secret-so-set-APP_KEY

spring:
  application.name: inkwell
  main.banner-mode: "off"
  profiles.group.cluster: postgres
  # Sessions stay in memory, and nothing looks for Redis, unless the cluster profile is on.
  autoconfigure.exclude:
    - org.springframework.boot.data.redis.autoconfigure.DataRedisAutoConfiguration
    - org.springframework.boot.data.redis.autoconfigure.DataRedisReactiveAutoConfiguration
    - org.springframework.boot.data.redis.autoconfigure.DataRedisRepositoriesAutoConfiguration
    - org.springframework.boot.netty.autoconfigure.NettyAutoConfiguration
    - org.springframework.boot.session.autoconfigure.SessionAutoConfiguration
    - org.springframework.boot.session.data.redis.autoconfigure.SessionDataRedisAutoConfiguration
  # Writers of one post take turns. H2 would let each wait for two seconds only, and PostgreSQL for ever.
  datasource.hikari.connection-init-sql: set lock_timeout = 30000
  jpa:
    open-in-view: false
    hibernate.ddl-auto: validate    # Flyway owns the schema
  web:
    locale: en
    locale-resolver: fixed
  # A form's CSRF token may start the session, which is too late once part of the page has been sent.
  thymeleaf.servlet.produce-partial-output-while-processing: false

springdoc:
  api-docs:
    enabled: true
    path: /api/openapi                   # under the api guard, so only an author gets it
  paths-to-match: /api/**
  default-produces-media-type: application/json
  allowed-locales: en                    # springdoc keeps a document for each language that a client asks for

server.servlet.session:
  tracking-modes: cookie
  cookie.same-site: lax

logging.level:
  root: warn
  dev.gate: info
