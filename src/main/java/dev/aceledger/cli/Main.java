package dev.aceledger.cli;

import static java.util.Objects.requireNonNullElse;

import dev.aceledger.access.Right;
import dev.aceledger.config.OptionValues;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.output.Console;
import dev.aceledger.output.RowWriter;
import dev.aceledger.store.db.LockFile;
import dev.aceledger.store.finding.Severity;
import dev.aceledger.support.ExitCode;
import dev.aceledger.support.Failure;
import dev.aceledger.support.InvalidRequestException;
import dev.aceledger.support.Version;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.UsageMessageSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code aceledger} command. */
@Command(
        name = "aceledger",
        description = "A permission inventory for Windows file servers.",
        mixinStandardHelpOptions = true,
        synopsisSubcommandLabel = "COMMAND",
        commandListHeading = "",
        footer = {
            "%nExample:",
            "  aceledger run --config examples/aceledger.yaml",
            "  aceledger who-can write '\\\\fs01\\data\\Finance'",
            "%nExit codes: 0 done or yes, 1 no, 2 wrong call or unusable input, 3 some records rejected, 4 failed."
        })
public final class Main {

    private static final Map<String, Supplier<Subcommand>> COMMANDS = CommandGroups.byName();

    // What a shell reports for a program that SIGPIPE ends. Not 0, since a cut-off "findings --fail-on" has not passed.
    private static final int BROKEN_PIPE = 141;

    private Main() {}

    public static void main(String[] arguments) {
        boolean isVerbose = List.of(arguments).contains("--verbose");
        System.setProperty("org.slf4j.simpleLogger.defaultLogLevel", isVerbose ? "info" : "off");
        // The launcher can tell whether stderr is a terminal; Java can tell that only of stdin and stdout together.
        String terminal = System.getProperty("aceledger.terminal");
        boolean showsProgress = Boolean.parseBoolean(terminal) && !isVerbose;
        StandardStream out = StandardStream.out();
        Console console = new Console(
                System.in, out.newWriter(), StandardStream.err().newWriter(), System.getenv(), showsProgress);
        LockFile.reportWaitsTo(console::note);
        System.exit(run(console, out::hasLostReader, arguments));
    }

    public static int run(Console console, String... arguments) {
        return run(console, () -> false, arguments);
    }

    private static int run(Console console, BooleanSupplier hasLostReader, String[] arguments) {
        CommandLine line = commandLine(arguments.length > 0 ? arguments[0] : "");
        line.setOut(console.out()).setErr(console.err());
        ExitCode exit = execute(line, console, hasLostReader, arguments);
        boolean isCutOff = console.out().checkError();
        if (hasLostReader.getAsBoolean()) {
            return BROKEN_PIPE;
        }
        if (isCutOff && exit != ExitCode.FAILED) {
            console.error(RowWriter.OUTPUT_FAILED);
            return ExitCode.FAILED.code();
        }
        return exit.code();
    }

    /** Builds only the named command, or all if there is none of that name. Building all slows the start. */
    static CommandLine commandLine(String only) {
        CommandLine line = new CommandLine(new Main());
        line.getCommandSpec().version("aceledger " + Version.current());
        line.getHelpSectionMap().put(UsageMessageSpec.SECTION_KEY_COMMAND_LIST, CommandGroups::render);
        COMMANDS.forEach((name, command) -> {
            if (name.equals(only) || !COMMANDS.containsKey(only)) {
                CommandLine subcommand = new CommandLine(command.get());
                subcommand.getCommandSpec().usageMessage().sortOptions(false).abbreviateSynopsis(true);
                line.addSubcommand(name, subcommand);
            }
        });
        return line.setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setUsageHelpWidth(110)
                .setUsageHelpLongOptionsMaxWidth(28)
                .registerConverter(Right.class, converting(Right::parse))
                .registerConverter(Severity.class, converting(Severity::parse))
                .registerConverter(Sid.class, converting(OptionValues::parseDomainSid))
                .registerConverter(Charset.class, converting(OptionValues::parseEncoding));
    }

    private static ExitCode execute(
            CommandLine line, Console console, BooleanSupplier hasLostReader, String[] arguments) {
        Subcommand command;
        try {
            ParseResult parsed = line.parseArgs(withHelpAsOption(arguments));
            if (CommandLine.printHelpIfRequested(parsed)) {
                return ExitCode.DONE;
            }
            if (!parsed.hasSubcommand()) {
                line.usage(console.err());
                return ExitCode.INVALID_REQUEST;
            }
            command = (Subcommand) parsed.subcommand().commandSpec().userObject();
        } catch (ParameterException e) {
            console.error(explain(e));
            return ExitCode.INVALID_REQUEST;
        }
        try {
            return command.runOn(console);
        } catch (RuntimeException | Error e) {
            // Left to the JVM, an error would end with exit 1, which means "no".
            Failure failure = Failure.of(e);
            if (!hasLostReader.getAsBoolean()) {
                console.error(failure.message());
            }
            if (command.isVerbose()) {
                StringWriter trace = new StringWriter();
                e.printStackTrace(new PrintWriter(trace));
                trace.toString().replace("\t", "    ").lines().forEach(console::note);
            }
            return failure.exitCode();
        }
    }

    /** "help ingest" is "ingest --help". */
    private static String[] withHelpAsOption(String[] arguments) {
        return arguments.length > 0 && arguments[0].equals("help")
                ? Stream.concat(Arrays.stream(arguments).skip(1).limit(1), Stream.of("--help"))
                        .toArray(String[]::new)
                : arguments;
    }

    private static String explain(ParameterException mistake) {
        CommandLine line = mistake.getCommandLine();
        String message = requireNonNullElse(mistake.getMessage(), "");
        if (mistake instanceof UnmatchedArgumentException unmatched) {
            String first = unmatched.getUnmatched().get(0);
            if (line.getParent() == null) {
                message = first.startsWith("-") ? "options go after the command" : "unknown command '" + first + "'";
            }
            if (line.getParent() != null && !first.startsWith("-")) {
                message += " (a path or query with spaces needs quotes)";
            }
            List<String> near = unmatched.getSuggestions();
            message += near.isEmpty() ? "" : " (did you mean " + near.get(0) + "?)";
        }
        return message + ". See '" + line.getCommandSpec().qualifiedName() + " --help'";
    }

    private static <T> ITypeConverter<T> converting(Function<String, T> parser) {
        return text -> {
            try {
                return parser.apply(text);
            } catch (IllegalArgumentException | InvalidRequestException e) {
                throw new TypeConversionException(e.getMessage());
            }
        };
    }
}
