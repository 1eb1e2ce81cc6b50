package org.gridplan.gateway.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.gridplan.contracts.Json;
import org.gridplan.contracts.forecast.Forecast;
import org.gridplan.contracts.study.Bus;
import org.gridplan.contracts.study.Profiles;
import org.gridplan.contracts.study.Roads;
import org.gridplan.contracts.study.Study;
import org.gridplan.gateway.Samples;
import org.gridplan.gateway.api.StrictJson;
import org.gridplan.studies.StudyChecks;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.problems.StudyException;
import org.gridplan.studies.read.LoadedStudy;
import org.junit.jupiter.api.Test;

final class ForecastUpdateTest {
    private static final Study TOWN = Samples.STUDY;
    private static final String DAY = Collections.nCopies(24, 0.5).toString();

    private static Study apply(Study study, String figures) {
        return update(study, figures).study();
    }

    private static LoadedStudy update(Study study, String figures) {
        return ForecastUpdate.apply(
                study,
                StrictJson.read(Samples.json("{'issued_at':''," + figures + "}"), Forecast.class, "forecast"),
                figure -> true);
    }

    @Test
    void aLoadKeepsItsPowerFactorUnlessItGivesItsOwn() {
        Bus first = TOWN.buses().get(0);
        Study updated =
                apply(TOWN, "'loads':[{'bus':1,'p_kw':" + 2 * first.pKw() + "},{'bus':'2','p_kw':10,'q_kvar':-3}]");

        assertThat(updated.buses().subList(0, 2)).extracting(Bus::pKw).containsExactly(2 * first.pKw(), 10.0);
        assertThat(updated.buses().subList(0, 2)).extracting(Bus::qKvar).containsExactly(2 * first.qKvar(), -3.0);
        assertThat(updated)
                .usingRecursiveComparison()
                .ignoringFields("buses.pKw", "buses.qKvar")
                .isEqualTo(TOWN);
    }

    @Test
    void theStudysOwnFiguresLeaveItsFingerprintAsItWas() {
        Roads.Trips from = TOWN.roads().trips().get(0);
        String loads = TOWN.buses().stream()
                .map(bus -> "{'bus':'" + bus.bus() + "','p_kw':" + bus.pKw() + "}")
                .toList()
                .toString();
        Study same = apply(
                TOWN,
                "'loads':" + loads + ",'sessions_per_day':2000,'profiles':{},'trips':["
                        + trip(from.origin(), from.destinations()[0], from.flows()[0]) + "]");

        assertThat(Json.fingerprint(same)).isEqualTo(Json.fingerprint(TOWN));
    }

    @Test
    void tripsChangeAreRemovedAndComeBack() {
        Roads.Trips from = TOWN.roads().trips().get(0);
        int[] to = from.destinations();
        Study updated =
                apply(TOWN, "'trips':[" + trip(from.origin(), to[0], 0) + "," + trip(from.origin(), to[1], 77) + "]");

        Roads.Trips row = updated.roads().trips().get(0);
        assertThat(row.destinations()).containsExactly(Arrays.copyOfRange(to, 1, to.length));
        assertThat(row.flows()).startsWith(77, from.flows()[2]);
        assertThat(apply(updated, "'trips':[" + trip(from.origin(), to[0], 5) + "]")
                        .roads()
                        .trips()
                        .get(0)
                        .flows())
                .endsWith(5);
    }

    private static String trip(int origin, int destination, double flow) {
        List<String> ids = TOWN.roads().nodeIds();
        return "{'origin':'" + ids.get(origin - 1) + "','destination':'" + ids.get(destination - 1) + "','flow':" + flow
                + "}";
    }

    @Test
    void onlyTheProfilesNamedChange() {
        String area = TOWN.buses().get(0).area();
        Profiles updated = apply(TOWN, "'profiles':{'wind':" + DAY + ",'parking':{'" + area + "':" + DAY + "}}")
                .profiles();

        assertThat(updated.wind()).containsOnly(0.5);
        assertThat(updated.parking().get(area)).containsOnly(0.5);
        assertThat(updated.parking().keySet())
                .isEqualTo(TOWN.profiles().parking().keySet());
        assertThat(updated.load()).isEqualTo(TOWN.profiles().load());
    }

