package dev.gate.spring.internal.authorize;

import dev.gate.internal.names.Names;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/**
 * A check that a method needs, with its arguments worked out. Equal requirements are checked once.
 *
 * @param model the class to pass first, or to load the first argument from
 * @param id where the model's id is; null to pass the class
 * @param parameters the positions of the method's arguments to pass
 * @param each the type of the models that the first of those holds, each to be checked; null to pass it as it is
 */
public record Requirement(
        String ability,
        @Nullable Class<?> model,
        @Nullable Id id,
        List<Integer> parameters,
        @Nullable Class<?> each,
        @Nullable String guard) {

    /**
     * The position of the parameter that has the id; where that is negative, the name of the URI variable.
     *
     * @param key the name under which the id arrives, which tells a slug from a primary key
     * @param path the way from that parameter to the id; null if the parameter is the id
     */
    public record Id(
            int parameter,
            String variable,
            String key,
            @Nullable IdPath path) {

        public boolean isParameter() {
            return parameter >= 0;
        }

        /** What holds the id, or the ids, among the arguments of a call. */
        @Nullable
        Object in(@Nullable Object[] ofMethod) {
            return path == null ? ofMethod[parameter] : path.in(ofMethod[parameter]);
        }
    }

    /** The positions of all the method's arguments that the check depends on. */
    public List<Integer> inputs() {
        return id == null || !id.isParameter()
                ? parameters
                : Stream.concat(Stream.of(id.parameter()), parameters.stream()).toList();
    }

    /** The ability and the type that it was asked about, and none of the content. */
    String describe(@Nullable Object[] arguments) {
        Class<?> type = model != null || arguments.length == 0 || arguments[0] == null
                ? (each != null ? each : model)
                : Objects.requireNonNull(arguments[0]).getClass();
        return Names.quote(ability) + (type == null ? "" : " on " + Names.of(ClassUtils.getUserClass(type)));
    }

    /** The arguments of the check. A model that was loaded, or that is one of several, replaces the first. */
    @Nullable
    Object[] arguments(@Nullable Object[] ofMethod) {
        if (model == null && parameters.size() == 1) {
            return new @Nullable Object[] {ofMethod[parameters.get(0)]};
        }
        int offset = model == null ? 0 : 1;
        @Nullable Object[] arguments = new @Nullable Object[offset + parameters.size()];
        for (int i = 0; i < arguments.length; i++) {
            arguments[i] = i < offset ? model : ofMethod[parameters.get(i - offset)];
        }
        return arguments;
    }
}
