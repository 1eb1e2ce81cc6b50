package org.gridplan.cli.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.gridplan.browser.Browser;
import org.gridplan.cli.Launcher;
import org.gridplan.contracts.Json;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.roadmap.RoadmapResult;
import org.gridplan.gateway.api.RunView;
import org.gridplan.reports.RoadmapFiles;
import org.gridplan.studies.StudyReader;

/** What a planner does on the gateway's page. Pictures of it are left in cli/target/screenshots. */
record PageJourneys(Browser browser, Api api, Path folder) {
    private static final String MARKUP = "<img src=x onerror=alert(1)>";

    /** The names of the bounds whose latest value the chart marks. */
    private static final String CHARTED =
            "(echarts.getInstanceByDom(document.querySelector('#chart'))?.getOption().series ?? [])"
                    + ".filter(series => series.markPoint).map(series => series.name)";

    /** The newest run is a forecast's plan of town54, which follows {@code first}. */
    void uploadWatchAndOpenTheReport(Path small, String first, PlanResult firstResult) throws IOException {
        Path faulty =
                Files.writeString(folder.resolve("faulty.json"), "{\"reliability\": {\"method\": \"" + MARKUP + "\"}}");
        signIn();

        browser.type("#file", faulty.toString());
        browser.waitUntil("document.querySelector('#upload-notice .error')");
        assertThat(browser.text("#upload-notice")).contains("reliability.method", MARKUP);
        browser.click("#plans a");
        browser.waitUntil("document.querySelector('#files button')");
        assertThat(browser.text("#changes")).contains("The cost rises by", "Chargers at bus", "Before: town54 v1");
        keep("forecast");
        assertThat(browser.consoleErrors()).allMatch(error -> error.contains("401") || error.contains("422"));

        browser.type("#folder", small.toString());
        browser.waitUntil("/Stored .* version 1/.test(document.querySelector('#upload-notice').textContent)");
        browser.type("#overrides", "reliability.method=surrogate");
        browser.click("#start");
        browser.waitUntil(
                "/surrogate/.test(document.querySelector('#run-subtitle').textContent) && document.querySelector('#files button')");

        assertThat(browser.texts("#verdict .hint"))
                .isNotEmpty()
                .isEqualTo(api.awaitResult(chosenRun()).notes());

        browser.script(
                "const list = document.querySelector('#study'); list.value = 'town54'; list.onchange();"
                        + " document.querySelector('#overrides').value = arguments[0]",
                String.join("\n", Plannable.ENDLESS));
        browser.click("#start");
        browser.waitUntil("document.querySelector('#run-state .running') && " + CHARTED + ".includes('upper_bound')");
        assertThat(browser.text("#upper")).endsWith(" CNY");
        keep("running");
        browser.click("#cancel");
        browser.waitUntil("document.querySelector('#run-state .cancelled') && document.querySelector('#files button')");
        PlanResult kept = api.awaitResult(chosenRun());
        assertThat(browser.text("#upper")).isEqualTo(amount(kept.totalCost()) + " CNY");

        browser.click("#plans a[href='#" + first + "']");
        browser.waitUntil("document.querySelector('#run-state .optimal') && document.querySelector('#files button')");
        assertThat(browser.text("#lower")).isEqualTo(amount(firstResult.lowerBound()) + " CNY");
        assertThat(browser.text("#verdict .success")).isEqualTo(firstResult.verdict());
        assertThat(browser.texts("#builds td")).containsAll(firstResult.builtLines());
        assertThat(browser.script("return " + CHARTED)).hasSize(2);
        keep("finished");

        browser.open(URI.create(
                browser.script("return document.querySelector('#report').href").asText()));
        browser.waitUntil("document.body?.innerText.includes('" + amount(firstResult.totalCost())
                + "') && document.querySelector('svg')");
        keep("report");
        assertThat(browser.consoleErrors()).isEmpty();

        // The link opens a new tab, which must be given the key too.
        browser.open(URI.create(api.url() + "/#" + first));
        browser.waitUntil("document.querySelector('#files button')");
        browser.click("#report");
        String served = "gridplan_gateway_requests_seconds_count{operation=\"getReport\",status=\"200\"";
        await().atMost(Launcher.PATIENCE).until(() -> api.metric(served) == 2);
    }

