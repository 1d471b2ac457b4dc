package dev.gate.spring.internal.web.handler;

import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.validation.Errors;
import org.springframework.validation.Validator;
import org.springframework.web.bind.MethodArgumentNotValidException;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;

/** Resolves a parameter with binders whose first validator is a check, and sees that the check runs once for an object. */
final class BeforeValidation implements WebDataBinderFactory, Validator {

    private final Binding binding;
    private final Consumer<@Nullable Object> check;
    private @Nullable WebDataBinder binder;
    private @Nullable Object checked;

    BeforeValidation(Binding binding, Consumer<@Nullable Object> check) {
        this.binding = binding;
        this.check = check;
    }

    /**
     * Runs the check once the parameter is bound, ahead of validation and of any binding error.
     *
     * @param needed whether the handler must not run without an object to check
     */
    @Nullable
    Object resolve(MethodParameter parameter, boolean needed) throws Exception {
        Object value;
        try {
            value = binding.stock().resolveArgument(parameter, binding.model(), binding.request(), this);
        } catch (MethodArgumentNotValidException invalid) {
            // The binder has an object that was constructed despite binding errors, though those errors do not.
            Object target = invalid.getTarget() != null || binder == null ? invalid.getTarget() : binder.getTarget();
            if (target != null) {
                checkOnce(target);
            }
            throw invalid;
        }
        // The object could not even be made. There is nothing to check, so the handler must not run.
        if (needed
                && value == null
                && binder != null
                && binder.getBindingResult().hasErrors()) {
            throw new MethodArgumentNotValidException(parameter, binder.getBindingResult());
        }
        checkOnce(value);
        return value;
    }

    private void checkOnce(@Nullable Object target) {
        if (target == null || target != checked) {
            check.accept(target);
            checked = target;
        }
    }

    @Override
    public WebDataBinder createBinder(NativeWebRequest request, @Nullable Object target, String name) throws Exception {
        return watched(binding.binders().createBinder(request, target, name));
    }

    @Override
    public WebDataBinder createBinder(
            NativeWebRequest request, @Nullable Object target, String name, ResolvableType type) throws Exception {
        return watched(binding.binders().createBinder(request, target, name, type));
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
        checkOnce(target);
    }
}
