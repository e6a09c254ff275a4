package gridclear.cli.platform;

import gridclear.embedded.UsageException;
import gridclear.engine.model.BadInputException;
import gridclear.engine.model.Fault;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;

/** A command that runs or calls a platform. What the user can put right, a 4xx answer included, exits 2. */
public abstract class PlatformCommand implements Callable<Integer> {
    /** Does the work and returns the exit status. */
    protected abstract int run() throws IOException, InterruptedException;

    @Override
    public final Integer call() throws IOException, InterruptedException {
        try {
            return run();
        } catch (UsageException | PlatformClient.Refused e) {
            throw new BadInputException(List.of(new Fault("", String.valueOf(e.getMessage()))));
        }
    }
}
