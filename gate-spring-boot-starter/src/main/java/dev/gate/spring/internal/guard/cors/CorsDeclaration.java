package dev.gate.spring.internal.guard.cors;

import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;

/** One place where the application has said which other origins may call it. */
interface CorsDeclaration {

    /** Allows with the CORS headers, refuses with a status, or does neither if it says nothing about the request. */
    void answer(HttpServletRequest request, HttpServletResponse response) throws IOException, ServletException;
}
