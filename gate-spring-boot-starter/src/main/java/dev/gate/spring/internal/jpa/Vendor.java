package dev.gate.spring.internal.jpa;

import java.nio.charset.StandardCharsets;
import org.hibernate.dialect.AbstractTransactSQLDialect;
import org.hibernate.dialect.Dialect;
import org.hibernate.dialect.H2Dialect;
import org.hibernate.dialect.MySQLDialect;
import org.hibernate.dialect.PostgreSQLDialect;
import org.jspecify.annotations.Nullable;

/**
 * Where a database's comparisons differ from Java's.
 *
 * @param hexOfText SQL for a column's text as it is loaded, in UTF-8 and lower-case hex, which no collation blurs
 * @param secondDigits the finest fraction of a second that it stores
 */
record Vendor(Family family, @Nullable String hexOfText, int secondDigits) {

    enum Family {
        H2,
        POSTGRES,
        MYSQL,
        SQL_SERVER,
        OTHER
    }

    static Vendor of(Dialect dialect) {
        if (dialect instanceof H2Dialect) {
            return new Vendor(Family.H2, "lower(rawtohex(stringtoutf8(?)))", 9);
        }
        if (dialect instanceof PostgreSQLDialect) {
            // Unlike a cast, concat keeps the padding of a char(n).
            return new Vendor(Family.POSTGRES, "encode(convert_to(concat(?),'UTF8'),'hex')", 6);
        }
        if (dialect instanceof MySQLDialect) {
            return new Vendor(Family.MYSQL, "lower(hex(convert(? using utf8mb4)))", 6);
        }
        return new Vendor(
                dialect instanceof AbstractTransactSQLDialect ? Family.SQL_SERVER : Family.OTHER,
                null,
                dialect.getDefaultTimestampPrecision());
    }

    /** Whether {@code =} may ignore case, accents or trailing spaces in a column that says nothing of it. */
    boolean blursText() {
        return family != Family.POSTGRES && family != Family.OTHER;
    }

    /** Drivers send half a surrogate pair as a question mark, and PostgreSQL fails on a NUL. */
    boolean canStore(String text) {
        return family == Family.H2
                || (StandardCharsets.UTF_8.newEncoder().canEncode(text)
                        && (family != Family.POSTGRES || text.indexOf('\0') < 0));
    }
}
