package dev.gate.sample.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.net.URI;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One caller on one HTTP/1.1 connection, with cookies and perhaps a token. The JDK's client would choose the
 * number of connections itself, and take more of the cores that it shares with the server.
 */
final class Connection implements AutoCloseable {

    private static final Pattern CSRF_TOKEN = Pattern.compile("name=\"_csrf\" value=\"([^\"]+)\"");
    private static final Pattern API_TOKEN = Pattern.compile("<pre id=\"token\">([^<]+)</pre>");
    private static final int LONGEST_WAIT_MILLIS = 300_000;

    record Answer(int status, String body) {}

    private final URI site;
    private final Socket socket;
    private final InputStream in;
    private final Map<String, String> cookies;
    private String token;

    Connection(URI site, String token) throws IOException {
        this(site, token, new ConcurrentHashMap<>());
    }

    private Connection(URI site, String token, Map<String, String> cookies) throws IOException {
        this.cookies = cookies;
        this.site = site;
        this.token = token;
        this.socket = new Socket(site.getHost(), site.getPort());
        socket.setTcpNoDelay(true);
        socket.setSoTimeout(LONGEST_WAIT_MILLIS);
        this.in = new BufferedInputStream(socket.getInputStream());
    }

    /** A new connection of the same browser: each sees the cookies that the other gets. */
    Connection another() throws IOException {
        return new Connection(site, token, cookies);
    }

    /** Another browser, with the cookies that this one has now. */
    Connection copy() throws IOException {
        return new Connection(site, token, new ConcurrentHashMap<>(cookies));
    }

    /** As closing the browser does. */
    void dropSession() {
        cookies.remove("JSESSIONID");
    }

    void signIn(String loginPage, String email) throws IOException {
        submit(loginPage, loginPage, "&password=password&username=" + email);
    }

    void signInRemembered(String email) throws IOException {
        submit("/login", "/login", "&remember=on&password=password&username=" + email);
    }

    String createToken() throws IOException {
        submit("/account/token", "/account/token", "");
        token = find(API_TOKEN, "/account/token");
        return token;
    }

    private void submit(String page, String action, String fields) throws IOException {
        post(action, csrfField(page) + fields);
    }

    String csrfField(String page) throws IOException {
        return "_csrf=" + find(CSRF_TOKEN, page);
    }

    Answer post(String action, String fields) throws IOException {
        return send("POST", action, "application/x-www-form-urlencoded", fields);
    }

    private String find(Pattern wanted, String page) throws IOException {
        Matcher found = wanted.matcher(get(page).body());
        if (!found.find()) {
            throw new IllegalStateException(page + " has nothing like " + wanted);
        }
        return found.group(1);
    }

    Answer get(String path) throws IOException {
        return send("GET", path, null, null);
    }

    /** Leaves a guest's request open, until {@link #finishRequest}. */
    void beginRequest() throws IOException {
        socket.getOutputStream().write("GET /posts/1 HTTP/1.1\r\n".getBytes(UTF_8));
    }

    void finishRequest() throws IOException {
        socket.getOutputStream().write(("Host: " + site.getAuthority() + "\r\n\r\n").getBytes(UTF_8));
        answer();
    }

    /** The API gets the token, and pages get the cookies. */
    Answer send(String method, String path, String contentType, String body) throws IOException {
        StringBuilder request = new StringBuilder(method + " " + path + " HTTP/1.1\r\nHost: " + site.getAuthority());
        boolean api = path.startsWith("/api/");
        request.append("\r\nAccept: ").append(api ? "application/json" : "text/html");
        if (api && token != null) {
            request.append("\r\nAuthorization: Bearer ").append(token);
        } else if (!api && !cookies.isEmpty()) {
            request.append("\r\nCookie: ").append(String.join("; ", cookies.values()));
        }
        if (body != null) {
            request.append("\r\nContent-Type: ").append(contentType);
            request.append("\r\nContent-Length: ").append(body.getBytes(UTF_8).length);
        }
        request.append("\r\n\r\n").append(body == null ? "" : body);
        socket.getOutputStream().write(request.toString().getBytes(UTF_8));
        return answer();
    }

    private Answer answer() throws IOException {
        int status = Integer.parseInt(line().substring(9, 12));
        int length = 0;
        boolean chunked = false;
        for (String header = line(); !header.isEmpty(); header = line()) {
            int colon = header.indexOf(':');
            String value = header.substring(colon + 1).trim();
            switch (header.substring(0, colon).toLowerCase(Locale.ROOT)) {
                case "content-length" -> length = Integer.parseInt(value);
                case "transfer-encoding" -> chunked = true;
                case "set-cookie" -> keep(value.substring(0, value.indexOf(';')));
                default -> {}
            }
        }
        return new Answer(status, chunked ? chunks() : new String(in.readNBytes(length), UTF_8));
    }

    private void keep(String cookie) {
        cookies.compute(
                cookie.substring(0, cookie.indexOf('=')), (name, old) -> cookie.equals(name + "=") ? null : cookie);
    }

    private String chunks() throws IOException {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        int length;
        do {
            length = Integer.parseInt(line(), 16);
            body.writeBytes(in.readNBytes(length));
            line();
        } while (length > 0);
        return body.toString(UTF_8);
    }

    private String line() throws IOException {
        StringBuilder line = new StringBuilder();
        for (int next = in.read(); next != '\n'; next = in.read()) {
            if (next < 0) {
                throw new EOFException("The sample closed the connection.");
            }
            line.append((char) next);
        }
        return line.toString().stripTrailing();
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
