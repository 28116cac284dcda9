package dev.aceledger.oracle;

import dev.aceledger.oracle.Estate.Directory;
import dev.aceledger.oracle.Estate.Kind;
import dev.aceledger.oracle.Estate.Membership;
import dev.aceledger.oracle.Estate.Principal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Makes domains and servers' own accounts. A domain's groups have only members that their scope permits. */
final class RandomDirectories {
    /** An account of a trusted domain, which no directory lists. */
    static final String FOREIGNER = "S-1-5-21-4-4-4-2105";

    /** A group of the same domain, which is a member only of servers' groups. */
    static final String FOREIGN_GROUP = "S-1-5-21-4-4-4-2201";

    private static final String OLD_DOMAIN = "S-1-5-21-6-6-6";
    private static final List<String> NAMES = List.of("CORP", "LAB", "EAST");

    private final Dice dice;
    private int lastOldRid = 3000;

    RandomDirectories(Dice dice) {
        this.dice = dice;
    }

    List<Directory> domains() {
        int count = dice.pick(List.of(1, 2, 2, 3));
        List<List<Principal>> principals = new ArrayList<>();
        for (int index = 0; index < count; index++) {
            principals.add(principalsOf(sidOf(index), NAMES.get(index), index == 0 ? 4 : 2));
        }
        List<Principal> all = principals.stream().flatMap(List::stream).toList();
        List<Directory> domains = new ArrayList<>();
        for (int index = 0; index < count; index++) {
            domains.add(new Directory(
                    sidOf(index), NAMES.get(index), principals.get(index), membershipsOf(principals.get(index), all)));
        }
        return List.copyOf(domains);
    }

    private static String sidOf(int index) {
        return "S-1-5-21-1-2-" + (3 + index);
    }

    private List<Principal> principalsOf(String domain, String name, int size) {
        List<Principal> principals = new ArrayList<>();
        principals.add(Principal.of(domain + "-512", name + "\\Domain Admins", Kind.GLOBAL_GROUP));
        principals.add(Principal.of(domain + "-513", name + "\\Domain Users", Kind.GLOBAL_GROUP));
        for (int number = dice.between(size, size + 2); number > 0; number--) {
            Kind kind = dice.pick(List.of(
                    Kind.GLOBAL_GROUP,
                    Kind.GLOBAL_GROUP,
                    Kind.GLOBAL_GROUP,
                    Kind.UNIVERSAL_GROUP,
                    Kind.DOMAIN_LOCAL_GROUP,
                    Kind.DOMAIN_LOCAL_GROUP,
                    Kind.DOMAIN_LOCAL_GROUP,
                    Kind.DISTRIBUTION_GROUP));
            principals.add(new Principal(
                    domain + "-" + (2000 + number),
                    name + "\\group" + number,
                    kind,
                    true,
                    Optional.empty(),
                    history(10)));
        }
        List<String> globalGroups = principals.stream()
                .filter(group -> group.kind() == Kind.GLOBAL_GROUP)
                .map(Principal::sid)
                .toList();
        for (int number = dice.between(size - 1, size + 1); number > 0; number--) {
            principals.add(new Principal(
                    domain + "-" + (1000 + number),
                    name + "\\user" + number,
                    Kind.USER,
                    !dice.oneIn(6),
                    Optional.of(dice.oneIn(5) ? dice.pick(globalGroups) : domain + "-513"),
                    history(5)));
        }
        if (dice.oneIn(3)) {
            principals.add(
                    new Principal(domain + "-501", name + "\\Guest", Kind.USER, false, Optional.empty(), List.of()));
        }
        if (dice.oneIn(3)) {
            boolean isController = dice.oneIn(2);
            String group = domain + (isController ? "-516" : "-515");
            principals.add(Principal.of(
                    group, name + (isController ? "\\Domain Controllers" : "\\Domain Computers"), Kind.GLOBAL_GROUP));
            principals.add(new Principal(
                    domain + "-1100", name + "\\HOST$", Kind.COMPUTER, true, Optional.of(group), List.of()));
        }
        return List.copyOf(principals);
    }

    private List<String> history(int oneIn) {
        return dice.oneIn(oneIn) ? List.of(OLD_DOMAIN + "-" + ++lastOldRid) : List.of();
    }

