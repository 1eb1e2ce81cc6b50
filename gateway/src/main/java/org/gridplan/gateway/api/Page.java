package org.gridplan.gateway.api;

import java.util.List;
import java.util.function.Function;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/**
 * Part of a list.
 *
 * @param page from 1
 * @param total the items on all pages
 */
@Schema(requiredProperties = {"items", "page", "size", "total"})
public record Page<T>(List<T> items, int page, int size, int total) {

    /** Cuts one page from a whole list, and turns only its rows into items. */
    public static <R, T> Page<T> of(List<R> all, int page, int size, Function<R, T> item) {
        return new Page<>(
                all.stream().skip((page - 1L) * size).limit(size).map(item).toList(), page, size, all.size());
    }
}
