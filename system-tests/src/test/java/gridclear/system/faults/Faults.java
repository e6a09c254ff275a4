package gridclear.system.faults;

import static gridclear.system.Waiting.await;

import gridclear.system.Api;
import gridclear.system.RunningPlatform;
import gridclear.system.Waiting;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** A seeded series of faults. Each strikes a process that is up and at work, and the launcher restarts what died. */
final class Faults {
    static final List<String> SERVICES = List.of("market", "forecast", "settlement");
    static final int TAKEOVER_MILLIS = 4000;

    record Fault(String target, boolean freeze, boolean secondReplica, int delayMillis) {
        String process() {
            return SERVICES.contains(target) && secondReplica ? target + "-2" : target;
        }

        String twin() {
            return secondReplica ? target : target + "-2";
        }

        String kind() {
            return (freeze ? "freeze " : "kill ") + target;
        }
    }

    private final RunningPlatform platform;
    private final Map<String, Object> locks = new ConcurrentHashMap<>();

    Faults(RunningPlatform platform) {
        this.platform = platform;
    }

    /** Every eight in a row hold each kind once. */
    static List<Fault> plan(int count, long seed) {
        Random random = new Random(seed);
        List<Fault> plan = new ArrayList<>();
        while (plan.size() < count) {
            List<Fault> deck = new ArrayList<>();
            for (String target : List.of("market", "forecast", "settlement", "kafka", "postgres")) {
                deck.add(new Fault(target, false, random.nextBoolean(), random.nextInt(1000)));
            }
            for (String target : SERVICES) {
                deck.add(new Fault(target, true, random.nextBoolean(), random.nextInt(1000)));
            }
            Collections.shuffle(deck, random);
            plan.addAll(deck);
        }
        return plan.subList(0, count);
    }

    /** Returns when the struck process is running again, though perhaps not yet ready. */
    void inject(Fault fault) {
        synchronized (locks.computeIfAbsent(fault.target(), target -> new Object())) {
            awaitReady(fault.process());
            Waiting.pause(fault.delayMillis());
            if (fault.freeze()) {
                freeze(fault);
                return;
            }
            long pid = platform.pid(fault.process());
            // PostgreSQL's backends die with it half the time, as in a power cut, and otherwise outlive it.
            List<ProcessHandle> backends = fault.secondReplica()
                    ? ProcessHandle.of(pid).orElseThrow().children().toList()
                    : List.of();
            RunningPlatform.signal(pid, "KILL");
            backends.forEach(ProcessHandle::destroyForcibly);
            await(fault.process() + " restarted").until(() -> platform.pid(fault.process()) != pid);
        }
    }

    void awaitAllReady() {
        Stream.of("postgres", "kafka").forEach(this::awaitReady);
        SERVICES.forEach(service -> Stream.of(service, service + "-2").forEach(this::awaitReady));
    }

    private void freeze(Fault fault) {
        awaitReady(fault.twin());
        Api victim = api(fault.process());
        Api twin = api(fault.twin());
        // Settlement reads two topics.
        int partitions = FaultRun.PARTITIONS * (fault.target().equals("settlement") ? 2 : 1);
        await(fault.process() + " has a share").until(() -> victim.metric("gridclear_consumer_partitions") > 0);
        long pid = platform.pid(fault.process());
        RunningPlatform.signal(pid, "STOP");
        try {
            await(fault.twin() + " takes over")
                    .pollInterval(Duration.ofSeconds(1))
                    .until(() -> twin.metric("gridclear_consumer_partitions") == partitions);
            // Time for the twin to do the work that the frozen one had in hand.
            Waiting.pause(1500);
        } finally {
            RunningPlatform.signal(pid, "CONT");
        }
    }

    private void awaitReady(String process) {
        await(process + " ready").pollInterval(Duration.ofMillis(500)).until(() -> isReady(process));
    }

    private boolean isReady(String process) {
        try {
            if (process.equals("postgres")) {
                platform.superuser().close();
            } else if (process.equals("kafka")) {
                URI address = URI.create("tcp://" + platform.endpoints().kafka());
                new Socket(address.getHost(), address.getPort()).close();
            } else {
                return api(process).get("/q/health/ready").status() == 200;
            }
            return true;
        } catch (IOException | SQLException e) {
            return false;
        }
    }

    private Api api(String process) {
        return platform.api(process).within(Duration.ofSeconds(10));
    }
}
