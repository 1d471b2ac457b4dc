package dev.gate.spring.internal.queries;

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import org.hibernate.dialect.Dialect;
import org.hibernate.dialect.H2Dialect;
import org.hibernate.dialect.MySQLDialect;
import org.hibernate.dialect.PostgreSQLDialect;
import org.jspecify.annotations.Nullable;

/**
 * Where a database's comparisons differ from Java's.
 *
 * @param exactText SQL for a column's text as it is loaded, in a form that no collation blurs: see {@link #exactForm}
 * @param secondDigits the finest fraction of a second that it stores
 */
record Vendor(Family family, @Nullable String exactText, int secondDigits) {

    enum Family {
        H2,
        POSTGRES,
        MYSQL,
        OTHER
    }

    static Vendor of(Dialect dialect) {
        if (dialect instanceof H2Dialect) {
            return new Vendor(Family.H2, "lower(rawtohex(stringtoutf8(?)))", 9);
        }
        if (dialect instanceof PostgreSQLDialect) {
            // Unlike a cast, concat keeps the padding of a char(n).
            return new Vendor(Family.POSTGRES, "(concat(?) collate \"C\")", 6);
        }
        if (dialect instanceof MySQLDialect) {
            return new Vendor(Family.MYSQL, "lower(hex(convert(? using utf8mb4)))", 6);
        }
        return new Vendor(Family.OTHER, null, dialect.getDefaultTimestampPrecision());
    }

    boolean known() {
        return family != Family.OTHER;
    }

    /** What {@link #exactText} gives for this text: the text itself on PostgreSQL, and else its UTF-8 in hex. */
    String exactForm(String text) {
        return family == Family.POSTGRES ? text : HexFormat.of().formatHex(text.getBytes(StandardCharsets.UTF_8));
    }

    /** Whether {@code =} may ignore case, accents or trailing spaces under the default collation. */
    boolean blursText() {
        return family != Family.POSTGRES;
    }

    /** Drivers send half a surrogate pair as a question mark, and PostgreSQL fails on a NUL. */
    boolean canStore(String text) {
        return family == Family.H2
                || (StandardCharsets.UTF_8.newEncoder().canEncode(text)
                        && (family != Family.POSTGRES || text.indexOf('\0') < 0));
    }
}