    void nameEvaluateCompareAndDelete(Path small, String first) throws IOException {
        signIn();
        browser.open(URI.create(api.url() + "/#no-such-run"));
        awaitText("#no-run", "There is no run no-such-run");

        browser.click("#examples button[value=town54]");
        awaitText("#upload-notice", "replaces what forecasts had set: sessions_per_day");
        keep("example");

        browser.click("#examples button[value=cineldi]");
        awaitText("#upload-notice", "Stored cineldi");
        browser.click("#start");
        awaitText("#builds", "Lines to replace");
        assertThat(browser.texts("#builds td:first-child"))
                .isNotEmpty()
                .containsExactlyInAnyOrderElementsOf(
                        api.awaitResult(chosenRun()).replacedLines().keySet());
        keep("replacements");

        Path unnamed = folder.resolve("unnamed.json");
        Json.mapper()
                .writeValue(
                        unnamed.toFile(),
                        StudyReader.read(small, List.of("name=study")).study());
        browser.type("#file", unnamed.toString());
        browser.waitUntil("document.querySelector('#question').open");
        keep("naming");
        browser.type("#answer", "North side\n");
        awaitText("#upload-notice", "Stored North-side as version 1");
        browser.script("HTMLAnchorElement.prototype.click = function () { window.saved = this.download; }");
        browser.click("#study-zip");
        browser.waitUntil("window.saved === 'North-side-v1.zip'");

        browser.click("#start");
        awaitText("#run-title", "North-side");
        awaitText("#builds", "What to build");
        String plan = chosenRun();
        browser.script("document.querySelector('#days').value = 4");
        browser.click("#evaluate");
        awaitText("#evaluation", "Over 4 sampled days");
        String evaluation = chosenRun();
        RunView evaluated = api.status(evaluation);
        assertThat(browser.text("#run"))
                .contains("Mean cost, a year", amount(evaluated.totalCost()) + " " + evaluated.currency())
                .doesNotContain("Best plan", "Lower bound");
        assertThat(browser.script("return document.querySelector('#chart').checkVisibility()")
                        .asBoolean())
                .isFalse();
        keep("evaluation");

        browser.click("#plans input[value='" + first + "']");
        browser.click("#filter-study option[value=North-side]");
        browser.click("#filter-kind option[value=plan]");
        browser.waitUntil("document.querySelectorAll('#plans tr').length === 1");
        browser.click("#plans input[value='" + plan + "']");
        awaitText("#comparison", "After: North-side v1");
        assertThat(browser.text("#comparison"))
                .contains("Before: town54 v1", "Decisions that differ", "only what they build");
        keep("comparison");

        browser.click("#delete-run");
        browser.click("#decline");
        assertThat(api.status(evaluation).state()).isEqualTo(RunView.State.FINISHED);
        browser.click("#delete-run");
        browser.click("#agree");
        browser.waitUntil("document.querySelector('#run').hidden");
        browser.click("#filter-kind option[value=evaluation]");
        awaitText("#no-plans", "No run matches");
        browser.click("#delete-study");
        browser.click("#agree");
        browser.waitUntil("!document.querySelector('option[value=North-side]')");
        assertThat(browser.text("#comparison")).contains("Tick a second plan");
        assertThat(browser.consoleErrors()).allMatch(error -> error.contains("401") || error.contains("no-such-run"));
    }

    void followARoadmap(Path growing) throws IOException {
        signIn();
        browser.click("#examples button[value=village]");
        awaitText("#upload-notice", "Stored village");
        browser.click("#study option[value=town54]");
        browser.waitUntil("!document.querySelector('#start-roadmap').disabled");
        browser.click("#start-roadmap");
        awaitText("#start-notice", "no stages");

        browser.type("#folder", growing.toString());
        awaitText("#upload-notice", "Stored small");
        browser.type("#overrides", "economics.last_year=2036");
        browser.click("#start-roadmap");
        browser.waitUntil("document.querySelector('#run-state .optimal') && document.querySelector('#files button')");
        RoadmapResult roadmap = api.awaitRoadmap(chosenRun());
        assertThat(browser.text("#run"))
                .contains("Roadmap of small", "present value", amount(roadmap.presentValue()), "2027–2029", "2030–2036")
                .doesNotContain("Evaluate");
        assertThat(browser.texts("#builds details td:last-child"))
                .isNotEmpty()
                .isEqualTo(roadmap.items().stream()
                        .map(item -> item.reason().message())
                        .toList());
        assertThat(browser.texts("#files button"))
                .isEqualTo(RoadmapFiles.NAMES.stream().map(name -> "↓ " + name).toList());
        assertThat(browser.text("#verdict .success")).isEqualTo(roadmap.verdict());
        keep("roadmap");

        browser.open(URI.create(
                browser.script("return document.querySelector('#report').href").asText()));
        browser.waitUntil("document.body?.innerText.includes('" + amount(roadmap.presentValue())
                + "') && document.querySelector('svg')");
        keep("roadmap-report");
        assertThat(browser.consoleErrors()).allMatch(error -> error.contains("401") || error.contains("422"));
    }

    private void signIn() {
        browser.open(URI.create(api.url()));
        browser.waitUntil("!document.querySelector('#key-form').hidden");
        browser.type("#key", Api.KEY + "\n");
        browser.waitUntil("document.querySelector('#plans a')");
    }

    private String chosenRun() {
        return browser.script("return location.hash.slice(1)").asText();
    }

    private void awaitText(String selector, String text) {
        browser.waitUntil("document.querySelector('" + selector + "').textContent.includes('" + text + "')");
    }

    private static String amount(double cost) {
        return String.format(Locale.ROOT, "%,.0f", cost);
    }

    private void keep(String name) throws IOException {
        Path pictures = Files.createDirectories(Launcher.ROOT.resolve("cli/target/screenshots"));
        Files.write(pictures.resolve("gateway-" + name + ".png"), browser.screenshot());
    }
}
