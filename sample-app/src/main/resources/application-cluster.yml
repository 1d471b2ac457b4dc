# Several nodes on one PostgreSQL (see application-postgres.yml) and one Redis, which holds the sessions.
# SPRING_DATA_REDIS_URL names another Redis than localhost:6379.
gate.key: ${APP_KEY}    # the same on every node, and never the demo key

spring:
  autoconfigure.exclude:
    - org.springframework.boot.data.redis.autoconfigure.DataRedisReactiveAutoConfiguration
    - org.springframework.boot.data.redis.autoconfigure.DataRedisRepositoriesAutoConfiguration
  session.data.redis.namespace: inkwell

  # By default a request waits 30 seconds for a connection, a minute for Redis, and for ever for a query's answer.
  datasource.hikari:
    connection-timeout: 3000
    validation-timeout: 1000
    data-source-properties.socketTimeout: 5    # seconds; raise it for a long migration
  data.redis:
    connect-timeout: 2s
    timeout: 2s
  # The event names the session, which is one more wait for a Redis that does not answer.
  mvc.publish-request-handled-events: false
