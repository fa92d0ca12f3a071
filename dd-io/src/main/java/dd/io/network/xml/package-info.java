/** XMLBIF and XDSL. */
package dd.io.network.xml;
