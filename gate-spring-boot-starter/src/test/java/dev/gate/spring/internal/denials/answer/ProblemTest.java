package dev.gate.spring.internal.denials.answer;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ProblemTest {

    @Test
    void jsonKeepsItsOrderAndEscapesMarkup() {
        Problem problem = new Problem(403, "Forbidden", "</p> \"\\\n\u2028\u2029", null, "/posts/1");

        assertThat(problem.toJson())
                .isEqualTo("{\"type\":\"about:blank\",\"title\":\"Forbidden\",\"status\":403,"
                        + "\"detail\":\"\\u003c/p\\u003e \\\"\\\\\\n\\u2028\\u2029\",\"instance\":\"/posts/1\"}");
    }
}
