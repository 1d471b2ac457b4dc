package dev.gate.spring.internal.queries;

import static dev.gate.Condition.where;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.Condition;
import dev.gate.spring.internal.queries.Models.Article;
import dev.gate.spring.jpa.GateSpecifications;
import dev.gate.spring.support.Database;
import jakarta.persistence.EntityManager;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.data.jpa.repository.support.SimpleJpaRepository;

class OperandsTest {

    /** MySQL takes a long decimal for a double, which would equal its neighbours too. */
    @Test
    void decimalReachesTheDatabaseWithoutItsTrailingZeros() {
        BigDecimal padded = new BigDecimal("1.25").setScale(200);
        try (Store store = new Store(
                        Database.Kind.H2.create(),
                        Map.of("hibernate.criteria.value_handling_mode", "inline"),
                        Models.class,
                        none -> {});
                EntityManager manager = store.entities.createEntityManager()) {
            var articles = new SimpleJpaRepository<Article, Long>(Article.class, manager);

            for (Condition<Article> condition : List.of(
                    where(Article::getPrice).is(padded),
                    where(Article::getPrice).atMost(padded))) {
                assertThat(store.statements.during(() -> articles.count(GateSpecifications.<Article>of(condition))))
                        .singleElement()
                        .asString()
                        .containsPattern("price<?=1\\.25\\b");
            }
        }
    }
}
