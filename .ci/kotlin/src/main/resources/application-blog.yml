gate:
  strict: true
  guards:
    api: {driver: token, provider: users, paths: /**, permit: /**, hash: false}
  providers:
    users: {driver: jpa, model: com.example.blog.User, username: name}
