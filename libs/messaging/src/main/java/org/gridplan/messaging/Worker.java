package org.gridplan.messaging;

import org.gridplan.contracts.protocol.events.WorkEvent;

/** A service that answers each request from that request alone. */
public interface Worker {
    /**
     * Answers one request. It is called from several threads.
     *
     * @throws BadStudyException where the study is at fault, which is reported to the master
     */
    WorkEvent answer(Received request);
}
