gate:
  key: a-key-for-tests-of-at-least-32-bytes
  guards:
    web:    {driver: session, provider: customers, paths: /**, permit: /open/**, remember: 30d, throttle: off}
    admin:  {driver: session, provider: admins, paths: /admin/**, throttle: off}
    desk:   {driver: session, provider: customers, login-page: /desk/login, logout-url: /desk/logout, throttle: off}
    api:    {driver: token, provider: customers, paths: /api/**, permit: /api/open/**, input-key: api_token, also: web}
    hand:   {driver: token, provider: customers, also: web}
    device: {driver: token, provider: customers, also: desk}
    badge:  {driver: token, provider: customers, also: web}
  providers:
    customers: {driver: bean, bean: customers}
    admins:    {driver: bean, bean: admins}
  routes:
    nothing: {path: /api/nothing, ability: be-alice}
