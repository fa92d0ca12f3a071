/** BIF, in every dialect. */
package dd.io.network.bif;
