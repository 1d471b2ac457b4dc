package dev.gate.internal.gate;

import dev.gate.Gate;
import dev.gate.internal.arguments.Arguments;
import dev.gate.internal.callers.Caller;
import dev.gate.internal.names.Names;
import dev.gate.internal.plan.GateConfig;
import dev.gate.internal.plan.Plan;
import dev.gate.internal.plan.Question;
import dev.gate.internal.plan.Write;
import dev.gate.internal.steps.CheckOrder;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Makes and keeps a plan for each spelling of an ability, each list of argument classes, and each class of user and of login. */
final class Plans {

    private static final int USUAL_ARGUMENTS = 3;
    private static final int MOST_ARGUMENTS = 16;
    private static final int LONGEST_NAME = 256;

    private final GateConfig config;
    private final Function<Caller, Gate> gates;
    private final PlanTable usual = new PlanTable(1 << 16);

    // A request may make up names and lists of arguments. Those plans are kept apart, to leave room for the usual ones.
    private final PlanTable unusual = new PlanTable(1 << 11);
    private final Map<List<?>, Plan> ofWrites = new ConcurrentHashMap<>();

    Plans(GateConfig config, Function<Caller, Gate> gates) {
        this.config = config;
        this.gates = gates;
    }

    /** The plan, if it has been kept. None is kept for a proxy, so the arguments need no unwrapping if there is one. */
    @Nullable
    Plan find(String spelling, Caller caller, @Nullable Object given) {
        return find(spelling, caller, Arguments.modelType(given), shapeOf(given));
    }

    /** The plan for arguments that have been unwrapped. */
    Plan of(String spelling, Caller caller, @Nullable Object given) {
        return of(spelling, caller, Arguments.modelType(given), shapeOf(given));
    }

    /** The plan for a check of one instance of the type, which is the plan that its scope folds. */
    Plan ofRow(String spelling, Caller caller, Class<?> type) {
        return of(spelling, caller, type, type);
    }

    private static Object shapeOf(@Nullable Object given) {
        return Arguments.count(given) == 1 ? Arguments.typeAt(given, 0) : Arguments.types(given);
    }

    private @Nullable Plan find(String spelling, Caller caller, @Nullable Class<?> modelType, Object shape) {
        Plan plan = usual.find(spelling, caller, modelType, shape);
        return plan != null ? plan : unusual.find(spelling, caller, modelType, shape);
    }

    @SuppressWarnings("unchecked")
    private Plan of(String spelling, Caller caller, @Nullable Class<?> modelType, Object shape) {
        Write write = Write.askedBy(spelling);
        if (write != null && modelType != null) {
            // Not in the tables, which would give the plan to an equal text.
            return ofWrites.computeIfAbsent(
                    List.of(write, modelType),
                    key -> CheckOrder.planForWrite(
                            new Question(config, caller, write.ability(), modelType, List.of(modelType)), gates));
        }
        Plan plan = find(spelling, caller, modelType, shape);
        if (plan != null) {
            return plan;
        }
        List<Class<?>> types = shape instanceof Class<?> only ? List.of(only) : (List<Class<?>>) shape;
        String ability = config.book().lookup().names().contains(spelling) ? spelling : Names.camel(spelling);
        Question question = new Question(config, caller, ability, modelType, types);
        plan = CheckOrder.planFor(question, gates);
        if (types.size() > MOST_ARGUMENTS
                || spelling.length() > LONGEST_NAME
                // The tables would give its plan to the write.
                || Write.readsAsOne(spelling)
                || types.stream().anyMatch(config.proxies()::includes)) {
            return plan;
        }
        if (plan.isKnown()
                && types.size() <= USUAL_ARGUMENTS
                && (spelling.equals(ability) || spelling.equals(Names.kebab(ability)))) {
            // Interned, so that the literal in a caller's code is found without comparing characters.
            usual.keep(spelling.intern(), caller, modelType, shape, plan);
        } else {
            unusual.keep(spelling, caller, modelType, shape, plan);
        }
        return plan;
    }
}
