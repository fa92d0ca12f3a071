/** Makes a posterior obey the signs of its table, and says where the data disagrees. */
package dd.fit.signs;
