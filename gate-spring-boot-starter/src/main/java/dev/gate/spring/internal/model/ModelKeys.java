package dev.gate.spring.internal.model;

import java.lang.reflect.Modifier;
import java.util.List;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.core.ReactiveAdapterRegistry;
import org.springframework.core.convert.ConversionService;
import org.springframework.core.convert.support.DefaultConversionService;

/**
 * Which types and values can name a row of one model.
 *
 * @param stored whether it has a repository
 */
public record ModelKeys(Class<?> model, Class<?> idType, boolean stored, ConversionService converters) {

    private static final Pattern ID_NAME = Pattern.compile("(?i:(.*[_-])?id)s?|.*(Id|ID)s?");

    /** Spring's stock conversions make one value out of these by keeping the first and dropping the rest. */
    static boolean holdsSeveral(Class<?> type) {
        return Several.areHeldBy(type) || Several.areHiddenIn(type);
    }

    /** The ids that a value holds, which is the value itself if it is one id. */
    public List<@Nullable Object> in(@Nullable Object value) {
        return Several.in(value, held -> isOneId(held.getClass()));
    }

    /** Whether the repository or one of the application's converters takes an object of this type as it is. */
    public boolean isOneId(Class<?> type) {
        return isIdType(type)
                || converters.canConvert(type, model)
                || (!isOpen() && converters.canConvert(type, idType));
    }

    /** Whether an object of this type, which is neither a simple value nor the id, is the model or is converted to it. */
    public boolean becomesTheModel(Class<?> type) {
        return !BeanUtils.isSimpleValueType(type) && !isIdType(type) && converters.canConvert(type, model);
    }

    private boolean isIdType(Class<?> type) {
        return !isOpen() && idType.isAssignableFrom(type);
    }

    // Nearly everything is an Object or Serializable.
    private boolean isOpen() {
        return idType.getName().startsWith("java.") && (idType.isInterface() || idType == Object.class);
    }

    /** Whether a parameter that is declared as this type could hold an id. */
    public boolean mayBeId(Class<?> type) {
        return isOneId(type)
                || (!holdsSeveral(type)
                        && ReactiveAdapterRegistry.getSharedInstance().getAdapter(type) == null
                        && (type == Object.class
                                || Modifier.isAbstract(type.getModifiers())
                                || DefaultConversionService.getSharedInstance().canConvert(type, idType)));
    }

    /** Whether a key that a handler takes as this type is the primary key, and not text for a converter. */
    public boolean isPrimaryKey(Class<?> type) {
        boolean typed = Number.class.isAssignableFrom(type) || type == UUID.class || type == idType;
        return typed && type != String.class && (stored ? mayBeId(type) : converters.canConvert(type, model));
    }

    /** Whether text could name one row for the application's converter, and another for the repository. */
    public boolean areTwo() {
        return stored && converters.canConvert(String.class, model);
    }

    /** Whether text of this name reads as the primary key, though Gate gives it to a converter. */
    public boolean isAmbiguous(String name) {
        return areTwo() && BeanUtils.isSimpleValueType(idType) && isIdName(name);
    }

    /** Whether a name reads as that of a primary key, as {@code id} and {@code orgId} do. */
    public static boolean isIdName(String name) {
        return ID_NAME.matcher(name).matches();
    }
}
