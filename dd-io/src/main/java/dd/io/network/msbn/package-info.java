/** Microsoft's DSC. */
package dd.io.network.msbn;
