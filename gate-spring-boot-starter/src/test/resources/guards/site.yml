gate:
  key: a-key-for-tests-of-at-least-32-bytes
  previous-keys: an-earlier-key-of-at-least-32-bytes
  guards:
    web:   {driver: session, provider: customers, paths: /**, permit: [/, /open/**, GET /posts/**], login-page: /login, remember: 30d, throttle: off}
    admin: {driver: session, provider: admins, paths: /admin/**, permit: /admin/open/**, remember: 1d, throttle: off}
    staff: {driver: session, provider: staff, paths: /staff/**, home: /staff/me, logout-url: /staff/leave, throttle: off}
    api:   {driver: token, provider: customers, paths: /api/**, permit: /api/open/**, input-key: api_token, basic: true}
    ops:   {driver: token, provider: admins, paths: /api/v2/**}
    plain: {driver: token, provider: customers, paths: /plain/**, hash: false, storage-key: plain_token}
    own:   {driver: context}
  providers:
    customers: {driver: bean, bean: customers}
    admins:    {driver: bean, bean: admins}
    staff:     {driver: bean, bean: staff}
