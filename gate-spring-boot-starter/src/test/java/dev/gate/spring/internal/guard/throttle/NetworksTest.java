package dev.gate.spring.internal.guard.throttle;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NetworksTest {

    @ParameterizedTest
    @CsvSource({
        "192.0.2.1, 192.0.2.1",
        "192.0.2.1:50123, 192.0.2.1",
        "::ffff:192.0.2.1, 192.0.2.1",
        "0:0:0:0:0:ffff:c000:201, 192.0.2.1",
        "2001:db8:0:1:2:3:4:5, 20010db800000001/64",
        "2001:DB8:0:1::9, 20010db800000001/64",
        "[2001:db8:0:1::9], 20010db800000001/64",
        "[2001:db8:0:1::9]:50123, 20010db800000001/64",
        "fe80::1%no-such-interface, fe80000000000000/64"
    })
    void spellingsOfOneClientAreOne(String address, String network) {
        assertThat(Networks.of(address)).isEqualTo(network);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "localhost", "[localhost]", "unknown", "1:2:3", ":::"})
    void whatIsNoAddressStaysText(String text) {
        assertThat(Networks.of(text)).isEqualTo(text);
    }
}
