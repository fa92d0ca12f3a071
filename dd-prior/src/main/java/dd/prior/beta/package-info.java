/** Quantiles of Beta distributions and their mixtures, which bound cells and answers. */
package dd.prior.beta;
