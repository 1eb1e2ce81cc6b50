package org.gridplan.gateway.http;

import jakarta.annotation.Priority;
import jakarta.enterprise.inject.Alternative;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import org.gridplan.gateway.Plans;
import org.gridplan.gateway.Studies;
import org.gridplan.gateway.access.Access;
import org.gridplan.gateway.admission.Admission;
import org.gridplan.gateway.catalog.Deletions;
import org.gridplan.gateway.forecast.Forecasts;
import org.gridplan.gateway.messaging.DeadLetterList;

/** Gives the resources and filters the parts of whichever {@link Gateway} a request came to, so that one JVM can hold several. */
@Alternative
@Priority(1)
@Singleton
final class GatewayBeans {

    @Produces
    Access access() {
        return Gateway.serving().access;
    }

    @Produces
    Admission admission() {
        return Gateway.serving().admission;
    }

    @Produces
    Studies studies() {
        return Gateway.serving().studies;
    }

    @Produces
    Plans plans() {
        return Gateway.serving().plans;
    }

    @Produces
    Forecasts forecasts() {
        return Gateway.serving().forecasts;
    }

    @Produces
    Deletions deletions() {
        return Gateway.serving().deletions;
    }

    @Produces
    DeadLetterList letters() {
        return Gateway.serving().letters;
    }
}
