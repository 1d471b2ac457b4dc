package dev.gate.spring.internal.unsupported;

/**
 * Walks the stack to recognize Spring MVC when it asks for the principal only to name it in a
 * {@code RequestHandledEvent}. Nothing else tells that call from the application's, and the one public switch turns the
 * events off for every listener.
 */
public final class RequestHandledEvents {

    private static final int NEAREST_FRAMES = 16;

    private RequestHandledEvents() {}

    public static boolean isCaller() {
        return StackWalker.getInstance()
                .walk(frames -> frames.limit(NEAREST_FRAMES)
                        .anyMatch(frame -> frame.getMethodName().equals("getUsernameForRequest")
                                && frame.getClassName().equals("org.springframework.web.servlet.FrameworkServlet")));
    }
}
