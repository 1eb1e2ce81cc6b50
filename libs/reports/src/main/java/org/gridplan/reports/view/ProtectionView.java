package org.gridplan.reports.view;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gridplan.contracts.plan.BuiltDevice;
import org.gridplan.contracts.plan.OutageReport;
import org.gridplan.contracts.study.Device;
import org.gridplan.contracts.study.Line;
import org.gridplan.reports.words.Wording;
import org.jspecify.annotations.Nullable;

/** The devices and ties of a grid, looked up by line. */
public final class ProtectionView {
    /** What stands at an end of a line. */
    public record Fitted(Device device, boolean built) {}

    private final PlanLines lines;
    private final Map<Map.Entry<String, Device.End>, Fitted> fitted = new HashMap<>();
    private final Map<String, Double> tieHours = new HashMap<>();
    private final Map<String, Double> ensKwh = new HashMap<>();

    /** Only a report knows the breakers at substations, and at which end a section switch is. */
    ProtectionView(PlanLines lines, List<BuiltDevice> built, @Nullable OutageReport report) {
        this.lines = lines;
        if (report != null) {
            report.devices()
                    .forEach(one -> fitted.put(
                            Map.entry(lines.row(one.line()), one.end()), new Fitted(one.device(), one.built())));
            report.ties().forEach(tie -> tieHours.put(tie.line(), tie.hours()));
            report.faults().stream()
                    .filter(fault -> fault.line() != null)
                    .forEach(fault -> ensKwh.merge(fault.line(), fault.ensKwh(), Double::sum));
        }
        built.forEach(one -> fitted.put(Map.entry(one.line(), one.end()), new Fitted(one.device(), true)));
    }

    private @Nullable Fitted at(Line line, Device.End end) {
        Device own = standing(line, end);
        Fitted known = lines.replacement(line) == null ? fitted.get(Map.entry(lines.row(line.line()), end)) : null;
        return known != null || own == null ? known : new Fitted(own, false);
    }

    /** What the study's table has at an end. */
    static @Nullable Device standing(Line line, Device.End end) {
        return end == Device.End.FROM ? line.deviceFrom() : line.deviceTo();
    }

    public static String bus(Line line, Device.End end) {
        return end == Device.End.FROM ? line.from() : line.to();
    }

    public static String words(Device device) {
        return device == Device.REMOTE ? "remote switch" : Wording.keyword(device);
    }

    LineFacts.Outages facts(Line line) {
        Fitted from = at(line, Device.End.FROM);
        Fitted to = at(line, Device.End.TO);
        boolean newFrom = from != null && from.built();
        boolean newTo = to != null && to.built();
        return new LineFacts.Outages(
                from == null ? null : from.device(),
                to == null ? null : to.device(),
                newFrom && newTo ? "both" : newFrom ? "from" : newTo ? "to" : null,
                tieHours.get(line.line()),
                ensKwh.get(line.line()));
    }
}
