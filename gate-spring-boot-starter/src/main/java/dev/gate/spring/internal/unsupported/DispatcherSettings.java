package dev.gate.spring.internal.unsupported;

import org.springframework.beans.DirectFieldAccessor;
import org.springframework.web.servlet.DispatcherServlet;

/** Reads a private field of {@link DispatcherServlet}, which has no getter for it and does not list its adapters. */
public final class DispatcherSettings {

    private DispatcherSettings() {}

    public static boolean detectsAllHandlerAdapters(DispatcherServlet servlet) {
        return Boolean.TRUE.equals(new DirectFieldAccessor(servlet).getPropertyValue("detectAllHandlerAdapters"));
    }
}
