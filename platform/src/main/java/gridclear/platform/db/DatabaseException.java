package gridclear.platform.db;

import java.sql.SQLException;
import java.util.Arrays;

/** An unchecked {@link SQLException}. */
public final class DatabaseException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public DatabaseException(SQLException cause) {
        super(cause.getMessage(), cause);
    }

    /** Whether the failure comes from a database that is down, restarting or overloaded, so that a retry may work. */
    public static boolean isOutage(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            // The pool's own failures have no SQLSTATE. The classes are: connection, transaction rolled
            // back, out of resources, lock not available, shutdown or cancel, I/O, idle for too long.
            if (cause instanceof SQLException sql
                    && (sql.getSQLState() == null || sql.getSQLState().matches("(08|40|53|55P03|57|58|25P03).*"))) {
                return true;
            }
            if (cause instanceof javax.transaction.xa.XAException
                    || cause instanceof jakarta.transaction.HeuristicMixedException
                    || (cause instanceof jakarta.transaction.RollbackException && cause.getCause() == null)) {
                return !refusedAtCommit(failure);
            }
        }
        return false;
    }

    /** A deferred constraint or trigger fails the commit itself, which says nothing about the database's health. */
    private static boolean refusedAtCommit(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof SQLException sql
                    && String.valueOf(sql.getSQLState()).matches("(22|23|P0).*")) {
                return true;
            }
            if (Arrays.stream(cause.getSuppressed()).anyMatch(DatabaseException::refusedAtCommit)) {
                return true;
            }
        }
        return false;
    }
}
