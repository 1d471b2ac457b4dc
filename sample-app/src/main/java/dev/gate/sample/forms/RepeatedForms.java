package dev.gate.sample.forms;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.DispatcherType;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.URLEncoder;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.HexFormat;
import java.util.Optional;
import java.util.StringJoiner;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.http.HttpHeaders;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.OncePerRequestFilter;

/**
 * Carries out a form once, however often a double click sends it. A repeat does nothing, and is redirected to where the
 * first request led. The record is in the database, since the two requests may reach different nodes.
 *
 * <p>This filter runs after Spring Security's, so a repeat has passed the CSRF check too.
 */
@Component
class RepeatedForms extends OncePerRequestFilter {

    /** Also the longest wait for a first request whose node has died. */
    private static final Duration KEPT = Duration.ofMinutes(1);

    private final JdbcClient database;

    RepeatedForms(JdbcClient database) {
        this.database = database;
    }

    @Override
    protected boolean shouldNotFilter(HttpServletRequest request) {
        return request.getDispatcherType() != DispatcherType.REQUEST
                || !request.getMethod().equals("POST")
                || request.getParameter("_csrf") == null;
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        String form = fingerprint(request);
        while (!isFirst(form)) {
            Optional<String> ledTo = database.sql("select led_to from sent_forms where id = ? and led_to is not null")
                    .param(form)
                    .query(String.class)
                    .optional();
            if (ledTo.isPresent()) {
                response.sendRedirect(ledTo.get());
                return;
            }
            pause();
        }
        try {
            chain.doFilter(request, response);
        } finally {
            // A handler redirects when it has done its work. After any other answer the form may be sent again.
            String ledTo = response.getHeader(HttpHeaders.LOCATION);
            if (ledTo == null) {
                database.sql("delete from sent_forms where id = ?").param(form).update();
            } else {
                database.sql("update sent_forms set led_to = ? where id = ?")
                        .params(ledTo, form)
                        .update();
            }
        }
    }

    private boolean isFirst(String form) {
        OffsetDateTime now = OffsetDateTime.now(ZoneOffset.UTC);
        database.sql("delete from sent_forms where sent_at < ?")
                .param(now.minus(KEPT))
                .update();
        try {
            database.sql("insert into sent_forms (id, sent_at) values (?, ?)")
                    .params(form, now)
                    .update();
            return true;
        } catch (DuplicateKeyException repeated) {
            return false;
        }
    }

    /**
     * Spring Security masks the CSRF token anew for each page. So two requests have the same fields only if they come
     * from one page in one session, with nothing changed between them.
     */
    private static String fingerprint(HttpServletRequest request) {
        StringJoiner form = new StringJoiner("&").add(request.getRequestURI());
        request.getParameterMap().forEach((name, values) -> {
            if (!name.equals("password")) {
                form.add(URLEncoder.encode(name + "=" + String.join(",", values), UTF_8));
            }
        });
        try {
            return HexFormat.of()
                    .formatHex(MessageDigest.getInstance("SHA-256")
                            .digest(form.toString().getBytes(UTF_8)));
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    private static void pause() throws ServletException {
        try {
            Thread.sleep(100);
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
            throw new ServletException(stopped);
        }
    }
}
