package dev.gate.spring.internal.repositories;

import java.lang.reflect.Method;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The methods of Spring Data's own interfaces that are known to reach rows only through the entity manager. */
final class StockMethods {

    /** These run no query of their own, so an ability could not limit them. */
    private static final Set<String> WRITING = signatures("""
            save(Object) saveAll(Iterable) saveAndFlush(Object) saveAllAndFlush(Iterable) flush()
            delete(Object) deleteAll(Iterable)""");

    private static final Set<String> QUERYING = signatures("""
            findById(Object) existsById(Object) findAllById(Iterable) getReferenceById(Object) getById(Object)
            getOne(Object) count() findAll() findAll(Sort) findAll(Pageable)
            deleteById(Object) deleteAllById(Iterable) deleteAll() deleteAllInBatch() deleteAllInBatch(Iterable)
            deleteInBatch(Iterable) deleteAllByIdInBatch(Iterable)

            findOne(Example) count(Example) exists(Example) findBy(Example,Function)
            findAll(Example) findAll(Example,Sort) findAll(Example,Pageable)

            findOne(Specification) count(Specification) exists(Specification) findBy(Specification,Function)
            findAll(Specification) findAll(Specification,Sort) findAll(Specification,Pageable)
            findAll(Specification,Specification,Pageable) delete(Specification)
            findOne(PredicateSpecification) count(PredicateSpecification) exists(PredicateSpecification)
            findBy(PredicateSpecification,Function) findAll(PredicateSpecification) delete(PredicateSpecification)
            delete(DeleteSpecification) update(UpdateSpecification)

            findOne(Predicate) count(Predicate) exists(Predicate) findBy(Predicate,Function) delete(Predicate)
            findAll(Predicate) findAll(Predicate,Sort) findAll(Predicate,Pageable)
            findAll(Predicate,OrderSpecifier[]) findAll(OrderSpecifier[])""");

    private StockMethods() {}

    private static Set<String> signatures(String list) {
        return Set.of(list.split("\\s+"));
    }

    static boolean isSpringDatas(Class<?> type) {
        return type.getName().startsWith("org.springframework.data.");
    }

    static boolean include(Method method) {
        return onlyWrites(method) || QUERYING.contains(signatureOf(method));
    }

    static boolean onlyWrites(Method method) {
        return WRITING.contains(signatureOf(method));
    }

    private static String signatureOf(Method method) {
        return Stream.of(method.getParameterTypes())
                .map(Class::getSimpleName)
                .collect(Collectors.joining(",", method.getName() + "(", ")"));
    }
}
