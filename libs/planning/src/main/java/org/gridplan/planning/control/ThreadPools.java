package org.gridplan.planning.control;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Threads for work that runs side by side. They do not keep a process alive. */
public final class ThreadPools {

    private ThreadPools() {}

    public static ExecutorService of(int size, String name) {
        return Executors.newFixedThreadPool(size, task -> {
            Thread thread = new Thread(task, name);
            thread.setDaemon(true);
            return thread;
        });
    }
}
