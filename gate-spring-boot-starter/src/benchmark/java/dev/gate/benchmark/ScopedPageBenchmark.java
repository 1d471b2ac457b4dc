package dev.gate.benchmark;

import static dev.gate.Condition.where;

import com.sun.management.ThreadMXBean;
import dev.gate.Condition;
import dev.gate.Gate;
import dev.gate.benchmark.PostTable.Author;
import dev.gate.benchmark.PostTable.Post;
import dev.gate.spring.jpa.GateSpecifications;
import jakarta.persistence.criteria.Predicate;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageImpl;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.Sort;
import org.springframework.data.jpa.domain.Specification;
import org.springframework.data.jpa.repository.support.SimpleJpaRepository;

/**
 * The first page of a list, with its total: through a scope, through a hand-written specification, and by loading every
 * row and checking it. The first two take turns on one connection, so that a busy machine slows both alike.
 */
@State(Scope.Benchmark)
@Fork(
        value = 1,
        jvmArgsAppend = {"-Xms3g", "-Xmx3g", "-XX:+UseParallelGC"})
public class ScopedPageBenchmark {

    private static final Pageable FIRST = PageRequest.of(0, 20, Sort.by("id").descending());
    private static final Reader READER = new Reader(7, 3);
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    private final Gate gate = Gate.builder()
            .restrict(
                    Post.class,
                    check -> where(Post::getTenant)
                            .is(check.user(Reader.class).orElseThrow().tenant()))
            .defineCondition(
                    "view",
                    Reader.class,
                    Post.class,
                    reader -> where(Post::isPublished).is(true).or(writtenBy(reader)))
            .defineCondition("update", Reader.class, Post.class, ScopedPageBenchmark::writtenBy)
            .build()
            .forUser(READER);

    @Param({"100000", "1000000"})
    public int posts;

    private PostTable table;

    /** Prints JMH's log, and then the table of the manual. */
    public static void main(String[] arguments) throws RunnerException {
        var results = new Runner(new OptionsBuilder()
                        .include(ScopedPageBenchmark.class.getName())
                        .shouldFailOnError(true)
                        .build())
                .run();
        System.out.printf(
                "%n| Posts | Ability | Variant | ms a page | MB allocated a page | Time against hand-written |%n");
        for (RunResult result : results) {
            ToDoubleFunction<String> total =
                    name -> result.getSecondaryResults().get(name).getScore();
            String ability = result.getParams().getParam("ability");
            for (String variant : ability == null ? List.of("filtered") : List.of("scoped", "byHand")) {
                double nanos = total.applyAsDouble(variant + "Nanos");
                System.out.printf(
                        "| %s | %s | %s | %.2f | %.3f | %s |%n",
                        result.getParams().getParam("posts"),
                        ability == null ? "view" : ability,
                        variant,
                        nanos / total.applyAsDouble("pages") / 1e6,
                        total.applyAsDouble(variant + "Bytes") / total.applyAsDouble("pages") / 1e6,
                        ability == null ? "" : "%.3f".formatted(nanos / total.applyAsDouble("byHandNanos")));
            }
        }
    }

    @Setup
    public void fill() {
        table = new PostTable(posts);
    }

    @TearDown
    public void drop() {
        table.close();
    }

    @Benchmark
    @Warmup(iterations = 4, time = 2)
    @Measurement(iterations = 4, time = 2)
    public void scopedBesideHandWritten(Listing listing, Totals totals) {
        if (listing.expected == null) {
            listing.expected = table.idsOf(READER.tenant(), READER.id(), listing.ability.equals("view"));
        }
        // Whichever goes second finds the rows in the processor's cache.
        boolean scopedFirst = totals.pages++ % 2 == 0;
        for (boolean scoped : new boolean[] {scopedFirst, !scopedFirst}) {
            Cost cost = measure(
                    listing.expected,
                    repository -> repository.findAll(
                            scoped
                                    ? GateSpecifications.<Post>of(gate.scope(listing.ability, Post.class))
                                    : byHand(listing.ability),
                            FIRST));
            if (scoped) {
                totals.scopedNanos += cost.nanos();
                totals.scopedBytes += cost.bytes();
            } else {
                totals.byHandNanos += cost.nanos();
                totals.byHandBytes += cost.bytes();
            }
        }
    }

    @Benchmark
    @Warmup(iterations = 1, time = 2)
    @Measurement(iterations = 1, time = 3)
    public void loadAndFilter(Totals totals) {
        Cost cost = measure(table.idsOf(READER.tenant(), READER.id(), true), repository -> {
            List<Post> allowed = repository.findAll(FIRST.getSort()).stream()
                    .filter(post -> gate.allows("view", post))
                    .toList();
            return new PageImpl<>(allowed.subList(0, FIRST.getPageSize()), FIRST, allowed.size());
        });
        totals.pages++;
        totals.filteredNanos += cost.nanos();
        totals.filteredBytes += cost.bytes();
    }

    private Cost measure(List<Long> expected, Function<SimpleJpaRepository<Post, Long>, Page<Post>> variant) {
        long bytes = THREADS.getCurrentThreadAllocatedBytes();
        long start = System.nanoTime();
        Page<Post> page = table.read(variant);
        Cost cost = new Cost(System.nanoTime() - start, THREADS.getCurrentThreadAllocatedBytes() - bytes);
        if (page.getTotalElements() != expected.size()
                || !page.map(post -> post.id).getContent().equals(expected.subList(0, FIRST.getPageSize()))) {
            throw new AssertionError(
                    "Wrong answer: " + page.map(post -> post.id).getContent() + " of " + page.getTotalElements());
        }
        return cost;
    }

    private static Condition<Post> writtenBy(Reader reader) {
        return where(Post::getAuthor).then(Author::getId).is(reader.id());
    }

    private static Specification<Post> byHand(String ability) {
        return (post, query, builder) -> {
            Predicate own = builder.equal(post.get("author").get("id"), READER.id());
            return builder.and(
                    builder.equal(post.get("tenant"), READER.tenant()),
                    ability.equals("view") ? builder.or(builder.isTrue(post.get("published")), own) : own);
        };
    }

    private record Reader(long id, long tenant) {}

    private record Cost(long nanos, long bytes) {}

    /** The reader may view a thirtieth of the table, and update 100 posts. */
    @State(Scope.Benchmark)
    public static class Listing {
        @Param({"view", "update"})
        public String ability;

        List<Long> expected;
    }

    /** JMH sums these over the measured iterations. */
    @State(Scope.Thread)
    @AuxCounters(AuxCounters.Type.EVENTS)
    public static class Totals {
        public long pages;
        public long scopedNanos;
        public long scopedBytes;
        public long byHandNanos;
        public long byHandBytes;
        public long filteredNanos;
        public long filteredBytes;

        @Setup(Level.Iteration)
        public void reset() {
            pages = scopedNanos = scopedBytes = byHandNanos = byHandBytes = filteredNanos = filteredBytes = 0;
        }
    }
}
