package org.gridplan.gateway.http;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.gridplan.gateway.access.Role;

/**
 * The role that a resource method needs, where it is not that of its HTTP method: read for GET, write for POST and delete
 * for DELETE. Only a class marked {@code @PermitAll} needs none.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
@interface Requires {
    Role value();
}
