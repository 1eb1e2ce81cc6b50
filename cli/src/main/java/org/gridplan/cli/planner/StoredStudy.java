package org.gridplan.cli.planner;

import java.io.PrintWriter;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.gridplan.cli.console.Messages;
import org.gridplan.contracts.Json;
import org.gridplan.contracts.study.Study;
import org.gridplan.gateway.Studies;
import org.gridplan.gateway.api.StudyReceipt;
import org.gridplan.studies.Overrides;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.problems.StudyException;
import org.gridplan.studies.read.LoadedStudy;
import org.jspecify.annotations.Nullable;

/** A command's study at a gateway. It is sent once, as its files give it, so that no what-if becomes a version. */
final class StoredStudy {
    /**
     * What an order names.
     *
     * @param draft null where the version and the overrides give the study to run
     */
    record Reference(String study, int version, @Nullable Study draft) {}

    private record Sent(Study study, StudyReceipt receipt) {}

    private final Gateway gateway;
    private final Supplier<LoadedStudy> files;
    private final Studies.Mode mode;
    private final PrintWriter warnings;
    private @Nullable Sent sent;

    StoredStudy(Gateway gateway, Supplier<LoadedStudy> files, Studies.Mode mode, PrintWriter warnings) {
        this.gateway = gateway;
        this.files = files;
        this.mode = mode;
        this.warnings = warnings;
    }

    Reference reference(WhatIf whatIf) {
        Sent base = sent();
        StudyReceipt receipt = base.receipt();
        boolean derived = !receipt.draft() && derives(base.study(), whatIf);
        return new Reference(receipt.study(), receipt.version(), derived ? null : whatIf.study());
    }

    private synchronized Sent sent() {
        if (sent == null) {
            LoadedStudy loaded = files.get();
            StudyReceipt receipt = gateway.store(loaded.study(), mode);
            // The command has printed its own, which name the files.
            Set<String> known = loaded.warnings().stream().map(Problem::message).collect(Collectors.toSet());
            Messages.warn(
                    warnings,
                    receipt.warnings().stream()
                            .filter(warning -> !known.contains(warning.message()))
                            .toList());
            sent = new Sent(loaded.study(), receipt);
        }
        return sent;
    }

    /** A gateway cannot derive what needs the files, such as another time zone or another history. */
    private static boolean derives(Study base, WhatIf whatIf) {
        try {
            Study derived = whatIf.overrides().isEmpty()
                    ? base
                    : Overrides.apply(base, whatIf.overrides()).study();
            return derived.equals(whatIf.study()) || Json.fingerprint(derived).equals(Json.fingerprint(whatIf.study()));
        } catch (StudyException needsFiles) {
            return false;
        }
    }
}
