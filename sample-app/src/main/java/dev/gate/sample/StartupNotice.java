package dev.gate.sample;

import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.web.server.context.WebServerInitializedEvent;
import org.springframework.context.event.EventListener;
import org.springframework.core.env.Environment;
import org.springframework.stereotype.Component;

/** Logs a link to the site, whichever port it got, and a warning while it runs on the demo key. */
@Component
class StartupNotice {

    private static final Logger log = LoggerFactory.getLogger(StartupNotice.class);

    private final Environment settings;

    StartupNotice(Environment settings) {
        this.settings = settings;
    }

    @EventListener
    void announce(WebServerInitializedEvent event) {
        if (settings.getRequiredProperty("inkwell.demo-key").equals(settings.getProperty("gate.key"))) {
            log.warn("Remember-me cookies are signed with the demo key, which is no secret: it is in application.yml."
                    + " For a key of your own: export APP_KEY=base64:$(openssl rand -base64 32)");
        }
        log.info(
                "Inkwell is at http://localhost:{}/ and its back office at /admin."
                        + " The sign-in pages list the demo accounts.",
                event.getWebServer().getPort());
    }
}
