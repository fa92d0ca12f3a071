/** A table's posterior under DD priors, from the optimal linear estimator. */
package dd.fit.linear;
