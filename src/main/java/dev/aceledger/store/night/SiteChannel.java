package dev.aceledger.store.night;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.aceledger.store.db.SqlFile;
import dev.aceledger.tree.PathKey;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.batch.integration.partition.StepExecutionRequest;
import org.springframework.integration.IntegrationMessageHeaderAccessor;
import org.springframework.integration.channel.QueueChannel;
import org.springframework.integration.jdbc.store.JdbcChannelMessageStore;
import org.springframework.integration.jdbc.store.channel.PostgresChannelMessageStoreQueryProvider;
import org.springframework.integration.store.MessageGroupQueue;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.messaging.Message;
import org.springframework.messaging.support.GenericMessage;

/**
 * Spring Integration's JDBC channel to the workers of one site. A message is stored as text, a step execution's id and a
 * source's name, so receiving one deserialises no class.
 */
public final class SiteChannel {
    private static final SqlFile SQL = new SqlFile("night/workers");
    private static final Pattern REQUEST = Pattern.compile("(\\d{1,18}) (.+)", Pattern.DOTALL);

    private final QueueChannel channel;
    private final JdbcClient client;

    public SiteChannel(DataSource dataSource, String site) {
        JdbcChannelMessageStore store = new JdbcChannelMessageStore(dataSource);
        store.setChannelMessageStoreQueryProvider(new PostgresChannelMessageStoreQueryProvider());
        store.setSerializer(
                (message, out) -> out.write(String.valueOf(message.getPayload()).getBytes(UTF_8)));
        store.setMessageRowMapper(
                (row, index) -> new GenericMessage<>(new String(row.getBytes("message_content"), UTF_8)));
        store.setPriorityEnabled(true);
        store.afterPropertiesSet();
        this.channel = new QueueChannel(new MessageGroupQueue(store, "site " + PathKey.fold(site)));
        this.client = JdbcClient.create(dataSource);
    }

    /**
     * Sends a request whose step name is a source's name, and returns the message's id.
     *
     * @param priority a higher one is taken first
     */
    public String send(StepExecutionRequest request, int priority) {
        Message<String> message = new GenericMessage<>(
                request.getStepExecutionId() + " " + request.getStepName(),
                Map.of(IntegrationMessageHeaderAccessor.PRIORITY, priority));
        channel.send(message);
        return String.valueOf(message.getHeaders().getId());
    }

    /** Takes the next request, or returns null at once. A message that is no request is dropped, with a warning. */
    public @Nullable StepExecutionRequest receive(Consumer<String> warnings) {
        for (Message<?> message = channel.receive(0); message != null; message = channel.receive(0)) {
            Matcher request = REQUEST.matcher(String.valueOf(message.getPayload()));
            if (request.matches()) {
                return new StepExecutionRequest(request.group(2), Long.parseLong(request.group(1)));
            }
            warnings.accept("dropped a message that names no source");
        }
        return null;
    }

    public boolean isWaiting(String messageId) {
        return client.sql(SQL.get("is-waiting"))
                .param(messageId)
                .query(Boolean.class)
                .single();
    }

    /** False if a worker has taken it meanwhile. */
    public boolean withdraw(String messageId) {
        return client.sql(SQL.get("withdraw")).param(messageId).update() > 0;
    }
}
