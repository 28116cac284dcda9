package dev.aceledger.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BoundedCacheTest {
    private final BoundedCache<String, String> cache = new BoundedCache<>(10, (key, value) -> value.length());

    @Test
    void dropsTheLeastRecentlyUsedUntilTheRestFits() {
        cache.put("a", "1234");
        cache.put("b", "1234");
        cache.get("a");
        cache.put("c", "1234");

        assertThat(Stream.of("a", "b", "c").map(cache::get)).containsExactly("1234", null, "1234");
    }

    @Test
    void aReplacedValueNoLongerCounts() {
        cache.put("a", "12345");
        cache.put("b", "12345");
        cache.put("b", "54321");

        assertThat(cache.get("a")).isEqualTo("12345");
    }

    @Test
    void keepsAnEntryThatAlonePassesTheLimit() {
        cache.put("a", "1");

        assertThat(cache.get("b", key -> cache.get("c", other -> "2") + "34567890123"))
                .isEqualTo("234567890123");
        assertThat(Stream.of("a", "b", "c").map(cache::get)).containsExactly(null, "234567890123", null);
    }

    @Test
    void cachesOfOneBudgetGiveWayToEachOther() {
        CacheBudget budget = new CacheBudget(10);
        BoundedCache<String, String> first = new BoundedCache<>(budget, (key, value) -> value.length());
        BoundedCache<String, String> second = new BoundedCache<>(budget, (key, value) -> value.length());
        first.put("a", "1234");
        first.put("b", "1234");
        first.get("a");
        second.put("b", "1234");

        assertThat(Arrays.asList(first.get("a"), first.get("b"), second.get("b")))
                .containsExactly("1234", null, "1234");
    }
}
