/** The table that obeys some signs and is nearest to a given one. */
package dd.core.monotone;
