package dev.gate.spring.internal.policies.persistence;

import static dev.gate.spring.fixture.Member.ALICE;
import static dev.gate.spring.fixture.Member.BOB;
import static dev.gate.spring.support.Contexts.assertDenied;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.Condition;
import dev.gate.Decision;
import dev.gate.Gate;
import dev.gate.GateBuilder;
import dev.gate.spring.Authorize;
import dev.gate.spring.GateCustomizer;
import dev.gate.spring.Policy;
import dev.gate.spring.fixture.Member;
import dev.gate.spring.support.SignIn;
import dev.gate.spring.support.TestApp;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.util.List;
import java.util.function.Consumer;
import org.hibernate.Hibernate;
import org.hibernate.proxy.HibernateProxy;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.autoconfigure.AutoConfigurationPackage;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.config.EnableJpaRepositories;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionTemplate;

@ExtendWith({SignIn.class, OutputCaptureExtension.class})
class JpaPoliciesTest {

    private static final long DOCUMENT = 1;
    private static final long CONTRACT = 2;

    private static TestApp app;
    private static String startUpLog;

    @BeforeAll
    static void start(CapturedOutput output) {
        app = TestApp.of(Persistence.class, DocumentPolicy.class, ContractPolicy.class, SignedOnly.class, Library.class)
                .withJpa()
                .withoutWeb()
                .start();
        startUpLog = output.getAll();
        app.bean(Documents.class)
                .saveAll(List.of(new Document(DOCUMENT, "alice"), new Contract(CONTRACT, "alice", "bob")));
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @Test
    void policyThatInjectsARepositoryTheGateAndAGuardedServiceStartsCleanly() {
        assertThat(startUpLog).contains("Started").doesNotContain("not eligible for getting processed");
    }

    @Test
    void serviceThatAPolicyInjectsStaysGuarded() {
        Document document = new Document(DOCUMENT, "alice");
        Library injected = app.bean(DocumentPolicy.class).library();

        SignIn.as(ALICE);
        assertThat(injected.update(document)).isTrue();
        SignIn.as(BOB);
        assertDenied(() -> injected.update(document));
    }

    @Test
    void policyMayAskItsRepositoryAndTheGate() {
        Gate gate = app.bean(Gate.class);
        assertThat(gate.forUser(ALICE).allows("copy", new Document(DOCUMENT, "alice")))
                .isTrue();
        assertThat(gate.forUser(BOB).allows("copy", new Document(DOCUMENT, "alice")))
                .isFalse();
        assertThat(gate.forUser(ALICE).allows("copy", new Document(99, "alice")))
                .isFalse();
    }

    @Test
    void transactionalPolicyRunsInItsTransactionForAGuestToo() {
        assertThat(app.bean(Gate.class).forUser(null).allows("in-transaction", Document.class))
                .isTrue();
    }

    @Test
    void checkComesBeforeTheMethodsTransaction() {
        SignIn.as(ALICE);
        assertThat(app.bean(Library.class).reindex()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"1, alice, true", "1, bob, false", "2, alice, false", "2, bob, true"})
    void lazyReferenceGetsTheSameAnswerAsTheLoadedEntity(long id, String name, boolean allowed) {
        Gate gate = app.bean(Gate.class).forUser(Member.named(name));
        Documents documents = app.bean(Documents.class);
        assertThat(gate.allows("update", documents.findById(id).orElseThrow())).isEqualTo(allowed);

        withReference(
                id, reference -> assertThat(gate.allows("update", reference)).isEqualTo(allowed));
    }

    @Test
    void annotationChecksALazyReferenceByItsSubclassesPolicy() {
        Library library = app.bean(Library.class);
        SignIn.as(BOB);
        withReference(
                CONTRACT, reference -> assertThat(library.update(reference)).isTrue());
        SignIn.as(ALICE);
        withReference(CONTRACT, reference -> assertDenied(() -> library.update(reference)));
    }

    @Test
    void lazyReferenceAsAFurtherArgumentCountsAsItsSubclass() {
        Gate gate = app.bean(Gate.class).forUser(ALICE);
        Document document = new Document(DOCUMENT, "alice");
        withReference(
                CONTRACT,
                reference ->
                        assertThat(gate.allows("attach", document, reference)).isTrue());
        withReference(
                DOCUMENT,
                reference ->
                        assertThat(gate.allows("attach", document, reference)).isFalse());
    }

    @Test
    void lazyReferenceMeetsTheRestrictionsOfItsSubclass() {
        Gate gate = app.bean(Gate.class).forUser(ALICE);
        long unsigned = app.bean(Documents.class).save(new Contract(4, "alice", null)).id;
        Document document = new Document(DOCUMENT, "alice");

        withReference(
                CONTRACT,
                reference -> assertThat(gate.allows("read", reference)).isTrue());
        withReference(
                unsigned,
                reference -> assertThat(gate.inspect("read", reference)).isEqualTo(Decision.denyAsNotFound()));
        withReference(
                unsigned,
                reference ->
                        assertThat(gate.inspect("read", document, reference)).isEqualTo(Decision.denyAsNotFound()));
    }

    @Test
    void annotationOnARepositoryIsEnforcedThroughItsGenericSupertypeToo() {
        Documents documents = app.bean(Documents.class);
        JpaRepository<Document, Long> generic = documents;
        Document document = documents.save(new Document(3, "alice"));

        SignIn.as(BOB);
        assertDenied(() -> documents.delete(document));
        assertDenied(() -> generic.delete(document));
        assertThat(documents.existsById(document.id)).isTrue();

        SignIn.as(ALICE);
        documents.delete(document);
        assertThat(documents.existsById(document.id)).isFalse();
    }

    private static void withReference(long id, Consumer<Document> test) {
        app.bean(TransactionTemplate.class).executeWithoutResult(transaction -> {
            Document reference = app.bean(Documents.class).getReferenceById(id);
            assertThat(reference instanceof HibernateProxy && !Hibernate.isInitialized(reference))
                    .as("a lazy proxy")
                    .isTrue();
            test.accept(reference);
            transaction.setRollbackOnly();
        });
    }

    @AutoConfigurationPackage
    @EnableJpaRepositories(considerNestedRepositories = true)
    static class Persistence {}

    @Entity(name = "Document")
    public static class Document {
        @Id
        long id;

        String owner;

        protected Document() {}

        Document(long id, String owner) {
            this.id = id;
            this.owner = owner;
        }
    }

    @Entity(name = "Contract")
    public static class Contract extends Document {
        String signer;

        protected Contract() {}

        Contract(long id, String owner, String signer) {
            super(id, owner);
            this.signer = signer;
        }

        public String getSigner() {
            return signer;
        }
    }

    static class SignedOnly implements GateCustomizer {
        @Override
        public void customize(GateBuilder gate) {
            gate.define("read", Member.class, member -> true)
                    .restrict(
                            Contract.class,
                            check -> Condition.where(Contract::getSigner)
                                    .isNull()
                                    .negate());
        }
    }

    interface Documents extends JpaRepository<Document, Long> {
        @Override
        @Authorize("update")
        void delete(Document document);
    }

    /** Reads fields, which are empty on a proxy that was not unwrapped. */
    @Policy(Document.class)
    static class DocumentPolicy {
        private final Documents documents;
        private final Gate gate;
        private final Library library;

        DocumentPolicy(Documents documents, Gate gate, Library library) {
            this.documents = documents;
            this.gate = gate;
            this.library = library;
        }

        Library library() {
            return library;
        }

        public boolean update(Member member, Document document) {
            return member.name().equals(document.owner);
        }

        public boolean copy(Member member, Document document) {
            return documents.existsById(document.id) && gate.allows("update", document);
        }

        public boolean attach(Member member, Document document, Contract contract) {
            return member.name().equals(contract.owner);
        }

        @Transactional(readOnly = true)
        public boolean inTransaction(@Nullable Member member) {
            return TransactionSynchronizationManager.isActualTransactionActive();
        }

        public boolean outsideTransaction(Member member) {
            return !TransactionSynchronizationManager.isActualTransactionActive();
        }
    }

    @Policy(Contract.class)
    static class ContractPolicy {
        public boolean update(Member member, Contract contract) {
            return member.name().equals(contract.signer);
        }
    }

    static class Library {
        @Authorize("update")
        public boolean update(Document document) {
            return true;
        }

        @Transactional
        @Authorize(value = "outside-transaction", model = Document.class)
        public boolean reindex() {
            return TransactionSynchronizationManager.isActualTransactionActive();
        }
    }
}
