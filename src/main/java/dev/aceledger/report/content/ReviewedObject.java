package dev.aceledger.report.content;

import dev.aceledger.descriptor.Ace;
import dev.aceledger.descriptor.Acl;
import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.directory.Principal;
import dev.aceledger.evaluation.Place;
import dev.aceledger.finding.acl.AceOrigins;
import dev.aceledger.finding.acl.AceWording;
import dev.aceledger.finding.acl.ServerPrincipals;
import dev.aceledger.finding.acl.Trustee;
import dev.aceledger.tree.PathKey;
import java.util.List;
import java.util.stream.IntStream;
import org.springframework.util.StringUtils;

/**
 * An object whose permissions someone has to approve.
 *
 * @param reason why its parent's review does not cover it
 * @param place with the share where the path is a UNC path
 */
public record ReviewedObject(Place place, String reason, AceOrigins origins, ServerPrincipals principals) {
    /**
     * One ACE of the object's DACL, in words.
     *
     * @param verb "Allow" or "Deny", or else the name of the ACE's type
     */
    public record ReviewedAce(Trustee trustee, String verb, String rights, String appliesTo, boolean isInherited) {}

    /** The owner's name, or an empty string if the export has no owner. */
    public String owner() {
        Sid owner = place.descriptor().owner();
        return owner == null ? "" : principals.nameOf(owner);
    }

    public String source() {
        return place.scan().source();
    }

    public PathKey key() {
        return place.entry().key();
    }

    public String path() {
        return place.listedPath();
    }

    public ObjectType type() {
        return origins.type();
    }

    /** The ACEs in stored order, in which Windows checks them. A DACL with no ACEs gives one row that explains it. */
    public List<ReviewedAce> aces() {
        Acl acl = origins.dacl().acl();
        if (acl.state() != Acl.State.PRESENT) {
            String rights =
                    switch (acl.state()) {
                        case NULL -> "Full control (the DACL is NULL)";
                        case ABSENT -> "Possibly anything (the export has no DACL)";
                        default -> "Nothing (the DACL is empty)";
                    };
            return List.of(new ReviewedAce(principals.of(Sid.EVERYONE), "Allow", rights, "This object only", false));
        }
        return IntStream.range(0, acl.aces().size())
                .mapToObj(index -> {
                    Ace ace = acl.aces().get(index);
                    return new ReviewedAce(
                            principals.of(ace.getSID()),
                            AceWording.typeOf(ace),
                            ace.getRightsText(type()),
                            AceWording.appliesTo(ace, type()),
                            ace.isInherited() || !origins.isSetHere(index));
                })
                .toList();
    }

    /** The members of the ACE's group, through nested groups too. Empty for an account or a broad group. */
    public List<Sid> membersOf(ReviewedAce entry) {
        Trustee trustee = entry.trustee();
        return trustee.isBroad() || trustee.principal().isAccount()
                ? List.of()
                : principals.membersOf(trustee.principal().sid());
    }

    /** The text to show in place of members when the trustee has none to list. */
    public String noteOn(ReviewedAce entry) {
        Trustee trustee = entry.trustee();
        Principal principal = trustee.principal();
        if (trustee.isBroad()) {
            return "Everybody, or a whole domain";
        }
        return switch (principal.kind()) {
            case "user", "computer" ->
                (principal.isClosed() ? StringUtils.capitalize(principal.closedLabel()) : "One") + " "
                        + principal.kind();
            case "group" -> "No known members";
            case "unresolved" -> trustee.isOrphan() ? "Deleted account" : "In no loaded directory";
            default -> "Built in";
        };
    }
}
