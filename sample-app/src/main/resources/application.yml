spring:
  application.name: inkwell
  main.banner-mode: "off"
  jpa:
    open-in-view: false
    hibernate.ddl-auto: validate    # Flyway owns the schema
  web:
    locale: en
    locale-resolver: fixed
  # A form's CSRF token may start the session, which is too late once part of the page has been sent.
  thymeleaf.servlet.produce-partial-output-while-processing: false

server.servlet.session:
  tracking-modes: cookie
  cookie.same-site: lax

logging.level:
  root: warn
  dev.gate: info
