/**
 * Dependent Dirichlet priors (Hooper, 2004, sections 2 and 6.1): their moments, and draws from
 * them.
 */
package dd.prior;
