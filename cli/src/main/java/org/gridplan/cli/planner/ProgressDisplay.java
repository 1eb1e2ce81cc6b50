package org.gridplan.cli.planner;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.gridplan.cli.console.Messages;
import org.gridplan.contracts.plan.Bounds;
import org.gridplan.gateway.api.RunView;
import org.jspecify.annotations.Nullable;

/**
 * Shows where runs stand: on a terminal in one line that is redrawn, and elsewhere in plain lines, a few a minute.
 *
 * <p>A search has no total for a bar to show. The progressbar library (0.10.2) takes 80 to 105 ms of processor time to draw its
 * first line, and by default writes carriage returns and colour codes into a log file.
 */
final class ProgressDisplay {
    private static final Duration MIN_BETWEEN_LINES = Duration.ofSeconds(1);
    private static final Duration MAX_BETWEEN_LINES = Duration.ofSeconds(15);
    private static final String CLEAR_LINE = "\r\033[K";
    private static final String NO_WRAP = "\033[?7l";
    private static final String WRAP = "\033[?7h";

    private final PrintWriter out;
    private final boolean terminal;
    private final List<Line> active = new ArrayList<>();

    ProgressDisplay(PrintWriter out, boolean terminal) {
        this.out = out;
        this.terminal = terminal;
    }

    synchronized Line open(String label) {
        Line line = new Line(label.isEmpty() ? "" : Messages.printable(label).replace('\n', ' ') + ": ");
        active.add(line);
        line.show("starting", null);
        return line;
    }

    synchronized void say(String message) {
        out.println((terminal ? CLEAR_LINE : "") + message);
    }

    /** One run's progress. */
    final class Line implements AutoCloseable {
        private final String prefix;
        private final long startNanos = System.nanoTime();
        private final Set<String> stagesShown = new HashSet<>();
        private String figuresShown = "";
        private long shownNanos;

        private Line(String prefix) {
            this.prefix = prefix;
        }

        void show(RunView run) {
            Bounds bounds = run.bounds();
            if (run.state() == RunView.State.QUEUED && bounds != null) {
                show("waiting", bounds);
            } else if (bounds != null) {
                show(bounds.stage().name().toLowerCase(Locale.ROOT).replace('_', '-'), bounds);
            } else {
                show("starting", null);
            }
        }

        private void show(String stage, @Nullable Bounds bounds) {
            long now = System.nanoTime();
            String figures = bounds == null ? "" : figures(bounds);
            String text = String.format(
                            Locale.ROOT, "%s%6.1f s  %-10s%s", prefix, (now - startNanos) / 1e9, stage, figures)
                    .stripTrailing();
            synchronized (ProgressDisplay.this) {
                Duration due = figures.equals(figuresShown) ? MAX_BETWEEN_LINES : MIN_BETWEEN_LINES;
                if (terminal && active.indexOf(this) == 0) {
                    String others = active.size() > 1 ? "  (+" + (active.size() - 1) + ")" : "";
                    out.print(CLEAR_LINE + NO_WRAP + text + others + WRAP);
                    out.flush();
                } else if (!terminal && (stagesShown.add(stage) || now - shownNanos >= due.toNanos())) {
                    out.println(text);
                    figuresShown = figures;
                    shownNanos = now;
                }
            }
        }

        @Override
        public void close() {
            synchronized (ProgressDisplay.this) {
                active.remove(this);
                if (terminal) {
                    out.print(CLEAR_LINE);
                    out.flush();
                }
            }
        }
    }

    private static String figures(Bounds bounds) {
        Double gap = bounds.gap();
        return figure("  lower bound %,.0f", bounds.lowerBound())
                + figure("  best %,.0f", bounds.upperBound())
                + figure("  gap %.3f%%", gap == null ? null : 100 * gap);
    }

    private static String figure(String format, @Nullable Double value) {
        return value == null ? "" : String.format(Locale.ROOT, format, value);
    }
}
