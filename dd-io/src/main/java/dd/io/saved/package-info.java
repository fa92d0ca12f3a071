/** The JSON of networks, fits, counts and priors. */
package dd.io.saved;
