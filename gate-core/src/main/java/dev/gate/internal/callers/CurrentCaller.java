package dev.gate.internal.callers;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The caller whose check is under way on one thread. The last caller stays after its check, so that the next
 * check for the same user allocates and stores nothing; weakly, so that an idle thread keeps nobody alive.
 */
public final class CurrentCaller {

    final List<Part> parts = new ArrayList<>();

    private final Supplier<? extends Supplier<?>> threadLogin;
    private WeakReference<Caller> last = new WeakReference<>(null);
    private int depth;
    // The thread's login when the current caller's check began. Null if that caller is the thread's own user.
    private @Nullable Supplier<?> loginThen;
    private @Nullable Outer enclosing;
    private @Nullable Circles circles;

    CurrentCaller(Supplier<? extends Supplier<?>> threadLogin) {
        this.threadLogin = threadLogin;
    }

    /** Null only between checks. */
    @Nullable
    Caller last() {
        return depth > 0 ? held(last) : last.get();
    }

    /** To go on without it would answer a nested check for the thread's own user. */
    static Caller held(WeakReference<Caller> ofOpenCheck) {
        return Objects.requireNonNull(ofOpenCheck.get(), "The caller of a check that is under way is gone.");
    }

    @Nullable
    Supplier<?> loginThen() {
        return loginThen;
    }

    boolean isInCheck() {
        return depth > 0;
    }

    /** Whether a check for a named user or guard is under way, and the thread's login is what it was when that began. */
    boolean isHeldForAnother() {
        return hasLogin(loginThen);
    }

    boolean hasLogin(@Nullable Supplier<?> then) {
        if (then == null) {
            return false;
        }
        Supplier<?> now = threadLogin.get();
        return now == then || Objects.equals(now.get(), then.get());
    }

    /** The check around the one that is under way. */
    @Nullable
    Outer enclosing() {
        return enclosing;
    }

    /** Throws the name of the circle, once the stack has unwound far enough to tell it. */
    public void overflowed(@Nullable Outer outer, StackOverflowError error) {
        if (circles != null && outer != null && outer.depth == Circles.UNWATCHED) {
            throw circles.overflow(error);
        }
    }

    /**
     * Makes the caller the current one, and returns what {@link #leave} restores; null for the outermost check. Throws if the
     * check or scope closes a circle.
     */
    public @Nullable Outer enter(Caller caller, String ability, @Nullable Object given, boolean isScope) {
        if (depth >= Circles.UNWATCHED) {
            circles = circles != null ? circles : new Circles();
            circles.enter(depth, new Circles.OpenCheck(caller.user(), ability, given, isScope));
        }
        Outer outer = null;
        if (depth > 0) {
            outer = new Outer(last, depth, loginThen, enclosing);
            enclosing = outer;
        }
        if (!caller.isThreadsOwn()) {
            loginThen = threadLogin.get();
        } else if (outer != null) {
            loginThen = null;
        }
        if (last != caller.weakly()) {
            last = caller.weakly();
        }
        depth++;
        return outer;
    }

    public void leave(@Nullable Outer outer) {
        if (outer == null) {
            depth = 0;
            loginThen = null;
            enclosing = null;
            circles = null;
        } else {
            depth = outer.depth;
            loginThen = outer.loginThen;
            enclosing = outer.enclosing;
            last = outer.caller;
        }
    }

    /** A part of a check that is under way. */
    record Part(Object name, Caller caller, @Nullable Supplier<?> loginThen) {}

    /** What was current in the enclosing check. */
    public record Outer(
            WeakReference<Caller> caller,
            int depth,
            @Nullable Supplier<?> loginThen,
            @Nullable Outer enclosing) {}
}
