package dev.gate.spring.internal.unsupported;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.http.converter.StringHttpMessageConverter;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

class AdapterSettingsTest {

    @Test
    void subclassGetsTheSettingsOfEveryLevel() {
        var converter = new StringHttpMessageConverter();
        var stock = new RequestMappingHandlerAdapter();
        stock.setMessageConverters(List.of(converter));
        stock.setOrder(7);
        stock.setSupportedMethods("PUT");

        var copy = AdapterSettings.copy(stock, new RequestMappingHandlerAdapter() {});

        assertThat(copy.getMessageConverters()).containsExactly(converter);
        assertThat(copy.getOrder()).isEqualTo(7);
        assertThat(copy.getSupportedMethods()).containsExactly("PUT");
    }
}
