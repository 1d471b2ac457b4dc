package dev.gate;

/** A model that {@link GetterTest} loads a second time. */
public class ReloadedModel {

    public static Condition<ReloadedModel> fresh() {
        return Condition.where(ReloadedModel::isFresh).is(true);
    }

    public boolean isFresh() {
        return true;
    }
}
