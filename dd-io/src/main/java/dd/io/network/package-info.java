/** Networks in and out: recognition, the draft that every reader fills in, and its checks. */
package dd.io.network;
