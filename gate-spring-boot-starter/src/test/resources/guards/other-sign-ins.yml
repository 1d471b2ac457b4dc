gate:
  guards:
    web:   {driver: session, provider: customers, home: /me, throttle: off}
    admin: {driver: session, provider: admins, login-page: /admin/login, logout-url: /admin/logout, throttle: off}
  providers:
    customers: {driver: bean, bean: customers}
    admins:    {driver: bean, bean: admins}
