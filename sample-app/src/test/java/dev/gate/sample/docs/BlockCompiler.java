package dev.gate.sample.docs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.lang.model.element.Modifier;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;

/** Wraps each block in a class whose line numbers are the page's, and compiles them all in one run. */
final class BlockCompiler {

    private static final Pattern IMPORT = Pattern.compile("(?m)^[ \\t]*import [\\w. *]+;");
    private static final Pattern PUBLIC_PACKAGE =
            Pattern.compile(".*/(dev/gate(?:/(?!internal/|autoconfigure/|sample/)\\w+)*)/[\\w$]+\\.class");
    private static final List<String> OPTIONS =
            List.of("-proc:none", "-Xmaxerrs", "1000", "-classpath", System.getProperty("java.class.path"));

    private enum Shape {
        MEMBERS("", ""),
        STATEMENTS("Object run() throws Throwable { if (true) {", "} return null; }"),
        BUILDER_CALLS("void run() { builder", "; }");

        final String opening;
        final String closing;

        Shape(String opening, String closing) {
            this.opening = opening;
            this.closing = closing;
        }
    }

    private record Fault(String page, long line, String message) {
        @Override
        public String toString() {
            return page + ":" + line + ": " + message;
        }
    }

    private record Parsed(Source source, List<String> types, List<Fault> faults) {
        long linesUnderstood() {
            return faults.isEmpty() ? Long.MAX_VALUE : faults.get(0).line();
        }
    }

    private final JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    private final String fixtures = new ClassPathResource("docs/Fixtures.java").getContentAsString(UTF_8);
    private final String header = "package docs;" + gateImports();
    private final String fixtureImports =
            IMPORT.matcher(fixtures).results().map(MatchResult::group).collect(joining());

    BlockCompiler() throws IOException {}

    /** Each error reads {@code page:line: message}. */
    List<String> errorsIn(List<Block> blocks) throws IOException {
        List<Fault> faults = new ArrayList<>();
        List<Source> sources = new ArrayList<>();
        sources.add(new Source("Fixtures", new Block("Fixtures.java", 1, fixtures), header + fixtures));
        Map<String, Map<String, String>> typesByPage = new HashMap<>();
        try (StandardJavaFileManager files = javac.getStandardFileManager(null, Locale.ROOT, UTF_8)) {
            for (Block block : blocks) {
                String name = "Block" + sources.size();
                Map<String, String> earlierTypes = typesByPage.computeIfAbsent(block.page(), page -> new HashMap<>());
                Parsed parsed = bestReading(name, block, earlierTypes, files);
                // One syntax error would keep the compiler from checking any of the other blocks.
                if (parsed.faults().isEmpty()) {
                    sources.add(parsed.source());
                    parsed.types().forEach(type -> earlierTypes.put(type, "docs." + name + "." + type));
                }
                faults.addAll(parsed.faults());
            }
            DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
            ((JavacTask) javac.getTask(null, files, diagnostics, OPTIONS, null, sources)).analyze();
            faults.addAll(faultsIn(diagnostics));
        }
        return faults.stream().map(Fault::toString).toList();
    }

    /** The first shape that parses, else the one that the parser followed furthest. */
    private Parsed bestReading(
            String name, Block block, Map<String, String> earlierTypes, StandardJavaFileManager files)
            throws IOException {
        List<Parsed> readings = new ArrayList<>();
        for (Shape shape : Shape.values()) {
            Parsed parsed = parse(wrap(name, block, shape, earlierTypes), files);
            if (parsed.faults().isEmpty()) {
                return parsed;
            }
            readings.add(parsed);
        }
        return readings.stream()
                .max(Comparator.comparingLong(Parsed::linesUnderstood))
                .orElseThrow();
    }

    private Source wrap(String name, Block block, Shape shape, Map<String, String> earlierTypes) {
        String code = block.code()
                .replaceFirst("(?m)^[ \\t]*package [\\w.]+;", "")
                .replaceAll("\\{ *\\.\\.\\. *}", "{ throw new UnsupportedOperationException(); }");
        int endOfImports =
                IMPORT.matcher(code).results().mapToInt(MatchResult::end).max().orElse(0);
        String ownImports = code.substring(0, endOfImports);
        String earlierImports = earlierTypes.entrySet().stream()
                .filter(type -> !ownImports.contains("." + type.getKey() + ";"))
                .map(type -> "import " + type.getValue() + ";")
                .collect(joining());
        String text = header + fixtureImports + earlierImports + "\n".repeat(block.line() - 1) + ownImports
                + "class " + name + " extends Variables {" + shape.opening
                + code.substring(endOfImports) + shape.closing + "}";
        return new Source(name, block, text);
    }

    private Parsed parse(Source source, StandardJavaFileManager files) throws IOException {
        DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
        JavacTask task = (JavacTask) javac.getTask(null, files, diagnostics, OPTIONS, null, List.of(source));
        CompilationUnitTree unit = task.parse().iterator().next();
        List<ClassTree> types = unit.getTypeDecls().stream()
                .filter(ClassTree.class::isInstance)
                .flatMap(wrapper -> ((ClassTree) wrapper).getMembers().stream())
                .filter(ClassTree.class::isInstance)
                .map(ClassTree.class::cast)
                .toList();
        // The page shows them as top-level types, so they must not need an instance of the wrapper.
        StringBuilder text = new StringBuilder(source.text);
        for (ClassTree type : types) {
            if (!type.getModifiers().getFlags().contains(Modifier.STATIC)) {
                int inserted = text.length() - source.text.length();
                long start = Trees.instance(task).getSourcePositions().getStartPosition(unit, type);
                text.insert((int) start + inserted, "static ");
            }
        }
        return new Parsed(
                new Source(source.className, source.block, text.toString()),
                types.stream().map(type -> type.getSimpleName().toString()).toList(),
                faultsIn(diagnostics));
    }

    private static List<Fault> faultsIn(DiagnosticCollector<JavaFileObject> diagnostics) {
        List<Fault> faults = new ArrayList<>();
        for (Diagnostic<? extends JavaFileObject> diagnostic : diagnostics.getDiagnostics()) {
            if (diagnostic.getKind() == Diagnostic.Kind.ERROR) {
                String message = diagnostic.getMessage(Locale.ROOT);
                if (!(diagnostic.getSource() instanceof Source source)) {
                    throw new IllegalStateException("The compiler failed outside any block: " + message);
                }
                long line = Math.max(diagnostic.getLineNumber(), source.block.line());
                faults.add(new Fault(source.block.page(), line, message));
            }
        }
        return faults;
    }

    private static String gateImports() throws IOException {
        Set<String> imports = new TreeSet<>();
        for (Resource type : new PathMatchingResourcePatternResolver().getResources("classpath*:dev/gate/**/*.class")) {
            Matcher publicPackage = PUBLIC_PACKAGE.matcher(type.getURL().toString());
            if (publicPackage.matches()) {
                imports.add("import " + publicPackage.group(1).replace('/', '.') + ".*;");
            }
        }
        return String.join("", imports);
    }

    private static final class Source extends SimpleJavaFileObject {

        final String className;
        final Block block;
        final String text;

        Source(String name, Block block, String text) {
            super(URI.create("string:///docs/" + name + ".java"), Kind.SOURCE);
            this.className = name;
            this.block = block;
            this.text = text;
        }

        @Override
        public CharSequence getCharContent(boolean ignoreEncodingErrors) {
            return text;
        }
    }
}
