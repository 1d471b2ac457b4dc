package dev.gate.spring.internal.openapi;

import static org.assertj.core.api.Assertions.assertThat;

import com.jayway.jsonpath.JsonPath;
import dev.gate.spring.support.Client;
import dev.gate.spring.support.TestApp;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** An OpenAPI document, as an application serves it. An operation is named as in {@code get /books}. */
@SuppressWarnings("TypeParameterUnusedInFormals") // As in JsonPath.
record Document(String json) {

    static Document of(TestApp app, String path) {
        Client.Response response = app.client().get(path);
        assertThat(response.status()).as(response.body()).isEqualTo(200);
        return new Document(response.body());
    }

    <T> T read(String path) {
        return JsonPath.read(json, path);
    }

    Map<String, Object> operation(String name) {
        return in(name, "");
    }

    <T> T in(String operation, String path) {
        String[] parts = operation.split(" ", 2);
        return read("$.paths['" + parts[1] + "']." + parts[0] + path);
    }

    Map<String, Object> responses(String operation) {
        return in(operation, ".responses");
    }

    Object abilities(String operation) {
        return operation(operation).get("x-abilities");
    }

    /** Each parameter's type, under its place and name. */
    Map<String, String> parameters(String operation) {
        Map<String, String> types = new LinkedHashMap<>();
        for (Object each : (List<?>) operation(operation).getOrDefault("parameters", List.of())) {
            Map<?, ?> parameter = (Map<?, ?>) each;
            String name = parameter.get("in") + " " + parameter.get("name");
            assertThat(types.put(name, typeOf(parameter.get("schema")))).isNull();
        }
        return types;
    }

    /** The type of each property of the object at a path. */
    Map<String, String> properties(String path) {
        Map<String, String> types = new LinkedHashMap<>();
        this.<Map<String, Object>>read(path + ".properties").forEach((name, schema) -> types.put(name, typeOf(schema)));
        return types;
    }

    private static String typeOf(Object described) {
        Map<?, ?> schema = (Map<?, ?>) described;
        if (schema.containsKey("items")) {
            return typeOf(schema.get("items")) + "[]";
        }
        Object type = schema.containsKey("format") ? schema.get("format") : schema.get("type");
        return String.valueOf(schema.containsKey("$ref") ? schema.get("$ref") : type)
                .replaceFirst(".*/", "");
    }
}
