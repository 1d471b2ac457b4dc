# With one connection, a request that needs a second one fails.
spring.datasource.hikari: {maximum-pool-size: 1, connection-timeout: 10000}

gate:
  default-guard: api
  guards:
    api: {driver: token, provider: members, paths: /api/**, permit: /api/open/**, table: personal_access_tokens, input-key: key}
    aged: {driver: token, provider: members, paths: /aged/**, table: personal_access_tokens, owner-type: aged, max-age: 30d}
    sanctum: {driver: token, provider: members, paths: /sanctum/**, table: sanctum_tokens, owner-type: 'App\Models\User'}
    devices: {driver: token, provider: devices, paths: /devices/**, table: device_tokens}
    teams: {driver: token, provider: teams, paths: /teams/**, table: text_tokens}
    numbered: {driver: token, provider: members, paths: /numbered/**, table: text_tokens}
    typed: {driver: token, provider: members, paths: /typed/**, table: typed_tokens}
    column: {driver: token, provider: members, paths: /column/**}
  providers:
    members: {driver: jpa, model: dev.gate.spring.internal.guard.token.Workshop$Member}
    devices: {driver: jdbc, table: devices, model: dev.gate.spring.internal.guard.token.Workshop$Device}
    teams: {driver: jdbc, table: teams, model: dev.gate.spring.internal.guard.token.Workshop$Team}
