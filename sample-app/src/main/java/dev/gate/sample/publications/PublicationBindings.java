package dev.gate.sample.publications;

import dev.gate.spring.web.ModelBinding;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** How {@code /publications/{publication}/posts/{post}} names its two models. */
@Configuration(proxyBeanMethods = false)
class PublicationBindings {

    @Bean
    ModelBinding<Publication> publicationBySlug() {
        return ModelBinding.of(Publication.class).by(Publication::getSlug);
    }

    /** Under another publication a post is 404, even for a member of both. */
    @Bean
    ModelBinding<PublicationPost> postWithinPublication() {
        return ModelBinding.of(PublicationPost.class).within(Publication.class, PublicationPost::getPublication);
    }
}
