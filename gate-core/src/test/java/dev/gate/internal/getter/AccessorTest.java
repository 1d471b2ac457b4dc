package dev.gate.internal.getter;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.Getter;
import java.security.Principal;
import org.junit.jupiter.api.Test;

/** A query compares the property that this names. {@code Condition.where} would read each reference only once. */
class AccessorTest {

    record Node(boolean isRoot) {

        boolean isLeaf() {
            return true;
        }
    }

    static class Base {

        public int getSize() {
            return 0;
        }
    }

    static class Link extends Base {

        public String getSize(String unit) {
            return unit;
        }

        public String getAuthorId() {
            return "";
        }

        public boolean isLocked() {
            return true;
        }

        public String getURL() {
            return "";
        }

        public int getX() {
            return 0;
        }

        public int get() {
            return 0;
        }

        public String issuer() {
            return "";
        }

        public String title() {
            return "";
        }
    }

    private static <T> Accessor read(Getter<T, ?> getter) {
        return Accessor.of(getter);
    }

    @Test
    void getterOfABeanNamesItsProperty() {
        assertThat(read(Link::getAuthorId).name()).isEqualTo("authorId");
        assertThat(read(Link::isLocked).name()).isEqualTo("locked");
        assertThat(read(Link::getURL).name()).isEqualTo("URL");
        assertThat(read(Link::getX).name()).isEqualTo("x");
        assertThat(read(Principal::getName).name()).isEqualTo("name");
    }

    @Test
    void anyOtherMethodKeepsItsName() {
        assertThat(read(Link::get).name()).isEqualTo("get");
        assertThat(read(Link::issuer).name()).isEqualTo("issuer");
        assertThat(read(Link::title).name()).isEqualTo("title");
    }

    @Test
    void onlyAComponentOfARecordKeepsItsPrefix() {
        assertThat(read(Node::isRoot).name()).isEqualTo("isRoot");
        assertThat(read(Node::isLeaf).name()).isEqualTo("leaf");
    }

    @Test
    void overloadThatTakesAnArgumentIsNotTakenForTheGetter() {
        assertThat(AccessorTest.<Link>read(Link::getSize).type()).isEqualTo(Integer.class);
    }
}
