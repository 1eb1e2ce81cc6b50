package org.gridplan.gateway.http;

import jakarta.inject.Singleton;
import java.util.List;
import org.gridplan.gateway.api.Page;
import org.gridplan.gateway.messaging.DeadLetterList;

/** The route that lists the dead letters. They may be of any study, so a key for only some cannot read them. */
@Singleton
final class DeadLetterRoutes {
    private final DeadLetterList letters;

    DeadLetterRoutes(DeadLetterList letters) {
        this.letters = letters;
    }

    List<Operation> operations() {
        return List.of(Operation.list("listDeadLetters", "/dead-letters", call -> {
            call.caller().checkAllStudies();
            return Reply.json(200, Page.of(letters.newestFirst(), call.page(), call.size(), letter -> letter));
        }));
    }
}
