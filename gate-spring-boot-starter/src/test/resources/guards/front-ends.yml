server.servlet.context-path: /shop
spring.mvc.servlet.path: /app
gate:
  key: a-key-for-tests-of-at-least-32-bytes
  guards:
    web:   {driver: session, provider: customers, paths: /**, permit: /open/**, spa: true, remember: 30d, throttle: off}
    admin: {driver: session, provider: admins, paths: /admin/**, permit: /admin/open/**, throttle: off}
    staff: {driver: session, provider: admins, paths: /staff/**, spa: true, throttle: 1/1h}
    api:   {driver: token, provider: customers, paths: /api/**, also: web}
    panel: {driver: session, provider: customers, paths: /panel/**, permit: /panel/open/**, form: false, spa: true, remember: 1d, throttle: off}
    desk:  {driver: session, provider: customers, paths: /desk/**, form: false, login-page: /desk/attempt, throttle: off}
    hand:  {driver: session, provider: customers, throttle: off}
    own:   {driver: session, provider: customers, login-page: /own/login, throttle: off}
  providers:
    customers: {driver: bean, bean: customers}
    admins:    {driver: bean, bean: admins}
