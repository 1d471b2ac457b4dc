package dev.gate.spring.internal.guard.throttle;

import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells which addresses count as one client. Behind a proxy an address is any text, with or without a port. */
final class Networks {

    private static final Pattern IPV4 = Pattern.compile("(\\d{1,3}(?:\\.\\d{1,3}){3})(?::\\d+)?");
    private static final Pattern IPV6 = Pattern.compile("\\[?([\\p{XDigit}:.]{2,45})(?:%[^]]*)?(?:](?::\\d+)?)?");
    private static final int IPV6_NETWORK_BYTES = 8;

    private Networks() {}

    /** An IPv4 address, the /64 of an IPv6 address, or else the text itself. */
    static String of(String address) {
        Matcher ipv4 = IPV4.matcher(address);
        if (ipv4.matches()) {
            return ipv4.group(1);
        }
        Matcher ipv6 = IPV6.matcher(address);
        if (!ipv6.matches() || !ipv6.group(1).contains(":")) {
            return address;
        }
        try {
            // What stands in brackets is an IPv6 literal or an error, and is never looked up as a name.
            InetAddress parsed = InetAddress.getByName("[" + ipv6.group(1) + "]");
            return parsed instanceof Inet4Address
                    ? parsed.getHostAddress()
                    : HexFormat.of().formatHex(parsed.getAddress(), 0, IPV6_NETWORK_BYTES) + "/64";
        } catch (UnknownHostException malformed) {
            return address;
        }
    }
}
