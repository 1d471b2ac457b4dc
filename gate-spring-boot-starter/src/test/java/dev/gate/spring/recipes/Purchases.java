package dev.gate.spring.recipes;

import dev.gate.spring.Ability;
import org.springframework.cache.annotation.CacheEvict;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.event.TransactionPhase;
import org.springframework.transaction.event.TransactionalEventListener;

@Service
class Purchases {
    record Changed(Long userId, Long postId) {}

    private final JdbcClient jdbc;
    private final ApplicationEventPublisher events;

    Purchases(JdbcClient jdbc, ApplicationEventPublisher events) {
        this.jdbc = jdbc;
        this.events = events;
    }

    @Ability("download")
    @Cacheable(cacheNames = "downloads", key = "{#user.id, #post.id}")
    public boolean mayDownload(User user, Post post) {
        String sql = "select count(*) from purchases where user_id = ? and post_id = ?";
        return jdbc.sql(sql)
                        .params(user.getId(), post.getId())
                        .query(Long.class)
                        .single()
                > 0;
    }

    public void buy(User user, Post post) {
        change("insert into purchases (user_id, post_id) values (?, ?)", user, post);
    }

    public void refund(User user, Post post) {
        change("delete from purchases where user_id = ? and post_id = ?", user, post);
    }

    private void change(String sql, User user, Post post) {
        jdbc.sql(sql).params(user.getId(), post.getId()).update();
        events.publishEvent(new Changed(user.getId(), post.getId()));
    }

    @TransactionalEventListener(phase = TransactionPhase.AFTER_COMPLETION, fallbackExecution = true)
    @CacheEvict(cacheNames = "downloads", key = "{#change.userId, #change.postId}")
    public void forget(Changed change) {}
}
