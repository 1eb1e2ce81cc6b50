package org.gridplan.master.messaging;

import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.gridplan.contracts.events.Topic;
import org.gridplan.messaging.EventLog;
import org.gridplan.messaging.Threads;
import org.gridplan.solver.linear.NativeSolvers;

/** Starts the master when its application starts. */
@Singleton
final class MasterService {
    private static final String GROUP = "gridplan-master";

    /** How often spent slices and overdue requests are looked for. */
    private static final Duration TICK = Duration.ofMillis(250);

    private final EventLog events;
    private final MasterSettings settings;
    private final MeterRegistry meters;

    MasterService(EventLog events, MasterSettings settings, MeterRegistry meters) {
        this.events = events;
        this.settings = settings;
        this.meters = meters;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The clock runs as long as the process.
    void start(@Observes StartupEvent event, ProgressChannel progress) {
        if (settings.maxRunning() < 1) {
            throw new IllegalArgumentException("gridplan.master.max-running must be at least 1.");
        }

        // A search may first need them after many minutes.
        NativeSolvers.requirePackaged();
        Requests requests = new Requests(events, settings, new RoundTrips(meters));
        SearchMeters searches = new SearchMeters(meters, Scheduler.slots(settings.maxRunning()));
        JobRunner runner = new JobRunner(events, progress::send, requests, searches, settings.maxCrashes());
        Scheduler scheduler = new Scheduler(settings.maxRunning(), settings.firstSlice(), runner, System::nanoTime);
        searches.watch(scheduler);
        ScheduledExecutorService clock = Executors.newScheduledThreadPool(2, Threads.daemons(GROUP + "-clock"));
        for (Runnable chore : List.<Runnable>of(scheduler::review, requests::chase)) {
            clock.scheduleWithFixedDelay(chore, TICK.toMillis(), TICK.toMillis(), TimeUnit.MILLISECONDS);
        }
        events.own(Topic.PLANS, GROUP, new OpenPlans(events, scheduler, searches));
    }
}
