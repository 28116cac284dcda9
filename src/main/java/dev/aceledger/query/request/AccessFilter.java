package dev.aceledger.query.request;

import dev.aceledger.access.Right;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which changes of access are wanted. A null principal or path sets no limit.
 *
 * @param rights none stands for {@link #USUAL_RIGHTS}
 * @param principal as a user would type it. For a group, the answer is that for a member of just that group.
 * @param under a UNC path is answered through its share
 */
public record AccessFilter(
        List<Right> rights,
        @Nullable String principal,
        @Nullable String under) {
    public static final List<Right> USUAL_RIGHTS =
            List.of(Right.READ, Right.WRITE, Right.DELETE, Right.CHANGE_PERMISSIONS);
    public static final AccessFilter NONE = new AccessFilter(USUAL_RIGHTS, null, null);

    public AccessFilter {
        rights = rights.isEmpty() ? USUAL_RIGHTS : rights.stream().distinct().toList();
    }
}
