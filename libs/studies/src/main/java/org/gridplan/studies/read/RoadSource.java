package org.gridplan.studies.read;

import java.nio.charset.Charset;
import java.util.List;
import org.gridplan.contracts.study.Roads;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.read.files.ArchiveFiles;
import org.gridplan.studies.read.files.StudyFiles;
import org.gridplan.studies.roads.RoadFiles;
import org.gridplan.studies.roads.RoadOptions;
import org.gridplan.studies.roads.RoadText;
import org.gridplan.studies.settings.Key;
import org.gridplan.studies.settings.Range;
import org.gridplan.studies.settings.Settings;
import org.gridplan.studies.text.Names;
import org.gridplan.studies.text.TextDecoder;
import org.jspecify.annotations.Nullable;

/** Reads the road files that the {@code roads} section names. */
record RoadSource(
        StudyFiles files, Settings settings, @Nullable Charset codePage, long maxCells, Problems problems) {
    /** Null without a roads section, and on an error. */
    @Nullable
    Roads read() {
        if (!settings.has("roads")) {
            return null;
        }
        RoadOptions options = new RoadOptions(
                option(Key.KM_PER_LENGTH_UNIT),
                settings.keyword(Key.ASSIGNMENT, Roads.Assignment.SYSTEM_OPTIMAL),
                option(Key.DISTANCE_WEIGHT),
                option(Key.TOLL_WEIGHT));
        RoadText network = named(Key.ROAD_NETWORK);
        RoadText trips = named(Key.ROAD_TRIPS);
        RoadText nodes = settings.has(Key.ROAD_NODES) ? named(Key.ROAD_NODES) : null;
        if (network == null || trips == null) {
            return null;
        }
        String folder = ArchiveFiles.folderOf(network.name());
        RoadFiles.Folder beside = name -> files.list(folder).stream()
                .filter(name::equalsIgnoreCase)
                .findFirst()
                .map(found -> decode(folder + found))
                .orElse(null);
        return RoadFiles.read(network, trips, nodes, beside, options, problems);
    }

    private @Nullable Double option(Key key) {
        Double value = settings.optionalNumber(key);
        Range range = key.range();
        if (value != null && range != null && !range.holds(value)) {
            settings.error(key, range.fault(value), range.remedy());
            return null;
        }
        return value;
    }

    private @Nullable RoadText named(Key key) {
        String path = settings.text(key).replace('\\', '/');
        String refusal = files.refusal(path);
        if (refusal == null) {
            return decode(path);
        }
        String folder = ArchiveFiles.folderOf(path);
        String name = path.substring(folder.length());
        List<String> others = files.list(folder);
        // A study written on Windows may have the letter case wrong without its author ever noticing.
        List<String> same = others.stream().filter(name::equalsIgnoreCase).toList();
        if (same.size() == 1 && files.refusal(folder + same.get(0)) == null) {
            return decode(folder + same.get(0));
        }
        String near = Names.nearest(name, others);
        settings.error(
                key,
                refusal,
                near == null
                        ? "Give the path of a file, relative to study.yaml."
                        : "Did you mean '" + folder + near + "'?");
        return null;
    }

    private @Nullable RoadText decode(String path) {
        byte[] bytes = files.read(path, problems);
        String text = bytes == null ? null : TextDecoder.decode(bytes, path, codePage, problems);
        return text == null ? null : new RoadText(path, text, maxCells);
    }
}
