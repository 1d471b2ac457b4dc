package dev.gate.sample;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.web.bind.MissingPathVariableException;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.method.annotation.MethodArgumentTypeMismatchException;

/** Shows the 404 page for an id that matches no post or author, which Spring MVC takes for a bad request. */
@ControllerAdvice
class MissingModelPage {

    @ExceptionHandler({MissingPathVariableException.class, MethodArgumentTypeMismatchException.class})
    void show(HttpServletResponse response) throws IOException {
        response.sendError(HttpServletResponse.SC_NOT_FOUND);
    }
}
