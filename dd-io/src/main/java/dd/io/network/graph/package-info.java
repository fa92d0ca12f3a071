/** Structures without tables: model strings, DOT, GML, edge lists and matrices. */
package dd.io.network.graph;
