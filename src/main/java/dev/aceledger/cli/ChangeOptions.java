package dev.aceledger.cli;

import dev.aceledger.query.request.ProposedChange;
import dev.aceledger.support.InvalidRequestException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Gives a command an option for each kind of {@link ProposedChange}. */
final class ChangeOptions implements CommandLine.IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec command) {
        int order = 0;
        for (ProposedChange.Kind kind : ProposedChange.Kind.values()) {
            command.addOption(OptionSpec.builder("--" + kind.option())
                    .type(List.class)
                    .auxiliaryTypes(String.class)
                    .arity(String.valueOf(kind.valueCount()))
                    .paramLabel(kind.valueNames)
                    .hideParamSyntax(true)
                    .description(kind.description)
                    .order(++order)
                    .build());
        }
        return command;
    }

    /** In the order of the command line, since a revoke after a grant is not a grant after a revoke. */
    static List<ProposedChange> changesOf(CommandSpec command) {
        List<ProposedChange> changes = new ArrayList<>();
        Map<ProposedChange.Kind, Integer> valuesUsed = new EnumMap<>(ProposedChange.Kind.class);
        for (OptionSpec option : command.commandLine().getParseResult().matchedOptions()) {
            ProposedChange.Kind.named(option.longestName().substring("--".length()))
                    .ifPresent(kind -> {
                        int end = valuesUsed.merge(kind, kind.valueCount(), Integer::sum);
                        changes.add(new ProposedChange(
                                kind, option.<List<String>>getValue().subList(end - kind.valueCount(), end)));
                    });
        }
        if (changes.isEmpty()) {
            throw new InvalidRequestException(
                    "name a change: --add-member, --remove-member, --delete-group, --grant, --revoke, --inherit, --grant-share or --revoke-share");
        }
        return changes;
    }
}
