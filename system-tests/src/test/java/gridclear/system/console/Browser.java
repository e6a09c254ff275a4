package gridclear.system.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import com.sun.security.auth.module.UnixSystem;
import gridclear.system.Waiting;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.awaitility.core.ThrowingRunnable;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.WindowType;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.chromium.ChromiumNetworkConditions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** A headless Chromium that is already on the machine. */
final class Browser implements AutoCloseable {
    /** Held so that its level lasts. It warns of DevTools bindings, which these tests do not use. */
    private static final Logger SELENIUM = Logger.getLogger("org.openqa.selenium");

    private final ChromeDriver driver;

    private Browser(Path chromium, Path chromedriver, Path downloads) {
        SELENIUM.setLevel(Level.SEVERE);
        ChromeOptions options = new ChromeOptions()
                .setBinary(chromium.toFile())
                .addArguments(
                        "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-dev-shm-usage")
                .addArguments("--disable-background-networking", "--disable-component-update", "--disable-sync")
                .addArguments("--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1")
                .setExperimentalOption("prefs", Map.of("download.default_directory", downloads.toString()));
        if (new UnixSystem().getUid() == 0) {
            options.addArguments("--no-sandbox");
        }
        options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "SEVERE"));
        // Given the driver's path, Selenium never runs its manager, which downloads browsers and sends statistics.
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(chromedriver.toFile())
                        .build(),
                options);
    }

    /** Skips the tests where there is no Chromium, except in CI. */
    static Browser start(Path downloads) {
        Optional<Path> chromium = find("CHROMIUM", "chromium", "chromium-browser", "google-chrome");
        Optional<Path> chromedriver = find("CHROMEDRIVER", "chromedriver");
        if (chromium.isEmpty() || chromedriver.isEmpty()) {
            String why =
                    "The browser tests need chromium and chromedriver on PATH, or named by CHROMIUM and CHROMEDRIVER.";
            assertThat(System.getenv("CI"))
                    .withFailMessage("%s CI is set, so they must run.", why)
                    .isNull();
            System.err.println("Skipped: " + why);
            return abort(why);
        }
        return new Browser(chromium.get(), chromedriver.get(), downloads);
    }

    private static Optional<Path> find(String variable, String... names) {
        Stream<Path> candidates = System.getenv(variable) != null
                ? Stream.of(Path.of(System.getenv(variable)))
                : Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
                        .flatMap(folder -> Arrays.stream(names).map(name -> Path.of(folder, name)));
        return candidates.filter(Files::isExecutable).findFirst();
    }

    /** A new tab, in which nobody is signed in. */
    void reset(int width) {
        String old = driver.getWindowHandle();
        String fresh = driver.switchTo().newWindow(WindowType.TAB).getWindowHandle();
        driver.switchTo().window(old).close();
        driver.switchTo().window(fresh);
        // Neither UTC nor any test market's zone, so that a time in the browser's zone would show.
        driver.executeCdpCommand("Emulation.setTimezoneOverride", Map.of("timezoneId", "Australia/Adelaide"));
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", 900, "deviceScaleFactor", 1, "mobile", false));
    }

    void open(String url) {
        driver.get(url);
    }

    String url() {
        return String.valueOf(driver.getCurrentUrl());
    }

    void back() {
        driver.navigate().back();
    }

    void offline(boolean offline) {
        if (offline) {
            ChromiumNetworkConditions conditions = new ChromiumNetworkConditions();
            conditions.setOffline(true);
            driver.setNetworkConditions(conditions);
        } else {
            driver.deleteNetworkConditions();
        }
    }

    /** What a reader sees in the first match, with each run of white space as one space. */
    String text(String selector) {
        return String.valueOf(script("return document.querySelector(arguments[0])?.innerText ?? ''", selector))
                .replaceAll("\\s+", " ")
                .strip();
    }

    int count(String selector) {
        return driver.findElements(By.cssSelector(selector)).size();
    }

    void awaitText(String selector, String... parts) {
        eventually(() -> assertThat(text(selector)).as(selector).contains(parts));
    }

    void awaitElement(String selector) {
        eventually(() -> assertThat(count(selector))
                .as(() -> selector + " in: " + text("body"))
                .isPositive());
    }

    void click(String selector) {
        eventually(() -> element(selector).click());
    }

    void follow(String linkText) {
        eventually(() -> driver.findElement(By.linkText(linkText)).click());
    }

    /** Replaces a field's text. */
    void type(String selector, String text) {
        eventually(() -> {
            element(selector).clear();
            element(selector).sendKeys(text);
        });
    }

    void press(String selector, Keys... keys) {
        eventually(() -> element(selector).sendKeys(keys));
    }

    /** The error that a field names as its description. */
    String errorBeside(String selector) {
        return text("#" + element(selector).getDomAttribute("aria-describedby"));
    }

    Object script(String code, Object... arguments) {
        return driver.executeScript(code, arguments);
    }

    /** Uncaught errors and breaches of the Content-Security-Policy since the last call. A refused request is neither. */
    List<String> errors() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .map(LogEntry::getMessage)
                .filter(message -> !message.contains("Failed to load resource"))
                .toList();
    }

    /** The page redraws as its market moves, so an element may be missing or replaced at any one try. */
    static void eventually(ThrowingRunnable check) {
        Waiting.await("the page")
                .pollInterval(Duration.ofMillis(100))
                .atMost(Duration.ofSeconds(45))
                .ignoreExceptionsInstanceOf(WebDriverException.class)
                .untilAsserted(check);
    }

    private WebElement element(String selector) {
        return driver.findElement(By.cssSelector(selector));
    }

    @Override
    public void close() {
        driver.quit();
    }
}
