package org.gridplan.importers.pandapower;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.gridplan.importers.pandapower.PandapowerFile.Row;

/**
 * The {@code user_pf_options} that change what {@code runpp} computes. Each is named as there.
 *
 * @param teeModel trafo_model
 * @param loadingByPower trafo_loading
 * @param angles calculate_voltage_angles
 * @param loadsFollowVoltage voltage_depend_loads
 * @param lineTemperature consider_line_temperature
 * @param switchRx switch_rx_ratio
 * @param openBranchesAreDead neglect_open_switch_branches
 */
record PandapowerOptions(
        boolean teeModel,
        boolean loadingByPower,
        boolean angles,
        boolean loadsFollowVoltage,
        boolean lineTemperature,
        double switchRx,
        boolean openBranchesAreDead) {

    private static final Set<String> HONOURED = words("""
            trafo_model trafo_loading calculate_voltage_angles voltage_depend_loads consider_line_temperature
            switch_rx_ratio neglect_open_switch_branches""");

    /** These choose a way to the same solution, or concern what is refused anyway. */
    private static final Set<String> HARMLESS = words("""
            algorithm init init_vm_pu init_va_degree max_iteration tolerance_mva numba lightsim2grid recycle
            check_connectivity use_umfpack permc_spec v_debug only_v_results delta delta_q trafo3w_losses
            copy_constraints_to_ppc tdpf_delay_s tdpf_update_r_theta""");

    /** What is done in place of an option that is switched on. */
    private static final Map<String, String> LACKING = Map.of(
            "tdpf", "No line's resistance follows its current.",
            "distributed_slack", "Each source supplies what its own buses draw.",
            "enforce_q_lims", "Generators keep their reactive output, whatever their limits.",
            "enforce_p_lims", "Generators keep their output, whatever their limits.",
            "run_control", "No controller is run.");

    private static Set<String> words(String text) {
        return Set.of(text.split("\\s+", -1));
    }

    /** Reads the options, and warns of each that may change pandapower's result and cannot be honoured. */
    static PandapowerOptions read(PandapowerFile file) {
        Row row = file.dictionary("user_pf_options");
        for (String option : row.columns()) {
            if (!HONOURED.contains(option) && !HARMLESS.contains(option) && !isAtDefault(row, option)) {
                row.warn(
                        option,
                        "This option is not honoured, so pandapower's results may differ.",
                        LACKING.getOrDefault(option, ""));
            }
        }
        return new PandapowerOptions(
                !chooses(row, "trafo_model", "t", "pi"),
                chooses(row, "trafo_loading", "current", "power"),
                row.text("calculate_voltage_angles").equals("auto") || row.flag("calculate_voltage_angles", true),
                row.flag("voltage_depend_loads", true),
                row.flag("consider_line_temperature", false),
                row.text("switch_rx_ratio").isEmpty() ? 2 : row.notNegative("switch_rx_ratio"),
                row.flag("neglect_open_switch_branches", false));
    }

    private static boolean isAtDefault(Row row, String option) {
        return switch (option) {
            case "ac" -> row.flag(option, true);
            case "mode" -> row.text(option).equals("pf");
            default -> LACKING.containsKey(option) && !row.flag(option, false);
        };
    }

    /** Whether an option with two values has the one that is not its default. */
    private static boolean chooses(Row row, String option, String usual, String other) {
        if (!List.of("", usual, other).contains(row.text(option))) {
            row.error(option, "This must be " + usual + " or " + other + ".", "Correct it in the case.");
        }
        return row.text(option).equals(other);
    }
}
