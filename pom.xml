<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.springframework.boot</groupId>
    <artifactId>spring-boot-starter-parent</artifactId>
    <version>4.2.0</version>
    <relativePath/>
  </parent>

  <groupId>dev.gate</groupId>
  <artifactId>gate-parent</artifactId>
  <version>0.1.0-SNAPSHOT</version>
  <packaging>pom</packaging>
  <name>Gate</name>
  <description>Abilities, policies and named guards for Spring Boot, with rules in plain Java.</description>
  <!-- Empty, or they would be Spring Boot's. -->
  <url/>
  <licenses>
    <license/>
  </licenses>
  <developers>
    <developer/>
  </developers>
  <scm>
    <url/>
  </scm>

  <modules>
    <module>gate-core</module>
    <module>gate-spring-boot-starter</module>
    <module>sample-app</module>
  </modules>

  <properties>
    <java.version>17</java.version>
    <!-- The newest releases that run on JDK 17. -->
    <error-prone.version>2.42.0</error-prone.version>
    <nullaway.version>0.14.1</nullaway.version>
    <spotless.version>3.11.0</spotless.version>
    <palantir-java-format.version>2.103.0</palantir-java-format.version>
    <flatten.version>1.7.3</flatten.version>
    <archunit.version>1.5.1</archunit.version>
    <springdoc.version>3.2.0</springdoc.version>
    <!-- Only the sample turns this off, so that spring-boot:run works from the root. -->
    <spring-boot.run.skip>true</spring-boot.run.skip>
    <error-prone.options>-Xplugin:ErrorProne -XepDisableWarningsInGeneratedCode -XepExcludedPaths:.*/target/.*</error-prone.options>
    <!-- Tests are short-lived, so the optimizing compiler costs more than it gives. -->
    <argLine>-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Xmx2g</argLine>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>dev.gate</groupId>
        <artifactId>gate-core</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.gate</groupId>
        <artifactId>gate-spring-boot-starter</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>com.tngtech.archunit</groupId>
        <artifactId>archunit</artifactId>
        <version>${archunit.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <!-- How the two libraries are packaged. Each lists these plugins, in this order. -->
    <pluginManagement>
      <plugins>
        <plugin>
          <!-- The installed POM stands alone: no parent, no build and no test dependencies. -->
          <groupId>org.codehaus.mojo</groupId>
          <artifactId>flatten-maven-plugin</artifactId>
          <version>${flatten.version}</version>
          <executions>
            <execution>
              <id>installed-pom</id>
              <phase>prepare-package</phase>
              <goals>
                <goal>flatten</goal>
              </goals>
              <configuration>
                <outputDirectory>${project.build.directory}</outputDirectory>
                <flattenedPomFilename>installed.pom</flattenedPomFilename>
                <pomElements>
                  <name>keep</name>
                  <description>keep</description>
                  <profiles>remove</profiles>
                </pomElements>
              </configuration>
            </execution>
          </executions>
        </plugin>
        <plugin>
          <!-- Takes out the empty licence, and the optional dependencies, which are the application's to choose. -->
          <artifactId>maven-antrun-plugin</artifactId>
          <executions>
            <execution>
              <id>trim-installed-pom</id>
              <phase>prepare-package</phase>
              <goals>
                <goal>run</goal>
              </goals>
              <configuration>
                <target>
                  <property name="pom" value="${project.build.directory}/installed.pom"/>
                  <replaceregexp file="${pom}" replace="" match="\s*&lt;licenses>\s*&lt;license />\s*&lt;/licenses>"/>
                  <replaceregexp file="${pom}" replace="" flags="gs"
                                 match="\s*&lt;dependency>((?!&lt;/dependency>).)*?&lt;optional>true.*?&lt;/dependency>"/>
                </target>
              </configuration>
            </execution>
          </executions>
        </plugin>
        <plugin>
          <artifactId>maven-source-plugin</artifactId>
          <executions>
            <execution>
              <id>sources</id>
              <phase>install</phase>
              <goals>
                <goal>jar-no-fork</goal>
              </goals>
            </execution>
          </executions>
        </plugin>
        <plugin>
          <artifactId>maven-javadoc-plugin</artifactId>
          <executions>
            <execution>
              <id>javadoc</id>
              <phase>install</phase>
              <goals>
                <goal>jar</goal>
              </goals>
              <configuration>
                <excludePackageNames>*.internal:*.internal.*:*.autoconfigure</excludePackageNames>
                <doclint>all,-missing</doclint>
                <bottom>${project.name} ${project.version}</bottom>
                <locale>en</locale>
                <legacyMode>true</legacyMode>
                <detectOfflineLinks>false</detectOfflineLinks>
                <quiet>true</quiet>
              </configuration>
            </execution>
          </executions>
        </plugin>
        <plugin>
          <!-- Sources and Javadoc wait for `install`, so that `verify` stays quick. This puts installing after them. -->
          <artifactId>maven-install-plugin</artifactId>
          <executions>
            <execution>
              <id>default-install</id>
              <phase>none</phase>
            </execution>
            <execution>
              <id>with-sources-and-javadoc</id>
              <goals>
                <goal>install</goal>
              </goals>
            </execution>
          </executions>
        </plugin>
      </plugins>
    </pluginManagement>
    <plugins>
      <plugin>
        <groupId>org.springframework.boot</groupId>
        <artifactId>spring-boot-maven-plugin</artifactId>
        <inherited>false</inherited>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <redirectTestOutputToFile>true</redirectTestOutputToFile>
          <failIfNoSpecifiedTests>false</failIfNoSpecifiedTests>
        </configuration>
      </plugin>
      <plugin>
        <groupId>com.diffplug.spotless</groupId>
        <artifactId>spotless-maven-plugin</artifactId>
        <version>${spotless.version}</version>
        <configuration>
          <java>
            <includes>
              <include>src/*/java/**/*.java</include>
              <include>.ci/outside/src/*/java/**/*.java</include>
              <include>.ci/boot3/src/**/*.java</include>
              <include>.ci/pit/src/**/*.java</include>
            </includes>
            <palantirJavaFormat>
              <version>${palantir-java-format.version}</version>
            </palantirJavaFormat>
          </java>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <!-- Formatter, linter and null checker. On unless -Dquick is given. -->
      <id>checks</id>
      <activation>
        <property>
          <name>!quick</name>
        </property>
      </activation>
      <properties>
        <!-- Set it to false to see all warnings at once: the first file with one ends the compilation. -->
        <maven.compiler.failOnWarning>true</maven.compiler.failOnWarning>
      </properties>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <configuration>
              <showWarnings>true</showWarnings>
              <compilerArgs>
                <arg>-XDcompilePolicy=simple</arg>
                <arg>--should-stop=ifError=FLOW</arg>
                <arg>-XDaddTypeAnnotationsToSymbol=true</arg>
              </compilerArgs>
              <annotationProcessorPaths>
                <path>
                  <groupId>com.google.errorprone</groupId>
                  <artifactId>error_prone_core</artifactId>
                  <version>${error-prone.version}</version>
                </path>
                <path>
                  <groupId>com.uber.nullaway</groupId>
                  <artifactId>nullaway</artifactId>
                  <version>${nullaway.version}</version>
                </path>
              </annotationProcessorPaths>
            </configuration>
            <executions>
              <execution>
                <id>default-compile</id>
                <configuration>
                  <compilerArgs combine.children="append">
                    <arg>${error-prone.options} -Xep:NullAway:ERROR -Xep:RequireExplicitNullMarking:ERROR -XepOpt:NullAway:OnlyNullMarked=true -XepOpt:NullAway:JSpecifyMode=true -XepOpt:NullAway:CustomContractAnnotations=org.springframework.lang.Contract</arg>
                  </compilerArgs>
                </configuration>
              </execution>
              <execution>
                <id>default-testCompile</id>
                <configuration>
                  <compilerArgs combine.children="append">
                    <!-- Rules and handlers in fixtures are called by reflection and must keep their parameters. -->
                    <arg>${error-prone.options} -Xep:NullAway:OFF -Xep:RequireExplicitNullMarking:OFF -Xep:UnusedVariable:OFF -Xep:UnusedMethod:OFF -Xep:EffectivelyPrivate:OFF</arg>
                  </compilerArgs>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <groupId>com.diffplug.spotless</groupId>
            <artifactId>spotless-maven-plugin</artifactId>
            <executions>
              <execution>
                <goals>
                  <goal>check</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
    <profile>
      <!-- Compares each library's API with its jar in the build that -Dreleased names. Run by .ci/compatible. -->
      <id>compatible</id>
      <build>
        <plugins>
          <plugin>
            <groupId>com.github.siom79.japicmp</groupId>
            <artifactId>japicmp-maven-plugin</artifactId>
            <version>0.27.0</version>
            <configuration>
              <oldVersion>
                <file>
                  <path>${released}/${project.artifactId}/target/${project.build.finalName}.jar</path>
                </file>
              </oldVersion>
              <parameter>
                <accessModifier>protected</accessModifier>
                <onlyModified>true</onlyModified>
                <breakBuildOnBinaryIncompatibleModifications>true</breakBuildOnBinaryIncompatibleModifications>
                <breakBuildOnSourceIncompatibleModifications>true</breakBuildOnSourceIncompatibleModifications>
                <postAnalysisScript>${maven.multiModuleProjectDirectory}/.ci/attributes.groovy</postAnalysisScript>
                <!-- Each with its subpackages. -->
                <excludes>
                  <exclude>dev.gate.internal</exclude>
                  <exclude>dev.gate.spring.internal</exclude>
                  <exclude>dev.gate.spring.autoconfigure</exclude>
                </excludes>
              </parameter>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
    <profile>
      <!-- Mutation testing, which .ci/mutate runs part by part. -->
      <id>mutation</id>
      <modules>
        <module>.ci/pit</module>
        <module>.ci/kotlin</module>
      </modules>
    </profile>
  </profiles>
</project>
