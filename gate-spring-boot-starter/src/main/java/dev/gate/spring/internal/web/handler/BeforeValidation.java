package dev.gate.spring.internal.web.handler;

import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.validation.BindingResult;
import org.springframework.validation.Errors;
import org.springframework.validation.Validator;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;

/** Makes binders whose first validator is a check, and sees that the check runs once for an object. */
final class BeforeValidation implements WebDataBinderFactory, Validator {

    private final Consumer<@Nullable Object> check;
    private final WebDataBinderFactory binders;
    private @Nullable WebDataBinder binder;
    private @Nullable Object checked;

    BeforeValidation(Consumer<@Nullable Object> check, WebDataBinderFactory binders) {
        this.check = check;
        this.binders = binders;
    }

    void check(@Nullable Object target) {
        if (target == null || target != checked) {
            check.accept(target);
            checked = target;
        }
    }

    /** The binder has an object that was constructed despite binding errors, though those errors do not. */
    @Nullable
    Object target() {
        return binder == null ? null : binder.getTarget();
    }

    @Nullable
    BindingResult errors() {
        return binder == null ? null : binder.getBindingResult();
    }

    @Override
    public WebDataBinder createBinder(NativeWebRequest request, @Nullable Object target, String name) throws Exception {
        return watched(binders.createBinder(request, target, name));
    }

    @Override
    public WebDataBinder createBinder(
            NativeWebRequest request, @Nullable Object target, String name, ResolvableType type) throws Exception {
        return watched(binders.createBinder(request, target, name, type));
    }

    private WebDataBinder watched(WebDataBinder created) {
        created.replaceValidators(
                Stream.concat(Stream.of(this), created.getValidators().stream()).toArray(Validator[]::new));
        binder = created;
        return created;
    }

    @Override
    public boolean supports(Class<?> type) {
        return true;
    }

    @Override
    public void validate(Object target, Errors errors) {
        check(target);
    }
}