    @Test
    void scenariosAndHistoryReplaceEachOther() {
        Study withScenarios =
                apply(TOWN, "'scenarios':[{'id':'a','probability':1,'wind':" + DAY + ",'charging':" + DAY + "}]");
        Study withHistory = apply(withScenarios, "'history':[{'day':'d','wind':" + DAY + ",'charging':" + DAY + "}]");

        assertThat(withScenarios.scenarios()).hasSize(1);
        assertThat(withHistory.scenarios()).isEmpty();
        assertThat(withHistory.history()).hasSize(1);
    }

    private static Study equipped() throws IOException {
        return Json.mapper().treeToValue(Samples.equip(Samples.studyJson()), Study.class);
    }

    @Test
    void limitDaysStayUntilTheirDayIsChangedOrSentWhole() throws IOException {
        ObjectNode json =
                Json.mapper().valueToTree(apply(equipped(), "'history':[" + day("a", 0.1) + "," + day("b", 0.1) + "]"));
        for (String name : List.of("a +15 min", "b +15 min", "gap", "filled")) {
            ObjectNode values = json.get("history").get(0).deepCopy();
            json.withArray("limit_days").addObject().set("values", values.put("day", name));
        }
        Study study = Json.mapper().treeToValue(json, Study.class);
        LoadedStudy updated =
                update(study, "'history':[" + day("a", 0.1) + "," + day("b", 0.2) + "," + day("filled", 0.2) + "]");

        assertThat(apply(study, "'loads':[{'bus':'2','p_kw':10}]").limitDays()).hasSize(4);
        assertThat(updated.study().limitDays())
                .extracting(limit -> limit.values().day())
                .containsExactly("a +15 min", "gap");
        assertThat(updated.warnings()).extracting(Problem::message).anyMatch(message -> message.contains("loses 2"));
    }

    private static String day(String name, double sun) {
        return "{'day':'" + name + "','series':{'sun':" + Collections.nCopies(24, sun) + "}}";
    }

    @Test
    void anySeriesIsSetByItsNameUnderAClockOfItsOwn() throws IOException {
        Study study = equipped();
        Forecast forecast = StrictJson.read(
                Samples.json("{'issued_at':'','profiles':{'series':{'spot':" + DAY + ",'sun':" + DAY + ",'load':" + DAY
                        + "}}}"),
                Forecast.class,
                "forecast");

        Study updated = ForecastUpdate.apply(study, forecast, figure -> !figure.equals("profiles/series/sun"))
                .study();

        assertThat(updated.profiles().named("spot")).containsOnly(0.5);
        assertThat(updated.profiles().load()).containsOnly(0.5);
        assertThat(Figures.differing(study, updated, figure -> true))
                .containsExactly("profiles/load", "profiles/series/spot");
        assertThatThrownBy(() -> apply(
                        study,
                        "'profiles':{'load':" + DAY + ",'series':{'spott':" + DAY + ",'sun':[1],'load':" + DAY + "}}"))
                .hasMessageContainingAll("no such series", "'spot'", "profiles.series.sun", "given twice");
        assertThatThrownBy(() -> apply(
                        study, "'history':[{'day':'a'},{'day':'b','series':{'sunn':" + DAY + ",'wind':" + DAY + "}}]"))
                .hasMessageContainingAll("history[1].series", "'sun'", "as the field wind");
    }

    @Test
    void aDayGivesOnlyTheSeriesThatVaryAndAProfileThatWasTheirMeanStaysSo() throws IOException {
        Study year = apply(equipped(), "'history':[" + day("a", 0.125) + "," + day("b", 0.375) + "]");
        Study brighter = apply(year, "'history':[" + day("a", 0.5) + "," + day("b", 1) + "]");
        Study ownProfile = apply(year, "'profiles':{'series':{'sun':" + DAY + "}}");

        assertThat(year.history().get(0).wind()).isEqualTo(TOWN.profiles().wind());
        assertThat(year.history().get(0).charging()).containsOnly(1);
        assertThat(year.profiles().named("sun")).containsOnly(0.25);
        assertThat(brighter.profiles().named("sun")).containsOnly(0.75);
        assertThat(apply(ownProfile, "'history':[" + day("a", 1) + "]")
                        .profiles()
                        .named("sun"))
                .containsOnly(0.5);
        assertThat(update(year, "'history':[{'day':'a'}]").warnings())
                .singleElement()
                .extracting(Problem::message)
                .asString()
                .contains("follows its profile: sun");
    }

