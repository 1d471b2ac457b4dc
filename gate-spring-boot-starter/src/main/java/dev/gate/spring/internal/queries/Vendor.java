package dev.gate.spring.internal.queries;

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import org.hibernate.dialect.Dialect;
import org.hibernate.dialect.H2Dialect;
import org.hibernate.dialect.MySQLDialect;
import org.hibernate.dialect.PostgreSQLDialect;

/** Where a database's comparisons differ from Java's. */
enum Vendor {
    H2,
    POSTGRES,
    MYSQL,
    OTHER;

    static Vendor of(Dialect dialect) {
        if (dialect instanceof H2Dialect) {
            return H2;
        }
        if (dialect instanceof PostgreSQLDialect) {
            return POSTGRES;
        }
        return dialect instanceof MySQLDialect ? MYSQL : OTHER;
    }

    boolean known() {
        return this != OTHER;
    }

    /** What {@link Column#exactText} gives for this text: the text itself on PostgreSQL, and else its UTF-8 in hex. */
    String exactForm(String text) {
        return this == POSTGRES ? text : HexFormat.of().formatHex(text.getBytes(StandardCharsets.UTF_8));
    }

    /** Whether {@code =} may ignore case, accents or trailing spaces under the default collation. */
    boolean blursText() {
        return this != POSTGRES;
    }

    /** Drivers send half a surrogate pair as a question mark, and PostgreSQL fails on a NUL. */
    boolean canStore(String text) {
        return this == H2
                || (StandardCharsets.UTF_8.newEncoder().canEncode(text)
                        && (this != POSTGRES || text.indexOf('\0') < 0));
    }
}
