package dev.gate.spring.internal.web.handler;

import dev.gate.spring.internal.authorize.Requirement;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs each check as soon as its arguments can be had. The handler then gets those very arguments. */
final class CheckStep implements Step {

    @Override
    public boolean appliesTo(HandlerParameter parameter, HandlerPlan plan) {
        return !plan.requirements().isEmpty();
    }

    @Override
    public @Nullable Object resolve(Argument argument) throws Exception {
        HandlerCall call = argument.call();
        int index = argument.described().index();
        for (Requirement requirement : call.pending()) {
            List<Integer> inputs = requirement.inputs();
            boolean complete = inputs.stream().allMatch(input -> call.has(input) || canHave(input, argument));
            // A check that takes a body has its other arguments resolved just ahead of that body.
            if (complete || (argument.parameter().own() && inputs.contains(index))) {
                for (int input : inputs) {
                    if (!call.has(input) && canHave(input, argument)) {
                        call.resolveForCheck(input, requirement, argument.binding());
                    }
                }
            }
            if (complete) {
                call.enforce(requirement);
            }
        }
        if (!argument.parameter().checked() || !call.has(index)) {
            return argument.proceed();
        }
        Object value = call.get(index);
        argument.formRequestCheck().accept(value);
        return value;
    }

    private static boolean canHave(int input, Argument next) {
        Argument wanted = next.call().plan().forCheck(input, next.call(), next.binding());
        return switch (wanted.described().source()) {
            case CLIENT -> false;
            // A model attribute method may yet supply it, but none may bind it before the check.
            case ATTRIBUTE ->
                next.parameter().own()
                        || wanted.isInModel()
                        || (next.parameter().isBound()
                                && next.declared().getParameterType()
                                        == wanted.declared().getParameterType());
            case PRINCIPAL, PATH, TEXT, CALLER -> true;
        };
    }
}
