package gridclear.platform.auth;

/**
 * A service that can suspend participants declares one bean of this type. It is asked before each request that a
 * participant makes to a blocking route with a {@code market} path parameter, and may read the database.
 */
public interface Suspensions {
    /**
     * Whether to answer 403.
     *
     * @param write false for GET and HEAD
     */
    boolean refuses(String market, String participant, boolean write);
}
