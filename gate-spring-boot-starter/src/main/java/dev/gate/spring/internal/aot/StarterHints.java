package dev.gate.spring.internal.aot;

import static org.springframework.aot.hint.MemberCategory.INVOKE_DECLARED_METHODS;
import static org.springframework.aot.hint.MemberCategory.INVOKE_PUBLIC_METHODS;

import dev.gate.Decision;
import dev.gate.Explanation;
import dev.gate.Gate;
import dev.gate.Owned;
import dev.gate.spring.Ability;
import dev.gate.spring.Authorize;
import dev.gate.spring.AuthorizeResource;
import dev.gate.spring.Policy;
import dev.gate.spring.SkipAuthorization;
import dev.gate.spring.guard.CurrentUser;
import dev.gate.spring.jpa.Scoped;
import dev.gate.spring.jpa.Unscoped;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.aot.hint.ExecutableMode;
import org.springframework.aot.hint.ReflectionHints;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.RuntimeHintsRegistrar;
import org.springframework.aot.hint.TypeReference;

/** What the starter reaches by reflection in every application. Optional libraries go by name. */
final class StarterHints implements RuntimeHintsRegistrar {

    private static final List<Class<?>> ANNOTATIONS = List.of(
            Ability.class,
            Authorize.class,
            Authorize.List.class,
            AuthorizeResource.class,
            CurrentUser.class,
            Owned.class,
            Policy.class,
            Scoped.class,
            SkipAuthorization.class,
            Unscoped.class);

    private static final String REQUEST = "jakarta.servlet.http.HttpServletRequest";

    /** A feature that cannot find its class by name takes the library for absent. */
    private static final List<String> LOOKED_FOR = List.of(
            "jakarta.annotation.PostConstruct",
            "jakarta.annotation.PreDestroy",
            "jakarta.persistence.EntityManagerFactory",
            "jakarta.servlet.Filter",
            "jakarta.servlet.ServletException",
            "kotlinx.coroutines.flow.Flow",
            "org.hibernate.Session",
            "org.hibernate.proxy.HibernateProxy",
            "org.hibernate.query.sqm.tree.SqmCacheable",
            "org.springframework.boot.actuate.audit.AuditEventRepository",
            "org.springframework.boot.actuate.autoconfigure.endpoint.web.WebEndpointProperties",
            "org.springframework.boot.actuate.endpoint.web.PathMappedEndpoints",
            "org.springframework.dao.IncorrectResultSizeDataAccessException",
            "org.springframework.data.jpa.repository.JpaRepository",
            "org.springframework.data.jpa.repository.support.QuerydslJpaPredicateExecutor",
            "org.springframework.data.repository.Repository",
            "org.springframework.data.repository.RepositoryDefinition",
            "org.springframework.graphql.GraphQlRequest",
            "org.springframework.jdbc.core.JdbcTemplate",
            "org.springframework.messaging.Message",
            "org.springframework.orm.jpa.EntityManagerFactoryUtils",
            "org.springframework.orm.jpa.JpaTransactionManager",
            "org.springframework.security.authorization.AuthorizationManagerFactory",
            "org.springframework.security.config.annotation.web.builders.HttpSecurity",
            "org.springframework.security.core.authority.FactorGrantedAuthority",
            "org.springframework.security.web.SecurityFilterChain",
            "org.springframework.web.context.request.RequestContextHolder",
            "org.springframework.web.servlet.FrameworkServlet",
            "reactor.core.publisher.Mono");

    /** What tells that Spring Session is in use, or that a session store has met a conflict. */
    private static final List<String> SESSION_STORES = List.of(
            "org.apache.catalina.connector.Request",
            "org.apache.catalina.session.StandardSession",
            "org.springframework.dao.DuplicateKeyException",
            "org.springframework.session.SessionRepository",
            "org.springframework.session.data.redis.RedisSessionRepository",
            "org.springframework.session.jdbc.JdbcIndexedSessionRepository",
            "org.springframework.session.web.http.SessionRepositoryFilter");

    private static final List<String> CALLED = List.of(
            REQUEST,
            "jakarta.servlet.ServletRequest",
            "org.hibernate.event.spi.PreUpdateEvent",
            "org.springframework.boot.actuate.autoconfigure.security.servlet.EndpointRequest",
            "org.springframework.boot.autoconfigure.web.servlet.error.ErrorViewResolver",
            "org.springframework.boot.security.autoconfigure.actuate.web.servlet.EndpointRequest",
            "org.springframework.boot.webmvc.autoconfigure.error.ErrorViewResolver",
            "org.springframework.security.access.expression.method.DefaultMethodSecurityExpressionHandler");