    /** Groups choose their members freely among the permitted ones, so some come to hold each other. */
    private List<Membership> membershipsOf(List<Principal> own, List<Principal> all) {
        List<Membership> memberships = new ArrayList<>();
        for (Principal group : own) {
            if (group.isAccount()
                    || Sids.hasRid(group.sid(), 513)
                    || Sids.hasRid(group.sid(), 515)
                    || Sids.hasRid(group.sid(), 516)) {
                continue;
            }
            List<String> permitted = all.stream()
                    .filter(member -> mayHold(group, member))
                    .map(Principal::sid)
                    .toList();
            for (int count = dice.between(0, 3); count > 0; count--) {
                memberships.add(new Membership(group.sid(), dice.pick(permitted)));
            }
            if (group.kind() == Kind.DOMAIN_LOCAL_GROUP && dice.oneIn(3)) {
                memberships.add(new Membership(group.sid(), dice.oneIn(4) ? Sids.AUTHENTICATED_USERS : FOREIGNER));
            }
        }
        return memberships.stream().distinct().toList();
    }

    private static boolean mayHold(Principal group, Principal member) {
        boolean isSameDomain = Sids.domainOf(group.sid()).equals(Sids.domainOf(member.sid()));
        return !group.equals(member)
                && switch (group.kind()) {
                    case GLOBAL_GROUP ->
                        isSameDomain
                                && member.kind() != Kind.DOMAIN_LOCAL_GROUP
                                && member.kind() != Kind.UNIVERSAL_GROUP;
                    case DOMAIN_LOCAL_GROUP -> isSameDomain || member.kind() != Kind.DOMAIN_LOCAL_GROUP;
                    default -> member.kind() != Kind.DOMAIN_LOCAL_GROUP;
                };
    }

    /** For half of the servers it is empty, so that Windows' defaults are assumed. */
    Directory local(int number, List<Directory> domains, String joinedDomain) {
        String machine = "S-1-5-21-7-8-" + number;
        String name = "FS" + number;
        if (dice.oneIn(2)) {
            return new Directory(machine, name, List.of(), List.of());
        }
        List<Principal> principals = new ArrayList<>(List.of(
                Principal.of(machine + "-500", name + "\\Administrator", Kind.USER),
                Principal.of(machine + "-1001", name + "\\helpdesk", Kind.USER),
                Principal.of(machine + "-1002", name + "\\scanner", Kind.USER)));
        List<String> locals = principals.stream().map(Principal::sid).toList();
        // Domain Admins and Domain Users tell the server's domain, so they come from one domain only.
        List<String> others = domains.stream()
                .flatMap(domain -> domain.principals().stream())
                .map(Principal::sid)
                .filter(sid -> !Sids.hasRid(sid, 512) && !Sids.hasRid(sid, 513))
                .toList();
        List<Membership> memberships = new ArrayList<>(List.of(new Membership(Sids.ADMINISTRATORS, machine + "-500")));
        for (Principal group : List.of(
                Principal.of(Sids.ADMINISTRATORS, "BUILTIN\\Administrators", Kind.LOCAL_GROUP),
                Principal.of(Sids.USERS, "BUILTIN\\Users", Kind.LOCAL_GROUP),
                Principal.of(Sids.BACKUP_OPERATORS, "BUILTIN\\Backup Operators", Kind.LOCAL_GROUP),
                Principal.of(machine + "-1010", name + "\\Staff", Kind.LOCAL_GROUP))) {
            principals.add(group);
            for (int count = dice.between(1, 3); count > 0; count--) {
                memberships.add(new Membership(
                        group.sid(),
                        dice.oneIn(12)
                                ? dice.pick(List.of(
                                        FOREIGNER,
                                        FOREIGN_GROUP,
                                        Sids.AUTHENTICATED_USERS,
                                        Sids.EVERYONE,
                                        Sids.INTERACTIVE))
                                : dice.pick(dice.oneIn(2) ? locals : others)));
            }
        }
        if (!dice.oneIn(3)) {
            memberships.add(new Membership(Sids.ADMINISTRATORS, joinedDomain + "-512"));
            memberships.add(new Membership(Sids.USERS, joinedDomain + "-513"));
        }
        if (!dice.oneIn(3)) {
            memberships.add(new Membership(Sids.USERS, Sids.AUTHENTICATED_USERS));
        }
        return new Directory(
                machine,
                name,
                List.copyOf(principals),
                memberships.stream().distinct().toList());
    }
}
