gate:
  key: a-key-for-tests-of-at-least-32-bytes
  default-guard: own
  guards:
    own:   {driver: context}
    admin: {driver: session, provider: admins, paths: /admin/**, permit: /admin/open/**}
    api:   {driver: token, provider: customers, paths: /api/**}
    hand:  {driver: token, provider: customers}
    desk:  {driver: session, provider: customers, login-page: /desk/login, logout-url: /desk/logout, home: /desk/me, remember: 1d}
  providers:
    customers: {driver: bean, bean: customers}
    admins:    {driver: bean, bean: admins}
