# The database must exist; Flyway makes the tables. SPRING_DATASOURCE_URL and _USERNAME replace these values, and
# SPRING_DATASOURCE_PASSWORD gives the password.
spring.datasource:
  url: jdbc:postgresql://localhost:5432/inkwell
  username: inkwell
