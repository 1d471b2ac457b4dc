package dev.gate.sample.posts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.BDDMockito.given;

import dev.gate.sample.accounts.PageHeader;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest;
import org.springframework.test.context.bean.override.mockito.MockitoBean;
import org.springframework.test.web.servlet.assertj.MockMvcTester;

@WebMvcTest(PostController.class)
class PostPageSliceTest {

    @MockitoBean
    PostRepository posts;

    @MockitoBean(name = "pageHeader")
    PageHeader header;

    @Test
    void sliceRendersTemplatesWithTheGate(@Autowired MockMvcTester mvc) {
        given(posts.findAllByOrderByCreatedAtDescIdDesc()).willReturn(List.of());
        assertThat(mvc.get().uri("/"))
                .hasStatusOk()
                .bodyText()
                .contains("Latest posts")
                .doesNotContain("Write a post");
    }
}
