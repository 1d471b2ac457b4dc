package dev.gate.spring.internal.policies.mapper;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.UserMapper;
import dev.gate.spring.autoconfigure.GateAutoConfiguration;
import dev.gate.spring.autoconfigure.GateSliceAutoConfiguration;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurationPackage;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;

class SecondMapperTest {

    private final ApplicationContextRunner slice = new ApplicationContextRunner()
            .withConfiguration(AutoConfigurations.of(GateAutoConfiguration.class, GateSliceAutoConfiguration.class))
            .withUserConfiguration(ThisPackage.class);

    @Test
    void sliceTakesAPolicyThatIsTheOnlyMapper() {
        slice.run(context -> assertThat(context).hasSingleBean(MappingPolicy.class));
    }

    @Test
    void sliceWithAMapperOfItsOwnLeavesOutAPolicyThatIsAnother() {
        slice.withBean(UserMapper.class, () -> login -> login)
                .run(context -> assertThat(context).hasNotFailed().doesNotHaveBean(MappingPolicy.class));
    }

    @AutoConfigurationPackage
    static class ThisPackage {}
}
