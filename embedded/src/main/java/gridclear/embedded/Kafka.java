package gridclear.embedded;

import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** One Kafka broker on loopback, which is its own controller. */
final class Kafka implements Server {
    private final DataFolder data;
    private final int port;
    private final int controllerPort;

    Kafka(DataFolder data, int port, int controllerPort) {
        this.data = data;
        this.port = port;
        this.controllerPort = controllerPort;
    }

    @Override
    public String name() {
        return "kafka";
    }

    String address() {
        return Ports.HOST + ":" + port;
    }

    @Override
    public ProcessBuilder command() throws IOException {
        DataFolder.createPrivate(data.resolve("kafka"));
        String controller = Ports.HOST + ":" + controllerPort;
        List<String> command = Jvm.command(data, "kafka", "-Xms128m", "-Xmx512m", "-XX:TieredStopAtLevel=1");
        command.add(KafkaMain.class.getName());
        command.addAll(List.of(
                "process.roles=broker,controller",
                "node.id=1",
                // Relative, since Kafka would split a path at its commas.
                "log.dirs=kafka",
                "listeners=PLAINTEXT://" + address() + ",CONTROLLER://" + controller,
                "advertised.listeners=PLAINTEXT://" + address(),
                "controller.listener.names=CONTROLLER",
                "controller.quorum.voters=1@" + controller,
                // With no second broker to hold a copy, a record must be on disk before it is acknowledged.
                "log.flush.interval.messages=1",
                "log.segment.bytes=134217728",
                "log.roll.hours=24",
                "log.index.size.max.bytes=1048576",
                "log.cleaner.dedupe.buffer.size=8388608",
                "auto.create.topics.enable=false",
                "offsets.topic.num.partitions=1",
                "offsets.topic.replication.factor=1",
                "transaction.state.log.replication.factor=1",
                "transaction.state.log.min.isr=1",
                "share.coordinator.state.topic.replication.factor=1",
                "share.coordinator.state.topic.min.isr=1",
                "group.initial.rebalance.delay.ms=0",
                "group.min.session.timeout.ms=1000",
                // After a kill, the broker cannot register again until its old session has expired.
                "broker.session.timeout.ms=4000",
                "broker.heartbeat.interval.ms=500",
                "controlled.shutdown.enable=false",
                "metric.reporters=",
                "num.network.threads=2",
                "num.io.threads=4"));
        ProcessBuilder builder = new ProcessBuilder(command);
        builder.environment()
                .put(
                        "CLASSPATH",
                        Pattern.compile(File.pathSeparator)
                                .splitAsStream(System.getProperty("java.class.path"))
                                .map(entry -> new File(entry).getAbsolutePath())
                                .collect(Collectors.joining(File.pathSeparator)));
        return builder;
    }

    @Override
    public boolean isReady() {
        return Ports.isListening(port);
    }
}
