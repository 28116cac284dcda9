package dev.aceledger.finding.rule;

import dev.aceledger.descriptor.Sid;
import dev.aceledger.directory.PrincipalNames;
import dev.aceledger.finding.acl.ServerPrincipals;
import dev.aceledger.store.finding.Finding;
import dev.aceledger.tree.PathKey;
import java.util.regex.Pattern;

/** Recognises a user's own ACE on their home folder, where naming the user directly is the right thing to do. */
public final class HomeFolders {
    public static final int EDITION = 2;

    /** What Windows adds to the name of a roaming profile's folder. */
    private static final Pattern PROFILE_VERSION = Pattern.compile("(?i)\\.V\\d$");

    private HomeFolders() {}

    /** Whether it is a {@code direct-user-ace} finding on a folder that is named after the user: NAME or NAME.DOMAIN. */
    public static boolean excuses(Finding finding, ServerPrincipals principals) {
        String sid = finding.kind().sid();
        if (sid == null
                || !finding.kind()
                        .rule()
                        .equals(TrusteeRule.DIRECT_USER_ACE.text().name())) {
            return false;
        }
        String user = PathKey.fold(principals.nameOf(Sid.parse(sid)));
        String bare = PrincipalNames.bare(user);
        String last = finding.path().substring(finding.path().lastIndexOf('\\') + 1);
        String folder = PathKey.fold(PROFILE_VERSION.matcher(last).replaceFirst(""));
        return folder.equals(bare)
                || (user.contains("\\") && folder.equals(bare + "." + user.substring(0, user.indexOf('\\'))));
    }
}