    @Test
    void everyFigureWithNoPlaceIsListed() {
        String figures = """
                'loads':[{'bus':'x','p_kw':1},{'bus':'1','p_kw':1},{'bus':'1','p_kw':2}], 'history':[],
                'profiles':{'load':[1],'parking':{'moon':[1]}},
                'trips':[{'origin':'x','destination':'1','flow':1},{'origin':'1','destination':'2','flow':-1}]""";

        assertThatThrownBy(() -> apply(TOWN, figures))
                .isInstanceOfSatisfying(
                        StudyException.class,
                        refused -> assertThat(refused.problems())
                                .extracting(Problem::column)
                                .containsExactlyInAnyOrder(
                                        "loads[0].bus",
                                        "loads[2].bus",
                                        "scenarios",
                                        "profiles.load",
                                        "profiles.parking",
                                        "trips[0].origin",
                                        "trips[1].flow"));
        assertThatThrownBy(() -> apply(TOWN.gridOnly(), "'trips':[]")).hasMessageContaining("no roads");
    }

    @Test
    void allThatAForecastDoesNotNameIsKept() throws IOException {
        ObjectNode json = Samples.studyJson();
        Samples.merge(json, """
                {'line_types':[{'type':'Al240','r_ohm_per_km':0.125,'x_ohm_per_km':0.1,'cost_per_km':9}],
                 'loads':[{'load':'depot','bus':'1','p_kw':50,'q_kvar':5,'year':2030}],
                 'stages':[{'year':2030,'settings':{'grid.load_scale':'1.2'}}]}""");
        Samples.merge(json.withObject("/grid"), "{'load_scale':1.1,'epsg':25832}");
        Samples.merge(json.withObject("/economics"), "{'last_year':2040}");
        Samples.merge(json.withObject("/buses/0"), "{'name':'Mill','area':''}");
        Samples.merge(json.withObject("/lines/0"), "{'name':'Mill road','upgrades':['any'],'ratio':0.98}");
        Samples.equip(json);
        Study study = Json.mapper().treeToValue(json, Study.class);

        Study updated =
                apply(study, "'loads':[{'bus':'1','p_kw':10}],'sessions_per_day':2000,'profiles':{},'trips':[]");

        assertThat(updated)
                .usingRecursiveComparison()
                .ignoringFields("buses.pKw", "buses.qKvar", "buses.area")
                .isEqualTo(study);
        assertThat(updated.loadedBuses().get(0).pKw()).isEqualTo(1.1 * (10 + 50));
    }

    @Test
    void anEmptyBusThatGetsALoadTakesItsNeighboursArea() throws IOException {
        ObjectNode json = Samples.studyJson();
        String area = TOWN.buses().get(1).area();
        json.withArray("buses")
                .add(json.withObject("/buses/50").deepCopy().put("bus", "new").put("area", ""));
        json.withArray("lines")
                .add(json.withObject("/lines/0")
                        .deepCopy()
                        .put("line", "spur")
                        .put("from", "2")
                        .put("to", "new"));
        Study study =
                StudyChecks.check(Json.mapper().treeToValue(json, Study.class)).study();

        LoadedStudy updated = update(study, "'loads':[{'bus':'new','p_kw':80}]");

        assertThat(StudyChecks.check(updated.study()).study().buses().get(54))
                .extracting(Bus::pKw, Bus::qKvar, Bus::area)
                .containsExactly(80.0, 0.0, area);
        assertThat(updated.warnings())
                .singleElement()
                .extracting(Problem::message)
                .asString()
                .contains(area);
        assertThat(apply(study, "'loads':[{'bus':'new','p_kw':0}]").buses()).isEqualTo(study.buses());
    }
}
