/** Networks in and out: the draft that every reader fills in, and its checks. */
package dd.io.network;
