package dev.aceledger.query.request;

import dev.aceledger.access.Right;
import dev.aceledger.support.InvalidRequestException;
import java.util.List;
import java.util.Map;

/** A change that is not yet made. Principals and paths are as a user would type them. */
public sealed interface ProposedChange {
    /** How many values each option of {@code what-if} takes, by its name without the dashes. */
    Map<String, Integer> VALUE_COUNTS = Map.of(
            "add-member",
            2,
            "remove-member",
            2,
            "delete-group",
            1,
            "grant",
            3,
            "revoke",
            2,
            "inherit",
            1,
            "grant-share",
            3,
            "revoke-share",
            2);

    /** The change that one of those options stands for. */
    static ProposedChange of(String option, List<String> values) {
        return switch (option) {
            case "add-member" -> new AddMember(values.get(0), values.get(1));
            case "remove-member" -> new RemoveMember(values.get(0), values.get(1));
            case "delete-group" -> new DeleteGroup(values.get(0));
            case "grant" -> new Grant(values.get(0), values.get(1), rightOf(values.get(2)));
            case "revoke" -> new Revoke(values.get(0), values.get(1));
            case "inherit" -> new Inherit(values.get(0));
            case "grant-share" -> new GrantOnShare(values.get(0), values.get(1), rightOf(values.get(2)));
            case "revoke-share" -> new RevokeOnShare(values.get(0), values.get(1));
            default -> throw new IllegalArgumentException(option);
        };
    }

    /** The right that a user typed. */
    static Right rightOf(String text) {
        try {
            return Right.parse(text);
        } catch (IllegalArgumentException e) {
            throw new InvalidRequestException(String.valueOf(e.getMessage()));
        }
    }

    /** The option of {@code what-if} that stands for it, followed by its values. */
    List<String> arguments();

    record AddMember(String group, String member) implements ProposedChange {
        @Override
        public List<String> arguments() {
            return List.of("--add-member", group, member);
        }
    }

    record RemoveMember(String group, String member) implements ProposedChange {
        @Override
        public List<String> arguments() {
            return List.of("--remove-member", group, member);
        }
    }

    /** Its ACEs stay, and name a SID that nobody holds. */
    record DeleteGroup(String group) implements ProposedChange {
        @Override
        public List<String> arguments() {
            return List.of("--delete-group", group);
        }
    }

    /** A new allow ACE, which on a folder applies to its subfolders and files too. */
    record Grant(String path, String principal, Right right) implements ProposedChange {
        @Override
        public List<String> arguments() {
            return List.of("--grant", path, principal, right.name());
        }
    }

    /** Removes the allow ACEs that are set on the object itself for this principal. */
    record Revoke(String path, String principal) implements ProposedChange {
        @Override
        public List<String> arguments() {
            return List.of("--revoke", path, principal);
        }
    }

    /** Turns inheritance on. The ACEs that are set on the object stay. */
    record Inherit(String path) implements ProposedChange {
        @Override
        public List<String> arguments() {
            return List.of("--inherit", path);
        }
    }

    record GrantOnShare(String share, String principal, Right right) implements ProposedChange {
        @Override
        public List<String> arguments() {
            return List.of("--grant-share", share, principal, right.name());
        }
    }

    record RevokeOnShare(String share, String principal) implements ProposedChange {
        @Override
        public List<String> arguments() {
            return List.of("--revoke-share", share, principal);
        }
    }
}
