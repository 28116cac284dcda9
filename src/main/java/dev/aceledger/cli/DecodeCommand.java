package dev.aceledger.cli;

import dev.aceledger.descriptor.MalformedDescriptorException;
import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.descriptor.SecurityDescriptor;
import dev.aceledger.format.reader.Inputs;
import dev.aceledger.format.record.RawDescriptor;
import dev.aceledger.output.DescriptorPrinter;
import dev.aceledger.query.ShowQuery;
import dev.aceledger.support.ExitCode;
import dev.aceledger.support.InvalidRequestException;
import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Explains one descriptor. Needs no database.",
        footer = {"%nExample:", "  aceledger decode 'O:BAD:PAI(A;OICI;FA;;;SY)(A;OICI;0x1301bf;;;AU)'"})
final class DecodeCommand extends Subcommand {
    @Parameters(
            paramLabel = "TEXT|FILE",
            description = "Base64, hex or SDDL; or a file with that or the raw bytes; or -.")
    private String input = "";

    @Option(
            names = "--type",
            paramLabel = "TYPE",
            order = 1,
            description = "file, directory, share, ad-object or registry-key. Default: directory.")
    private String type = "directory";

    @Mixin
    private AliasOptions aliases = new AliasOptions();

    @Override
    ExitCode run() {
        ObjectType objectType = Arrays.stream(ObjectType.values())
                .filter(each -> each.label().equalsIgnoreCase(type))
                .findFirst()
                .orElseThrow(() -> new InvalidRequestException(
                        "unknown type '" + type + "': use file, directory, share, ad-object or registry-key"));
        ShowQuery.ShownDescriptor subject = new ShowQuery.ShownDescriptor(
                null,
                objectType,
                decode(),
                sid -> sid.wellKnownName().orElse(sid.toString()),
                DescriptorPrinter::inheritedOrDirect,
                Set.of());
        if (isTable()) {
            DescriptorPrinter.printText(List.of(subject), console());
        } else {
            DescriptorPrinter.printRows(List.of(subject), this::rows);
        }
        return ExitCode.DONE;
    }

    private SecurityDescriptor decode() {
        boolean isText = !input.equals("-") && !new File(input).exists();
        try {
            RawDescriptor raw = isText
                    ? RawDescriptor.ofText(input)
                    : Inputs.readDescriptor(Path.of(input.equals("-") ? "/dev/stdin" : input));
            return raw.decode(aliases.context());
        } catch (MalformedDescriptorException e) {
            throw new InvalidRequestException(
                    (isText ? "that is neither a file nor a descriptor: " : input + " holds no descriptor: ")
                            + e.getMessage());
        }
    }
}
