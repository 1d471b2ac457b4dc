package dev.gate.spring.internal.guard.session;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.jayway.jsonpath.JsonPath;
import dev.gate.spring.internal.guard.site.Browser;
import dev.gate.spring.support.Client.Response;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.MessageDigest;
import java.security.Signature;
import java.security.spec.ECGenParameterSpec;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;

/** An authenticator in software, with one P-256 key, and what a page's script does with it. */
final class Passkey {

    static final String SITE = "site.example";
    static final String ORIGIN = "https://" + SITE;

    private final KeyPair keys;
    private final byte[] id;
    private int uses;

    /** Registers a new key for the browser's user. */
    Passkey(Browser browser) throws GeneralSecurityException {
        KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
        generator.initialize(new ECGenParameterSpec("secp256r1"));
        keys = generator.generateKeyPair();
        byte[] encoded = keys.getPublic().getEncoded();
        id = sha256(encoded);
        // In CBOR, a COSE key with its two coordinates, inside an attestation of the format "none".
        byte[] data = join(
                authenticatorData(0x45),
                new byte[16],
                hex("0020"),
                id,
                hex("a5010203262001215820"),
                Arrays.copyOfRange(encoded, encoded.length - 64, encoded.length - 32),
                hex("225820"),
                Arrays.copyOfRange(encoded, encoded.length - 32, encoded.length));
        byte[] attestation = join(
                hex("a363666d74646e6f6e656761747453746d74a068617574684461746158"),
                new byte[] {(byte) data.length},
                data);
        String response =
                """
                "attestationObject": "%s", "clientDataJSON": "%s", "transports": ["internal"]""".formatted(text(attestation), text(clientData(browser, "create", "/webauthn/register/options")));
        String body = "{\"publicKey\": {\"label\": \"laptop\", \"credential\": " + credential(response) + "}}";
        assertThat(post(browser, "/webauthn/register", body).status()).isEqualTo(200);
    }

    Response signIn(Browser browser) throws GeneralSecurityException {
        byte[] client = clientData(browser, "get", "/webauthn/authenticate/options");
        byte[] data = authenticatorData(0x05);
        Signature signature = Signature.getInstance("SHA256withECDSA");
        signature.initSign(keys.getPrivate());
        signature.update(join(data, sha256(client)));
        String response = """
                "authenticatorData": "%s", "clientDataJSON": "%s", "signature": "%s\"""".formatted(text(data), text(client), text(signature.sign()));
        return post(browser, "/login/webauthn", credential(response));
    }

    private String credential(String response) {
        return """
                {"id": "%s", "rawId": "%s", "type": "public-key", "clientExtensionResults": {}, "response": {%s}}""".formatted(text(id), text(id), response);
    }

    private byte[] authenticatorData(int flags) throws GeneralSecurityException {
        return join(
                sha256(SITE.getBytes(UTF_8)),
                ByteBuffer.allocate(5).put((byte) flags).putInt(uses++).array());
    }

    private static byte[] clientData(Browser browser, String type, String optionsPath) {
        String challenge = JsonPath.read(post(browser, optionsPath, "").body(), "$.challenge");
        return "{\"type\": \"webauthn.%s\", \"challenge\": \"%s\", \"origin\": \"%s\"}"
                .formatted(type, challenge, ORIGIN)
                .getBytes(UTF_8);
    }

    private static Response post(Browser browser, String path, String json) {
        return browser.client()
                .accept("application/json")
                .header("X-CSRF-TOKEN", browser.read("/open/csrf"))
                .send("POST", path, "application/json", json);
    }

    private static byte[] sha256(byte[] bytes) throws GeneralSecurityException {
        return MessageDigest.getInstance("SHA-256").digest(bytes);
    }

    private static byte[] hex(String digits) {
        return HexFormat.of().parseHex(digits);
    }

    private static String text(byte[] bytes) {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
    }

    private static byte[] join(byte[]... parts) {
        ByteBuffer all = ByteBuffer.allocate(
                Arrays.stream(parts).mapToInt(part -> part.length).sum());
        Arrays.stream(parts).forEach(all::put);
        return all.array();
    }
}
