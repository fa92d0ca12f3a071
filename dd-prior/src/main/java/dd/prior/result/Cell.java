package dd.prior.result;

import dd.core.inference.Interval;

/**
 * One probability of a fitted table.
 *
 * @param count the cases in this cell, and {@code rowCount} those in its row
 * @since 1.1
 */
public record Cell(double estimate, Interval interval, double count, double rowCount) {}
