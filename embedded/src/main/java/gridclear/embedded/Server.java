package gridclear.embedded;

import java.io.IOException;

/** A program that a platform keeps running. */
interface Server {
    String name();

    /** Prepares its files and says how to run it. The command must contain the data folder's path. */
    ProcessBuilder command() throws IOException, InterruptedException;

    boolean isReady() throws InterruptedException;
}
