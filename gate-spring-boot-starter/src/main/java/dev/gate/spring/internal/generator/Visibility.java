package dev.gate.spring.internal.generator;

import java.lang.reflect.Modifier;

/** What code in a package may name. */
final class Visibility {

    private Visibility() {}

    static boolean reaches(String from, Class<?> type) {
        Class<?> outer = type.getEnclosingClass();
        return (from.isEmpty() || !type.getPackageName().isEmpty())
                && reaches(from, type, type.getModifiers())
                && (outer == null || reaches(from, outer));
    }

    /** For a member of {@code owner} that has these modifiers. */
    static boolean reaches(String from, Class<?> owner, int modifiers) {
        return Modifier.isPublic(modifiers)
                || (!Modifier.isPrivate(modifiers) && owner.getPackageName().equals(from));
    }
}
