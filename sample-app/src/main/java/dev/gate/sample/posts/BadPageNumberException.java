package dev.gate.sample.posts;

import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.ResponseStatus;

/** To a reader that is a mistyped address, so a browser gets the 404 page. {@link ApiProblems} tells a program more. */
@ResponseStatus(HttpStatus.NOT_FOUND)
class BadPageNumberException extends RuntimeException {

    private static final long serialVersionUID = 1L;

    BadPageNumberException() {
        super("\"page\" must be a whole number from 1 to 999999.");
    }
}
