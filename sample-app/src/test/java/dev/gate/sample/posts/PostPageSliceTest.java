package dev.gate.sample.posts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.BDDMockito.given;

import dev.gate.sample.accounts.PageHeader;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest;
import org.springframework.data.domain.Page;
import org.springframework.test.context.bean.override.mockito.MockitoBean;
import org.springframework.test.web.servlet.assertj.MockMvcTester;

@WebMvcTest(PostController.class)
class PostPageSliceTest {

    @MockitoBean
    PostRepository posts;

    @MockitoBean
    PostLists lists;

    @MockitoBean(name = "pageHeader")
    PageHeader header;

    @Test
    void sliceRendersTemplatesWithTheGate(@Autowired MockMvcTester mvc) {
        given(lists.page("view", "1")).willReturn(Page.empty());
        assertThat(mvc.get().uri("/"))
                .hasStatusOk()
                .bodyText()
                .contains("Latest posts")
                .doesNotContain("Write a post");
    }
}
