package dev.gate.sample;

import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.web.server.context.WebServerInitializedEvent;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** Logs a link to the site, whichever port it got. */
@Component
class StartupNotice {

    private static final Logger log = LoggerFactory.getLogger(StartupNotice.class);

    @EventListener
    void announce(WebServerInitializedEvent event) {
        log.info(
                "Inkwell is at http://localhost:{}/ and its sign-in page lists the demo accounts.",
                event.getWebServer().getPort());
    }
}
