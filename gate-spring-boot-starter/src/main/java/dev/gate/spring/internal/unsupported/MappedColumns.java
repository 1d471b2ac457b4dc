package dev.gate.spring.internal.unsupported;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.hibernate.metamodel.mapping.ModelPart;
import org.hibernate.metamodel.mapping.PluralAttributeMapping;
import org.hibernate.metamodel.mapping.SelectableMapping;

/** The columns behind an attribute. Two attributes may have one column, as an id and a relation often do. */
public final class MappedColumns {

    private MappedColumns() {}

    /** Those in its entity's own tables. A collection has none there. */
    static List<SelectableMapping> of(ModelPart part) {
        List<SelectableMapping> columns = new ArrayList<>();
        if (!(part instanceof PluralAttributeMapping)) {
            part.forEachSelectable((index, column) -> columns.add(column));
        }
        return columns;
    }

    /** For a collection, these are the columns that name its owner. */
    public static List<String> namesOf(ModelPart part) {
        ModelPart holder = part instanceof PluralAttributeMapping plural
                ? plural.getKeyDescriptor().getKeyPart()
                : part;
        return of(holder).stream().map(MappedColumns::nameOf).toList();
    }

    static String nameOf(SelectableMapping column) {
        return (column.getContainingTableExpression() + "." + column.getSelectionExpression())
                .replaceAll("[\"`\\[\\]]", "")
                .toLowerCase(Locale.ROOT);
    }
}
