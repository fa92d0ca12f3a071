/** One row's posterior under Dirichlet priors and their mixtures. */
package dd.fit.dirichlet;
