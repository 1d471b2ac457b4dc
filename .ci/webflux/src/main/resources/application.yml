gate:
  strict: true
  require-authorization: true
management.endpoints.web.exposure.include: gate
spring.main.banner-mode: off
logging.level.root: warn
server.address: 127.0.0.1
