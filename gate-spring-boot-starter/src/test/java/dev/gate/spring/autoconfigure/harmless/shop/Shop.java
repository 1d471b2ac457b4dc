package dev.gate.spring.autoconfigure.harmless.shop;

import static org.springframework.web.servlet.function.RouterFunctions.route;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.springframework.boot.ApplicationRunner;
import org.springframework.boot.autoconfigure.AutoConfigurationPackage;
import org.springframework.context.MessageSource;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Primary;
import org.springframework.context.support.StaticMessageSource;
import org.springframework.core.convert.converter.Converter;
import org.springframework.data.jpa.repository.Query;
import org.springframework.data.jpa.repository.config.EnableJpaRepositories;
import org.springframework.data.repository.CrudRepository;
import org.springframework.data.repository.Repository;
import org.springframework.data.rest.core.annotation.RepositoryRestResource;
import org.springframework.data.rest.webmvc.config.RepositoryRestConfigurer;
import org.springframework.data.rest.webmvc.config.RepositoryRestMvcConfiguration;
import org.springframework.format.FormatterRegistry;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.ObjectPostProcessor;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.header.HeaderWriterFilter;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.web.servlet.ViewResolver;
import org.springframework.web.servlet.config.annotation.CorsRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.ServerResponse;
import org.thymeleaf.spring6.SpringTemplateEngine;
import org.thymeleaf.spring6.view.ThymeleafViewResolver;
import org.thymeleaf.templateresolver.ClassLoaderTemplateResolver;

/** An ordinary application. Nothing in this package knows Gate. */
@AutoConfigurationPackage
@EnableMethodSecurity
@EnableJpaRepositories(considerNestedRepositories = true)
@Import({
    Shop.BrandBySlug.class,
    Shop.Stockroom.class,
    Catalog.class,
    Catalog.ByName.class,
    Orders.class,
    Office.class,
    Office.Careful.class,
    Office.Sweeping.class
})
public class Shop implements WebMvcConfigurer {

    @Override
    public void addFormatters(FormatterRegistry registry) {
        registry.addConverter(String.class, Price.class, text -> new Price(Integer.parseInt(text.replace("c", ""))));
    }

    @Override
    public void addCorsMappings(CorsRegistry registry) {
        registry.addMapping("/products/**").allowedOrigins("https://partner.example");
    }

    @Bean
    ApplicationRunner stock(AllProducts products, Brands brands, Holidays holidays, Shelves shelves) {
        return arguments -> {
            products.saveAll(
                    List.of(new Product(1, "tea", false), new Product(2, "jam", false), new Product(3, "ale", true)));
            brands.save(new Brand());
            shelves.save(new Shelf());
            holidays.save(new Holiday());
        };
    }

    @Bean
    RouterFunction<ServerResponse> routes(Stock stock) {
        return route().GET("/fn/echo/{word}", request -> ServerResponse.ok().body(request.pathVariable("word")))
                .GET("/fn/audit", request -> ServerResponse.ok().body(stock.audit()))
                .GET("/fn/refused", request -> {
                    throw new AccessDeniedException("Closed.");
                })
                .build();
    }

    @Bean
    SpringTemplateEngine templates() {
        ClassLoaderTemplateResolver files = new ClassLoaderTemplateResolver();
        files.setPrefix("harmless/");
        files.setSuffix(".html");
        SpringTemplateEngine engine = new SpringTemplateEngine();
        engine.setTemplateResolver(files);
        return engine;
    }

    @Bean
    ViewResolver pages(SpringTemplateEngine templates) {
        ThymeleafViewResolver pages = new ThymeleafViewResolver();
        pages.setTemplateEngine(templates);
        pages.setViewNames(new String[] {"product"});
        pages.setOrder(0);
        return pages;
    }

    @Bean
    MessageSource messageSource() {
        StaticMessageSource messages = new StaticMessageSource();
        messages.addMessage("office.closed", Locale.ENGLISH, "The office is closed.");
        return messages;
    }

    /** Without it, the shop runs behind Spring Boot's default chain. */
    public static class OwnChain {

        @Bean
        SecurityFilterChain chain(HttpSecurity http) throws Exception {
            return http.authorizeHttpRequests(requests -> requests.requestMatchers("/private/**")
                            .hasRole("ADMIN")
                            .anyRequest()
                            .permitAll())
                    .headers(headers -> headers.addObjectPostProcessor(new EarlyHeaders()))
                    .cors(Customizer.withDefaults())
                    .csrf(csrf -> csrf.disable())
                    .httpBasic(Customizer.withDefaults())
                    .build();
        }
    }

    /** Otherwise Spring Security's headers race with a body that another thread streams. */
    static class EarlyHeaders implements ObjectPostProcessor<HeaderWriterFilter> {

        @Override
        public <F extends HeaderWriterFilter> F postProcess(F filter) {
            filter.setShouldWriteHeadersEagerly(true);
            return filter;
        }
    }

    /** Spring Data REST brings a handler adapter and an exception resolver of its own. */
    @Import(RepositoryRestMvcConfiguration.class)
    public static class Exported {

        @Bean
        static RepositoryRestConfigurer basePath() {
            return RepositoryRestConfigurer.withConfig(rest -> rest.setBasePath("/rest"));
        }
    }

    record Price(int cents) {}

    @Entity(name = "Brand")
    static class Brand {
        @Id
        Long id = 1L;

        String slug = "acme";
    }

    @Entity(name = "Shelf")
    public static class Shelf {
        @Id
        Long id = 1L;

        public String label = "top";
    }

    @Entity(name = "Holiday")
    static class Holiday {
        @Id
        LocalDate date = LocalDate.of(2030, 12, 25);
    }

    interface AllProducts extends CrudRepository<Product, Long> {
        Product findByName(String name);
    }

    @Primary
    interface LiveProducts extends Repository<Product, Long> {
        @Query("from Product where id = :id and trashed = false")
        Optional<Product> findById(Long id);
    }

    interface Brands extends CrudRepository<Brand, Long> {
        Brand findBySlug(String slug);
    }

    @RepositoryRestResource(path = "shelves")
    interface Shelves extends CrudRepository<Shelf, Long> {}

    interface Holidays extends CrudRepository<Holiday, LocalDate> {}

    record BrandBySlug(Brands brands) implements Converter<String, Brand> {

        @Override
        public Brand convert(String slug) {
            if (slug.equals("unreachable")) {
                throw new IllegalStateException("The register of brands is down.");
            }
            return brands.findBySlug(slug);
        }
    }

    public interface Stock {

        boolean inTransaction();

        String audit();
    }

    static class Stockroom implements Stock {

        @Override
        @Transactional
        public boolean inTransaction() {
            return TransactionSynchronizationManager.isActualTransactionActive();
        }

        @Override
        @PreAuthorize("hasRole('ADMIN')")
        public String audit() {
            return "audited";
        }
    }
}
