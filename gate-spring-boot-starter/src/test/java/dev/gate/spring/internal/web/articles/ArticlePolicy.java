package dev.gate.spring.internal.web.articles;

import dev.gate.Decision;
import dev.gate.spring.Policy;
import dev.gate.spring.fixture.Member;
import org.jspecify.annotations.Nullable;

@Policy(Article.class)
class ArticlePolicy {
    public boolean viewAny(Member member) {
        return true;
    }

    public boolean create(Member member) {
        return member.admin();
    }

    public Decision view(@Nullable Member member, Article article) {
        return !article.isHidden() || (member != null && owns(member, article))
                ? Decision.allow()
                : Decision.denyAsNotFound();
    }

    public boolean update(Member member, Article article) {
        return owns(member, article);
    }

    public boolean delete(Member member, Article article) {
        return member.admin() && !article.isHidden();
    }

    public boolean publish(Member member, Article article) {
        return owns(member, article);
    }

    public boolean retitle(Member member, Article article, Edit edit) {
        return owns(member, article) && !"reserved".equals(edit.title());
    }

    public boolean replace(Member member, Article article, Article other) {
        return owns(member, article);
    }

    private static boolean owns(Member member, Article article) {
        return member.name().equals(article.getAuthor());
    }
}
