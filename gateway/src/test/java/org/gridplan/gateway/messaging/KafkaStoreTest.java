package org.gridplan.gateway.messaging;

import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.opentelemetry.api.OpenTelemetry;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.gridplan.broker.EmbeddedBroker;
import org.gridplan.contracts.catalog.AcceptedRun;
import org.gridplan.contracts.catalog.CatalogEntry;
import org.gridplan.contracts.catalog.Place;
import org.gridplan.contracts.events.BoundsMoved;
import org.gridplan.gateway.Samples;
import org.gridplan.gateway.catalog.Catalog;
import org.gridplan.gateway.catalog.CatalogStamps;
import org.gridplan.messaging.EventLog;
import org.gridplan.messaging.KafkaSettings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

final class KafkaStoreTest {
    @Test
    void aGatewayThatHasJustStartedKnowsTheLatestBoundsBeforeItsChannelHasBroughtAny(@TempDir Path folder)
            throws IOException {
        try (EmbeddedBroker broker = EmbeddedBroker.start(folder, 0);
                EventLog log = new EventLog(
                        KafkaSettings.of(broker.bootstrapServers()), new SimpleMeterRegistry(), OpenTelemetry.noop())) {
            AcceptedRun run = new AcceptedRun(
                    "p",
                    AcceptedRun.Kind.PLAN,
                    "s",
                    1,
                    List.of(),
                    CatalogStamps.now(),
                    "",
                    new Place("f", 0, 0),
                    null,
                    null,
                    null,
                    null,
                    false);
            log.publish(new CatalogEntry.RunAccepted(run, null, null)).join();
            IntStream.rangeClosed(1, 600)
                    .mapToObj(second -> log.publish(new BoundsMoved("p", Samples.bounds(second, second, 1000))))
                    .toList()
                    .forEach(CompletableFuture::join);
            Catalog catalog = new Catalog(10);

            new KafkaStore(log, catalog, true, true).awaitReplay();

            assertThat(catalog.runs().find("p").orElseThrow().progress()).isEqualTo(Samples.bounds(600, 600, 1000));
            assertThat(log.deadReaders()).isEmpty();
        }
    }
}
