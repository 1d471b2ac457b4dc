package dev.gate.spring.internal.guard.session;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.RSASSASigner;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jose.jwk.gen.RSAKeyGenerator;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Instant;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import org.springframework.security.oauth2.client.registration.ClientRegistration;
import org.springframework.security.oauth2.core.AuthenticationMethod;
import org.springframework.security.oauth2.core.AuthorizationGrantType;
import org.springframework.web.util.UriComponentsBuilder;

/** A provider of OAuth2 and OpenID Connect on loopback, which vouches for whomever a test names. */
final class IdentityProvider implements AutoCloseable {

    private static final String CLIENT = "site";

    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    private final RSAKey key = new RSAKeyGenerator(2048).generate();
    private final Map<String, String> idTokens = new ConcurrentHashMap<>();
    private final Map<String, String> subjects = new ConcurrentHashMap<>();

    IdentityProvider() throws IOException, JOSEException {
        serve("/keys", form -> new JWKSet(key.toPublicJWK()).toString());
        serve("/token", form -> {
            String code = parameter("?" + form, "code");
            return "{\"access_token\": \"%s\", \"token_type\": \"Bearer\", \"id_token\": \"%s\"}"
                    .formatted(code, idTokens.remove(code));
        });
        serve("/user", form -> "{\"sub\": \"%s\"}".formatted(subjects.remove(parameter("?" + form, "access_token"))));
        server.start();
    }

    private void serve(String path, UnaryOperator<String> answer) {
        server.createContext(path, exchange -> {
            String form = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
            byte[] body = answer.apply(form).getBytes(UTF_8);
            exchange.getResponseHeaders().set("Content-Type", "application/json");
            exchange.sendResponseHeaders(200, body.length);
            exchange.getResponseBody().write(body);
            exchange.close();
        });
    }

    private String address() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    ClientRegistration registration(String id, String scope) {
        return ClientRegistration.withRegistrationId(id)
                .clientId(CLIENT)
                .clientSecret("secret")
                .scope(scope)
                .authorizationGrantType(AuthorizationGrantType.AUTHORIZATION_CODE)
                .redirectUri("{baseUrl}/login/oauth2/code/" + id)
                .issuerUri(address())
                .authorizationUri(address() + "/authorize")
                .tokenUri(address() + "/token")
                .jwkSetUri(address() + "/keys")
                .userInfoUri(address() + "/user")
                .userInfoAuthenticationMethod(AuthenticationMethod.FORM)
                .userNameAttributeName("sub")
                .build();
    }

    /** The path to which the provider sends the browser back, once the subject has signed in there. */
    String approve(String authorizationUrl, String subject) {
        String code = UUID.randomUUID().toString();
        subjects.put(code, subject);
        idTokens.put(code, sign(subject, "nonce", parameter(authorizationUrl, "nonce")));
        return URI.create(parameter(authorizationUrl, "redirect_uri")).getPath() + "?code=" + code + "&state="
                + parameter(authorizationUrl, "state");
    }

    String logoutToken(String subject) {
        return sign(subject, "events", Map.of("http://schemas.openid.net/event/backchannel-logout", Map.of()));
    }

    private String sign(String subject, String claim, Object value) {
        long now = Instant.now().getEpochSecond();
        SignedJWT token = new SignedJWT(
                new JWSHeader(JWSAlgorithm.RS256),
                new JWTClaimsSet.Builder()
                        .issuer(address())
                        .audience(CLIENT)
                        .subject(subject)
                        .jwtID(UUID.randomUUID().toString())
                        .claim("iat", now)
                        .claim("exp", now + 600)
                        .claim(claim, value)
                        .build());
        try {
            token.sign(new RSASSASigner(key));
        } catch (JOSEException e) {
            throw new IllegalStateException(e);
        }
        return token.serialize();
    }

    private static String parameter(String url, String name) {
        return UriComponentsBuilder.fromUriString(url).build().getQueryParams().getFirst(name);
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
