package org.gridplan.cli.deployment;

import io.smallrye.config.ConfigMapping;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.gridplan.gateway.access.AccessConfig;
import org.gridplan.gateway.admission.Limits;
import org.gridplan.master.messaging.MasterSettings;
import org.gridplan.messaging.EventLog;
import org.gridplan.subproblem.messaging.SubproblemSettings;

/** The six services, with the ports and settings that their own code and configuration declare. */
enum Service {
    GATEWAY,
    MASTER,
    SUBPROBLEM,
    TRAFFIC,
    QUEUING,
    RELIABILITY;

    private static final String QUARKUS_PORT = "8080";

    /** Its name in the deployment files. */
    String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    String module() {
        return this == GATEWAY ? label() : label() + "-service";
    }

    String image() {
        String version = Yaml.text(Yaml.ROOT.resolve("pom.xml")).split("</?version>", 3)[1];
        return "gridplan/" + label() + ":" + version;
    }

    int port() {
        Path file = Yaml.ROOT.resolve(module()).resolve("src/main/resources/application.properties");
        Map<String, String> own = Files.exists(file) ? Yaml.settings(file) : Map.of();
        return Integer.parseInt(own.getOrDefault("quarkus.http.port", QUARKUS_PORT));
    }

    /** The environment variables that a service or its Kafka client reads. */
    static Set<String> variables() {
        Stream<String> own = Stream.of(AccessConfig.class, Limits.class, MasterSettings.class, SubproblemSettings.class)
                .flatMap(mapping ->
                        keys(mapping.getAnnotation(ConfigMapping.class).prefix(), mapping));
        return Stream.of(
                        own,
                        messagingKeys(),
                        ConsumerConfig.configNames().stream().map(key -> "kafka." + key))
                .flatMap(keys -> keys)
                .map(key -> key.replaceAll("[.-]|(?=[A-Z])", "_").toUpperCase(Locale.ROOT))
                .collect(Collectors.toSet());
    }

    private static Stream<String> messagingKeys() {
        Class<?> beans = Class.forName(EventLog.class.getModule(), "org.gridplan.messaging.MessagingBeans");
        return Stream.of(beans.getDeclaredMethods())
                .flatMap(method -> Stream.of(method.getParameters()))
                .flatMap(parameter -> Stream.ofNullable(parameter.getAnnotation(ConfigProperty.class)))
                .map(ConfigProperty::name);
    }

    private static Stream<String> keys(String prefix, Class<?> mapping) {
        return Stream.of(mapping.getMethods())
                .filter(method -> !Modifier.isStatic(method.getModifiers()))
                .flatMap(method -> mapping.equals(method.getReturnType().getEnclosingClass())
                        ? keys(prefix + "." + method.getName(), method.getReturnType())
                        : Stream.of(prefix + "." + method.getName()));
    }
}
