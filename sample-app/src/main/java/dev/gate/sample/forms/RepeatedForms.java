package dev.gate.sample.forms;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.springframework.http.MediaType.APPLICATION_FORM_URLENCODED_VALUE;
import static org.springframework.security.web.servlet.util.matcher.PathPatternRequestMatcher.pathPattern;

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
import org.springframework.security.web.util.matcher.RequestMatcher;
import org.springframework.stereotype.Component;
import org.springframework.util.StringUtils;
import org.springframework.web.filter.OncePerRequestFilter;

/**
 * Carries out a form once, however often a double click sends it. A repeat does nothing, and is redirected to where the
 * first request led. The record is in the database, since the two requests may reach different nodes.
 *
 * <p>Only a session's latest form can be repeated, so "lock, unlock, lock" is three actions. JSON, uploads and the API
 * are left alone, since the fields do not say all that such a request holds.
 */
@Component
class RepeatedForms extends OncePerRequestFilter {

    /** Also the longest wait for a first request whose node has died. */
    private static final Duration KEPT = Duration.ofMinutes(1);

    private static final RequestMatcher API = pathPattern("/api/**");

    private final JdbcClient database;

    RepeatedForms(JdbcClient database) {
        this.database = database;
    }

    @Override
    protected boolean shouldNotFilter(HttpServletRequest request) {
        return request.getDispatcherType() != DispatcherType.REQUEST
                || !request.getMethod().equals("POST")
                || !StringUtils.startsWithIgnoreCase(request.getContentType(), APPLICATION_FORM_URLENCODED_VALUE)
                || API.matches(request)
                || request.getParameter("_csrf") == null
                || request.getSession(false) == null;
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        String browser = hash(request.getSession().getId());
        String form = hash(browser + contentOf(request));
        while (!isFirst(form, browser)) {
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

    private boolean isFirst(String form, String browser) {
        OffsetDateTime now = OffsetDateTime.now(ZoneOffset.UTC);
        database.sql("delete from sent_forms where sent_at < ? or browser = ? and id <> ? and led_to is not null")
                .params(now.minus(KEPT), browser, form)
                .update();
        try {
            database.sql("insert into sent_forms (id, browser, sent_at) values (?, ?, ?)")
                    .params(form, browser, now)
                    .update();
            return true;
        } catch (DuplicateKeyException repeated) {
            return false;
        }
    }

    /**
     * Spring Security masks the CSRF token anew for each page. So two requests have the same fields only if they come
     * from one page, with nothing changed between them.
     */
    private static String contentOf(HttpServletRequest request) {
        StringJoiner form = new StringJoiner("&").add(request.getRequestURI());
        request.getParameterMap().forEach((name, values) -> {
            if (!name.equals("password")) {
                form.add(URLEncoder.encode(name + "=" + String.join(",", values), UTF_8));
            }
        });
        return form.toString();
    }

    private static String hash(String text) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)));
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
