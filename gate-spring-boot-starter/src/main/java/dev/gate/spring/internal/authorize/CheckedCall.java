package dev.gate.spring.internal.authorize;

import dev.gate.spring.internal.identity.SecurityLogins;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.util.ObjectUtils;

/** The checks that a call has passed on its way to the method, and what they depended on. */
public record CheckedCall(
        List<Requirement> requirements, List<@Nullable Object> inputs, List<@Nullable Object> logins, Thread thread) {

    public static CheckedCall of(List<Requirement> requirements, @Nullable Object[] arguments, SecurityLogins current) {
        return new CheckedCall(
                requirements, inputs(requirements, arguments), logins(requirements, current), Thread.currentThread());
    }

    /** Whether nothing has changed since. A thread that the call was handed to works for the caller. */
    public boolean covers(List<Requirement> needed, @Nullable Object[] arguments, SecurityLogins current) {
        return requirements.equals(needed)
                && areSame(inputs, inputs(needed, arguments))
                && (!thread.equals(Thread.currentThread()) || areSame(logins, logins(needed, current)));
    }

    private static List<@Nullable Object> inputs(List<Requirement> requirements, @Nullable Object[] arguments) {
        List<@Nullable Object> inputs = new ArrayList<>();
        for (Requirement requirement : requirements) {
            for (int position : requirement.inputs()) {
                Object input = arguments[position];
                inputs.add(input);
                // Advice can change what these hold without replacing them.
                if (input instanceof Collection<?> several) {
                    inputs.addAll(several);
                } else if (ObjectUtils.isArray(input)) {
                    inputs.addAll(Arrays.asList(ObjectUtils.toObjectArray(input)));
                }
            }
            Requirement.Id id = requirement.id();
            if (id != null && id.path() != null) {
                inputs.addAll(id.path().in(arguments[id.parameter()]));
            }
        }
        return inputs;
    }

    private static List<@Nullable Object> logins(List<Requirement> requirements, SecurityLogins current) {
        List<@Nullable Object> logins = new ArrayList<>();
        requirements.forEach(requirement -> logins.add(current.login(requirement.guard())));
        return logins;
    }

    private static boolean areSame(List<@Nullable Object> some, List<@Nullable Object> others) {
        return some.size() == others.size()
                && IntStream.range(0, some.size()).allMatch(i -> isSame(some.get(i), others.get(i)));
    }

    // A model may equal another that has its id and another author.
    @SuppressWarnings("ReferenceEquality")
    private static boolean isSame(@Nullable Object one, @Nullable Object other) {
        return one == other || (one != null && BeanUtils.isSimpleValueType(one.getClass()) && one.equals(other));
    }
}
