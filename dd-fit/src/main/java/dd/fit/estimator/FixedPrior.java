package dd.fit.estimator;

import dd.prior.Pi;
import org.jspecify.annotations.Nullable;

/**
 * What the caller has fixed of every table's prior. The method chooses what is null.
 *
 * @param updates whether the network's tables are the prior means, so that α is what a row of them
 *     is worth
 */
public record FixedPrior(@Nullable Double alpha, @Nullable Pi pi, boolean updates) {}
