package gridclear.platform.auth;

/** The role names, for {@code @RolesAllowed}. */
public final class Roles {
    public static final String OPERATOR = "operator";
    public static final String PARTICIPANT = "participant";

    private Roles() {}
}
