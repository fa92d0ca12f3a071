/** Netica's DNE. */
package dd.io.network.netica;
