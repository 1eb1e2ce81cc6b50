package org.gridplan.studies;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.gridplan.contracts.Json;
import org.gridplan.contracts.study.Study;
import org.gridplan.studies.settings.Key;
import org.gridplan.studies.settings.StudySettings;
import org.gridplan.studies.text.Numeral;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class OverridesTest {
    @TempDir
    Path scratch;

    private static String another(Key key, Object value) {
        return switch (key) {
            case ASSIGNMENT -> "user-equilibrium";
            case RELIABILITY_METHOD -> "surrogate";
            case UNCERTAINTY_METHOD -> "robust";
            case PRICE_PROFILE -> "load";
            case FLEXIBLE_SHARE, MAX_LOADING, MAX_LOADING_NEW -> "0.3";
            case RESTORATION -> "ties";
            case SERVE_EVERY_DAY, HEADROOM -> "true";
            case EPSG -> "25832";
            case SEED -> Long.toString(Long.MAX_VALUE);
            default ->
                value instanceof Integer count
                        ? Integer.toString(count - 1)
                        : value instanceof Double number && number > 0 ? Numeral.write(number * 0.99) : "7";
        };
    }

    @ParameterizedTest
    @EnumSource(
            mode = EnumSource.Mode.EXCLUDE,
            names = {
                "FORMAT",
                "ENCODING",
                "TIME_ZONE",
                "DATE_ORDER",
                "FREQUENCY",
                "ROAD_NETWORK",
                "ROAD_TRIPS",
                "ROAD_NODES"
            })
    void everyKeyIsSetAloneAndAlikeOnFilesAndOnAStudy(Key key) throws IOException {
        StudyFolder folder = StudyFolder.starter(scratch);
        Study before = folder.study();
        String value = another(key, StudySettings.value(before, key));
        String override = key.path() + "=" + value;

        Study after = Overrides.apply(before, List.of(override)).study();

        assertThat(StudyFolder.json(after)).isEqualTo(folder.json(override));
        JsonNode field = Json.mapper().valueToTree(after).at("/" + key.path().replace('.', '/'));
        assertThat(field.isDouble() ? Numeral.write(field.asDouble()) : field.asText())
                .isEqualTo(value);
        for (Key other : Key.values()) {
            if (other != key) {
                assertThat(StudySettings.value(after, other)).isEqualTo(StudySettings.value(before, other));
            }
        }
    }

    @Test
    void theLastHoldsAndNullIsTheDefault() throws IOException {
        Study study = StudyFolder.starter(scratch)
                .study("solver.gap=0.5", "Solver.Gap = 1%", "economics.discount_rate=null", "name=a=b");

        assertThat(study.solver().gap()).isEqualTo(0.01);
        assertThat(study.economics().discountRate()).isEqualTo(0.08);
        assertThat(study.name()).isEqualTo("a=b");
    }

    @Test
    void everyBadOverrideIsListed() throws IOException {
        Study study = StudyFolder.smallest(scratch).study();
        List<String> overrides = List.of(
                "gap",
                "solver.gpa=1",
                "solver=1",
                "solver.gap=",
                "grid.base_kv=1,500",
                "grid.min_pu=-1",
                "roads.network=other.tntp",
                "roads.toll_weight=1");

        assertThat(StudyFolder.refusal(() -> Overrides.apply(study, overrides)).problems())
                .hasSize(overrides.size())
                .allMatch(problem -> problem.file().equals("--set"))
                .anyMatch(problem -> problem.remedy().equals("Did you mean 'solver.gap'?"));
    }
}
