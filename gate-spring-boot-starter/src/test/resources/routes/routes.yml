server.servlet.context-path: /site
spring.mvc.servlet.path: /app
spring.web.resources.static-locations: classpath:/routes/static/
gate.routes:
  reports:    {path: /reports/**, ability: view-reports}
  yearly:     {path: /reports/yearly, ability: close-year}
  summary:    {path: /summary, methods: [GET], ability: view-reports}
  files:      {path: /private/**, ability: view-reports}
  note:       {path: /note.txt, ability: view-reports}
  functional: {path: /functional, ability: view-reports}
  actuator:   {path: /actuator/**, ability: view-reports}
  legacy:     {path: /legacy/secret/**, ability: view-reports}
  new-post:   {path: /posts, ability: create, model: dev.gate.spring.fixture.Post}
  edit-post:  {path: "/posts/{post}", methods: [put], ability: update, model: dev.gate.spring.fixture.Post, id: post}
  old-post:   {path: "/legacy/posts/{post}", ability: update, model: dev.gate.spring.fixture.Post, id: post}
  old-view:   {path: "/legacy/view/{post}", ability: view, model: dev.gate.spring.fixture.Post, id: post}
