package dev.gate.spring.internal.graphql;

import dev.gate.spring.support.Client;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.springframework.boot.json.JsonParserFactory;
import org.springframework.boot.json.JsonWriter;

/** Sends GraphQL over HTTP, and sums up the answer as its errors, or else its data. */
record Caller(Client client) {

    static final String NOT_YOURS = "FORBIDDEN It is not yours. note.foreign";
    static final String SIGN_IN = "UNAUTHORIZED Sign in to do this.";
    static final String NOT_FOUND = "NOT_FOUND There is nothing at this address.";

    String query(String fields) {
        return summary(body("{ " + fields + " }"));
    }

    String mutate(String fields) {
        return summary(body("mutation { " + fields + " }"));
    }

    /** The events of a stream that ends. */
    List<String> subscribe(String fields) {
        return new Caller(client.accept("text/event-stream"))
                .body("subscription { " + fields + " }")
                .lines()
                .filter(line -> line.matches("data: ?\\{.*"))
                .map(line -> summary(line.substring("data:".length())))
                .toList();
    }

    String body(String document) {
        String request = JsonWriter.standard().writeToString(Map.of("query", document));
        return client.send("POST", "/graphql", "application/json", request).body();
    }

    private static String summary(String body) {
        Map<String, Object> answer = JsonParserFactory.getJsonParser().parseMap(body);
        if (answer.get("errors") instanceof List<?> errors) {
            return errors.stream().map(Caller::summary).distinct().collect(Collectors.joining("; "));
        }
        return String.valueOf(
                ((Map<?, ?>) answer.get("data")).values().iterator().next());
    }

    private static String summary(Object error) {
        Map<?, ?> members = (Map<?, ?>) error;
        Map<?, ?> extensions = (Map<?, ?>) members.get("extensions");
        return extensions.get("classification") + " " + members.get("message")
                + (extensions.containsKey("code") ? " " + extensions.get("code") : "");
    }
}
