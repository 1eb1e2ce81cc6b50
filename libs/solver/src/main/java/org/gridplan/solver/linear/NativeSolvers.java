package org.gridplan.solver.linear;

import com.google.ortools.Loader;
import com.sun.jna.Platform;
import java.util.List;

/** Unpacks and loads OR-Tools' native libraries, which a build holds for one platform. */
public final class NativeSolvers {
    private static final List<String> PLATFORMS =
            List.of("linux-x86-64", "linux-aarch64", "darwin-x86-64", "darwin-aarch64", "win32-x86-64");

    private NativeSolvers() {}

    /** Throws, with the remedy, if this build holds the libraries of another platform. It loads nothing. */
    public static void requirePackaged() {
        requirePackaged(Platform.RESOURCE_PREFIX);
    }

    static void requirePackaged(String platform) {
        if (Loader.class.getResource("/ortools-" + platform + "/") == null) {
            throw new IllegalStateException("This gridplan was built for another platform, and has no solvers for "
                    + platform + ". "
                    + (PLATFORMS.contains(platform)
                            ? "Build it on this machine, or with mvn package -Dgridplan.platform=" + platform + "."
                            : "It can be built only for " + String.join(", ", PLATFORMS) + "."));
        }
    }

    /** Loads them unless they are loaded. */
    public static void load() {
        requirePackaged();
        Loader.loadNativeLibraries();
    }
}
