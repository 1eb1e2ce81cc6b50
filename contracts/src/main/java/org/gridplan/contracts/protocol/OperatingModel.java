package org.gridplan.contracts.protocol;

import java.util.List;
import org.gridplan.contracts.Json;
import org.gridplan.contracts.study.Study;

/**
 * What a worker must know to operate any plan of a study. It is sent once and then named by its id.
 *
 * @param id the fingerprint of the other fields
 * @param fastKw the load of all stations together, by period of the day
 * @param pilesNeeded by bus
 */
public record OperatingModel(String id, Study study, double[] fastKw, int[] pilesNeeded) {
    public static OperatingModel of(Study study, ChargingDemand demand) {
        Study grid = study.gridOnly();
        String id = Json.fingerprint(List.of(grid, demand.fastKw(), demand.pilesNeeded()));
        return new OperatingModel(id, grid, demand.fastKw(), demand.pilesNeeded());
    }
}
