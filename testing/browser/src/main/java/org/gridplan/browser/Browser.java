package org.gridplan.browser;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.AddHasCdp;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.chromium.AddHasNetworkConditions;
import org.openqa.selenium.chromium.ChromiumNetworkConditions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.print.PageSize;
import org.openqa.selenium.print.PrintOptions;
import org.openqa.selenium.remote.RemoteExecuteMethod;
import org.openqa.selenium.remote.RemoteWebDriver;
import org.openqa.selenium.support.ui.WebDriverWait;

/**
 * The machine's own Chromium under Selenium: headless, with a fresh profile and no way to any host but 127.0.0.1. Nothing is
 * downloaded. Elements are named by CSS selectors.
 */
public final class Browser implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final Duration POLL = Duration.ofMillis(50);
    private static final ObjectMapper JSON = new ObjectMapper();

    private final ChromeDriverService service;
    private final RemoteWebDriver driver;

    private Browser(File chromium, File chromedriver) throws IOException {
        ChromeOptions options = new ChromeOptions()
                .setBinary(chromium)
                .addArguments(
                        "--headless",
                        "--window-size=1280,1000",
                        "--hide-scrollbars",
                        "--disable-gpu",
                        "--disable-quic",
                        "--disable-dev-shm-usage",
                        "--no-first-run",
                        "--no-proxy-server",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
        if ("root".equals(System.getProperty("user.name"))) {
            // Chromium will not start as root with its sandbox on.
            options.addArguments("--no-sandbox");
        }
        options.setCapability(ChromeOptions.LOGGING_PREFS, Map.of(LogType.BROWSER, "ALL"));
        service = new ChromeDriverService.Builder()
                .usingDriverExecutable(chromedriver)
                .withTimeout(PATIENCE)
                .build();
        service.start();
        try {
            // Not ChromeDriver, which cannot be made without Selenium Manager.
            driver = new RemoteWebDriver(service.getUrl(), options, /* enableTracing= */ false);
        } catch (RuntimeException e) {
            service.stop();
            throw e;
        }
    }

    /** Starts the browser, or skips the calling test, saying so, where Chromium or chromedriver is not on the PATH. */
    public static Browser start() throws IOException {
        Optional<File> chromium = onPath("chromium", "chromium-browser", "google-chrome");
        Optional<File> chromedriver = onPath("chromedriver");
        if (chromium.isEmpty() || chromedriver.isEmpty()) {
            String message = "Skipping a browser test: chromium and chromedriver are not both on the PATH.";
            System.err.println(message);
            Assumptions.abort(message);
        }
        return new Browser(chromium.orElseThrow(), chromedriver.orElseThrow());
    }

    private static Optional<File> onPath(String... names) {
        return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
                .flatMap(folder -> Stream.of(names).map(name -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .findFirst()
                .map(Path::toFile);
    }

    /** Cuts the network off altogether, loopback included. */
    public void goOffline() {
        ChromiumNetworkConditions conditions = new ChromiumNetworkConditions();
        conditions.setOffline(true);
        new AddHasNetworkConditions()
                .getImplementation(driver.getCapabilities(), new RemoteExecuteMethod(driver))
                .setNetworkConditions(conditions);
    }

    /** Opens a page and waits for it to load. */
    public void open(URI page) {
        driver.get(page.toString());
    }

    /** Runs the body of a function, which sees {@code arguments}, and gives what it returns. */
    public JsonNode script(String body, Object... arguments) {
        return JSON.valueToTree(driver.executeScript(body, arguments));
    }

    /** Waits until a JavaScript expression is true. */
    public void waitUntil(String expression) {
        new WebDriverWait(driver, PATIENCE, POLL)
                .withMessage(() -> expression + ". The page reads: " + text("body"))
                .until(page -> script("return Boolean(" + expression + ")").asBoolean());
    }

    /** The visible text of the first match. */
    public String text(String selector) {
        return find(selector).getText();
    }

    /** The text of every match, visible or not. */
    public List<String> texts(String selector) {
        return script("return [...document.querySelectorAll(arguments[0])].map(e => e.textContent)", selector)
                .valueStream()
                .map(JsonNode::asText)
                .toList();
    }

    public void click(String selector) {
        inView(selector).click();
    }

    /** Types into a field. For a file field, the text is the file's absolute path. */
    public void type(String selector, String text) {
        find(selector).sendKeys(text);
    }

    public void hover(String selector) {
        new Actions(driver, Duration.ZERO).moveToElement(inView(selector)).perform();
    }

    /** The errors since the last call: uncaught exceptions, failed loads and breaches of the page's policy. */
    public List<String> consoleErrors() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .filter(entry -> entry.getLevel().equals(Level.SEVERE))
                .map(LogEntry::getMessage)
                .toList();
    }

    /** A PNG picture of the whole page. */
    public byte[] screenshot() {
        Object clip = driver.executeScript(
                "return {x: 0, y: 0, width: innerWidth, height: document.documentElement.scrollHeight, scale: 1}");
        Map<String, Object> picture = new AddHasCdp()
                .getImplementation(driver.getCapabilities(), new RemoteExecuteMethod(driver))
                .executeCdpCommand("Page.captureScreenshot", Map.of("captureBeyondViewport", true, "clip", clip));
        return Base64.getDecoder().decode(String.valueOf(picture.get("data")));
    }

    /** The page printed on A4, as a PDF. */
    public byte[] print() {
        PrintOptions options = new PrintOptions();
        options.setPageSize(PageSize.ISO_A4);
        return Base64.getDecoder().decode(driver.print(options).getContent());
    }

    /** In the middle of the window, where no sticky bar covers it. */
    private WebElement inView(String selector) {
        script("document.querySelector(arguments[0])?.scrollIntoView({block: 'center'})", selector);
        return find(selector);
    }

    private WebElement find(String selector) {
        return driver.findElement(By.cssSelector(selector));
    }

    @Override
    public void close() {
        try {
            driver.quit();
        } finally {
            service.stop();
        }
    }
}
