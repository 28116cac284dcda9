package dev.aceledger.query;

import dev.aceledger.access.AccessCheck;
import dev.aceledger.access.AccessRule;
import dev.aceledger.access.Decision;
import dev.aceledger.access.Inheritance;
import dev.aceledger.access.Membership;
import dev.aceledger.access.Membership.Relation;
import dev.aceledger.access.Right;
import dev.aceledger.descriptor.Ace;
import dev.aceledger.descriptor.Acl;
import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.descriptor.SecurityDescriptor;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.directory.Directory;
import dev.aceledger.directory.LogonToken;
import dev.aceledger.directory.PrincipalNames;
import dev.aceledger.directory.ServerTokens;
import dev.aceledger.evaluation.DoubtfulRules;
import dev.aceledger.evaluation.EffectiveRules;
import dev.aceledger.evaluation.Layer;
import dev.aceledger.evaluation.Place;
import dev.aceledger.evaluation.Scan;
import dev.aceledger.evaluation.ShareChoice;
import dev.aceledger.format.record.Doubts;
import dev.aceledger.tree.TreeEntry;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.util.StringUtils;

/** Puts rules, chains of groups and assumptions into words, for one scan. */
public record AccessExplainer(Scan scan) {
    static final String SYNCHRONIZE_DENIED =
            " denied SYNCHRONIZE, so Explorer and most Windows programs cannot open this. Other SMB clients can.";
    private static final Right SYNCHRONIZE = new Right("synchronize", Ace.SYNCHRONIZE, false);

    /** Such as "ACE 0, Deny CORP\Contractors, inherited from D:\Finance". */
    public Reason reasonOf(Layer layer, TreeEntry object, AccessRule rule) {
        SecurityDescriptor descriptor = scan.descriptorOf(object);
        String where = StringUtils.capitalize(layer.leadIn(object));
        if (rule.aceIndex() == DoubtfulRules.UNKNOWN_REST) {
            return new Reason(
                    layer,
                    null,
                    rule.trustee(),
                    where + "The export leaves out the inherited ACEs, and a folder above is not loaded");
        }
        if (rule.aceIndex() == AccessRule.IMPLICIT) {
            String text =
                    switch (descriptor.dacl().state()) {
                        case NULL -> "The DACL is NULL, which grants everyone everything";
                        case ABSENT -> "The export has no DACL: it may be open to all, or have been left out";
                        case PRESENT, EMPTY ->
                            "The owner, " + nameOf(rule.trustee()) + ", may read and change permissions";
                    };
            return new Reason(layer, null, rule.trustee(), where + text);
        }
        Ace ace = descriptor.dacl().aces().get(rule.aceIndex());
        String text = "ACE " + rule.aceIndex() + ", "
                + (ace.isKnownType() ? (ace.isAllow() ? "Allow " : "Deny ") + nameOf(ace.getSID()) : "of unknown type")
                + ", " + originOf(object, ace) + uncertaintyOf(object, ace, rule) + doubtsAbout(object, rule);
        return new Reason(layer, rule.aceIndex(), rule.trustee(), where + text);
    }

    /** "direct", or where the ACE was inherited from, as far as the scan shows it. */
    public String originOf(TreeEntry object, Ace ace) {
        if (!ace.isInherited()) {
            return "direct";
        }
        Doubts doubts = scan.doubtsOf(object);
        String mark = !doubts.isEmpty()
                        && doubts.has(
                                Doubts.Kind.DERIVED,
                                scan.descriptorOf(object).dacl().aces().indexOf(ace))
                ? " (derived)"
                : "";
        TreeEntry at = object;
        Ace inherited = ace;
        while (inherited.isInherited()) {
            TreeEntry parent = scan.tree().parentOf(at).orElse(null);
            Ace source = parent == null
                    ? null
                    : Inheritance.sourceOf(scan.descriptorOf(parent).dacl(), inherited)
                            .orElse(null);
            if (parent == null || source == null) {
                return (at.equals(object) ? "inherited" : "inherited through " + at.path()) + mark;
            }
            at = parent;
            inherited = source;
        }
        return "inherited from " + at.path() + mark;
    }

    /** Such as "alice → Temps → Contractors"; empty where the principal is the trustee. */
    public String chainOf(Sid principal, Sid trustee) {
        ServerTokens server = scan.tokens();
        // A domain local group may not even count for itself.
        String ownDoubt = principal.equals(trustee) ? server.doubtAbout(server.tokenOf(principal), trustee) : null;
        return ownDoubt != null ? "possibly: " + ownDoubt : inWords(principal, server.chain(principal, trustee));
    }

    /** A deny applies even to a group that UAC withholds, so that chain is given without a doubt. */
    public String chainOf(LogonToken token, Sid trustee, Decision.Verdict verdict) {
        Sid principal = token.principal();
        return verdict == Decision.Verdict.DENIED && token.certaintyOf(trustee) == LogonToken.Certainty.FILTERED
                ? linksInWords(principal, scan.tokens().chain(principal, trustee))
                : chainOf(principal, trustee);
    }

    public String inWords(Sid principal, List<Membership> chain) {
        ServerTokens server = scan.tokens();
        String doubt = chain.isEmpty()
                ? null
                : server.doubtAbout(
                        server.tokenOf(principal), chain.get(chain.size() - 1).group());
        return linksInWords(principal, chain) + (doubt == null ? "" : " (possibly: " + doubt + ")");
    }

