package org.gridplan.contracts.events;

import org.gridplan.contracts.study.Study;

/** A study's content, under its {@link Json#fingerprint}. The catalog says which versions have that content. */
@EventType(name = "study-stored", topic = Topic.STUDIES, version = 2)
public record StudyStored(String fingerprint, Study study) implements Event {
    @Override
    public String key() {
        return fingerprint;
    }
}
