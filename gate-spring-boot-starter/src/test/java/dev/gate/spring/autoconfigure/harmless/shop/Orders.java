package dev.gate.spring.autoconfigure.harmless.shop;

import jakarta.validation.Valid;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.springframework.http.HttpEntity;
import org.springframework.http.HttpStatus;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.mvc.method.annotation.SseEmitter;
import org.springframework.web.servlet.mvc.method.annotation.StreamingResponseBody;

/** Handlers that bind, validate, take uploads and answer later. */
@RestController
@RequestMapping("/orders")
class Orders {

    record Order(@NotBlank String buyer, @Min(1) int amount) {}

    record Wish(Product product) {}

    @ModelAttribute("currency")
    String currency(@RequestParam(defaultValue = "EUR") String currency) {
        return currency;
    }

    @GetMapping("/currency")
    String shown(@ModelAttribute("currency") String currency) {
        return currency;
    }

    @PostMapping("/json")
    Order json(@Valid @RequestBody Order order) {
        return order;
    }

    @PostMapping("/form")
    String form(@Valid Order order, BindingResult errors) {
        return errors.hasErrors() ? "wrong " + errors.getFieldError().getField() : "for " + order.buyer();
    }

    @PostMapping("/wish")
    String wish(Wish wish) {
        return wish.product().getName();
    }

    @PostMapping("/entity")
    String entity(HttpEntity<String> entity) {
        return entity.getBody();
    }

    @GetMapping("/amount")
    int amount(@RequestParam @Min(1) int amount) {
        return amount;
    }

    @PostMapping("/upload")
    String upload(@RequestParam MultipartFile file, @Valid @RequestPart Order order) throws IOException {
        return order.buyer() + " sent " + new String(file.getBytes(), StandardCharsets.UTF_8);
    }

    @GetMapping("/later/{product}")
    Callable<String> later(@PathVariable Product product) {
        return product::getName;
    }

    @GetMapping("/future")
    CompletableFuture<String> future() {
        return CompletableFuture.failedFuture(new ResponseStatusException(HttpStatus.GONE));
    }

    @GetMapping("/stream")
    StreamingResponseBody stream() {
        return out -> out.write("streamed".getBytes(StandardCharsets.UTF_8));
    }

    @GetMapping("/events")
    SseEmitter events() throws IOException {
        SseEmitter events = new SseEmitter();
        events.send("shipped");
        events.complete();
        return events;
    }
}
