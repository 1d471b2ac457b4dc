gate:
  key: a-key-for-tests-of-at-least-32-bytes
  guards:
    web:   {driver: session, provider: customers, paths: /**, permit: /open/**, remember: 30d, throttle: off}
    admin: {driver: session, provider: admins, paths: /admin/**, throttle: off}
    staff: {driver: session, provider: customers, paths: /staff/**, throttle: 2/1h}
    desk:  {driver: session, provider: customers, login-page: /desk/login, logout-url: /desk/logout, remember: 1d, throttle: off}
    panel: {driver: session, provider: customers, login-page: /panel/login, logout-url: /panel/logout, remember: 1d, throttle: off}
    hand:  {driver: session, provider: customers, login-page: /hand/login, logout-url: /hand/logout, spa: true, throttle: off}
    api:   {driver: token, provider: admins, paths: /api/**, permit: /api/open/**}
  providers:
    customers: {driver: bean, bean: members}
    admins:    {driver: bean, bean: admins}
