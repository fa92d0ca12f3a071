package dd.fit.estimator;

import dd.core.Progress;

/** How many threads a fit runs on, and who hears of its progress. Neither changes a result. */
public record Workers(int threads, Progress progress) {}
