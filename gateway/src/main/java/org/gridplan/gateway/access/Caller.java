package org.gridplan.gateway.access;

import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.gridplan.gateway.api.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * Who asks, and what they may do.
 *
 * @param name what is recorded and logged of them, which is never a secret; null for a program in this JVM
 * @param studies the only ones that they may touch; null for all
 */
public record Caller(
        @Nullable String name, Set<Role> roles, @Nullable Set<String> studies) {
    /** A Java program that holds the gateway. */
    public static final Caller PROGRAM = unlimited(null);

    public static Caller unlimited(@Nullable String name) {
        return new Caller(name, Set.of(Role.values()), null);
    }

    public boolean mayTouch(String study) {
        return studies == null || studies.contains(study);
    }

    public void checkRole(Role needed) {
        if (roles.stream().noneMatch(role -> role.covers(needed))) {
            throw new Refusal(
                    Refusal.Reason.FORBIDDEN,
                    "These credentials lack the role " + needed.name().toLowerCase(Locale.ROOT) + ".");
        }
    }

    public void checkStudy(String study) {
        if (!mayTouch(study)) {
            throw limited();
        }
    }

    public void checkAllStudies() {
        if (studies != null) {
            throw limited();
        }
    }

    /** It names the key's own studies, since the one that was asked for may be none of the caller's business. */
    private Refusal limited() {
        return new Refusal(
                Refusal.Reason.FORBIDDEN,
                "This key may touch only " + String.join(", ", new TreeSet<>(Objects.requireNonNull(studies))) + ".");
    }
}
