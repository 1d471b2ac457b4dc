package dev.gate.sample.browser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.WindowType;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.remote.RemoteWebDriver;
import org.openqa.selenium.support.ui.WebDriverWait;

/** The headless Chromium that is on the PATH, used as a person would: by what the page says. Nothing is downloaded. */
final class Chromium implements AutoCloseable {

    private static final Path SCREENSHOTS = Path.of("target", "screenshots");
    private static final By CONTROLS = By.cssSelector("a, button");

    private final URI site;
    private final ChromeDriverService service;
    private final RemoteWebDriver driver;

    Chromium(URI site) throws IOException {
        ChromeOptions options = new ChromeOptions()
                .setBinary(program("chromium"))
                .addArguments(
                        "--headless",
                        "--window-size=900,800",
                        "--hide-scrollbars",
                        "--disable-gpu",
                        "--disable-dev-shm-usage",
                        "--disable-quic",
                        "--disable-sync",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--no-first-run",
                        "--no-proxy-server",
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost");
        // As root, Chromium does not start with its sandbox.
        if ("root".equals(System.getProperty("user.name"))) {
            options.addArguments("--no-sandbox");
        }
        this.site = site;
        this.service = new ChromeDriverService.Builder()
                .usingDriverExecutable(program("chromedriver"))
                .usingAnyFreePort()
                .withTimeout(Duration.ofMinutes(1))
                .build();
        service.start();
        try {
            this.driver = new RemoteWebDriver(service.getUrl(), options, false);
        } catch (RuntimeException failure) {
            service.stop();
            throw failure;
        }
    }

    void open(String path) {
        driver.get(site.resolve(path).toString());
    }

    String path() {
        return URI.create(driver.getCurrentUrl()).getPath();
    }

    String text() {
        return driver.findElement(By.tagName("body")).getText();
    }

    /** The element's text, once a script has given it one. */
    String awaitText(String selector) {
        WebElement element = driver.findElement(By.cssSelector(selector));
        new WebDriverWait(driver, Duration.ofMinutes(1), Duration.ofMillis(50))
                .until(ignored -> !element.getText().isEmpty());
        return element.getText().strip();
    }

    void dropCookie(String name) {
        driver.manage().deleteCookieNamed(name);
    }

    /** The labels of the links and buttons that can be seen within the element. */
    List<String> controlsIn(String selector) {
        return visibleControls(selector).map(WebElement::getText).toList();
    }

    void becomePhone() {
        driver.manage().window().setSize(new Dimension(360, 800));
    }

    boolean scrollsSideways() {
        return Boolean.TRUE.equals(driver.executeScript("return document.documentElement.scrollWidth > innerWidth"));
    }

    void tick(String label) {
        driver.findElements(By.tagName("label")).stream()
                .filter(candidate -> candidate.getText().contains(label))
                .findFirst()
                .orElseThrow()
                .click();
    }

    void type(String field, String text) {
        WebElement input = driver.findElement(By.id(field));
        input.clear();
        input.sendKeys(text);
    }

    /** Presses a control that stays on the page. */
    void press(String selector, String label) {
        control(selector, label).click();
    }

    /** Presses a control, and waits for the page that it leads to. */
    void follow(String selector, String label) {
        leaveBy(() -> press(selector, label));
    }

    void doubleClick(String selector, String label) {
        leaveBy(() -> new Actions(driver).doubleClick(control(selector, label)).perform());
    }

    void pressEnterIn(String field) {
        leaveBy(() -> driver.findElement(By.id(field)).sendKeys(Keys.ENTER));
    }

    String valueOf(String field) {
        return driver.findElement(By.id(field)).getDomProperty("value");
    }

    void inAnotherTab(Runnable steps) {
        String first = driver.getWindowHandle();
        driver.switchTo().newWindow(WindowType.TAB);
        steps.run();
        driver.close();
        driver.switchTo().window(first);
    }

    private WebElement control(String selector, String label) {
        return visibleControls(selector)
                .filter(control -> control.getText().equals(label))
                .findFirst()
                .orElseThrow(() -> new AssertionError("No \"" + label + "\" among " + controlsIn(selector)));
    }

    private void leaveBy(Runnable action) {
        driver.executeScript("window.left = true");
        action.run();
        new WebDriverWait(driver, Duration.ofMinutes(1), Duration.ofMillis(50))
                .ignoring(WebDriverException.class)
                .until(ignored -> driver.executeScript("return !window.left && document.readyState === 'complete'"));
    }

    /** Runs a script on the page, and gives what it returns or what its promise resolves to. */
    Object run(String script) {
        return driver.executeScript(script);
    }

    void screenshot(String name) throws IOException {
        Files.write(
                Files.createDirectories(SCREENSHOTS).resolve(name + ".png"), driver.getScreenshotAs(OutputType.BYTES));
    }

    @Override
    public void close() {
        try {
            driver.quit();
        } finally {
            service.stop();
        }
    }

    private Stream<WebElement> visibleControls(String selector) {
        return driver.findElement(By.cssSelector(selector)).findElements(CONTROLS).stream()
                .filter(WebElement::isDisplayed);
    }

    private static File program(String name) {
        Optional<File> found = Stream.of(
                        System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                .map(folder -> new File(folder, name))
                .filter(file -> file.isFile() && file.canExecute())
                .findFirst();
        String missing = name + " is not on the PATH. On Debian: apt-get install chromium chromium-driver";
        assumeTrue(found.isPresent() || "true".equals(System.getenv("GATE_CI")), missing);
        assertThat(found).as(missing).isPresent();
        return found.orElseThrow();
    }
}
