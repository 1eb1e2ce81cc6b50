# One recipe for all six services: docker build --build-arg MODULE=master-service -t gridplan/master:0.2.0 .

# This stage does not depend on MODULE, so the six images share one build. It runs on the image's platform, and so
# packages the native solvers for that one.
FROM maven:3.9-eclipse-temurin-17 AS build
ARG PROFILES=service-apps
WORKDIR /source
COPY . .
RUN --mount=type=cache,target=/root/.m2 mvn -B -Dquick -DskipTests -P"$PROFILES" package \
    -am -pl gateway,master-service,subproblem-service,traffic-service,queuing-service,reliability-service

# OR-Tools needs glibc, so the base is not Alpine.
FROM eclipse-temurin:17-jre-noble
ARG MODULE
COPY --from=build /source/${MODULE}/target/quarkus-app /app
USER 10001:10001
ENV QUARKUS_HTTP_HOST=0.0.0.0
# The rest of the memory is left to the native solvers.
ENV JDK_JAVA_OPTIONS="-XX:MaxRAMPercentage=50 -XX:+ExitOnOutOfMemoryError"
ENTRYPOINT ["java", "-jar", "/app/quarkus-run.jar"]
