package org.gridplan.gateway.http;

import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.gridplan.gateway.access.Role;
import org.jspecify.annotations.Nullable;

/**
 * What the filters need to know of a resource method, read from its annotations.
 *
 * @param id the method's name, which is its operationId in the OpenAPI document and its label in the metrics
 * @param path from the root, with {@code {name}} for a parameter
 * @param role what a caller needs; null where anyone may ask
 * @param query its query parameters by name
 */
record Route(
        String id, String method, String path, @Nullable Role role, Map<String, Parameter> query) {
    static final String API = "/api/v1";

    static final List<Class<?>> RESOURCES = List.of(
            StudyResource.class,
            RunResource.class,
            ResultResource.class,
            DeadLetterResource.class,
            DocumentResource.class,
            PageResource.class);

    static Route of(Method resource) {
        boolean post = resource.isAnnotationPresent(POST.class);
        boolean delete = resource.isAnnotationPresent(DELETE.class);
        Requires stated = resource.getAnnotation(Requires.class);
        Role role = stated != null ? stated.value() : post ? Role.WRITE : delete ? Role.DELETE : Role.READ;
        Map<String, Parameter> query = new LinkedHashMap<>();
        for (Parameter parameter : resource.getParameters()) {
            if (parameter.isAnnotationPresent(QueryParam.class)) {
                query.put(parameter.getAnnotation(QueryParam.class).value(), parameter);
            }
        }
        Class<?> owner = resource.getDeclaringClass();
        return new Route(
                resource.getName(),
                post ? "POST" : delete ? "DELETE" : "GET",
                owner.getAnnotation(Path.class).value().replaceAll("/$", "")
                        + resource.getAnnotation(Path.class).value(),
                owner.isAnnotationPresent(PermitAll.class) ? null : role,
                query);
    }

    static List<Route> all() {
        return RESOURCES.stream()
                .flatMap(resource -> Stream.of(resource.getDeclaredMethods()))
                .filter(method -> method.isAnnotationPresent(Path.class))
                .map(Route::of)
                .toList();
    }

    /** The HTTP methods that a request's path has, for the Allow header. */
    static List<String> methodsAt(String path) {
        return all().stream()
                .filter(route -> path.matches(route.path.replace(".", "\\.").replaceAll("\\{\\w+}", "[^/]+") + "/?"))
                .map(Route::method)
                .sorted()
                .toList();
    }
}
