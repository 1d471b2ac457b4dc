package dev.gate.boot3;

import java.util.regex.Pattern;
import org.springframework.boot.autoconfigure.AutoConfigurationImportFilter;
import org.springframework.boot.autoconfigure.AutoConfigurationMetadata;

/**
 * Leaves out the auto-configuration of libraries that the tests set up by hand. Boot 4 has it in modules that the tests
 * do without. Boot 3 has it all in one jar, and would export every test's repositories and move its sessions.
 */
public final class AbsentModules implements AutoConfigurationImportFilter {

    private static final Pattern ABSENT = Pattern.compile("org\\.springframework\\.boot\\.(actuate\\.)?autoconfigure\\."
            + "(data\\.(redis|rest|r2dbc)|r2dbc|hateoas|session|thymeleaf|web\\.reactive\\.function\\.client|"
            + "http\\.client\\.reactive)\\..*");

    @Override
    public boolean[] match(String[] candidates, AutoConfigurationMetadata metadata) {
        boolean[] kept = new boolean[candidates.length];
        for (int i = 0; i < candidates.length; i++) {
            // Null is a candidate that an earlier filter has dropped.
            kept[i] = candidates[i] == null || !ABSENT.matcher(candidates[i]).matches();
        }
        return kept;
    }
}
