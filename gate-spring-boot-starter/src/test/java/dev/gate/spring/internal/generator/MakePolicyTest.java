package dev.gate.spring.internal.generator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import dev.gate.Gate;
import dev.gate.Rule;
import dev.gate.spring.MakePolicy;
import dev.gate.spring.support.Contexts;
import java.io.IOException;
import java.net.URLClassLoader;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MakePolicyTest {

    private static final String POLICY = "src/main/java/acme/posts/PostPolicy.java";
    private static final String TEST = "src/test/java/acme/posts/PostPolicyTest.java";

    @TempDir
    Path directory;

    private Workspace blog() throws IOException {
        return Workspace.with(
                directory,
                "acme.posts.Post",
                "public class Post {}",
                "acme.accounts.User",
                "public record User(long id) {}");
    }

    private static void assertRefused(Workspace project, List<String> arguments, String... message) throws IOException {
        Map<Path, String> before = project.contents();
        assertThatExceptionOfType(GeneratorException.class)
                .isThrownBy(() -> project.make(arguments.toArray(String[]::new)))
                .withMessageContainingAll(message);
        assertThat(project.contents()).isEqualTo(before);
    }

    @Test
    void springTakesUpThePolicyWithItsFiveAbilities() throws Exception {
        Workspace project = blog();
        project.make("Post", "User");
        project.compile();

        try (URLClassLoader loader = project.loader()) {
            Contexts.with(loader.loadClass("acme.posts.PostPolicy"))
                    .withClassLoader(loader)
                    .run(context -> assertThat(context.getBean(Gate.class).rules())
                            .extracting(Rule::ability)
                            .containsExactlyInAnyOrder("viewAny", "view", "create", "update", "delete"));
        }
    }

    @Test
    void eachGeneratedTestPassesUntilItsOwnRuleAllows() throws Exception {
        Workspace project = blog();
        project.make("Post", "User");
        String policy = project.read(POLICY);
        project.compile();
        assertThat(project.failuresOf("acme.posts.PostPolicyTest")).isEmpty();

        for (String ability : List.of("ViewAny", "View", "Create", "Update", "Delete")) {
            project.write(POLICY, policy.replaceFirst("(?is)( " + ability + "\\(.*?)false", "$1true"));
            project.compile();
            assertThat(project.failuresOf("acme.posts.PostPolicyTest")).containsExactly("denies" + ability);
        }
    }

    @Test
    void thePageShowsTheCommandAndWhatItWrites() throws IOException {
        Workspace project = blog();
        project.make("Post", "User");
        String policy = project.read(POLICY);

        assertThat(Path.of("../docs/generator.md"))
                .content()
                .contains("-Dexec.mainClass=" + MakePolicy.class.getName())
                .contains(policy.substring(policy.indexOf("@Policy")));
    }

    @Test
    void everyKindOfClassGetsAPolicyAndATestThatPasses() throws Exception {
        Workspace project = Workspace.with(
                directory,
                "acme.App",
                "public class App {}",
                "acme.accounts.User",
                "public class User { protected User() {} }",
                "acme.accounts.Clerk",
                "class Clerk {}",
                "acme.staff.User",
                "public interface User {}",
                "acme.shop.Order",
                "public class Order { public static class Line {} public class Note {} }",
                "acme.shop.Cart",
                "public class Cart { record Line(int n) { Line { if (n < 1) throw new Error(); } } }",
                "acme.shop.Box",
                "class Box<T extends Number, U> {}",
                "acme.shop.Plan",
                "public enum Plan { FREE {}, PAID }",
                "acme.shop.Payment",
                "public sealed interface Payment { record Card(String number) implements Payment {} }",
                "acme.shop.Asset",
                "public abstract class Asset {}",
                "acme.shop.Feed",
                "public class Feed { public Feed() throws Exception {} }",
                "acme.shop.Shelf",
                "public class Shelf {}",
                "acme.words.Policy",
                "public class Policy {}",
                "acme.words.Gate",
                "public class Gate {}",
                "acme.words.Test",
                "public class Test {}",
                "acme.words.Case",
                "public class Case {}",
                "acme.words.Dev",
                "public class Dev {}",
                "Loose",
                "public class Loose {}");
        // The model, the user class, and the policy that they lead to.
        List<List<String>> cases =
                """
                Order.Line accounts.User acme.shop.OrderLinePolicy
                acme.shop.Order$Note accounts.User acme.shop.OrderNotePolicy
                acme.shop.Cart.Line accounts.User acme.shop.CartLinePolicy
                acme.accounts.User acme.accounts.User acme.accounts.UserPolicy
                acme.staff.User acme.accounts.User acme.staff.UserPolicy
                Box staff.User acme.shop.BoxPolicy
                Plan staff.User acme.shop.PlanPolicy
                Payment staff.User acme.shop.PaymentPolicy
                Asset org.springframework.security.core.userdetails.UserDetails acme.shop.AssetPolicy
                Feed org.springframework.security.core.Authentication acme.shop.FeedPolicy
                Shelf Clerk acme.accounts.ShelfPolicy
                java.util.Map.Entry java.security.Principal acme.MapEntryPolicy
                Policy staff.User acme.words.PolicyPolicy
                Gate staff.User acme.words.GatePolicy
                Test staff.User acme.words.TestPolicy
                Case staff.User acme.words.CasePolicy
                Dev Gate acme.words.DevPolicy
                Loose staff.User LoosePolicy
                """.lines().map(line -> List.of(line.split(" ", -1))).toList();

        for (List<String> each : cases) {
            project.make(each.get(0), each.get(1));
        }
        project.compile();

        for (List<String> each : cases) {
            assertThat(project.failuresOf(each.get(2) + "Test")).as(each.get(2)).isEmpty();
        }
    }

    @Test
    void worksOnAWindowsFileSystemAndTakesItsPaths() throws IOException {
        Workspace compiled = blog();
        try (FileSystem windows = Jimfs.newFileSystem(Configuration.windows());
                URLClassLoader loader = compiled.loader()) {
            Path root = windows.getPath("C:\\My Projects\\blog");
            Path classes = root.resolve("target\\classes");
            for (String file : List.of("acme/posts/Post.class", "acme/accounts/User.class")) {
                Files.createDirectories(classes.resolve(file).getParent());
                Files.copy(compiled.classes().resolve(file), classes.resolve(file));
            }

            String report = PolicyCommand.run(
                    List.of(".\\src\\main\\java\\acme\\posts\\Post.java", "User"), new Project(root, classes, loader));

            assertThat(report.lines())
                    .containsExactly("Wrote " + POLICY.replace('/', '\\'), "Wrote " + TEST.replace('/', '\\'));
            assertThat(Files.readString(root.resolve(POLICY))).startsWith("package acme.posts;");
        }
    }

    @Test
    void noCodeOfTheApplicationRuns() throws IOException {
        Workspace project = Workspace.with(
                directory, "acme.Plan", "public enum Plan { FREE; static { if (true) throw new Error(); } }");

        project.make("Plan", "Plan");

        assertThat(project.read("src/test/java/acme/PlanPolicyTest.java")).contains("Plan other = Plan.FREE;");
    }

    @Test
    void anUnknownClassIsAnErrorWithTheNearestName() throws IOException {
        Workspace project = blog();

        assertRefused(project, List.of("Psot", "User"), "the model \"Psot\"", "Did you mean acme.posts.Post?");
        assertRefused(project, List.of("Post", "user"), "the user class \"user\"", "Did you mean acme.accounts.User?");
        assertRefused(project, List.of("acme.Post", "User"), "Did you mean acme.posts.Post?");
        assertRefused(project, List.of("Invoice", "User"), "\"Invoice\". A class from a library");
        assertRefused(project, List.of("../..", "User"), "Cannot find the model");
        assertRefused(project, List.of("", "User"), "Cannot find the model");
    }

    @Test
    void namesakesNeedTheirFullNamesAndPoliciesOfDifferentNames() throws Exception {
        Workspace project = Workspace.with(
                directory,
                "acme.blog.Post",
                "public class Post {}",
                "acme.forum.Post",
                "public class Post {}",
                "acme.User",
                "public class User {}");
        assertRefused(project, List.of("Post", "User"), "acme.blog.Post or acme.forum.Post", "full name");

        project.make("acme.blog.Post", "User");
        project.compile();
        assertRefused(
                project, List.of("acme.forum.Post", "User"), "already has acme.blog.PostPolicy", "third argument");

        project.make("acme.forum.Post", "User", "ForumPostPolicy");
        project.compile();
        assertThat(project.failuresOf("acme.forum.ForumPostPolicyTest")).isEmpty();
    }

    @Test
    void eitherFileBeingThereStopsBoth() throws IOException {
        Workspace project = blog();

        for (String file : List.of(POLICY, TEST)) {
            project.write(file, "// mine");
            assertRefused(project, List.of("Post", "User"), Path.of(file) + " already exists");
            Files.delete(project.root().resolve(file));
        }
    }

    @Test
    void thePolicyIsTakenBackWhenItsTestCannotBeWritten() throws IOException {
        Workspace project = blog();
        project.write("src/test/java/acme", "a file where the folder should be");

        assertRefused(project, List.of("Post", "User"), "Cannot write", "Nothing was written.");
    }

    @Test
    void classesThatWouldNotCompileOrRunAreRefused() throws IOException {
        Workspace project = Workspace.with(
                directory,
                "acme.posts.Post",
                "class Post { private static class Draft {} enum Nothing {} }",
                "acme.accounts.User",
                "class User {}");

        assertRefused(project, List.of("Post", "User"), "can see both acme.posts.Post and acme.accounts.User");
        assertRefused(project, List.of("Draft", "Post"), "can see both acme.posts.Post.Draft");
        assertRefused(project, List.of("Nothing", "Post"), "neither make nor mock a acme.posts.Post.Nothing");
        assertRefused(project, List.of("Post", "java.lang.Long"), "neither make nor mock a java.lang.Long");
    }

    @Test
    void aClassWhoseLibraryIsMissingNamesIt() throws IOException {
        Workspace project = Workspace.with(
                directory,
                "acme.Base",
                "public class Base {}",
                "acme.Post",
                "public class Post extends Base {}",
                "acme.Note",
                "public class Note { Note(Base base) {} }");
        Files.delete(project.classes().resolve("acme/Base.class"));

        assertRefused(project, List.of("Post", "Post"), "Cannot load acme.Post", "acme/Base");
        assertRefused(project, List.of("Note", "Note"), "Cannot load acme.Note", "acme/Base");
    }

    @Test
    void wrongArgumentsAndAMissingPomAreExplained() throws IOException {
        Workspace project = blog();

        assertRefused(project, List.of("Post"), "-Dexec.args=Post User");
        assertRefused(project, List.of("Post", "User", "A", "B"), "-Dexec.args=Post User");
        assertRefused(project, List.of("Post", "User", "../Rules"), "cannot name the policy");
        assertRefused(project, List.of("Post", "User", "record"), "cannot name the policy");
        Files.delete(project.root().resolve("pom.xml"));
        assertRefused(project, List.of("Post", "User"), "has a pom.xml");
    }
}
