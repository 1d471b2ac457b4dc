package dev.gate.spring.internal.guard.token;

import dev.gate.spring.internal.guard.chains.UnreadableFormException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.net.URLDecoder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.Enumeration;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringTokenizer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.core.env.Environment;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;
import org.springframework.util.StringUtils;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.util.unit.DataSize;

/**
 * Gives the fields of a posted form as parameters. A container gives either the body or its fields, and a body that is
 * put together from fields would fail a signature. A form that cannot be read fails only those who ask for a parameter.
 */
final class FormRequest extends HttpServletRequestWrapper {

    /** The most bytes and fields of a form, which are those that the application allows its container. */
    record Limits(int bytes, int fields) {

        static Limits of(Environment environment) {
            Binder settings = Binder.get(environment);
            long bytes = settings.bind("server.tomcat.max-http-form-post-size", DataSize.class)
                    .orElse(DataSize.ofMegabytes(2))
                    .toBytes();
            int fields = settings.bind("server.tomcat.max-parameter-count", Integer.class)
                    .orElse(10_000);
            return new Limits(orUnlimited(bytes), orUnlimited(fields));
        }

        private static int orUnlimited(long limit) {
            return (int) Math.min(limit < 0 ? Long.MAX_VALUE : limit, Integer.MAX_VALUE - 1);
        }
    }

    private final Supplier<MultiValueMap<String, String>> query;
    private final Supplier<MultiValueMap<String, String>> form;

    FormRequest(HttpServletRequest request, byte[] body, Limits limits) {
        super(request);
        String queryString = Objects.requireNonNullElse(request.getQueryString(), "");
        Charset charset = charsetOf(request);
        this.query = SingletonSupplier.of(() -> parse(queryString, StandardCharsets.UTF_8, limits));
        this.form = SingletonSupplier.of(() -> {
            if (body.length > limits.bytes()) {
                throw new UnreadableFormException(413, "The form is too large.");
            }
            return parse(new String(body, charset), charset, limits);
        });
    }

    private static Charset charsetOf(HttpServletRequest request) {
        try {
            return Charset.forName(request.getCharacterEncoding());
        } catch (IllegalArgumentException noneOrUnknown) {
            return StandardCharsets.UTF_8;
        }
    }

    private static MultiValueMap<String, String> parse(String text, Charset charset, Limits limits) {
        StringTokenizer pairs = new StringTokenizer(text, "&");
        if (pairs.countTokens() > limits.fields()) {
            throw new UnreadableFormException(400, "The form has too many fields.");
        }
        MultiValueMap<String, String> fields = new LinkedMultiValueMap<>();
        try {
            while (pairs.hasMoreTokens()) {
                String[] pair = pairs.nextToken().split("=", 2);
                fields.add(
                        URLDecoder.decode(pair[0], charset),
                        pair.length == 1 ? "" : URLDecoder.decode(pair[1], charset));
            }
        } catch (IllegalArgumentException quotesTheField) {
            throw new UnreadableFormException(400, "The form has a malformed escape.");
        }
        fields.remove("");
        return fields;
    }

    @Override
    public String @Nullable [] getParameterValues(String name) {
        String[] known = super.getParameterValues(name);
        List<String> posted = form.get().get(name);
        // MockMvc, and a filter that has kept the body, give both the body and its fields.
        if (posted == null
                || (known != null
                        && known.length
                                > query.get().getOrDefault(name, List.of()).size())) {
            return known;
        }
        return StringUtils.concatenateStringArrays(known, posted.toArray(String[]::new));
    }

    @Override
    public @Nullable String getParameter(String name) {
        String[] values = getParameterValues(name);
        return values == null || values.length == 0 ? null : values[0];
    }

    @Override
    public Enumeration<String> getParameterNames() {
        return Collections.enumeration(getParameterMap().keySet());
    }

    @Override
    public Map<String, String[]> getParameterMap() {
        Set<String> names = new LinkedHashSet<>(super.getParameterMap().keySet());
        names.addAll(form.get().keySet());
        Map<String, String[]> all = new LinkedHashMap<>();
        names.forEach(name -> all.put(name, Objects.requireNonNull(getParameterValues(name))));
        return Collections.unmodifiableMap(all);
    }
}
