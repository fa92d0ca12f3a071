/** Hugin NET. */
package dd.io.network.hugin;