    private static final Map<String, List<String>> FIELDS = Map.of(
            "org.springframework.boot.actuate.endpoint.web.WebServerNamespace",
            List.of("SERVER"),
            "org.springframework.data.jpa.repository.support.JpaRepositoryFactoryBean",
            List.of("entityManager"),
            "org.springframework.security.config.annotation.web.configurers.AbstractAuthenticationFilterConfigurer",
            List.of("loginPage", "loginProcessingUrl"),
            "org.springframework.security.web.authentication.AbstractAuthenticationProcessingFilter",
            List.of("failureHandler", "successHandler"),
            "org.springframework.security.web.authentication.AbstractAuthenticationTargetUrlRequestHandler",
            List.of("alwaysUseDefaultTargetUrl", "defaultTargetUrl", "targetUrlParameter"),
            "org.springframework.security.web.authentication.SimpleUrlAuthenticationFailureHandler",
            List.of("defaultFailureUrl"),
            "org.springframework.security.web.authentication.session.ConcurrentSessionControlAuthenticationStrategy",
            List.of("exceptionIfMaximumExceeded", "sessionLimit", "sessionRegistry"),
            "org.springframework.security.web.csrf.CsrfFilter",
            List.of("requireCsrfProtectionMatcher", "requestHandler", "tokenRepository"),
            "org.springframework.security.config.annotation.web.configurers.CsrfConfigurer",
            List.of("csrfTokenRepository"),
            "org.springframework.web.servlet.DispatcherServlet",
            List.of("detectAllHandlerAdapters"));

    private static final Map<String, List<String>> WEBFLUX_FIELDS = Map.of(
            "org.springframework.web.reactive.result.method.annotation.ControllerMethodResolver",
            List.of("exceptionHandlerAdviceCache", "exceptionHandlerCache"),
            "org.springframework.web.reactive.result.method.annotation.RequestMappingHandlerAdapter",
            List.of("methodResolver"));

    private static final String ENTITY_MANAGER = "jakarta.persistence.EntityManager";

    /** What a scoped repository wraps, and reads its declared queries from. */
    private static final List<String> SCOPED_REPOSITORIES = List.of(
            ENTITY_MANAGER,
            "org.springframework.data.jpa.repository.query.NamedQuery",
            "org.springframework.data.jpa.repository.query.SimpleJpaQuery");

    @Override
    public void registerHints(RuntimeHints hints, @Nullable ClassLoader loader) {
        ReflectionHints reflection = hints.reflection();
        for (Class<?> annotation : ANNOTATIONS) {
            reflection.registerType(annotation, INVOKE_DECLARED_METHODS, INVOKE_PUBLIC_METHODS);
            hints.proxies().registerJdkProxy(annotation);
        }
        // What an expression meets behind a template's #gate.
        for (Class<?> type :
                List.of(Gate.class, Gate.builder().build().getClass(), Decision.class, Explanation.class)) {
            reflection.registerType(type, INVOKE_PUBLIC_METHODS);
        }
        // The token table's DDL, which an application may give to spring.sql.init.
        hints.resources().registerPattern("dev/gate/spring/guard/schema-*.sql");
        LOOKED_FOR.forEach(name -> reflection.registerTypeIfPresent(loader, name));
        SESSION_STORES.forEach(name -> reflection.registerTypeIfPresent(loader, name));
        CALLED.forEach(name -> reflection.registerTypeIfPresent(loader, name, INVOKE_PUBLIC_METHODS));
        for (Map<String, List<String>> owners : List.of(FIELDS, WEBFLUX_FIELDS)) {
            owners.forEach((name, fields) ->
                    reflection.registerTypeIfPresent(loader, name, type -> fields.forEach(type::withField)));
        }
        reflection.registerTypeIfPresent(
                loader,
                "org.hibernate.query.sqm.sql.BaseSqmToSqlAstConverter",
                type -> type.withMethod("getStatement", List.of(), ExecutableMode.INVOKE));
        SCOPED_REPOSITORIES.forEach(name -> reflection.registerTypeIfPresent(
                loader, name, type -> type.withMembers(INVOKE_PUBLIC_METHODS, INVOKE_DECLARED_METHODS)));
        if (reflection.getTypeHint(TypeReference.of(ENTITY_MANAGER)) != null) {
            hints.proxies().registerJdkProxy(TypeReference.of(ENTITY_MANAGER));
        }
        if (reflection.getTypeHint(TypeReference.of(REQUEST)) != null) {
            hints.proxies().registerJdkProxy(TypeReference.of(REQUEST));
        }
    }
}
