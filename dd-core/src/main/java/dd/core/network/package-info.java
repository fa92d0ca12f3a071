/** Variables, their conditional probability tables, and the network that joins them. */
package dd.core.network;