    private String linksInWords(Sid principal, List<Membership> chain) {
        StringBuilder text = new StringBuilder(chain.isEmpty() ? "" : PrincipalNames.bare(nameOf(principal)));
        for (Membership step : chain) {
            if (step.relation() == Relation.SID_HISTORY) {
                text.append(" → ").append(step.group()).append(" (SID history)");
            } else if (step.relation() != Relation.ALIAS) {
                text.append(" → ").append(PrincipalNames.bare(nameOf(step.group())));
                text.append(step.relation() == Relation.PRIMARY_GROUP ? " (primary group)" : "");
                text.append(step.relation() == Relation.ASSUMED ? " (assumed)" : "");
            }
        }
        return text.toString();
    }

    /** The assumptions behind an answer about this object, and what the answer leaves out. */
    public List<String> notesOn(Place target) {
        List<String> notes = new ArrayList<>(target.notes());
        notes.add(shareNote(target));
        Directory directory = scan.directory();
        if (directory.isEmpty()) {
            notes.add("No directory is loaded, so this names trustees, not people: see 'aceledger principals'.");
        }
        if (scan.tokens().isStandalone()) {
            notes.add("This server is in no domain, so only its own accounts can log on.");
        }
        SecurityDescriptor descriptor = scan.descriptorOf(target.entry());
        Set<Sid> named = new TreeSet<>(AccessCheck.namedTrustees(descriptor));
        if (target.share() != null) {
            named.addAll(
                    AccessCheck.namedTrustees(scan.descriptorOf(target.share().shareEntry())));
        }
        Set<Sid> ownBuiltins = directory.loadedBuiltinGroups(scan.snapshot().sourceId());
        if (Stream.of(Sid.USERS, Sid.ADMINISTRATORS)
                .anyMatch(sid -> named.contains(sid) && !ownBuiltins.contains(sid))) {
            notes.add("This server's local groups are not loaded, so Windows' defaults are assumed: Users holds"
                    + (scan.tokens().isStandalone()
                            ? " Authenticated Users."
                            : " Authenticated Users and Domain Users, and Administrators holds Domain Admins."));
        }

        named.stream()
                .filter(sid -> sid.resolve(scan.aliases()).isEmpty())
                .forEach(alias -> notes.add(
                        alias.isName()
                                ? "The name " + nameOf(alias)
                                        + " matches no loaded account, or several. Whoever it stands for may have more access than is shown, and a deny for it may apply to anyone."
                                : "The SID of " + nameOf(alias) + " (" + alias
                                        + ") is not known, so its ACEs match no account."));
        notes.addAll(scan.coverage().assumptions());
        if (descriptor.owner() == null) {
            notes.add("The export names no owner, so the owner's rights are left out.");
        }
        return notes;
    }

    private String shareNote(Place target) {
        if (target.entry().type() == ObjectType.SHARE) {
            return "This is the share's DACL alone: the folder that it serves is not loaded.";
        }
        if (target.share() != null) {
            if (scan.descriptorOf(target.share().shareEntry()).dacl().state() == Acl.State.ABSENT) {
                return "The DACL of the share " + target.share().shareEntry().path()
                        + " is not known, so nothing is certain through it.";
            }
            return "Through the share " + target.share().shareEntry().path() + ": both its DACL and NTFS count.";
        }
        String shares = target.ways(ShareChoice.EVERY).stream()
                .filter(way -> way.share() != null)
                .map(Place::askedPath)
                .collect(Collectors.joining(", "));
        return shares.isEmpty()
                ? "This is NTFS alone: no share is known for this path, and one may allow less."
                : "This is NTFS alone. To count a share's DACL too, ask with its UNC path: " + shares;
    }

    private String doubtsAbout(TreeEntry object, AccessRule rule) {
        Doubts doubts = scan.doubtsOf(object);
        String open = Stream.of(Doubts.Kind.values())
                .filter(kind -> doubts.has(kind, rule.aceIndex()))
                .map(kind -> switch (kind) {
                    case ABSENT -> "whether it is inherited here";
                    case INHERIT_ONLY -> "whether it is only for what the folder holds";
                    case ORDER -> rule.denyCertain() == 0 ? "whether it comes before the allows" : "";
                    case TYPE -> "whether it allows or denies";
                    case MASK -> "all its rights";
                    case DERIVED, REST -> "";
                })
                .filter(text -> !text.isEmpty())
                .collect(Collectors.joining(", or "));
        return open.isEmpty() ? "" : " (the export does not tell " + open + ")";
    }

    private static String uncertaintyOf(TreeEntry object, Ace ace, AccessRule rule) {
        if (ace.getConditionText().isPresent()) {
            return ", only on the condition " + ace.getConditionText().get();
        }
        if (ace.getSID().isName() && !rule.trustee().isName()) {
            return ", whose members are not known";
        }
        if (!ace.isPlain()) {
            return ace.isKnownType() ? ", of type " + ace.getTypeName() : "";
        }
        int bits = rule.allowPossible() | rule.denyPossible();
        return object.type() == ObjectType.SHARE || (ace.getAccessMask() & bits) == bits
                ? ""
                : ", by generic bits that Windows may not honour";
    }

    private String nameOf(Sid sid) {
        return scan.nameOf(sid);
    }

    /** Windows programs ask for SYNCHRONIZE with every open, so a deny of it stops them whatever else is granted. */
    static boolean isSynchronizeDenied(Place target, LogonToken token) {
        EffectiveRules rules = target.rulesFor(SYNCHRONIZE);
        return token.check(rules.own()).decision(SYNCHRONIZE.mask()).verdict() == Decision.Verdict.DENIED;
    }
}
