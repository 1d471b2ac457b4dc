package dev.gate.internal.invoke;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.Test;

class SignaturesTest {

    @Target(ElementType.PARAMETER)
    @Retention(RetentionPolicy.RUNTIME)
    @interface Nullable {}

    interface Handler {

        void handle(String plain, @Nullable String onParameter, @org.jspecify.annotations.Nullable String onType);
    }

    @Test
    void parameterIsNullableOnlyIfItOrItsTypeSaysSo() {
        assertThat(Handler.class.getDeclaredMethods()[0].getParameters())
                .extracting(Signatures::isNullable)
                .containsExactly(false, true, true);
    }
}
