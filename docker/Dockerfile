# Build from the project's root:
#   docker build -f docker/Dockerfile --target market -t gridclear-market .
# The targets are forecast, market, settlement and cli.

FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /source
COPY . .
RUN mvn -B -Dquick -Darchive -Dmaven.test.skip=true -pl dist -am package \
    && mkdir /gridclear \
    && tar -xf dist/target/gridclear-*.tar -C /gridclear --strip-components=1 \
    && rm /gridclear/lib/embedded-postgres-binaries-*.jar

FROM eclipse-temurin:17-jre-noble AS runtime
RUN useradd --uid 10001 --user-group --no-create-home gridclear
WORKDIR /opt/gridclear
# By number, so that Kubernetes can tell that it is not root.
USER 10001:10001

FROM runtime AS cli
COPY --from=build /gridclear/bin bin
COPY --from=build /gridclear/lib lib
ENTRYPOINT ["/opt/gridclear/bin/gridclear"]

FROM runtime AS service
COPY --from=build /gridclear/docker/ready ready
COPY --from=build /gridclear/services/lib lib
ENV GRIDCLEAR_HTTP_HOST=0.0.0.0
# The heap is a share of the container's memory limit.
ENV JAVA_TOOL_OPTIONS="-XX:MaxRAMPercentage=70 -XX:+ExitOnOutOfMemoryError"
EXPOSE 8080
HEALTHCHECK --interval=5s --timeout=10s --start-period=120s CMD ["/opt/gridclear/ready"]
# The folder's lib is a link to the libraries that the three images share.
ENTRYPOINT ["java", "-jar", "/opt/gridclear/service/quarkus-run.jar"]

FROM service AS forecast
COPY --from=build /gridclear/services/forecast service

FROM service AS market
COPY --from=build /gridclear/services/market service

FROM service AS settlement
COPY --from=build /gridclear/services/settlement service
