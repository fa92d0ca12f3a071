/** Exact inference by variable elimination. */
package dd.core.inference;
