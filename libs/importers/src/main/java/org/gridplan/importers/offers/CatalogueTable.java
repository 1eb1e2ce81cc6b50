package org.gridplan.importers.offers;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.gridplan.contracts.study.LineType;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.study.TransformerType;
import org.gridplan.studies.check.TableName;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.problems.StudyException;
import org.gridplan.studies.problems.StudyLimits;
import org.gridplan.studies.read.StudyAssembler;
import org.gridplan.studies.read.files.StudyFiles;
import org.gridplan.studies.table.Zip;
import org.gridplan.studies.text.Numeral;
import org.gridplan.studies.text.TextDecoder;
import org.jspecify.annotations.Nullable;

/** Reads a file of types as a table of a study of one bus, so that it may take every form that that table may, and meets the same rules. */
final class CatalogueTable {
    private CatalogueTable() {}

    /**
     * Takes the frequency at which an inductance counts, if that is known.
     *
     * @throws StudyException with all that is wrong in the file, or if no type is on offer
     */
    static List<LineType> lineTypes(Path path, @Nullable Double hertz, List<Problem> warnings) {
        List<String> settings = (hertz == null || (hertz != 50 && hertz != 60))
                ? List.of()
                : List.of("frequency_hz=" + Numeral.brief(hertz));
        return read(
                path,
                settings,
                TableName.LINE_TYPES,
                "cost_per_km",
                Study::lineTypes,
                type -> type.costPerKm() != null,
                warnings);
    }

    /** @throws StudyException likewise */
    static List<TransformerType> transformerTypes(Path path, List<Problem> warnings) {
        return read(
                path,
                List.of(),
                TableName.TRANSFORMER_TYPES,
                "cost",
                Study::transformerTypes,
                type -> type.cost() != null,
                warnings);
    }

    private static <T> List<T> read(
            Path path,
            List<String> settings,
            TableName name,
            String price,
            Function<Study, List<T>> rows,
            Predicate<T> priced,
            List<Problem> warnings) {
        String file = String.valueOf(path.getFileName());
        Problems problems = new Problems();
        byte[] bytes = TextDecoder.bytes(path, path.toString(), problems);
        problems.throwIfAny();
        String table = name.title() + (file.toLowerCase(Locale.ROOT).endsWith(".xlsx") ? ".xlsx" : ".csv");
        StudyLimits limits = StudyLimits.LOCAL;
        Study study = new StudyAssembler(
                        new OneBusStudy(table, Objects.requireNonNull(bytes)),
                        limits,
                        new Zip(limits.unpackedBytes(), limits.entries()),
                        problems)
                .read(null, file, settings);
        List<Problem> doubts = problems.warnings().stream()
                .filter(problem -> problem.file().startsWith(table))
                .toList();
        if (study == null || problems.hasErrors()) {
            throw new StudyException(renamed(problems.errors(), table, file), renamed(doubts, table, file));
        }
        List<T> types = rows.apply(study);
        if (types.stream().noneMatch(priced)) {
            throw new StudyException(
                    List.of(new Problem(
                            file,
                            0,
                            price,
                            "",
                            "No type has a price, so none is on offer.",
                            "Give a row with a " + price + " for each type that can be bought.")),
                    renamed(doubts, table, file));
        }
        warnings.addAll(renamed(doubts, table, file));
        return types;
    }

    private static List<Problem> renamed(List<Problem> problems, String table, String file) {
        return problems.stream()
                .map(problem -> new Problem(
                        problem.file().replace(table, file),
                        problem.row(),
                        problem.column(),
                        problem.value(),
                        problem.message(),
                        problem.remedy()))
                .toList();
    }

    private record OneBusStudy(String table, byte[] bytes) implements StudyFiles {
        private static final Map<String, String> FILES = Map.of(
                "study.yaml", "economics:\n  energy_per_kwh: 0\ngrid:\n  base_kv: 10\n",
                "buses.csv", "bus,p_kw,q_kvar\nS,0,0\n",
                "lines.csv", "line,from,to,status,r_ohm,x_ohm\n",
                "substations.csv", "bus,option,capacity_kw,capacity_kvar\nS,existing,1,1\n",
                "profiles.csv", "hour,load\n0,1\n");

        @Override
        public List<String> list(String folder) {
            return folder.isEmpty()
                    ? Stream.concat(FILES.keySet().stream(), Stream.of(table)).toList()
                    : List.of();
        }

        @Override
        public byte[] read(String path, Problems problems) {
            String text = FILES.get(path);
            return text == null ? bytes : text.getBytes(StandardCharsets.UTF_8);
        }

        @Override
        public @Nullable String refusal(String path) {
            return null;
        }
    }
}
