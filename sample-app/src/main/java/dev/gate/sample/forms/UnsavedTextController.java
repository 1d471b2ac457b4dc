package dev.gate.sample.forms;

import dev.gate.spring.SkipAuthorization;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestAttribute;
import org.springframework.web.servlet.ModelAndView;

/** Draws the page to which {@link TextRescue} forwards. No client can set the attribute that it needs. */
@Controller
@SkipAuthorization // It reads nothing but the request.
class UnsavedTextController {

    @PostMapping("/unsaved")
    ModelAndView show(@RequestAttribute(UnsavedText.ATTRIBUTE) UnsavedText text) {
        return new ModelAndView("forms/unsaved", HttpStatus.FORBIDDEN).addObject(UnsavedText.ATTRIBUTE, text);
    }
}
