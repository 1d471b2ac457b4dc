package dev.gate;

import static dev.gate.Condition.where;
import static dev.gate.Newsroom.ANN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.gate.Newsroom.Post;
import dev.gate.Newsroom.User;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.junit.jupiter.api.Test;

class GetterTest {

    record Node(Node parent, boolean isRoot, String island) {}

    static class Entity<I> {
        public I getId() {
            return null;
        }
    }

    public static class Link extends Entity<Long> {
        public String getURL() {
            return "";
        }

        private String issuer() {
            return "me";
        }
    }

    @Test
    void propertyIsNamedAsForBeansAndRecords() {
        assertThat(where(Post::getAuthorId).names()).containsExactly("authorId");
        assertThat(where(Post::isLocked).names()).containsExactly("locked");
        assertThat(where(Link::getURL).names()).containsExactly("URL");
        assertThat(where(Link::issuer).names()).containsExactly("issuer");
        assertThat(where(Node::parent).then(Node::isRoot).names()).containsExactly("parent", "isRoot");
        assertThat(where(Node::island).names()).containsExactly("island");
    }

    @Test
    void getterOfAGenericBaseClassHasTheSubclassesType() {
        assertThat(where(Link::getId).type()).isEqualTo(Long.class);
    }

    @Test
    void lambdaIsRefusedWithTheFix() {
        String captured = String.valueOf(ANN.getId());
        List<Getter<Post, String>> others = List.of(
                post -> post.getTitle(), post -> captured, GetterTest::titleOf, captured::formatted, new Getter<>() {
                    private static final long serialVersionUID = 1L;

                    @Override
                    public String get(Post post) {
                        return post.getTitle();
                    }
                });
        for (Getter<Post, String> other : others) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> where(other))
                    .withMessageContainingAll("GetterTest", "Post::getAuthor");
        }
        assertThatIllegalArgumentException()
                .isThrownBy(() -> where(Post::getAuthor).then(user -> user.getId()));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Gate.builder().owner(Post.class, post -> 1L, User.class, User::getId));
    }

    private static String titleOf(Post post) {
        return post.getTitle();
    }

    @Test
    void endlessPathIsRefusedWithAMessage() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> {
                    Property<Node, Node> path = where(Node::parent);
                    for (int i = 0; i < 100_000; i++) {
                        path = path.then(Node::parent);
                    }
                })
                .withMessageContaining("64 steps");
    }

    @Test
    void referenceInAChildClassLoaderIsReadThere() throws ReflectiveOperationException {
        Class<?> reloaded = new Restart().loadClass(ReloadedModel.class.getName());
        Object model = reloaded.getConstructor().newInstance();
        Condition.Comparison<?> condition =
                (Condition.Comparison<?>) reloaded.getMethod("fresh").invoke(null);

        assertThat(reloaded).isNotSameAs(ReloadedModel.class);
        assertThat(condition.property().getters()).containsExactly(reloaded.getMethod("isFresh"));
        assertThat(Condition.narrow(condition).test(model)).isTrue();
        assertThat(ReloadedModel.fresh().test(new ReloadedModel())).isTrue();
    }

    /** Loads one class anew, as a development restart does. */
    private static final class Restart extends ClassLoader {

        Restart() {
            super(GetterTest.class.getClassLoader());
        }

        @Override
        protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            if (!name.equals(ReloadedModel.class.getName())) {
                return super.loadClass(name, resolve);
            }
            try (InputStream file = getResourceAsStream(name.replace('.', '/') + ".class")) {
                byte[] bytes = file.readAllBytes();
                return defineClass(name, bytes, 0, bytes.length);
            } catch (IOException e) {
                throw new ClassNotFoundException(name, e);
            }
        }
    }

    @Test
    void shortAndOverloadedGettersAreReadRightly() {
        class Point {
            public String getX(int radix) {
                return "";
            }

            public int getX() {
                return 0;
            }

            public String getX(String format) {
                return "";
            }

            public int get() {
                return 0;
            }
        }

        assertThat(where(Point::get).names()).containsExactly("get");
        assertThat(Condition.<Point, Integer>where(Point::getX).names()).containsExactly("x");
        assertThat(Condition.<Point, Integer>where(Point::getX).type()).isEqualTo(Integer.class);
    }
}
