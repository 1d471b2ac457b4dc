package dev.gate.spring.internal.repositories;

import dev.gate.spring.internal.repositories.Tenants.Issue;
import dev.gate.spring.internal.repositories.Tenants.Status;
import dev.gate.spring.jpa.Scoped;
import dev.gate.spring.jpa.Unscoped;
import jakarta.persistence.LockModeType;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.context.annotation.Primary;
import org.springframework.data.domain.Limit;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.ScrollPosition;
import org.springframework.data.domain.Slice;
import org.springframework.data.domain.Sort;
import org.springframework.data.domain.Window;
import org.springframework.data.jpa.repository.EntityGraph;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.JpaSpecificationExecutor;
import org.springframework.data.jpa.repository.Lock;
import org.springframework.data.jpa.repository.Modifying;
import org.springframework.data.jpa.repository.Query;
import org.springframework.transaction.annotation.Transactional;

/** A method of each kind that Spring Data has. */
@Scoped
@Primary
interface Issues extends JpaRepository<Issue, Long>, JpaSpecificationExecutor<Issue> {

    List<Issue> findByStatus(Status status);

    Page<Issue> findByStatus(Status status, Pageable page);

    Slice<Issue> findSliceByTitleOrBody(String title, String body, Pageable page);

    Optional<Issue> findFirstByOrderByIdDesc();

    long countByTitle(String title);

    boolean existsByTitle(String title);

    Stream<Issue> streamByStatus(Status status);

    Window<Issue> findByOrderById(ScrollPosition position, Limit limit);

    List<Headline> findHeadlinesByStatus(Status status);

    <T> List<T> findByTitle(String title, Class<T> type);

    @EntityGraph(attributePaths = {"project", "tags"})
    List<Issue> findByProjectName(String name);

    @Lock(LockModeType.PESSIMISTIC_WRITE)
    Optional<Issue> findLockedById(Long id);

    @Transactional
    long deleteByStatus(Status status);

    List<Issue> findFrozen();

    List<Issue> findNamed(String title);

    Page<Issue> findNamed(String title, Pageable page);

    @Query("select i from Issue i where i.title like :text or i.body like :text")
    List<Issue> search(String text, Sort sort);

    @Query("select i from #{#entityName} i where i.title like %?1% or i.body = ?2 or i.id in ?3")
    Page<Issue> search(String text, String body, Collection<Long> ids, Pageable page);

    @Query(value = "from Issue where title = :#{#probe.title}", countQuery = "select count(*) from Issue")
    Page<Issue> like(Issue probe, Pageable page);

    @Query("select i.id as id, upper(i.title) as title from Issue i order by title desc")
    List<Headline> headlines();

    @Query("select i.title as title, i.title as body, i.id as id from Issue i where i.id = :id")
    Optional<Texts> texts(Long id);

    @Query("select i.status, count(i) from Issue i group by 1 having count(i) > 0 order by 1")
    List<Object[]> countsByStatus();

    @Query("select new dev.gate.spring.internal.repositories.Issues$Summary(i.id, i.title) from Issue i")
    List<Summary> summaries();

    @Query("select i from Issue i join fetch i.project p where exists (select 1 from Task t where t.project = p)")
    List<Issue> withTasks();

    @Query("select i.id from Issue i where i.id = (select max(j.id) from Issue j)")
    List<Long> last();

    @Query("select b.id from Issue a, Issue b where a.id = 1 and a.title = b.title")
    List<Long> namesakes();

    @Query("select i.id from Issue i join Project p on p.orgId = i.orgId where p.name in ('one', 'two')")
    List<Long> besideAProject();

    @Query("select i.id from Issue i where i.title = 'a' union select j.id from Issue j where j.title = 'b'")
    List<Long> union();

    @Query("select i.id, i.body from Issue i order by 1")
    List<Object[]> byFirst();

    @Query("select i.id, i.body from Issue i order by 2")
    List<Object[]> bySecond();

    @Query("select i.id as id, upper(i.title) as big from Issue i where i.id = 1")
    Map<String, Object> asMap();

    @Query("select gate_rows.id from Issue gate_rows")
    List<Long> underGatesAlias();

    @Query("select t.id from (select i.id as id from Issue i) t")
    List<Long> derived();

    @Query("with mine as (select i.id as id from Issue i) select r.id from mine r")
    List<Long> common();

    @Query("""
            select coalesce((select count(*) from Issue a), 0)
                + 10 * case when (select count(*) from Issue b) = 3 then 1 else 0 end
                + 100 * count(p) + 1000 * count(i) filter (where (select count(*) from Issue d) = 3)
            from Issue i left join i.project p on (select count(*) from Issue c) = 3
            where i.id = 1 group by i.id having (select count(*) from Issue e) = 3""")
    Long everywhere();

    @Modifying
    @Transactional
    @Query("update Issue i set i.title = :title where i.status = :status or i.title = 'c'")
    int retitle(String title, Status status);

    @Modifying
    @Transactional
    int retitleNamed(String title);

    @Modifying
    @Transactional
    @Query("update Issue i set i.body = (select max(j.title) from Issue j)")
    int copyLastTitle();

    @Modifying
    @Transactional
    @Query("update Issue set orgId = ?1")
    int moveAll(long org);

    @Modifying
    @Transactional
    @Query("delete from Issue where title = ?1 or body = ?1")
    int erase(String text);

    @Modifying
    @Transactional
    @Query("delete from Issue i where i.id = (select max(j.id) from Issue j)")
    int eraseLast();

    @Scoped("close")
    List<Issue> findByIdIn(Collection<Long> ids);

    @Scoped("close")
    default List<Issue> closable() {
        return findAll();
    }

    default long visible() {
        return count();
    }

    @Unscoped
    @Query(value = "select count(*) from issue", nativeQuery = true)
    long total();

    interface Headline {
        Long getId();

        String getTitle();
    }

    interface Texts extends Headline {
        String getBody();
    }

    record Summary(Long id, String title) {}
}
