package dev.gate.pit;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.pitest.classpath.CodeSource;
import org.pitest.mutationtest.build.DefaultGrouper;
import org.pitest.mutationtest.build.MutationGrouper;
import org.pitest.mutationtest.build.MutationGrouperFactory;
import org.pitest.mutationtest.engine.MutationDetails;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/** Leaves out the mutants that the reports of earlier runs call killed. */
final class NotYetKilled implements MutationGrouperFactory {

    @Override
    public String description() {
        return "Leaves out mutants that are killed already";
    }

    @Override
    public MutationGrouper makeFactory(Properties properties, CodeSource code, int threads, int size) {
        Set<List<String>> killed = new HashSet<>();
        Mutate.setting("killed").forEach(report -> killed.addAll(killedIn(report)));
        return (classes, mutants) -> new DefaultGrouper(size)
                .groupMutations(
                        classes,
                        mutants.stream()
                                .filter(mutant -> !killed.contains(keyOf(mutant)))
                                .toList());
    }

    private static List<String> keyOf(MutationDetails mutant) {
        return List.of(
                mutant.getClassName().asJavaName(),
                mutant.getMethod(),
                mutant.getId().getLocation().getMethodDesc(),
                mutant.getMutator(),
                String.valueOf(mutant.getFirstIndex()));
    }

    private static List<List<String>> killedIn(String report) {
        try {
            NodeList all = DocumentBuilderFactory.newInstance()
                    .newDocumentBuilder()
                    .parse(new File(report))
                    .getElementsByTagName("mutation");
            List<List<String>> killed = new ArrayList<>();
            for (int i = 0; i < all.getLength(); i++) {
                Element mutant = (Element) all.item(i);
                if (mutant.getAttribute("status").equals("KILLED")) {
                    killed.add(Stream.of("mutatedClass", "mutatedMethod", "methodDescription", "mutator", "index")
                            .map(tag -> mutant.getElementsByTagName(tag).item(0).getTextContent())
                            .toList());
                }
            }
            return killed;
        } catch (IOException | ParserConfigurationException | SAXException e) {
            throw new IllegalArgumentException(report + " cannot be read as a mutations.xml.", e);
        }
    }
}
