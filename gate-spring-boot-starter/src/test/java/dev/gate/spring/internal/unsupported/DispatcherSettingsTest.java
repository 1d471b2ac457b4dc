package dev.gate.spring.internal.unsupported;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.springframework.web.servlet.DispatcherServlet;

class DispatcherSettingsTest {

    @Test
    void followsTheSetter() {
        var servlet = new DispatcherServlet();
        assertThat(DispatcherSettings.detectsAllHandlerAdapters(servlet)).isTrue();

        servlet.setDetectAllHandlerAdapters(false);
        assertThat(DispatcherSettings.detectsAllHandlerAdapters(servlet)).isFalse();
    }
}
