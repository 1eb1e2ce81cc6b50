/** What the dispatch controls: generators, storage and charging piles, each as controls and stores, with the series that they follow. */
@NullMarked
package org.gridplan.grid.resources;

import org.jspecify.annotations.NullMarked;
