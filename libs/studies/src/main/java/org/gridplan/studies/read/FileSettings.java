package org.gridplan.studies.read;

import java.nio.charset.Charset;
import org.gridplan.studies.read.stamps.TimeSettings;
import org.jspecify.annotations.Nullable;

/** What study.yaml says of how files are read, which a study does not keep. */
public record FileSettings(
        TimeSettings timeSettings, @Nullable Charset encoding) {
    public static final FileSettings UNSTATED = new FileSettings(new TimeSettings(null, null), null);
}
