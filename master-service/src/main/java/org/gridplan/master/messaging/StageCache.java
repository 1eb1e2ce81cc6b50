package org.gridplan.master.messaging;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import org.jspecify.annotations.Nullable;

/** Recent answers of the traffic, charging and surrogate stages, by the fingerprint of what was asked. */
final class StageCache {
    private static final int CAPACITY = 96;

    private final Cache<String, Object> answers = Caffeine.newBuilder()
            .maximumSize(CAPACITY)
            .softValues()
            .executor(Runnable::run)
            .build();

    <T> @Nullable T find(String key, Class<T> type) {
        return type.cast(answers.getIfPresent(key));
    }

    void keep(String key, Object answer) {
        answers.put(key, answer);
    }
}
