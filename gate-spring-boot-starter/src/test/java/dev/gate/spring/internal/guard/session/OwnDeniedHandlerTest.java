package dev.gate.spring.internal.guard.session;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class OwnDeniedHandlerTest extends DeviceTests {

    @Test
    void applicationsHandlerForAnyRequestIsNotReplaced() {
        assertThat(browser.client().send("POST", "/hand/me").status()).isEqualTo(418);
    }
}
