package dev.gate.spring.autoconfigure.harmless.shop;

import static org.springframework.hateoas.server.mvc.WebMvcLinkBuilder.linkTo;
import static org.springframework.hateoas.server.mvc.WebMvcLinkBuilder.methodOn;
import static org.springframework.web.servlet.mvc.method.annotation.MvcUriComponentsBuilder.fromMappingName;
import static org.springframework.web.servlet.mvc.method.annotation.MvcUriComponentsBuilder.fromMethodCall;
import static org.springframework.web.servlet.mvc.method.annotation.MvcUriComponentsBuilder.on;

import dev.gate.spring.autoconfigure.harmless.shop.Shop.AllProducts;
import dev.gate.spring.autoconfigure.harmless.shop.Shop.Brand;
import dev.gate.spring.autoconfigure.harmless.shop.Shop.Holiday;
import dev.gate.spring.autoconfigure.harmless.shop.Shop.Price;
import jakarta.validation.Valid;
import java.beans.PropertyEditorSupport;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.springframework.data.domain.Pageable;
import org.springframework.format.annotation.DateTimeFormat;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.InitBinder;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.ModelAndView;

/** Handlers that take entities and converted values, and build links. */
@RestController
class Catalog {

    @GetMapping(path = "/products/{product}", name = "product")
    Object show(@PathVariable Product product, @RequestParam(defaultValue = "info") String tab) {
        return product.getName() + " " + tab;
    }

    @GetMapping("/products/{product}/page")
    ModelAndView page(@PathVariable Product product) {
        return new ModelAndView("product");
    }

    @GetMapping("/products/{product}/link")
    String link(@PathVariable Product product) {
        return fromMethodCall(on(Catalog.class).show(product, "log")).build().toString();
    }

    @GetMapping("/products/{product}/named-link")
    String namedLink(@PathVariable Product product) {
        return fromMappingName("product").arg(0, product).arg(1, "log").build();
    }

    @GetMapping("/products/{product}/hypermedia-link")
    String hypermediaLink(@PathVariable Product product) {
        return linkTo(methodOn(Catalog.class).show(product, "log")).toString();
    }

    @GetMapping("/products/{product}/old")
    ModelAndView moved(@PathVariable Product product) {
        return new ModelAndView("redirect:/products/{product}");
    }

    @GetMapping("/products/{product}/forwarded")
    ModelAndView forwarded(@PathVariable Product product) {
        return new ModelAndView("forward:/products/2");
    }

    @PostMapping("/products/{product}/compare")
    String compare(@PathVariable Product product, @RequestBody Product other) {
        return product.getName() + " or " + other.getName();
    }

    @PostMapping("/products/{product}/merge")
    String merge(@PathVariable Product product, @ModelAttribute("other") Product other) {
        return product.getName() + " and " + other.getName();
    }

    @PostMapping("/products/{product}/rename")
    String rename(@Valid @ModelAttribute Product product) {
        return product.getId() + " is " + product.getName();
    }

    @GetMapping("/find")
    String find(@RequestParam Product product) {
        return product.getName();
    }

    @GetMapping("/find-or-first")
    String findOrFirst(@RequestParam(defaultValue = "1") Product product) {
        return product.getName();
    }

    @GetMapping("/find-by-header")
    String findByHeader(@RequestHeader("X-Product") Product product) {
        return product.getName();
    }

    @GetMapping("/maybe")
    String maybe(@RequestParam Optional<Product> product) {
        return product.map(Product::getName).orElse("nothing");
    }

    @GetMapping("/several")
    List<String> several(@RequestParam List<Product> products) {
        return products.stream().map(Product::getName).toList();
    }

    @GetMapping("/paged")
    String paged(Pageable page) {
        return page.getPageNumber() + " of size " + page.getPageSize();
    }

    @GetMapping("/brands/{brand}")
    String brand(@PathVariable Brand brand) {
        return brand.slug;
    }

    @GetMapping("/holidays/{holiday}")
    String holiday(@PathVariable Holiday holiday) {
        return holiday.date.toString();
    }

    @GetMapping("/days/{day}")
    String day(@PathVariable @DateTimeFormat(pattern = "yyyyMMdd") LocalDate day) {
        return day.toString();
    }

    @GetMapping("/prices/{price}")
    int price(@PathVariable Price price) {
        return price.cents();
    }

    /** Here a product is named, where other controllers take its id. */
    @RestController
    record ByName(AllProducts products) {

        @InitBinder
        void names(WebDataBinder binder) {
            binder.registerCustomEditor(Product.class, new PropertyEditorSupport() {
                @Override
                public void setAsText(String name) {
                    setValue(products.findByName(name));
                }
            });
        }

        @GetMapping("/named/{product}")
        long named(@PathVariable Product product) {
            return product.getId();
        }
    }
}
