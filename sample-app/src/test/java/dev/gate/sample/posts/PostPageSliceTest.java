package dev.gate.sample.posts;

import static dev.gate.spring.test.GateRequests.actingAs;
import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.BDDMockito.given;

import dev.gate.sample.accounts.PageHeader;
import dev.gate.sample.accounts.User;
import dev.gate.spring.test.WithoutAuthorization;
import org.junit.jupiter.api.Test;
import org.springframework.beans.BeanUtils;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest;
import org.springframework.data.domain.Page;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.test.context.bean.override.mockito.MockitoBean;
import org.springframework.test.web.servlet.assertj.MockMvcTester;

@WebMvcTest(PostController.class)
class PostPageSliceTest {

    @MockitoBean
    PostRepository posts;

    @MockitoBean
    PostLists lists;

    @MockitoBean
    JdbcClient database;

    @MockitoBean(name = "pageHeader")
    PageHeader header;

    @Test
    void sliceRendersTemplatesWithTheGate(@Autowired MockMvcTester mvc) {
        given(lists.matching("", "1")).willReturn(Page.empty());
        assertThat(mvc.get().uri("/"))
                .hasStatusOk()
                .bodyText()
                .contains("Latest posts")
                .doesNotContain("Write a post");
    }

    @Test
    void formIsForAuthorsAlone(@Autowired MockMvcTester mvc) {
        assertThat(mvc.get().uri("/posts/new")).hasRedirectedUrl("/login");
        assertThat(mvc.get().uri("/posts/new").with(actingAs(BeanUtils.instantiateClass(User.class))))
                .hasStatusOk();
    }

    /** For a test that is about the page, and not about who may see it. */
    @Test
    @WithoutAuthorization
    void frontPageLinksToTheForm(@Autowired MockMvcTester mvc) {
        given(lists.matching("", "1")).willReturn(Page.empty());
        assertThat(mvc.get().uri("/")).bodyText().contains("Write a post");
    }
}
