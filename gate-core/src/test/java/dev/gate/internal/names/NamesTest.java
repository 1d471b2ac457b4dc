package dev.gate.internal.names;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NamesTest {

    @ParameterizedTest
    @CsvSource({"view-any,viewAny", "a-b-c,aBC", "list-items,listItems", "level-2,level2", "post.edit-own,post.editOwn"
    })
    void dashBetweenWordsBecomesACapital(String dashed, String camel) {
        assertThat(Names.camel(dashed)).isEqualTo(camel);
    }

    @ParameterizedTest
    @CsvSource({"viewAny", "view_any", "-view", "view-", "view--any", "tier1-2", "-"})
    void anyOtherNameStaysAsItIs(String name) {
        assertThat(Names.camel(name)).isEqualTo(name);
    }

    @Test
    void nameThatACallbackSeesCanBeAskedAgain() {
        Random random = new Random(1);
        for (int i = 0; i < 10_000; i++) {
            StringBuilder name = new StringBuilder();
            random.ints(random.nextInt(8), 0, 7).forEach(at -> name.append("aB1--.é".charAt(at)));
            String seen = Names.camel(name.toString());

            assertThat(Names.camel(seen)).as("%s", name).isEqualTo(seen);
        }
    }

    @Test
    void nearestNameIsOfferedOnlyForASlip() {
        List<String> known = List.of("create", "update", "viewAny");

        assertThat(Names.nearest("updat", known)).contains("update");
        assertThat(Names.nearest("VIEWANY", known)).contains("viewAny");
        assertThat(Names.nearest("publish", known)).isEmpty();
    }

    @Test
    void quotedTextStaysOnOneLineAndInsideItsQuotes() {
        assertThat(Names.quote("a\"\\\n\r\u2028b")).isEqualTo("\"a\\\"\\\\\\n\\u000d\\u2028b\"");
    }

    @ParameterizedTest
    @CsvSource({"viewAny,view-any", "update,update", "Update,Update"})
    void capitalWithinANameBecomesADash(String camel, String dashed) {
        assertThat(Names.kebab(camel)).isEqualTo(dashed);
    }

    @Test
    void slipIsAtMostTwoEditsOfAShortNameAndNeverTheNameItself() {
        List<String> known = List.of("view");

        assertThat(Names.nearest("vi", known)).contains("view");
        assertThat(Names.nearest("vixyz", known)).isEmpty();
        assertThat(Names.nearest("view", known)).isEmpty();
    }

    @Test
    void anonymousClassGoesByItsNameWithoutThePackage() {
        assertThat(Names.of(new Object() {}.getClass())).isEqualTo("NamesTest$1");
    }
}
