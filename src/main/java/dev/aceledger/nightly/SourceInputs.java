package dev.aceledger.nightly;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.aceledger.collect.Credentials;
import dev.aceledger.collect.LogonOptions;
import dev.aceledger.collect.rpc.ServerDomain;
import dev.aceledger.collect.rpc.SmbCollectors;
import dev.aceledger.collect.share.SmbCollector;
import dev.aceledger.collect.share.SourceUrls;
import dev.aceledger.collect.smb.CollectOptions;
import dev.aceledger.collect.smb.Endpoint;
import dev.aceledger.collect.smb.ShareUrl;
import dev.aceledger.config.Config;
import dev.aceledger.config.Globs;
import dev.aceledger.config.SmbKeys;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.format.reader.Inputs;
import dev.aceledger.support.InvalidRequestException;
import dev.aceledger.support.TemporaryCopy;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The inputs of a source in the config: files as they are, and SMB URLs collected into temporary files. */
final class SourceInputs {
    private final Config.SourceKeys keys;
    private final Path folder;
    private final List<String> patterns;
    private final SmbKeys smb;
    private final SourceUrls urls;
    private final List<String> namedHosts;
    private final CollectOptions options;
    private final AgeCheck age;
    private final @Nullable LogonOptions logon;

    /** Checks the keys, and touches neither the files nor the server. */
    SourceInputs(Config.SourceKeys keys, List<String> inputs, Config config) {
        this.smb = requireNonNullElse(keys.smb(), SmbKeys.NONE);
        this.keys = keys;
        this.folder = config.folder();
        this.namedHosts = config.sources().stream()
                .flatMap(source -> Stream.concat(
                        Stream.ofNullable(source.name()),
                        urlsIn(requireNonNullElse(source.inputs(), List.of())).stream()
                                .map(ShareUrl::host)))
                .toList();
        this.patterns = inputs.stream().filter(input -> !ShareUrl.isUrl(input)).toList();
        this.urls = new SourceUrls(urlsIn(inputs));
        boolean hasUrls = !urls.toCollect().isEmpty();
        this.options = smb.options();
        this.age = new AgeCheck(keys.maxAge());
        if (!hasUrls && keys.smb() != null) {
            throw new InvalidRequestException(
                    "source " + keys.name() + " in the config has 'smb:' keys, but no smb:// input");
        }
        this.logon = hasUrls ? smb.logon(folder, "source " + keys.name()) : null;
    }

    /**
     * Collects the URLs, and passes all the inputs to the loader, with the server's own SID if it said that it is in no domain.
     * What was collected is deleted afterwards.
     */
    <T> T load(NightEnvironment environment, BiFunction<Inputs, Optional<Sid>, T> loader) {
        List<String> files = Globs.expand(folder, patterns, Boolean.TRUE.equals(keys.newestOnly()));
        age.check(files, environment.listener());
        Map<String, Path> collected = new LinkedHashMap<>();
        List<TemporaryCopy> exports = new ArrayList<>();
        Optional<Sid> standaloneMachine = Optional.empty();
        try {
            for (ShareUrl url : urls.toCollect()) {
                Credentials credentials = environment.logons().forSmb(requireNonNull(logon));
                TemporaryCopy export = TemporaryCopy.empty("export.csv.gz");
                exports.add(export);
                collected.put(url + " as " + credentials, export.file());
                SmbCollector collector = SmbCollectors.of(
                        new Endpoint(url, credentials),
                        options,
                        smb.selection(urls.sharesOf(url)),
                        environment.listener()::warn);
                environment.listener().progress(collector::progress);
                collector.writeTo(export.file());
                if (urls.toCollect().size() == 1) {
                    standaloneMachine = ServerDomain.machineIfStandalone(new Endpoint(url, credentials), options);
                }
                SmbCollectors.noteOtherHosts(collector, namedHosts, environment.listener());
            }
            return loader.apply(Inputs.of(files, collected, environment.stdin()), standaloneMachine);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot make a temporary file: " + e.getMessage(), e);
        } finally {
            exports.forEach(TemporaryCopy::close);
        }
    }

    private static List<ShareUrl> urlsIn(List<String> inputs) {
        return inputs.stream().filter(ShareUrl::isUrl).map(ShareUrl::parse).toList();
    }
}
