package org.gridplan.messaging;

import java.util.function.BooleanSupplier;

/** What the health checks ask of a reader or an incoming channel. */
record ReaderHealth(String name, BooleanSupplier ready, BooleanSupplier alive) {}
