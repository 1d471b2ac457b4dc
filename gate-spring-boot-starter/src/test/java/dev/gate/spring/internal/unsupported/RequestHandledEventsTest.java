package dev.gate.spring.internal.unsupported;

import static org.assertj.core.api.Assertions.assertThat;

import java.security.Principal;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.mock.web.MockServletConfig;
import org.springframework.web.HttpRequestHandler;
import org.springframework.web.context.support.GenericWebApplicationContext;
import org.springframework.web.servlet.DispatcherServlet;

class RequestHandledEventsTest {

    @Test
    void tellsTheEventsCallFromTheHandlers() throws Exception {
        List<Boolean> calls = new ArrayList<>();
        var request = new MockHttpServletRequest("GET", "/page") {
            @Override
            public Principal getUserPrincipal() {
                calls.add(RequestHandledEvents.isCaller());
                return () -> "ann";
            }
        };
        try (var context = new GenericWebApplicationContext()) {
            HttpRequestHandler page = (asked, response) -> asked.getUserPrincipal();
            context.registerBean("/page", HttpRequestHandler.class, () -> page);
            var servlet = new DispatcherServlet(context);
            servlet.init(new MockServletConfig());
            servlet.service(request, new MockHttpServletResponse());
        }

        assertThat(calls).containsExactly(false, true);
    }
}
